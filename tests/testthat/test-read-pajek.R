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
