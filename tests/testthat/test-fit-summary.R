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

test_that("a length of time is given in a unit that suits it", {
  clock <- list(time = .POSIXct(0))
  expect_equal(describe_wait(130, clock), "2.2 minutes")
  expect_equal(describe_wait(4.4 * 86400, clock), "4.4 days")
  expect_equal(describe_wait(1096, list(time = .Date(0))), "3 years")
  expect_equal(describe_wait(1, list(time = 0)), "1 unit of time")
  expect_equal(describe_wait(0, clock), "just")
})
