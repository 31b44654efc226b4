test_that("the closed bound is the alpha of edges in random order", {
  set.seed(1)
  for (alpha in c(0.3, 1)) {
    history <- sg_network(2e4, 0.2, kernel_power(alpha))
    by_shuffling <- replicate(4, alpha_of(pa_temporal(data.frame(
      from = history$from, to = history$to, time = sample(history$n_edges)
    ))))
    expect_near(
      closed_history(pa_snapshot(history))$alpha, mean(by_shuffling), 0.01
    )
  }
})

test_that("the history of unequal nodes is that of a literal simulation", {
  set.seed(2)
  for (power in c(0.4, 1)) {
    history <- fitness_only_history(power)
    expected <- unequal_history(pa_snapshot(history), pa_growth(history, 40))
    expect_near(expected$alpha, alpha_of(pa_temporal(history)), 0.04)
  }
})

test_that("unequal nodes that all come first give the closed bound", {
  snapshot <- pa_example("polblogs")
  at_once <- list(
    nodes = rep(snapshot$n_nodes, 2), edges = c(0, snapshot$n_edges)
  )
  expect_near(
    unequal_history(snapshot, at_once)$alpha, closed_history(snapshot)$alpha,
    0.01
  )
})
