# How pa_estimate() reads the graphs of igraph::sample_pa().
# Usage: Rscript inst/bench/generators.R
source(system.file("bench/setup.R", package = "prefattach"))

kinds <- c("0.5" = "sublinear", "1" = "linear", "1.5" = "superlinear")
settings <- expand.grid(
  power = c(0.5, 1, 1.5), m = c(1, 3), directed = c(TRUE, FALSE),
  shuffled = c(FALSE, TRUE)
)
trials <- run_study("generators", settings, copies = 40, function(x) {
  graph <- igraph::sample_pa(1e4, x$power, x$m, directed = x$directed)
  if (x$shuffled) graph <- igraph::permute(graph, sample(1e4))
  reading <- tryCatch(
    summary(suppressWarnings(pa_estimate(graph)))$reading,
    prefattach_error = function(error) NA
  )
  right <- reading %in% kinds[[format(x$power)]]
  undecided <- reading %in% "undecided"
  # A fit that fails counts as wrong.
  data.frame(right, undecided, wrong = !right && !undecided)
})
write_result(
  aggregate(cbind(right, undecided, wrong) ~ ., trials, mean), "generators"
)

# Without its offset of 1, sample_pa() has an alpha of exactly 1.
settings <- data.frame(m = c(1, 3, 10))
trials <- run_study("undirected", settings, copies = 40, function(x) {
  graph <- igraph::sample_pa(1e4, 1, x$m, zero.appeal = 0, directed = FALSE)
  data.frame(error = coef(pa_estimate(graph))[["alpha"]] - 1)
})
write_result(
  stack_rows(split(trials, trials$m), function(rows) {
    error <- rows$error
    data.frame(m = rows$m[1], bias = mean(error), worst = max(abs(error)))
  }),
  "undirected"
)
