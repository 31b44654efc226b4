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
