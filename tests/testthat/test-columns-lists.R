test_that("codes are split at spaces or commas, though none is known", {
  for (sep in c(" ", ",")) {
    cells <- gsub(" ", sep, c("11 12 13", "", "11 14"))
    expect_equal(list_separator(cells, 501:503), sep)
  }
  expect_null(list_separator(c("Route 66", "Elm", "Old Kent Road"), 1:3))
  expect_null(list_separator(c("Lee, Ann", "Oak, Bo"), 1:2))
})

test_that("a semicolon inside a DOI splits nothing", {
  sici <- "10.1002/(SICI)1>3.0.CO;2-A"
  cells <- c(paste0("Oak, DOI ", sici, "; Yew"), paste0(sici, ";10.5/x"), NA)
  expect_equal(split_cells(cells, ";"), list(
    item = c(paste("Oak, DOI", sici), "Yew", sici, "10.5/x"), row = c(1, 1, 2, 2)
  ))
  expect_null(list_separator(c(sici, "10.5/x"), "10.5/y"))
})
