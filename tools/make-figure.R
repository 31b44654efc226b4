# Draws the README's plot.
# Usage, from the checkout: Rscript tools/make-figure.R
library(prefattach)

set.seed(1)
png("man/figures/blogs.png", width = 1200, height = 800, res = 170)
par(mar = c(4, 4.4, 1, 1))
plot(pa_oneshot(pa_example("polblogs")))
invisible(dev.off())
