test_that("references to one work are one node, however they are typed", {
  works <- identify_references(c(
    "Oak A, 1990, J MOSS, V1, P2, DOI 10.5/X", "OAK A., 1990, J MOSS, V1, P2",
    "Oak AB, 1990, J MOSS, DOI [10.5/x, 10.5/y]", "https://doi.org/10.5/X",
    "Oak A, 1990, J MOSS, V1, P3", "2001", "10.5/a(1963)1"
  ), list(id = "r"))
  expect_equal(match(works$key, works$key), c(1, 1, 1, 1, 5, 6, 7))
  expect_equal(works$year, c(1990, 1990, 1990, NA, 1990, NA, NA))
})

test_that("a number in a description is no record's id", {
  records <- list(id = c("12", "W7"), doi = c(NA, "10.5/Z"))
  works <- identify_references(
    c("Oak, 1990, 12", "12", "https://openalex.org/W7", "doi:10.5/z"), records
  )
  expect_equal(works$record, c(NA, 1, 2, 2))
})
