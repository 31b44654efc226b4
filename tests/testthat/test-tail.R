skip_if_not_installed("igraph")

zipf_snapshot <- function(n, exponent) {
  k <- 1:1e5
  count <- tabulate(sample(k, n, TRUE, k^-exponent))
  pa_degree_counts(which(count > 0), count[count > 0])
}

test_that("a power law gives its exponent, with the exact error", {
  set.seed(1)
  tail <- pa_tail(zipf_snapshot(2e4, 2.5), min_degree = 1)
  k <- 1:1e6
  chance <- proportions(k^-tail$exponent)
  information <- sum(chance * log(k)^2) - sum(chance * log(k))^2
  expect_equal(tail$std_error, 1 / sqrt(2e4 * information), tolerance = 1e-3)
  expect_near(coef(tail), 2.5, 3 * tail$std_error)
  expect_equal(tidy(tail)$std.error, tail$std_error)
  expect_prints(tail, "power law fits better", "20,000 nodes, from degree 1 to")
})

test_that("the fit agrees with poweRlaw", {
  skip_if_not_installed("poweRlaw")
  gplus <- pa_example("gplus")
  tail <- pa_tail(gplus)
  degrees <- rep(gplus$degree, gplus$count)
  law <- poweRlaw::displ$new(degrees[degrees > 0])
  law$setXmin(poweRlaw::estimate_xmin(law))
  expect_near(c(tail$min_degree, tail$exponent), c(law$xmin, law$pars), 1e-3)
  rival <- poweRlaw::disexp$new(degrees[degrees > 0])
  rival$setXmin(law$xmin)
  rival$setPars(poweRlaw::estimate_pars(rival))
  test <- poweRlaw::compare_distributions(law, rival)
  expect_near(tail$vuong, test$test_statistic, 0.02)
})

test_that("a light tail is not presented as a power law", {
  set.seed(1)
  uniform <- pa_generate(2e4, 3, kernel_power(0))
  expect_prints(pa_tail(uniform), "less than a factor of ten")
  expect_prints(pa_tail(uniform, 2), "exponential tail fits better")
  expect_cause(pa_tail(uniform, 1000), "few_degrees", "min_degree")
  expect_cause(pa_tail(uniform, 0), "argument")
  expect_cause(pa_tail(pa_degree_counts(1:3, rep(1e9, 3))), "too_large")
})

test_that("the plotted law starts at the observed share, and follows it", {
  set.seed(1)
  tail <- pa_tail(zipf_snapshot(2e4, 2.5), min_degree = 2)
  line <- tail_chart(tail)$series[[1]]$data
  observed <- share_at_least(tail$snapshot, line$x)
  expect_equal(line$y[1], observed[1])
  expect_near(log(line$y / observed)[1:5], 0, 0.1)
  expect_true(draws_values(drawn_by(plot(tail)), line$y))
  skip_if_not_installed("ggplot2")
  expect_equal(ggplot2::layer_data(ggplot2::autoplot(tail), 2)$y, log10(line$y))
})
