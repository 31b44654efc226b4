test_that("node dates give the history that dated edges would", {
  set.seed(1)
  edges <- citation_list(500)
  year <- setNames(1900 + 1:500 %/% 10, 1:500)
  expected <- coef(pa_temporal(cbind(edges, time = year[edges$from])))
  table <- data.frame(paper = names(year), year = year)
  path <- tempfile(fileext = ".csv")
  write.csv(table[2:1], path, row.names = FALSE)
  bare <- tempfile()
  writeLines(c("# dates", paste0(table$paper, "\t", year, "-01-01")), bare)
  titled <- tempfile()
  rows <- paste0(table$paper, ";", year, ";")
  writeLines(c("Our papers;;", "id;year;", rows), titled)
  for (node_time in list(year, rev(year), table, path, titled, bare)) {
    history <- pa_history(edges, node_time = node_time)
    expect_equal(coef(pa_temporal(history)), expected)
  }
  expect_prints(history, "dates of the nodes")
  graph <- igraph::make_graph(t(edges))
  graph <- igraph::set_vertex_attr(graph, "year", value = year)
  expect_equal(coef(pa_temporal(graph, node_time = "year")), expected)
  expect_equal(coef(pa_estimate(graph)), expected)
  reversed <- pa_temporal(
    unname(as.matrix(edges[2:1])),
    node_time = year, mode = "out"
  )
  expect_equal(coef(reversed), expected)
})

test_that("faults in node dates are named", {
  edges <- data.frame(from = c("b", "c", "c", "d"), to = c("a", "a", "b", "a"))
  date <- function(...) pa_history(edges, node_time = c(...))
  expect_caution(history <- date(b = 2, c = 3), "undated")
  expect_equal(history$n_edges, 3)
  expect_prints(history, "Left out 1 edge of 4")
  expect_equal(date(b = 2, c = 3, d = 4)$n_nodes, 4)
  expect_caution(date(a = 4, b = 3, c = 2, d = 1), "node_time")
  expect_cause(date(b = 2), "node_time", "3 of 4 edges")
  expect_cause(date(x = 1), "node_time", "dates no node")
  expect_cause(date(b = 1, b = 2), "node_time", "two different")
  expect_cause(date("year"), "node_time", "neither a file")
  expect_cause(date(1:4), "argument", "named by node")
})

test_that("ids and rows give an order when asked", {
  set.seed(2)
  edges <- citation_list(500)
  by_ids <- coef(pa_temporal(cbind(edges, time = edges$from)))
  mixed <- edges[sample(nrow(edges)), ]
  expect_equal(coef(pa_temporal(mixed, order = "ids")), by_ids)
  expect_equal(coef(pa_temporal(edges, order = "rows")), coef(pa_temporal(
    cbind(edges, time = seq_len(nrow(edges)))
  )))
  undirected <- pa_history(edges[2:1], order = "ids", mode = "all")
  expect_equal(undirected$time, edges$from)
  expect_caution(pa_history(shuffled(edges), order = "ids"), "order")
  expect_cause(pa_history(edges, order = "ids", time = 1), "argument", "time")
})

test_that("a two-mode network counts only the side that gains", {
  edges <- data.frame(a = c(1, 2, 3, 3), b = c(1, 1, 1, 2), time = 1:4)
  expect_degrees(pa_snapshot(edges, two_mode = TRUE), c(3, 1))
  expect_degrees(pa_snapshot(edges, two_mode = TRUE, mode = "out"), c(1, 1, 2))
  expect_equal(pa_snapshot(edges, two_mode = TRUE, mode = "all")$n_nodes, 5)
  history <- pa_history(edges, two_mode = TRUE)
  expect_degrees(pa_snapshot(history), c(3, 1))
  expect_equal(pa_growth(history)$nodes, c(1, 1, 1, 2))
})
