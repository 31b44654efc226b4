test_that("hashtags are ids, not comments", {
  for (sep in c(",", " ")) {
    rows <- edge_lines(list(c("#a", "#c", "#c"), c("#b", "#b", "#a")), sep)
    expect_degrees(pa_snapshot(text_file(rows)), 0:2)
  }
  path <- text_file("from,to", "# a note", "ann,bob", "#rstats,bob", "%x,ann")
  expect_degrees(pa_snapshot(path), c(0, 0, 1, 2))
})

test_that("a marked row among numbers is settled by `comment`", {
  path <- text_file("1,2", "3,2", "#N/A,2", "3,1")
  expect_cause(pa_snapshot(path), "ambiguous", "line 3")
  expect_equal(pa_snapshot(path, comment = "#")$n_edges, 3)
  expect_caution(snapshot <- pa_snapshot(path, comment = ""), "missing_id")
  expect_equal(snapshot$n_edges, 4)
  expect_cause(pa_snapshot(text_file("#REF!,2", "3,2", "3,1")), "ambiguous")
  expect_equal(pa_snapshot(text_file("#nodes 3", "1 2", "3 2"))$n_edges, 2)
})
