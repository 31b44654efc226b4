# A Poisson regression, whose answer glm() knows.
poisson_likelihood <- function(x, y) {
  function(par, from) {
    mean <- drop(exp(x %*% par))
    information <- crossprod(x, mean * x)
    list(
      value = sum(y * log(mean) - mean), score = drop(crossprod(x, y - mean)),
      information = information, second = diag(information)
    )
  }
}

set.seed(1)
x <- cbind(1, rnorm(200), rbinom(200, 1, 0.05))
y <- rpois(200, exp(x %*% c(0, 0.5, 6)))

test_that("the maximum and its errors are glm()'s, from far away", {
  best <- newton(poisson_likelihood(x, y), c(0, 0, 0), -Inf, Inf)
  known <- glm(y ~ x - 1, poisson, control = list(epsilon = 1e-12))
  expect_equal(best$par, unname(coef(known)), tolerance = 1e-7)
  expect_equal(best$vcov, unname(vcov(known)), tolerance = 1e-3)
  expect_true(best$converged)
})

test_that("a bound stops the search, and a held parameter has no error", {
  best <- newton(poisson_likelihood(x, y), numeric(3), 0, c(0, 9, 2))
  expect_equal(best$par[-2], c(0, 2))
  expect_equal(diag(best$vcov) > 0, c(FALSE, TRUE, FALSE))
  expect_false(best$converged)
})

test_that("repeated and infinite parameters are unknown, and spoil no other", {
  wider <- cbind(x, 2 * x[, 2], y == 0 & seq_along(y) < 30)
  best <- newton(poisson_likelihood(wider, y), numeric(5), -Inf, Inf)
  expect_equal(is_unknown(diag(best$vcov)), 1:5 > 3)
  known <- glm(y ~ x - 1, poisson, subset = wider[, 5] == 0)
  expect_equal(best$par[1:3], unname(coef(known)), tolerance = 1e-6)
})

test_that("information that is only rounding error gives no step", {
  information <- diag(c(-1e-14, 0))
  point <- list(
    information = information, score = c(-100, 30), second = diag(information)
  )
  move <- newton_step(point, c(TRUE, TRUE))
  expect_equal(move$step, c(0, 0))
  expect_true(all(is_unknown(diag(move$vcov))))
})
