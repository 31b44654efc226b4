test_that("GML keeps isolated nodes, repeated edges and attributes", {
  skip_if_not_installed("igraph")
  lines <- c(
    "graph [", sprintf("node [ id %d ]", c(5, 6, 2000000000)),
    sprintf("edge [ source 5 target 6 year %d ]", 2001:2000), "]"
  )
  expect_degrees(pa_snapshot(text_file(lines)), c(2, 2, 0))
  expect_equal(pa_history(text_file(lines))$time, 2000:2001)
  expect_cause(pa_snapshot(text_file(head(lines, -1))), "malformed", "line 6")
})
