test_that("the edges that a newcomer lists in turn are not its gains", {
  set.seed(1)
  for (m in list(3, sample(6, 1e4, TRUE))) {
    grown <- pa_generate(1e4, m, directed = FALSE)
    edges <- data.frame(from = grown$from, to = grown$to)
    fit <- pa_temporal(edges, order = "rows", directed = FALSE)
    expect_near(alpha_of(fit), 1, 0.05)
    expect_near(alpha_of(fit), alpha_of(pa_temporal(grown)), 0.002)
  }
})

test_that("a step with one sender is one event, at either undirected end", {
  set.seed(1)
  grown <- pa_generate(60, 20, directed = FALSE)
  edges <- data.frame(from = grown$from, to = grown$to, time = grown$time)
  swap <- runif(nrow(edges)) < 0.5
  edges[swap, 1:2] <- edges[swap, 2:1]
  fit <- without_cautions(pa_estimate(edges, directed = FALSE))
  expect_equal(fit$evidence, "times")
  expect_equal(coef(fit), coef(without_cautions(pa_estimate(grown))))
})
