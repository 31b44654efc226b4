test_that("the profile finds the maximum and the likelihood interval", {
  profile <- profile_variance(function(v) -(v - 0.4)^2 / (2 * 0.05^2))
  expect_near(variance_at_root(profile, c(-1.96, 0, 1.96)), c(
    0.302, 0.4, 0.498
  ), 0.004)
  expect_near(fitness_test(profile)$statistic, 64, 0.01)
})

test_that("a maximum at 0 has an interval from 0, and a p-value of 1", {
  profile <- profile_variance(function(v) -50 * v)
  expect_equal(variance_at_root(profile, c(-1.96, 0)), c(0, 0))
  expect_near(variance_at_root(profile, 1.96), 1.96^2 / 100, 0.001)
  expect_equal(fitness_test(profile)$p_value, 1)
})

test_that("with the kernel held, the variance is near the literal maximum", {
  set.seed(1)
  history <- pa_generate(70, 6, kernel_power(0.5), gamma_fitness(2))
  rows <- literal_risk_sets(history)
  conditional <- function(variance) {
    literal_frailty(rows, sqrt, variance)$value -
      literal_frailty(rows[rows$degree == 0, ], sqrt, variance)$value
  }
  literal <- optimize(conditional, c(0.05, 2), maximum = TRUE, tol = 0.01)
  fit <- pa_fitness(history, kernel_power(0.5))
  variance <- coef(fit)[["fitness_variance"]]
  # Restricting the likelihood raises the estimate by a part of its error.
  expect_near(variance, literal$maximum, sqrt(vcov(fit)[2, 2]) / 2)
  expect_near(logLik(fit)[1], conditional(variance), 0.01)
})
