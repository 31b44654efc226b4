test_that("a window of a history is not said to be the whole of it", {
  set.seed(1)
  history <- sg_network(4000, 0.2, kernel_power(0.7))
  edges <- data.frame(history[c("from", "to", "time")])
  advice <- pa_estimate(utils::tail(edges, 1500))$doubt$advice
  expect_match(advice, "those that are recorded")
  expect_no_match(advice, "history is known")
})
