test_that("alpha is right however many edges nodes arrive with", {
  skip_on_cran()
  set.seed(1)
  arrivals <- list(
    fixed = c(0, 0, 0, 1), uniform = c(0, rep(1, 5)),
    poisson = c(0, dpois(0:20, 3)), strays = c(0, 0.002, 0, 1)
  )
  mean_estimate <- function(chances, alpha) {
    mean(replicate(5, {
      alpha_of(pa_likelihood(arrivals_network(chances, alpha)))
    }))
  }
  for (alpha in c(0.5, 1)) {
    expect_near(vapply(arrivals, mean_estimate, 0, alpha), alpha, 0.05)
  }
  expect_near(mean_estimate(c(0, dgeom(0:40, 0.4)), 1), 1, 0.1)
})

test_that("the fit starts just where arrivals end, if they end sharply", {
  set.seed(4)
  uniform <- replicate(5, {
    pa_likelihood(arrivals_network(c(0, rep(1, 5)), 1))$min_degree
  })
  expect_equal(median(uniform), 5)
})

test_that("every estimator, its curve and its check follow min_degree", {
  set.seed(2)
  network <- pa_snapshot(arrivals_network(c(0, rep(1, 5)), 0.5))
  fit <- pa_likelihood(network)
  expect_gte(fit$min_degree, 5)
  expect_prints(fit, paste("from degree", fit$min_degree))
  expect_prints(summary(fit), "chosen by rule")
  expect_equal(fit$snapshot, network)
  oneshot <- pa_oneshot(network, 10, 3, 2)
  expect_near(alpha_of(oneshot), 0.5, 0.05)
  for (other in list(fit, oneshot, pa_baseline(network))) {
    expect_equal(as.data.frame(other)$min_degree[1], fit$min_degree)
  }
  expect_lt(pa_check(fit, 19)$statistic, 3)
  expect_near(pa_sensitivity(fit, 1)$alpha, alpha_of(fit), 0.02)
})

test_that("a given min_degree is a regression on the degrees from there", {
  blogs <- pa_example("polblogs")
  degree <- rep(blogs$degree, blogs$count)
  k <- 4:max(degree)
  outcomes <- cbind(colSums(outer(degree, k, ">")), tabulate(degree)[k])
  fit <- pa_likelihood(blogs, min_degree = 4)
  expect_equal(
    alpha_of(fit), coef(glm(outcomes ~ log(k), binomial))[[2]],
    tolerance = 1e-4
  )
  expect_equal(nobs(fit), sum(degree >= 4))
  expect_equal(pa_likelihood(blogs)$min_degree, 0)
  expect_cause(pa_likelihood(blogs, min_degree = 330), "few_degrees", "330")
  expect_cause(pa_likelihood(blogs, min_degree = 1.5), "argument", "min_degree")
})

test_that("a random graph's degrees are not put down to arrivals", {
  set.seed(3)
  degree <- rpois(1e4, 20)
  expect_caution(fit <- pa_likelihood(degree), "entry")
  expect_equal(fit$min_degree, min(degree))
})
