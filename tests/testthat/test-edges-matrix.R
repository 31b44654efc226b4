test_that("entries count edges from row to column", {
  x <- rbind(c(0, 2, 0), c(0, 0, 0), c(1, 1, 0))
  expect_degrees(pa_snapshot(x), colSums(x))
  expect_degrees(pa_snapshot(x, mode = "out"), rowSums(x))
  expect_degrees(pa_snapshot(x > 0), colSums(x > 0))
  expect_cause(pa_snapshot(x / 4), "not_count", "multiple = FALSE")
  expect_degrees(pa_snapshot(x / 4, multiple = FALSE), colSums(x > 0))
  expect_cause(pa_snapshot(-x), "not_count", "negative")
  expect_cause(pa_snapshot(replace(x, 1, NA)), "not_count", "missing")
  expect_cause(pa_snapshot(matrix(1, 3, 9)), "ambiguous")
})

test_that("a symmetric matrix is undirected, however it is stored", {
  x <- rbind(c(0, 1, 1), c(1, 0, 0), c(1, 0, 0))
  expect_equal(
    pa_snapshot(x)[c("n_edges", "mode")], list(n_edges = 2, mode = "all")
  )
  skip_if_not_installed("Matrix")
  triangle <- Matrix::sparseMatrix(
    c(1, 1), 2:3,
    dims = c(3, 3), symmetric = TRUE
  )
  expect_degrees(pa_snapshot(triangle), c(2, 1, 1))
})

test_that("columns are matched to rows by label", {
  set.seed(1)
  edges <- random_edges()
  x <- adjacency_of(edges)
  expect_degrees(
    pa_snapshot(x[, rev(colnames(x))], mode = "all"),
    degrees_of(edges, c("from", "to"))
  )
  rownames(x)[2] <- "misspelt"
  expect_caution(pa_snapshot(x), "labels")
})

test_that("a 2 by 2 matrix of ids is ambiguous", {
  x <- rbind(c(1, 2), c(3, 2))
  expect_caution(pa_snapshot(x), "square")
  expect_degrees(pa_snapshot(x, from = 1, to = 2), c(0, 0, 2))
  expect_silent(pa_snapshot(rbind(c(0, 2), c(1, 0))))
})

test_that("network's edge lists keep isolated nodes and direction", {
  skip_if_not_installed("network")
  net <- network::network.initialize(5, directed = FALSE)
  net <- network::add.edges(net, c(1, 1), c(2, 3))
  expect_degrees(pa_snapshot(network::as.edgelist(net)), c(2, 1, 1, 0, 0))
  rows <- network::as.edgelist(net, output = "tibble")
  expect_degrees(pa_snapshot(rows), c(2, 1, 1, 0, 0))
})
