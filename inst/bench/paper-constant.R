# The paper's study at a constant node rate, with both kernels.
# Usage: Rscript inst/bench/paper-constant.R
source(system.file("bench/setup.R", package = "prefattach"))

settings <- merge(data.frame(p = c(0.05, 0.1, 0.5)), study_kernels)
trials <- run_study("constant", settings, copies = 25, function(setting) {
  network <- sg_snapshot(5e5, setting$p, kernel_of(setting))
  estimates(snapshot_fits(network, setting$form, repeats = 2), setting$form)
})
write_result(score_study(trials, "p"), "constant")

powers <- settings[settings$form == "power", ]
trials <- run_study("constant-solved", powers, copies = 25, function(setting) {
  solved_estimates(sg_snapshot(5e5, setting$p, kernel_of(setting)))
})
write_result(score_study(trials, "p"), "constant-solved")
