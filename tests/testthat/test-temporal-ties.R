test_that("an unknown order is recovered from two steps, with honest errors", {
  set.seed(1)
  histories <- replicate(12, sg_network(1e4, 0.2, kernel_power(0.6)), FALSE)
  coarse <- lapply(histories, in_steps, 2)
  fits <- lapply(coarse, pa_temporal, ties = "unknown")
  exact <- vapply(lapply(histories, pa_temporal), alpha_of, 0)
  expect_near(mean(vapply(fits, alpha_of, 0) - exact), 0, 0.015)
  expect_gte(sum(vapply(fits, covers, NA, 0.6)), qbinom(0.001, 12, 0.95))
  frozen <- pa_temporal(coarse[[1]])
  expect_lt(alpha_of(frozen), alpha_of(fits[[1]]) - 0.03)
  expect_prints(frozen, "dates are coarse")
  expect_length(pa_temporal(coarse[[1]], ties = "together")$cautions, 0)
  expect_cause(logLik(fits[[1]]), "no_likelihood")
})

test_that("the answer depends on neither ids, rows nor the seed", {
  set.seed(2)
  edges <- in_steps(sg_network(4000, 0.2, kernel_power(0.8)), 3)
  fit <- pa_temporal(edges, ties = "unknown")
  expect_equal(coef(pa_temporal(shuffled(edges), ties = "unknown")), coef(fit))
})

test_that("exact times leave nothing to draw", {
  set.seed(3)
  history <- sg_network(3000, 0.3, kernel_power(0.7))
  expect_equal(
    confint(pa_temporal(history, ties = "unknown")),
    confint(pa_temporal(history)),
    tolerance = 1e-4
  )
})

test_that("edges that a node brings with it are not taken for gains", {
  set.seed(4)
  ends <- igraph_ends(arrivals_network(c(0, rep(1, 5)), 0.5))
  edges <- cbind(ends, time = ceiling(pmax(ends$from, ends$to) / 2500))
  fit <- pa_temporal(edges, ties = "unknown", mode = "all")
  expect_near(alpha_of(fit), 0.5, 0.05)
})

test_that("the edges of one sender are one event, not a coarse step", {
  edges <- data.frame(from = rep(3:12, each = 2), to = c(1, 2))
  expect_equal(step_coarseness(pa_history(cbind(edges, time = edges$from))), 0)
  halves <- pa_history(cbind(edges, time = rep(1:2, each = 10)))
  expect_equal(step_coarseness(halves), 0.5)
})
