# Writes the simulated citation file that the manual and the report use.
# Usage, from the checkout: Rscript tools/make-citations.R
library(prefattach)

set.seed(1)
share <- 1:200 / 200
growth <- data.frame(nodes = 2000 * share^0.7, edges = 12000 * share)
events <- as.data.frame(sg_network(13999, growth, kernel_power(0.75)))
edges <- events[events$event == "edge", ]
utils::write.csv(
  data.frame(
    citing = paste0("P", edges$from), cited = paste0("P", edges$to),
    date = as.Date("2005-01-01") + edges$time %/% 2
  ),
  gzfile("inst/extdata/citations.csv.gz"),
  row.names = FALSE, quote = FALSE
)
