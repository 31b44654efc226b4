test_that("every input type gives the same fit", {
  for (package in c("igraph", "network", "Matrix", "tibble")) {
    skip_if_not_installed(package)
  }
  set.seed(1)
  edges <- random_edges(600, 1:100)
  edges <- unique(edges[edges$from != edges$to, ])
  named <- data.frame(lapply(edges, function(id) paste0("n", id)))
  degree <- degrees_of(edges)
  inputs <- list(
    named, data.frame(lapply(named, factor)), tibble::as_tibble(edges),
    data.table::as.data.table(named), as.matrix(edges), as.matrix(named),
    edges * 1e10, adjacency_of(edges),
    Matrix::Matrix(adjacency_of(edges), sparse = TRUE),
    igraph::graph_from_data_frame(edges), network::as.network(named),
    pafit_net(cbind(as.matrix(edges), 0)), degree, table(degree),
    pa_degree_counts(degree, rep(1, length(degree))),
    pa_history(cbind(edges, time = seq_len(nrow(edges)))),
    text_file(edge_lines(edges))
  )
  fit <- function(x) {
    set.seed(2)
    without_cautions(pa_oneshot(x, 10, 2, 2))[c("curve", "coefficients")]
  }
  expected <- fit(edges)
  for (input in inputs) expect_identical(fit(input), expected)
})

test_that("a snapshot converts to a table and says what it counted", {
  edges <- data.frame(from = c(1, 1, 2, 3, 3), to = c(2, 2, 2, 2, 1))
  snapshot <- pa_snapshot(edges, loops = FALSE, multiple = FALSE)
  expect_equal(
    as.data.frame(snapshot), data.frame(degree = 0:2, count = c(1, 1, 1))
  )
  expect_prints(
    snapshot, "3 nodes, 3 edges", "in-degree", "dropped 1 loop",
    "dropped 1 repeated edge"
  )
})

test_that("unknown input and arguments are refused", {
  expect_cause(pa_snapshot(list(1, 2)), "input")
  expect_cause(pa_snapshot(NULL), "input")
  expect_cause(pa_snapshot(1:5, mdoe = "in"), "argument", "mdoe")
  expect_cause(pa_snapshot(1:5, mode = "both"), "argument", "mode")
})
