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
