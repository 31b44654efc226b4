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
is_earlier <- history$time <= 100
later <- pa_history(
  cbind(edges, time = history$time)[!is_earlier, ],
  start_degree = edges[is_earlier, ],
  node_exit = tapply(history$time, history$to, max) + 50
)
cohort <- data.frame(
  from = sample(50, 1000, TRUE), to = sample(50, 1000, TRUE, rgamma(50, 3)),
  time = 1:1000
)
papers <- data.frame(
  id = paste0("W", 2:300), year = 2000 + ceiling(2:300 / 15),
  references = tapply(paste0("W", edges$to), edges$from, paste, collapse = "; ")
)
fits <- list(
  baseline = pa_baseline(snapshot), oneshot = pa_oneshot(snapshot, 5),
  shifted = pa_likelihood(snapshot, "shifted", min_degree = 1),
  mle = pa_temporal(history), fitness = pa_fitness(history),
  steps = pa_estimate(list(edges[1:600, ], edges)),
  growth = pa_estimate(snapshot, growth = pa_growth(history, 10)),
  degrees = pa_estimate(snapshot), dated = pa_estimate(history),
  model = pa_model(history, ~ degree * period(2) + age + fitness),
  pairs = pa_model(history, ~ degree + recency + closure),
  later = pa_model(later, ~ degree + recent(20)), twin = pa_fitness(cohort),
  export = pa_estimate(pa_records(papers[-(1:30), ], within = TRUE))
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
