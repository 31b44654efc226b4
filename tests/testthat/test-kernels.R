test_that("the kernels have their stated values", {
  expect_equal(kernel_power(0.5)(c(0, 1, 4)), c(1, 1, 2))
  expect_equal(kernel_linear(2)(0:2), 2:4)
  expect_equal(kernel_redner(2)(c(0, 1, exp(1))), c(1, 1, exp(1) / 3))
  expect_prints(kernel_linear(2), "A_k = k + 2")
})

test_that("a bad kernel is named, with the degree at fault", {
  run <- function(kernel) sg_snapshot(1e4, 0.01, kernel)
  expect_cause(run(function(k) 5 - k), "kernel", "negative at degree 6")
  expect_cause(run(function(k) 1 / k), "kernel", "not finite at degree 0")
  expect_cause(run(function(k) k * NA), "kernel", "not finite")
  expect_cause(run(function(k) max(k, 1)), "kernel", "one number for each")
  expect_cause(run(function(k) stop("no")), "kernel", "vectorised")
  expect_cause(run(1), "argument", "kernel")
  late <- function(k) ifelse(k < 2000, k + 1, NaN)^2
  expect_cause(run(late), "kernel", "degree 2,000")
  expect_cause(kernel_linear(-1), "argument", "offset")
})
