test_that("a history survives a data frame, a file and igraph", {
  set.seed(1)
  history <- sg_network(2000, 0.6, kernel_power(0.5))
  expect_same_history <- function(x) {
    expect_equal(pa_history(x)$n_nodes, history$n_nodes)
    expect_equal(logLik(pa_temporal(x)), logLik(pa_temporal(history)))
  }
  events <- as.data.frame(history)
  expect_equal(sum(events$event == "edge"), history$n_edges)
  expect_same_history(events)
  path <- tempfile(fileext = ".csv")
  write.csv(events, path)
  expect_same_history(path)

  skip_if_not_installed("igraph")
  graph <- igraph::as.igraph(history)
  expect_degrees(pa_snapshot(history), igraph::degree(graph, mode = "in"))
  expect_same_history(graph)
})

test_that("printing points out an initial block", {
  history <- pa_history(cbind(1:5, 6, c(0, 0, 0, 1, 2)))
  expect_prints(
    history, "6 nodes, 5 edges", "3 distinct", "3 edges at the first"
  )
})
