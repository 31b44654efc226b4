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
