items_of <- function(cells, source = "bibliometrix") {
  listed <- record_items(cells, NULL, "id", record_layouts[[source]])
  unname(split(listed$items[listed$item], listed$row))
}

expect_parted <- function(lists, sep, ...) {
  cells <- vapply(lists, paste, "", collapse = sep)
  testthat::expect_equal(items_of(cells, ...), lists)
}

test_that("one odd cell never changes how the others are split", {
  oak <- "OAK A, 2001, J MOSS, V1, P9, DOI 10.5/A"
  elm <- "ELM B, 1999, J BARK, DOI 10.1002/(SICI)1<2::AID>3.0.CO;2-B"
  odd <- "MOSS SOCIETY, 1990, NOTES; SECOND SERIES"
  expect_parted(list(c(oak, elm, oak), c(elm, oak), c(oak, odd)), ";")
  expect_parted(list(c(oak, elm, oak), c(elm, oak), c(oak, odd)), ".   ")
  expect_parted(list(c(oak, elm, oak), c(elm, oak), oak), "; ")

  names <- rep(list(c("A Oak", "B Elm"), c("C Yew", "A Oak", "D Fir")), 10)
  expect_parted(c(names, list(c("A Oak", "Moss; Group"))), ", ", "iCite")
  expect_parted(c(names, list(c("A Oak", "Moss|Group"))), "; ", "OpenAlex")
})

test_that("semicolons between a reference's authors do not end it", {
  works <- c(
    "Oak A.; Elm B.-C.; Yew \u00c9., On moss, J Moss, 1, pp. 1-9, (2015)",
    "Moss GA; Fern C; Reed T, Bog water, Wetlands, 4, (2006)",
    "Ash E. Jr.; Fir D., Peat, (2001)", "Handbook of Bogs",
    "Rush K., Notes on the USA"
  )
  expect_parted(list(works[1:3], works[c(4, 2)], works[c(5, 1)]), "; ")
})

test_that("a bare year is a placeholder, except among numbers", {
  void <- c(
    "(2014)", "2014", "(2014), ,", "[Anonymous], 2014, NO TITLE CAPTURED",
    "undefined", "https://openalex.org/W4285719527"
  )
  real <- c("[Anonymous], 2014, J MOSS", "Nano", "Na Li", "\u4e2d\u6587")
  expect_equal(is_placeholder(c(void, real)), rep(c(TRUE, FALSE), c(6, 4)))
  expect_equal(is_placeholder(c("2014", "31", "NA")), c(FALSE, FALSE, TRUE))
})
