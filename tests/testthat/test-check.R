p_value_of <- function(x) {
  without_cautions(pa_check(pa_likelihood(x), simulations = 19))$p_value
}

test_that("true models get uniform p-values", {
  set.seed(1)
  p <- replicate(50, p_value_of(sg_snapshot(4000, 0.25, kernel_power(0.6))))
  expect_lte(sum(p <= 0.05), qbinom(0.999, 50, 0.05))
  expect_near(mean(p), 0.525, 0.13)
})

test_that("a jagged kernel and Poisson degrees are rejected", {
  set.seed(2)
  jagged <- function(k) sqrt(pmax(k, 1)) * (1 + k %% 2)
  expect_equal(p_value_of(sg_snapshot(5e4, 0.2, jagged)), 0.05)
  expect_equal(p_value_of(rpois(1e4, 10)), 0.05)
})

test_that("a check uses the fit's growth curve", {
  set.seed(3)
  growth <- early_nodes(5000, 50000)
  network <- sg_snapshot(54999, growth, kernel_power(0.3))
  along <- pa_check(pa_likelihood(network, growth = growth), 19)
  expect_lt(along$statistic, 3)
  expect_gt(pa_check(pa_likelihood(network), 19)$statistic, 3)
})

test_that("a check gives a verdict and draws its envelope", {
  set.seed(4)
  check <- pa_check(pa_likelihood(pa_example("polblogs")), 39)
  expect_prints(check, "Rejected", "39 networks")
  expect_equal(check$envelope$observed[1], 990 / 1224)
  expect_true("C_polygon" %in% names(drawn_by(plot(check))))
  expect_cause(pa_check(pa_example("polblogs")), "argument", "pa_fit")
})

test_that("a rejection says how large the misfit is, where, and what to try", {
  set.seed(5)
  network <- sg_snapshot(1e5, 0.2, kernel_power(0.5))
  extra <- pa_degree_counts(c(network$degree, 2), c(network$count, 1500))
  check <- pa_check(pa_likelihood(extra), 19)
  expect_prints(
    check, "too many nodes at degree 2 (", "min_degree = 3", "alpha 0.5"
  )
  expect_near(check$misplaced[["observed"]], 1500 / sum(extra$count[-1]), 0.03)
  expect_lt(check$misplaced[["chance"]], 0.02)
  offset <- pa_likelihood(sg_snapshot(3e5, 0.2, kernel_linear(3)))
  expect_prints(pa_check(offset, 19), 'form = "shifted") fits these degrees')
})

test_that("a rejected fit to a history is sent on to pa_explain()", {
  set.seed(9)
  # Two kinds of node give the degrees two peaks, which no power can.
  two_kinds <- function(n) rep_len(c(1, 1, 1, 1, 100), n)
  history <- pa_generate(1000, 10, kernel_power(0), two_kinds)
  check <- without_cautions(pa_check(pa_temporal(history), 19))
  expect_prints(check, "Rejected", "try pa_explain(x).")
})
