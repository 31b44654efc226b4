# How often pa_check() rejects, and how often pa_temporal()'s intervals cover.
# Usage: Rscript inst/bench/calibration.R
source(system.file("bench/setup.R", package = "prefattach"))

# Each has about 1e4 nodes.
models <- list(
  "True: k^0, p = 0.1" = function() sg_snapshot(1e5, 0.1, kernel_power(0)),
  "True: k^0.5, p = 0.2" = function() sg_snapshot(5e4, 0.2, kernel_power(0.5)),
  "True: k, p = 0.5" = function() sg_snapshot(2e4, 0.5, kernel_power(1)),
  "True: k, p = 0.1" = function() sg_snapshot(1e5, 0.1, kernel_power(1)),
  "False: k^0.5, doubled at odd k" = function() {
    sg_snapshot(5e4, 0.2, function(k) sqrt(pmax(k, 1)) * (1 + k %% 2))
  },
  "False: Poisson degrees, mean 10" = function() rpois(1e4, 10)
)
checks <- run_study(
  "check", data.frame(model = names(models)),
  copies = 200, function(setting) {
    x <- models[[setting$model]]()
    fit <- suppressWarnings(pa_likelihood(x), classes = "prefattach_warning")
    data.frame(rejected = pa_check(fit, 39, threads = 1)$p_value <= 0.05)
  }
)
write_result(aggregate(rejected ~ model, checks, mean), "check")

settings <- merge(
  data.frame(p = c(0.1, 0.5)), study_kernels[study_kernels$form == "power", ]
)
trials <- run_study("temporal", settings, copies = 100, function(setting) {
  history <- sg_network(2e4, setting$p, kernel_of(setting))
  methods <- c(mle = "mle", jeong = "jeong", newman = "newman")
  estimates(lapply(methods, pa_temporal, x = history))
})
write_result(score_study(trials, "p"), "temporal")
