test_that("a ragged line is an error with its number, wherever it is", {
  set.seed(1)
  rows <- edge_lines(random_edges(3000), ",")
  for (at in c(1, 2, 150, 1700, 3000)) {
    for (bad in c("5", "5,6,7")) {
      path <- text_file(replace(rows, at, bad))
      expect_cause(pa_snapshot(path), "malformed", paste0("line ", at, "\\."))
    }
  }
  path <- text_file(replace(rows, 1700, "5,"))
  expect_cause(pa_snapshot(path), "missing_id", "line 1700")
})

test_that("an odd id deep in a file of numbers stays as typed", {
  set.seed(2)
  edges <- random_edges(5000)
  odd <- c("07", "7.0", "+7", "7e0", "NA", "0x7", "7.", "99999999999999999999")
  for (id in odd) {
    changed <- edges
    changed$to[3333] <- id
    path <- text_file(edge_lines(changed))
    snapshot <- without_cautions(pa_snapshot(path))
    expect_degrees(snapshot, degrees_of(changed), info = id)
    expect_equal("missing_id" %in% names(snapshot$cautions), id == "NA")
  }
})

test_that("the fast and the careful reader agree", {
  set.seed(3)
  for (ids in list(1:50, sprintf("%.0f", 2^40 + 1:50), paste("n", 1:50))) {
    rows <- edge_lines(random_edges(1000, ids), ",")
    expect_equal(
      as.data.frame(pa_snapshot(text_file(rows))),
      as.data.frame(pa_snapshot(text_file(rows, "# forces the careful one")))
    )
  }
})
