test_that("KONECT's positive files count repeated edges", {
  rows <- c("1 2 5", "3 2 2")
  for (size in c("% 2 3 3", "% 7 3 3")) {
    path <- text_file("% asym positive", size, rows)
    expect_degrees(pa_snapshot(path), c(0, 0, 7))
  }
  expect_equal(pa_snapshot(path, multiple = FALSE)$n_edges, 2)
  expect_equal(pa_snapshot(text_file("% asym posweighted", rows))$n_edges, 2)
})

test_that("KONECT's dynamic files remove edges", {
  rows <- c("2 1 -1 30", "1 2 +1 10", "3 2 +1 20", "1 3 +1 40")
  path <- text_file("% sym dynamic", rows)
  expect_degrees(pa_snapshot(path), c(1, 1, 2))
  expect_degrees(pa_snapshot(text_file("% asym dynamic", rows)), 0:2)
  expect_cause(pa_history(path), "removals", "line 2")
  expect_null(as_edges(path, edge_request("times_if_any"))$time)
  growing <- text_file("% sym dynamic", rows[-1])
  expect_equal(pa_history(growing)$time, c(10, 20, 40))
})

test_that("a first line that matches the size is pointed out", {
  path <- text_file("5 4", "1 2", "3 2", "4 2", "5 1")
  expect_caution(pa_snapshot(path), "size_line")
  expect_equal(expect_silent(pa_snapshot(path, skip = 1))$n_edges, 4)
  expect_equal(expect_silent(pa_snapshot(path, header = FALSE))$n_edges, 5)
})

test_that("names that spaces have split are pointed out", {
  path <- text_file("Al Oak Bo Elm", "Cy Ash Bo Elm", "Cy Ash Di Fir")
  expect_caution(pa_snapshot(path, header = FALSE), "spaces")
})
