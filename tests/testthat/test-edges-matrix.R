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

test_that("a matrix that is not square is two-mode, in any wrapping", {
  set.seed(1)
  x <- matrix(rbinom(60, 1, 0.4), 12)
  labelled <- x
  dimnames(labelled) <- list(paste0("p", 1:12), paste0("e", 1:5))
  csv <- tempfile(fileext = ".csv")
  write.csv(labelled, csv)
  inputs <- list(
    x, x > 0, labelled, as.data.frame(x), csv, read.csv(csv),
    read.csv(csv, row.names = 1), text_file(edge_lines(as.data.frame(x)))
  )
  for (input in inputs) {
    snapshot <- pa_snapshot(input, mode = "all")
    expect_degrees(snapshot, c(rowSums(x), colSums(x)))
    expect_true(snapshot$two_mode)
  }
})

test_that("a square matrix survives read.csv()", {
  set.seed(2)
  for (ids in list(1:8, paste("n", 1:8), letters[1:3])) {
    edges <- random_edges(60, ids)
    csv <- tempfile(fileext = ".csv")
    write.csv(adjacency_of(edges), csv)
    frames <- list(
      read.csv(csv), read.csv(csv, row.names = 1),
      read.csv(csv, check.names = FALSE)
    )
    for (x in frames) {
      expect_degrees(expect_silent(pa_snapshot(x)), degrees_of(edges))
    }
  }
})

test_that("an edge list with columns of flags is no matrix", {
  set.seed(3)
  edges <- random_edges(100)
  flagged <- cbind(u = edges$from, v = edges$to, data.frame(matrix(0, 100, 9)))
  expect_degrees(pa_snapshot(flagged), degrees_of(edges))
  expect_degrees(pa_snapshot(text_file(edge_lines(flagged))), degrees_of(edges))
})

test_that("a cross-table of the two ends is matched by label", {
  edges <- data.frame(from = c("b", "c", "d", "d"), to = c("a", "a", "b", "a"))
  expect_degrees(pa_snapshot(table(edges)), degrees_of(edges))
  expect_degrees(pa_snapshot(table(edges[-1, ])), degrees_of(edges[-1, ]))
})

test_that("NA is no edge only where it can't be an unobserved pair", {
  x <- rbind(c(0, 1, 1), c(0, 0, 1), c(0, 0, 0))
  expect_degrees(pa_snapshot(replace(x, x == 0, NA)), 0:2)
  expect_degrees(pa_snapshot(x + diag(NA, 3)), 0:2)
  expect_cause(pa_snapshot(replace(x, 2, NA)), "not_count", "\\[2, 1\\]")
})

test_that("a matrix of nodes by edges is pointed out", {
  x <- sapply(1:6, function(j) tabulate(c(j %% 4 + 1, 5), 5))
  expect_caution(pa_snapshot(x), "incidence")
})

test_that("a row of totals or units is pointed out", {
  x <- adjacency_of(data.frame(from = c("ab", "cd", "ef"), to = "ab"))
  expect_caution(pa_snapshot(rbind(x, units = 0)), "labels")
  expect_caution(pa_snapshot(addmargins(as.table(x))), "totals")
})
