test_that("alpha is accurate and its interval honest across settings", {
  skip_on_cran()
  set.seed(1)
  settings <- expand.grid(p = c(0.05, 0.1, 0.5), alpha = 0:4 / 4, copy = 1:12)
  fits <- Map(function(p, alpha) {
    without_cautions(pa_likelihood(sg_snapshot(5e5, p, kernel_power(alpha))))
  }, settings$p, settings$alpha)
  error <- vapply(fits, alpha_of, 0) - settings$alpha
  expect_lte(sqrt(mean(error^2)), 0.012)
  expect_gte(mean(unlist(Map(covers, fits, settings$alpha))), 0.92)
  # Intervals that were far too wide would also cover.
  z <- error / sqrt(vapply(fits, vcov, 0))
  expect_gt(sd(z), 0.7)
})

test_that("AIC picks the true form, and its parameter is recovered", {
  set.seed(2)
  truths <- list(
    power = kernel_power(0.6), linear = kernel_linear(3),
    redner = kernel_redner(1)
  )
  value <- c(power = 0.6, linear = 3, redner = 1)
  for (truth in names(truths)) {
    network <- sg_snapshot(2e6, 0.1, truths[[truth]])
    fits <- Map(pa_likelihood, list(network), names(truths))
    best <- fits[[which.min(vapply(fits, AIC, 0))]]
    expect_equal(best$form, truth)
    expect_near(coef(best)[[1]], value[[truth]], 4 * sqrt(vcov(best)[1, 1]))
  }
})

test_that("a form's parameter covaries with alpha as it does across networks", {
  set.seed(3)
  fits <- replicate(40, simplify = FALSE, {
    pa_likelihood(sg_snapshot(3e4, 0.2, kernel_redner(1)), "redner")
  })
  across <- cor(t(vapply(fits, coef, c(0, 0))))[1, 2]
  expect_near(cov2cor(vcov(fits[[1]]))[1, 2], across, 0.1)
})

test_that("the curve recovers a kernel that no form fits", {
  set.seed(4)
  kernel <- function(k) ifelse(k < 4, 1, 5)
  bins <- as.data.frame(pa_likelihood(sg_snapshot(1e6, 0.2, kernel)))[1:9, ]
  expect_near(log(bins$estimate / kernel(bins$degree)), 0, 0.05)
})
