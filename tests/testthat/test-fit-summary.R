test_that("the summary keeps the two errors apart and names its assumption", {
  set.seed(1)
  fit <- pa_oneshot(pa_example("polblogs"), 5)
  result <- summary(fit)
  expect_gt(result$mc_error, 0)
  expect_equal(result$sampling_error^2 + result$mc_error^2, vcov(fit)[[1]])
  expect_prints(result, "Monte Carlo", "constant node rate", "pa_sensitivity()")
})

test_that("a summary reads well", {
  expect_snapshot(summary(pa_likelihood(pa_example("polblogs"))))
})
