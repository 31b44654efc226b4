test_that("the line is weighted least squares over positive degrees", {
  set.seed(1)
  variance <- runif(11, 0.001, 0.01)
  estimate <- c(500, (1:10)^0.7 * exp(rnorm(10, sd = 0.5)))
  line <- fit_line(0:10, estimate, variance)
  model <- lm(log(estimate[-1]) ~ log(1:10), weights = 1 / variance[-1])
  expect_equal(line$alpha, coef(model)[[2]])
  expect_equal(line$variance, vcov(model)[2, 2])
})

test_that("the curve is log-linear between bins and level beyond", {
  curve <- interpolate_curve(c(0, 1, 4, 16), c(3, 1, NA, 256))
  expect_equal(curve(c(0, 1, 2, 4, 16, 1e6)), c(3, 1, 4, 16, 256, 256))
})

test_that("stars and rings can't be fitted", {
  star <- cbind(2:50, 1)
  ring <- cbind(1:50, c(2:50, 1))
  for (estimator in c(pa_oneshot, pa_baseline, pa_likelihood)) {
    expect_cause(estimator(star), "few_degrees")
    expect_cause(estimator(ring), "few_degrees")
  }
})

test_that("odd degree tables give a finite fit or a classed error", {
  skip_on_cran()
  set.seed(2)
  estimators <- list(
    function(x) pa_oneshot(x, 3, 2, 1), pa_baseline, pa_likelihood,
    function(x) pa_likelihood(x, "linear"),
    function(x) pa_likelihood(x, "redner"),
    function(x) pa_likelihood(x, "shifted"), pa_estimate,
    function(x) pa_likelihood(x, growth = early_nodes(x$n_nodes, x$n_edges)),
    function(x) pa_estimate(x, growth = early_nodes(x$n_nodes, x$n_edges))
  )
  n_fitted <- 0
  for (i in 1:25) {
    n <- sample(3:8, 1)
    x <- pa_degree_counts(
      floor(exp(runif(n, -1, sample(2:7, 1)))), ceiling(exp(runif(n, -2, 5)))
    )
    for (estimator in estimators) {
      values <- tryCatch(
        {
          fit <- without_cautions(estimator(x))
          expect_equal(anyNA(confint(fit)), !fit$converged)
          n_fitted <- n_fitted + 1
          c(
            coef(fit), na.omit(confint(fit)), predict(fit, 0:50),
            na.omit(fit$curve$log_se), nchar(capture.output(summary(fit)))
          )
        },
        prefattach_error = function(error) 0
      )
      expect_true(all(is.finite(values)))
    }
  }
  # Refusing every table would pass the checks above.
  expect_gt(n_fitted, 25 * length(estimators) / 2)
})
