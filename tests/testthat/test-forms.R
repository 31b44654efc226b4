readings_of <- function(kernel, node_rate, n) {
  replicate(n, {
    network <- sg_snapshot(1e4 / node_rate, node_rate, kernel)
    summary(pa_likelihood(network))$reading
  })
}

test_that("an offset is not read as sublinearity, and k^0.7 still is", {
  set.seed(1)
  offset <- readings_of(kernel_linear(1), 0.5, 60)
  expect_lte(mean(offset == "sublinear"), 0.05)
  expect_gte(mean(offset %in% c("linear", "undecided")), 0.95)
  expect_gte(mean(readings_of(kernel_power(0.7), 0.1, 40) == "sublinear"), 0.95)
})

test_that("every snapshot estimator says why alpha is below 1", {
  set.seed(2)
  network <- sg_snapshot(2e5, 0.5, kernel_linear(1))
  fits <- list(
    pa_likelihood(network), pa_likelihood(network, "linear"),
    pa_oneshot(network, 4, 2, 2)
  )
  for (fit in fits) {
    expect_lt(alpha_of(fit), 0.85)
    expect_equal(summary(fit)$reading, "linear")
    expect_prints(fit, "degree plus a constant", "puts alpha below 1")
  }
  # The baseline's alpha is too far below 1 to stand beside "linear".
  baseline <- pa_baseline(network)
  expect_lt(alpha_of(baseline), 0.85)
  expect_prints(baseline, "undecided", "linear with an offset")
})

test_that("the shifted form is recovered, and tested by likelihood ratio", {
  set.seed(3)
  network <- sg_snapshot(1e6, 0.2, kernel_shifted(0.7, 3))
  fit <- pa_likelihood(network, "shifted")
  expect_named(coef(fit), c("exponent", "offset", "alpha"))
  expect_near((coef(fit)[1:2] - c(0.7, 3)) / sqrt(diag(vcov(fit))[1:2]), 0, 3)
  expect_equal(alpha_of(fit), alpha_of(pa_likelihood(network)))
  expect_equal(predict(fit, 9), ((9 + coef(fit)[[2]]) /
    (1 + coef(fit)[[2]]))^coef(fit)[[1]])

  blogs <- pa_example("polblogs")
  shifted <- pa_likelihood(blogs, "shifted")
  ratio <- 2 * c(logLik(shifted) - logLik(pa_likelihood(blogs, "linear")))
  expect_equal(shifted$shifted$p_value, pchisq(ratio, 1, lower.tail = FALSE))
})
