# Saves one object of each kind in the installed package's format, for
# tests/testthat/test-saved.R. A format that has its fixture keeps it.
# Usage, from the checkout: Rscript tools/make-fixture.R
library(prefattach)

set.seed(1)
history <- pa_generate(300, 4, kernel_power(0.7))
snapshot <- pa_snapshot(history)
path <- sprintf("tests/testthat/fixtures/format-%d.rds", history$format_version)
stopifnot(!file.exists(path))

edges <- data.frame(from = history$from, to = history$to)
fits <- list(
  baseline = pa_baseline(snapshot), oneshot = pa_oneshot(snapshot, 5),
  shifted = pa_likelihood(snapshot, "shifted", min_degree = 1),
  mle = pa_temporal(history), fitness = pa_fitness(history),
  steps = pa_estimate(list(edges[1:600, ], edges)),
  growth = pa_estimate(snapshot, growth = pa_growth(history, 10)),
  degrees = pa_estimate(snapshot), dated = pa_estimate(history),
  model = pa_model(history, ~ degree * period(2) + age + fitness),
  pairs = pa_model(history, ~ degree + recency + closure)
)
degree <- c(0, 1, 5, 50)
saveRDS(
  list(
    snapshot = snapshot, history = history, fits = fits, degree = degree,
    predictions = lapply(fits, predict, degree),
    intervals = lapply(fits, confint), check = pa_check(fits$oneshot, 19),
    comparison = pa_compare(fits[1:2]), explanation = pa_explain(history)
  ),
  path,
  compress = "xz"
)
