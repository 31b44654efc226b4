test_that("degrees agree with igraph under every rule", {
  skip_if_not_installed("igraph")
  set.seed(1)
  edges <- random_edges()
  rules <- expand.grid(
    mode = c("in", "out", "all"), multiple = c(TRUE, FALSE),
    loops = c(TRUE, FALSE), stringsAsFactors = FALSE
  )
  for (rule in split(rules, seq_len(nrow(rules)))) {
    graph <- igraph::simplify(
      igraph::graph_from_data_frame(edges, directed = rule$mode != "all"),
      !rule$multiple, !rule$loops
    )
    expect_degrees(
      do.call(pa_snapshot, c(list(edges), rule)),
      igraph::degree(graph, mode = rule$mode)
    )
  }
})

test_that("weights count only when named", {
  edges <- data.frame(from = c(1, 2, 3), to = c(2, 3, 2), weight = c(4, 0, 3e9))
  expect_degrees(pa_snapshot(edges), c(0, 2, 1))
  expect_prints(pa_snapshot(edges), "weights are not used")
  expect_degrees(pa_snapshot(edges, weight = "weight"), c(0, 0, 3e9 + 4))
  edges$weight[2] <- 0.5
  expect_cause(pa_snapshot(edges, weight = 3), "not_count", "row 2")
})

test_that("`nodes` adds isolated nodes", {
  edges <- data.frame(from = c("a", "b"), to = c("b", "c"))
  expect_degrees(pa_snapshot(edges, nodes = letters[1:5]), c(0, 0, 0, 1, 1))
  expect_equal(pa_snapshot(edges, nodes = 1e12)$n_nodes, 1e12)
  expect_cause(pa_snapshot(edges, nodes = 2), "nodes")
  expect_cause(pa_snapshot(edges, nodes = c("a", "b", "z")), "nodes", "lacks")
  expect_cause(pa_snapshot(edges, nodes = c("a", "b", "c", "c")), "nodes")
})
