dl <- function(...) pa_snapshot(text_file(...))

test_that("every layout gives the same network", {
  expected <- c(0, 1, 2, 0)
  rows <- c("0 1 1 0", "0 0 1 0", "0 0 0 0", "0 0 0 0")
  labelled <- c("a b c d", paste(letters[1:4], rows))
  files <- list(
    c("DL N = 4", "Data:", rows),
    c("dl n=4 diagonal = absent", "data:", "1 1 0 0 1 0", "0 0 0 0 0 0"),
    c("dl n=4", "labels embedded", "data:", labelled),
    c("dl", "n=4 format=edgelist1", "data:", "1 2", "1,3,2.5", "2 3", "4 1 0"),
    c("dl n=4 format=nl1", "labels:", 'a,b,"c c",d', "data:", "1 2 3", "2 3"),
    c("dl n=4 format=nodelist1", "labels embedded:", "data:", "a b c", "b C"),
    c("dl n=4 nm=2 format=edgelist1", "data:", "1 2", "!", "1 3", "2 3")
  )
  for (lines in files) expect_degrees(dl(lines), expected, info = lines[1])
})

test_that("halves are undirected, and NR and NC two-mode", {
  upper <- dl("dl n=3 format=upperhalf", "data:", "0 1 2", "0 0", "0")
  lower <- dl("dl n=3 format=lowerhalf diagonal absent", "data:", "1", "2 0")
  expect_degrees(upper, c(3, 1, 2))
  expect_degrees(lower, c(3, 1, 2))
  expect_degrees(dl("dl nr=2, nc=2", "data:", "1 0", "1 1"), c(0, 0, 2, 1))
  listed <- dl("dl nr=2 nc=3 format=edgelist2", "data:", "1 1", "2 1")
  expect_degrees(listed, c(0, 0, 2, 0, 0))
})

test_that("a false size or an unknown layout is an error", {
  expect_cause(dl("dl n=900000", "data:", "0 1"), "malformed")
  expect_cause(dl("dl n=2 format=blockmatrix", "data:", "1"), "format")
})

test_that("case does not part labels, and any zero is no edge", {
  top <- function(x) c(paste0("dl n=3 format=", x), "labels embedded", "data:")
  pairs <- c("ann Bo 1", "BO Cy 1", "cy ANN 0.00")
  expect_degrees(dl(top("edgelist1"), pairs), c(0, 1, 1))
  expect_degrees(dl(top("nodelist1"), "ann Bo", "BO Cy", "CY"), c(0, 1, 1))
})
