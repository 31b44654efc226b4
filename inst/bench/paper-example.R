# The paper's illustrative example, with its panel of selection probabilities.
# Usage: Rscript inst/bench/paper-example.R
source(system.file("bench/setup.R", package = "prefattach"))

set.seed(1)
network <- sg_snapshot(5e4, 0.5, kernel_power(1))
fits <- snapshot_fits(network, simulations = 200)
write_result(
  stack_rows(names(fits), function(method) {
    bins <- na.omit(as.data.frame(fits[[method]]))
    data.frame(method, bins[c("degree", "estimate", "conf_low", "conf_high")])
  }),
  "example-curves"
)

truth <- sg_selection_prob(5e4, 0.5, kernel_power(1), 1e4)
selection <- merge(
  fits$oneshot$selection, truth,
  by = "degree", all.x = TRUE, suffixes = c("", "_true")
)
write_result(selection, "example-selection")

trials <- run_study(
  "example", data.frame(form = "power", truth = 1), function(setting) {
    network <- sg_snapshot(5e4, 0.5, kernel_of(setting))
    fits <- snapshot_fits(network, simulations = 200)
    degree <- network$degree[-1]
    curve_error <- vapply(fits, function(fit) {
      sqrt(mean(log(predict(fit, degree, "curve") / degree)^2))
    }, 0)
    cbind(estimates(fits), curve_error)
  }
)
curve_errors <- aggregate(curve_error ~ method, trials, mean)
write_result(
  merge(score_study(trials, NULL), curve_errors),
  "example"
)

trials <- run_study(
  "example-solved", data.frame(form = "power", truth = 1), function(setting) {
    solved_estimates(sg_snapshot(5e4, 0.5, kernel_of(setting)), NULL, 200, 5)
  }
)
write_result(score_study(trials, NULL), "example-solved")
