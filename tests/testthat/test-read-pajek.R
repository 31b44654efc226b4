pajek <- function(...) pa_snapshot(text_file("*Vertices 4", ...))

test_that("every kind of section is read", {
  expected <- c(0, 1, 2, 0)
  expect_degrees(
    pajek("*Arcs", "1 2", "1 3 1 c Blue", "2 3", "*Edges"), expected
  )
  expect_degrees(pajek("*Arcslist", "1 2 3", "2 3"), expected)
  expect_degrees(
    pajek("*Matrix", "0 1 1 0", "0 0 1 0", "0 0 0 0", "0 0 0 0"), expected
  )
  expect_degrees(pajek("*Edges", "1 2", "1 3"), c(2, 1, 1, 0))
})

test_that("mixed, cut-off and oversized files are handled", {
  expect_cause(pajek("*Arcs", "1 2", "*Edges", "2 3"), "ambiguous", "mixes")
  expect_cause(pajek("*Arcs", "1 2", "3"), "malformed", "line 4")
  expect_cause(pajek("*Arcs", "1 5"), "malformed", "line 3")
  huge <- text_file("*Vertices 1000000000000", "*Arcs", "1 2")
  expect_equal(pa_snapshot(huge)$n_nodes, 1e12)
})

test_that("relations, signed lists and projects are read", {
  expected <- c(0, 1, 2, 0)
  expect_degrees(pajek("*Arcslist", "1 2 -3", "2 3"), expected)
  relations <- pajek('*Arcs :1 "a"', "*Arcs", "1: 1 2", "2: 1 3 1", "2: 2 3")
  expect_degrees(relations, expected)
  expect_prints(relations, "2 relations")
  none <- rep("0 0 0 0", 2)
  expect_degrees(pajek(
    "*Matrix :1", "0 1 1 0", "0 0 0 0", none,
    "*Matrix :2", "0 0 0 0", "0 0 1 0", none
  ), expected)
  network <- c("*Network web", "*Vertices 4", "*Arcs", "1 2", "1 3", "2 3")
  partition <- c("*Partition kinds", "*Vertices 4", 1, 1, 2, 2)
  project <- text_file(partition, network, partition)
  expect_degrees(pa_snapshot(project), expected)
  expect_cause(pa_snapshot(text_file(network, network)), "format", "web")
})

test_that("a two-mode matrix has a column for each of the second kind", {
  path <- text_file("*Vertices 5 3", "*Matrix", "1 1", "1 0", "1 0")
  expect_degrees(pa_snapshot(path), c(0, 0, 0, 3, 1))
})

test_that("intervals give times, entries and ends", {
  lines <- c(
    "*Vertices 3", '1 "a [9]" [1-*]', '2 "b" [2-*]', '3 "c" [1-*]',
    "*Arcs", "3 1 1 [4]", "2 1 1 [3-*]"
  )
  history <- pa_history(text_file(lines))
  expect_equal(history$time, 3:4)
  expect_equal(history$node_time[order(history$labels)], c(1, 2, 1))
  path <- text_file(lines, "2 3 1 [2-3]")
  expect_caution(snapshot <- pa_snapshot(path), "ended")
  expect_degrees(snapshot, c(2, 0, 0))
  expect_caution(history <- pa_history(path), "ended")
  expect_equal(history$n_edges, 3)
})
