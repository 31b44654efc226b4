timed_edges <- function() cbind(random_edges(400), time = sample(30, 400, TRUE))

test_that("row order never changes an estimate", {
  set.seed(1)
  edges <- timed_edges()
  for (mode in c("in", "out", "all")) {
    for (method in c("mle", "jeong", "newman")) {
      fit <- function(x) pa_temporal(x, method, mode = mode)[c("curve", "vcov")]
      expect_equal(fit(edges[sample(400), ]), fit(edges), tolerance = 1e-5)
    }
  }
})

test_that("every kind of input gives the same history", {
  skip_if_not_installed("igraph")
  set.seed(2)
  edges <- timed_edges()
  inputs <- list(
    as.matrix(edges), unname(as.matrix(edges)), pafit_net(as.matrix(edges)),
    igraph::graph_from_data_frame(edges), edges[3:1],
    text_file("Date,Source,Target", edge_lines(edges[c(3, 1, 2)], ",")),
    text_file("% asym", edge_lines(cbind(edges[1:2], 1, edges[3])))
  )
  expected <- logLik(pa_temporal(edges))
  for (x in inputs) expect_equal(logLik(pa_temporal(x)), expected)
})

test_that("rules keep the earliest edge, and weights repeat one", {
  edges <- data.frame(from = 1, to = c(2, 3, 2), time = c(9, 5, 1), n = 1:3)
  expect_equal(pa_history(edges, multiple = FALSE)$time, c(1, 5))
  expect_equal(pa_history(edges, weight = "n")$time, c(1, 1, 1, 5, 5, 9))
})

test_that("input without a history is refused", {
  expect_cause(pa_history(cbind(1:4, 2:5, 7)), "single_time")
  expect_cause(pa_history(cbind(1:4, 2:5)), "columns", "time")
  expect_cause(pa_history(pa_example("uci")), "input")
})

test_that("an infinite vertex time is no time", {
  skip_if_not_installed("igraph")
  graph <- igraph::make_graph(c(2, 1, 3, 1))
  igraph::edge_attr(graph) <- list(time = c(5, 6))
  igraph::vertex_attr(graph) <- list(time = c(1, Inf, Inf))
  expect_equal(pa_history(graph)$node_time, c(1, 5, 6))
})

test_that("the year of the cited paper is not taken for the edge's", {
  set.seed(3)
  edges <- random_edges(200, 1:20)
  edges$year <- 1990 + edges$to
  expect_caution(pa_history(edges), "target_time")
  expect_caution(fit <- pa_estimate(edges), "target_time")
  expect_equal(fit$evidence, "degrees")
  expect_silent(pa_history(edges, time = "year"))
  expect_silent(pa_history(edges, mode = "out"))
  dated <- cbind(edges[1:2], cited_year = edges$year, citing_year = 2001:2020)
  expect_equal(unique(pa_history(dated)$time), 2001:2020)
})

test_that("`time_format` applies to digits, and is otherwise not kept quiet", {
  path <- text_file("from,to,date", "b,a,1022024", "c,a,31012024")
  history <- pa_history(path, time_format = "%d%m%Y")
  expect_equal(format(history$time), c("2024-01-31", "2024-02-01"))
  edges <- data.frame(from = 2:3, to = 1, time = as.Date("2024-01-01") + 0:1)
  ignored <- function(...) {
    expect_caution(pa_history(..., time_format = "%d/%m/%Y"), "ignored")
  }
  ignored(edges)
  ignored(edges, order = "rows")
  ignored(list(edges[1, ], edges))
})
