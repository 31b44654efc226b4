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

test_that("counts past 2^31 stay exact", {
  snapshot <- pa_degree_counts(c(3, 0, 3, 1), c(2e9L, 7L, 2e9L, 1L))
  expect_identical(snapshot$count, c(7, 1, 4e9))
  expect_identical(snapshot$n_edges, 12000000001)
  expect_prints(snapshot, "12,000,000,001 edges")
})

test_that("one enormous degree costs nothing", {
  expect_degrees(pa_snapshot(c(0, 1e15, 2)), c(0, 2, 1e15))
})

test_that("total degrees count each edge twice", {
  expect_equal(pa_snapshot(c(2, 2, 2), mode = "all")$n_edges, 3)
  expect_cause(pa_snapshot(c(2, 2, 1), mode = "all"), "argument", "even")
})

test_that("bad degrees are named", {
  expect_cause(pa_snapshot(c(1, -2)), "not_count", "position 2 is negative")
  expect_cause(pa_snapshot(c(1.5, 2)), "not_count", "fractional")
  expect_cause(pa_snapshot(c(1, NA)), "not_count", "missing")
  expect_cause(pa_snapshot(c(1, Inf)), "not_count", "limit")
  expect_cause(pa_snapshot(table(c("a", "b"))), "not_count", "names")
  expect_cause(pa_snapshot(c(0, 0)), "no_edges")
  expect_cause(pa_snapshot(numeric()), "no_edges")
  expect_cause(pa_degree_counts(1:2, 1), "argument", "count")
  expect_cause(pa_degree_counts(1e10, 1e10), "too_large")
  expect_cause(pa_snapshot(1:3, loops = FALSE), "argument", "loops")
})
