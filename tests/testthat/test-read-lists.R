test_that("adjacency lists are read, with lone nodes", {
  lines <- c("# a comment", "a b c", "b c", "c", "z")
  files <- list(lines, sub("^(.) ", "\\1: ", lines), gsub(" ", ",", lines))
  for (lines in files) {
    path <- text_file(lines, ext = ".adjlist")
    expect_degrees(pa_snapshot(path), c(0, 1, 2, 0))
    expect_equal(pa_snapshot(text_file(lines), format = "adjlist")$n_edges, 3)
  }
})

test_that("SIF has a relation, several targets and no duplicates", {
  sif <- function(...) pa_snapshot(text_file(..., ext = ".sif"))
  expect_degrees(sif("a pp b c", "a pp b", "a pd b", "z"), c(0, 2, 1, 0))
  expect_degrees(sif("gene a\tbinds to\tgene b", "c\tpp\tgene b"), c(0, 0, 2))
  expect_cause(sif("a pp b", "a pp"), "malformed", "line 2")
})

test_that("the header of an adjacency list is no node", {
  read <- function(...) pa_snapshot(..., format = "adjlist")
  expect_degrees(read(text_file("pupil,first,second", "1,2,3", "2,3,")), 0:2)
  path <- text_file("who,likes", "a,b,c", "b,c")
  expect_degrees(read(path, header = TRUE), 0:2)
  expect_degrees(read(text_file("x y", "a b")), c(0, 0, 1, 1))
})
