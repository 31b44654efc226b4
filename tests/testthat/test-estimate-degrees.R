test_that("a growth curve gives the history's alpha when A is no pure power", {
  set.seed(2)
  growth <- early_nodes(1e4, 8e4)
  history <- sg_network(9e4 - 1, growth, kernel_linear(4))
  timed <- pa_temporal(history)
  fit <- pa_estimate(pa_snapshot(history), growth = growth)
  expect_near(alpha_of(fit), alpha_of(timed), 0.03)
  k <- c(3, 10, 30)
  expect_near(log(predict(fit, k) / ((k + 4) / 5)), 0, 0.2)
  power <- pa_likelihood(history, growth = growth)
  miss <- function(fit) abs(alpha_of(fit) - alpha_of(timed))
  expect_lt(miss(fit), miss(power))
})

test_that("a curve is traced back along the trend of its first rows", {
  edges <- 1000 * 1:8
  traced <- trace_back(data.frame(nodes = 3 * sqrt(edges), edges))
  expect_equal(traced$nodes, 3 * sqrt(traced$edges))
  expect_lt(traced$edges[1], 1)
  one_row <- trace_back(data.frame(nodes = 10, edges = 50))
  expect_equal(one_row$nodes, one_row$edges / 5)
  waiting <- trace_back(data.frame(nodes = c(40, 50, 90), edges = 0:2 * 100))
  expect_equal(min(waiting$nodes), 40)
})

test_that("early nodes that differ in what they bring are not superlinear", {
  set.seed(11)
  # Nodes come early, and gain edges at their own constant rates.
  n <- 3000
  entry <- runif(n)^2
  gains <- 1 + rpois(n, 6 * rlnorm(n, 0, 0.6))
  to <- rep(seq_len(n), gains)
  time <- pmin(1, entry[to] + rexp(length(to), 4) * duplicated(to))
  history <- pa_history(
    data.frame(from = n + seq_along(to), to, time),
    two_mode = TRUE
  )
  snapshot <- pa_snapshot(history)
  fit <- without_cautions(
    pa_estimate(snapshot, growth = pa_growth(history, 40), min_degree = 8)
  )
  bounds <- without_cautions(pa_estimate(snapshot, min_degree = 8))$bounds
  expect_gt(fit$traced, max(bounds) + 0.2)
  expect_equal(alpha_of(fit), max(bounds))
  expect_true(covers(fit, alpha_of(pa_temporal(history))))
  expect_prints(summary(fit), "above both bounds")
})

test_that("a curve keeps its answer where nodes arrive with several edges", {
  set.seed(12)
  for (alpha in c(0.5, 1)) {
    graph <- arrivals_network(c(0, rep(1, 5)), alpha)
    growth <- pa_growth(pa_history(graph, order = "ids"), 40)
    fit <- pa_estimate(pa_snapshot(graph), growth = growth)
    expect_near(alpha_of(fit), alpha, 0.1)
  }
})

test_that("nodes that differ in fitness are not taken for steep attachment", {
  set.seed(13)
  history <- fitness_only_history(0.2, nodes = 8000, edges = 8e4)
  truth <- alpha_of(pa_temporal(history))
  fit <- pa_estimate(pa_snapshot(history), growth = pa_growth(history, 40))
  expect_gt(fit$explanations[["alike"]], truth + 0.1)
  expect_near(alpha_of(fit), truth, 0.06)
  expect_prints(summary(fit), "if all nodes are alike", "only in fitness")
})

test_that("a simulated network keeps the answer of nodes that are alike", {
  set.seed(14)
  growth <- early_nodes(5e3, 4e4, points = 400)
  for (alpha in c(0.5, 1, 1.15)) {
    network <- sg_snapshot(45e3 - 1, growth, kernel_power(alpha))
    fit <- without_cautions(pa_estimate(network, growth = growth))
    expect_null(fit$explanations)
    expect_near(alpha_of(fit), alpha, 0.06)
  }
})
