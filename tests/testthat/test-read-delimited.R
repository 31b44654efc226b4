test_that("KONECT's kinds set the direction and the node sets", {
  rows <- c("1 1", "1 2", "2 2")
  expect_degrees(pa_snapshot(text_file("% asym unweighted", rows)), 1:2)
  expect_degrees(pa_snapshot(text_file("% sym unweighted", rows)), c(3, 3))
  expect_degrees(
    pa_snapshot(text_file("% bip unweighted", rows)), c(0, 0, 1, 2)
  )
})

test_that("KONECT's third column is a weight and its fourth a time", {
  path <- text_file("% asym positive", "1 2 5 30", "2 3 1 10")
  expect_equal(pa_snapshot(path, weight = "weight")$n_edges, 6)
  expect_equal(pa_history(path)$time, rep(c(10, 30), c(1, 5)))
  expect_cause(pa_history(text_file("% asym", "1 2 5", "2 3 1")), "columns")
})

test_that("SNAP's comments give the direction", {
  path <- text_file(
    "# Undirected graph: x", "# Nodes: 3 Edges: 2", "0\t1", "0\t2"
  )
  expect_degrees(pa_snapshot(path), c(1, 1, 2))
})

test_that("fewer edges than stated is an error, and more a note", {
  rows <- c("1 2", "3 2")
  expect_cause(
    pa_snapshot(text_file("% asym", "% 9 3 3", rows)), "malformed", "line 4"
  )
  expect_cause(pa_snapshot(text_file("# Nodes: 3 Edges: 9", rows)), "malformed")
  expect_prints(pa_snapshot(text_file("% asym", "% 1 3 3", rows)), "has more")
})

test_that("a .cites file has the cited paper first", {
  path <- text_file("1\t2", "1\t3", ext = ".cites")
  expect_degrees(pa_snapshot(path), c(0, 0, 2))
  expect_degrees(pa_snapshot(path, from = 1, to = 2), c(0, 1, 1))
})

test_that("stray spaces among tabs, and empty columns, are harmless", {
  set.seed(1)
  edges <- random_edges(900)
  rows <- edge_lines(edges, "\t")
  for (at in c(1, 800)) {
    mixed <- replace(rows, at, sub("\t", "  ", rows[at]))
    expect_degrees(pa_snapshot(text_file(mixed)), degrees_of(edges))
  }
  padded <- paste0(c("buyer,seller", edge_lines(edges, ",")), ",,,,,")
  expect_degrees(pa_snapshot(text_file(padded)), degrees_of(edges))
})

test_that("a line of very many fields is refused", {
  expect_cause(pa_snapshot(text_file(strrep("1 ", 1e5))), "too_large", "Line 1")
})
