# A likelihood whose rough fits are as far out as they say they may be.
rough_by <- function(loglik, short = 0.3) {
  function(variance, rough) {
    list(value = loglik(variance) - rough * short, short = rough * short)
  }
}

test_that("the profile finds the maximum and the likelihood interval", {
  profile <- profile_variance(rough_by(function(v) -(v - 0.4)^2 / (2 * 0.05^2)))
  expect_near(
    variance_at_root(profile, c(-1.96, 0, 1.96)), c(0.302, 0.4, 0.498), 0.002
  )
  expect_near(fitness_test(profile)$statistic, 64, 0.01)
})

test_that("a maximum at 0 has an interval from 0, and a p-value of 1", {
  profile <- profile_variance(rough_by(function(v) -50 * v))
  expect_equal(variance_at_root(profile, c(-1.96, 0)), c(0, 0))
  expect_near(variance_at_root(profile, 1.96), 1.96^2 / 100, 0.001)
  expect_equal(fitness_test(profile)$p_value, 1)
})

test_that("the maximum is found from any start, however sharp or skewed", {
  set.seed(1)
  for (i in 1:40) {
    # Counts that are negative binomial, as a node's gains would be.
    n <- round(10^runif(1, 1.5, 5))
    mu <- 10^runif(1, 0, 1.5)
    counts <- table(rnbinom(n, size = 10^runif(1, -0.7, 1.5), mu = mu))
    k <- as.double(names(counts))
    loglik <- function(v) sum(counts * dnbinom(k, 1 / v, mu = mu, log = TRUE))
    peak <- optimize(loglik, c(0, 50), maximum = TRUE, tol = 1e-9)
    guess <- if (i %% 2 == 0) list(variance = 10^runif(1, -2, 1))
    brief <- i %% 4 < 2
    profile <- profile_variance(rough_by(loglik), guess, brief)
    found <- variance_at_root(profile, c(0, 1.96))
    roots <- sqrt(2 * pmax(peak$objective - vapply(found, loglik, 0), 0))
    expect_near(roots[1], 0, 0.05)
    if (!brief) expect_near(roots[2], 1.96, 0.02)
  }
})
