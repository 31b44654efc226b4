# Installs the package and runs the README's example.
# Usage, from the checkout: Rscript tools/example.R
source("tools/install.R")
install_checkout()

library(prefattach)
path <- system.file("extdata", "rulings.csv.gz", package = "prefattach")
pa_estimate(path)
pa_explain(path)

set.seed(1)
fit <- pa_oneshot(pa_example("polblogs"))
summary(fit)

pdf("blogs.pdf", width = 6, height = 5)
plot(fit)
invisible(dev.off())
cat("\nThe plot is in blogs.pdf.\n")
