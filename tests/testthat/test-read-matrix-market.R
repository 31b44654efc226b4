mtx_file <- function(kind, ...) {
  text_file(paste("%%MatrixMarket matrix", kind), ...)
}

test_that("the banner and size line are honoured", {
  symmetric <- mtx_file(
    "coordinate real symmetric", "4 4 3", "2 1 .5", "3 1 2", "3 2 0"
  )
  expect_degrees(pa_snapshot(symmetric), c(2, 1, 1, 0))
  two_mode <- mtx_file("coordinate pattern general", "2 3 2", "1 1", "2 1")
  expect_degrees(pa_snapshot(two_mode), c(0, 0, 2, 0, 0))
  array <- mtx_file("array integer general", "2 2", "0", "3", "1", "0")
  expect_degrees(pa_snapshot(array), c(3, 1))
})

test_that("a false size allocates nothing", {
  read <- function(...) pa_snapshot(mtx_file("coordinate pattern general", ...))
  expect_equal(read("1000000000000 1000000000000 1", "1 2")$n_nodes, 1e12)
  expect_cause(read("3 3 1000000000000", "1 2"), "malformed", "line 3")
  expect_cause(read("3 3 2", "1 2", "1 4"), "malformed", "line 4")
  array <- mtx_file("array real general", "1000000 1000000", "1")
  expect_cause(pa_snapshot(array), "malformed")
})

test_that("skew, Hermitian, complex and rectangular matrices are read", {
  read <- function(...) pa_snapshot(mtx_file(...))
  skew <- read("array integer skew-symmetric", "3 3", "1", "-1", "0")
  expect_degrees(skew, c(2, 1, 1))
  hermitian <- read("array complex hermitian", "2 2", "0 0", "0 1", "0 0")
  expect_degrees(hermitian, c(1, 1))
  complex <- read("coordinate complex general", "3 3 2", "2 1 0 1", "3 1 0 0")
  expect_degrees(complex, c(1, 0, 0))
  wide <- read("array integer general", "2 3", 1, 1, 0, 1, 0, 0)
  expect_degrees(wide, c(0, 0, 2, 1, 0))
  expect_cause(read("array real symmetric", "2 2000000000", 1:3), "malformed")
})

test_that("the size line may be a comment, or be repeated in one", {
  files <- list(
    c("% 4 4 2", "2 1", "3 1"), c("% 4 4 2", "2 1 7", "3 1 7"),
    c("% 4 4 2", "4 4 2", "2 1", "3 1"), c("% 2020 1 5", "4 4 2", "2 1", "3 1")
  )
  for (lines in files) {
    path <- mtx_file("coordinate real general", lines)
    expect_degrees(pa_snapshot(path), c(2, 0, 0, 0))
  }
})
