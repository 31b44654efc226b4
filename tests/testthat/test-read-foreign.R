test_that("sound files of other kinds are refused by name", {
  files <- list(
    DOT = c("/* made", "here */", "// x", 'digraph "g 1" {', "1 -> 2;", "}"),
    DOT = c("graph g {", "graph [rankdir=LR];", "a -- b", "}"),
    DIMACS = c("c x", "c", "p edge 3 2", "e 1 2", "e 3 2"),
    METIS = c("% x", "4 3", "2 3 4", "1", "1", "1"),
    METIS = c("3 2 001", "2 5 3 7", "1 5", "1 7"),
    bibliographic = c("FN Export", "VR 1.0", "PT J", "AU A, B", "ER"),
    bibliographic = c("TY  - JOUR", "AU  - A, B", "ER  -"),
    bibliographic = c("@article{a,", "title={b}", "}"),
    "multi-line" = c("a 2", "b {}", "c {}", "b 0", "c 0"),
    adjlist = c("1 2 3 4", "2 3", "3 1 4", "4")
  )
  for (i in seq_along(files)) {
    expect_cause(pa_snapshot(text_file(files[[i]])), "format", names(files)[i])
  }
  path <- tempfile()
  save(files, file = path)
  expect_cause(pa_snapshot(path), "format", "workspace")
})

test_that("ids that spell a keyword do not change the format", {
  for (first in c("graph tree", "dl tree", "c tree", "PAR1 tree")) {
    path <- text_file(first, "oak tree", "tree wood")
    expect_equal(pa_snapshot(path)$n_edges, 3)
  }
})
