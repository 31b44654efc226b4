test_that("source and target are found by name, in any case and order", {
  headers <- list(
    c("Target", "SOURCE"), c("to", "from"), c("cited", "citing"),
    c("ToNodeId", "FromNodeId"), c("dst_id", "src_id")
  )
  for (header in headers) {
    edges <- data.frame(7:9, "hub", c("a", "b", "c"))
    names(edges) <- c("id", header)
    expect_degrees(pa_snapshot(edges), c(0, 0, 0, 3))
  }
})

test_that("columns can be named or numbered", {
  edges <- data.frame(p = "hub", q = c("a", "b"), r = "z")
  expect_degrees(pa_snapshot(edges), c(0, 1, 1))
  expect_degrees(pa_snapshot(edges, from = "q", to = 1), c(0, 0, 2))
  expect_cause(pa_snapshot(edges, from = "s"), "columns", "choices")
  expect_cause(pa_snapshot(edges, from = 1, to = "p"), "columns", "different")
  expect_cause(pa_snapshot(edges[1]), "columns", "two columns")
})

test_that("a degree table is not taken for an edge list", {
  counts <- as.data.frame(pa_example("polblogs"))
  expect_cause(pa_snapshot(counts), "degree_table", "pa_degree_counts")
  expect_cause(pa_snapshot(unname(as.matrix(counts))), "degree_table")
  expect_cause(pa_snapshot(as.data.frame(table(c(1, 1, 2)))), "degree_table")
  expect_equal(pa_snapshot(counts, from = 1, to = 2)$n_edges, nrow(counts))
})

time_if_found <- function(x) as_edges(x, edge_request("times_if_any"))

test_that("a score is never a time", {
  edges <- data.frame(from = 2:6, to = 1)
  scores <- c(0.3, 0.1, 0.9, 0.2, 0.5)
  for (x in list(cbind(edges, v = scores), cbind(edges, net_score = 5:1))) {
    expect_cause(pa_history(x), "columns", "time")
    expect_null(time_if_found(x)$time)
    expect_length(pa_history(x, time = 3)$time, 5)
  }
  ratings <- cbind(2:6, 1, c(5, 1, 4, 4, 2))
  expect_caution(pa_history(ratings), "time_column")
  expect_null(time_if_found(ratings)$time)
  expect_match(time_if_found(ratings)$notes, "column 3 may hold times")
})

test_that("dates and Unix times are found without a usual name", {
  unix <- 1.3e9 + c(5, 2, 9)
  path <- text_file(paste(2:4, 1, c(4, -2, 1), unix, sep = ","))
  expect_equal(pa_history(path)$time, sort(unix))
  expect_equal(time_if_found(path)$time, unix)
  years <- data.frame(from = 2:4, to = 1, n = 3:1, pub_year = 2001:2003)
  expect_equal(time_if_found(years)$time, 2001:2003)
  prices <- data.frame(from = 2:4, to = 1, price = 2001:2003)
  expect_null(time_if_found(prices)$time)
  expect_length(time_if_found(data.frame(a = 2:4, b = 1, c = "x"))$notes, 0)
})

test_that("times that are optional and unusable are noted", {
  for (time in list(c(1, NA, 3), 7, c("Mon", "Tue", "Mon"))) {
    edges <- time_if_found(data.frame(from = 2:4, to = 1, day = time))
    expect_null(edges$time)
    expect_match(edges$notes, "not used")
  }
  expect_null(time_if_found(diag(3))$time)
})
