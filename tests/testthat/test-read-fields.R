test_that("quoted names may hold separators, quotes and line breaks", {
  names <- c("Lee, Ann", 'say "hi"', "two\nlines", " padded ")
  path <- tempfile(fileext = ".csv")
  write.csv(
    data.frame(from = names, to = names[c(2, 1, 1, 3)]), path,
    row.names = FALSE
  )
  expect_degrees(pa_snapshot(path, nodes = names), c(2, 1, 1, 0))
  spaced <- text_file('"A b" "C d"', 'e "C d"', 'e "A b"')
  expect_degrees(pa_snapshot(spaced), 0:2)
})

test_that("a quote that never closes is an error", {
  path <- text_file("from,to", "a,b", 'a,"c', "b,c")
  expect_cause(pa_snapshot(path), "malformed", "line 3")
})

test_that("a decimal comma is not taken for the separator", {
  for (sep in c(" ", ";", "\t")) {
    path <- text_file(edge_lines(list(c(1, 3, 3), c(2, 2, 1), "0,5"), sep))
    expect_degrees(pa_snapshot(path), 0:2)
  }
})

test_that("two possible separators are settled by `sep`", {
  path <- text_file("a,b;c,d", "e,f;c,d", "e,f;a,b")
  expect_cause(pa_snapshot(path), "ambiguous", "sep")
  expect_degrees(pa_snapshot(path, sep = ";"), 0:2)
})
