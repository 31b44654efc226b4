test_that("source and target are found by name, in any case and order", {
  headers <- list(
    c("Target", "SOURCE"), c("to", "from"), c("cited", "citing"),
    c("ToNodeId", "FromNodeId"), c("dst_id", "src_id")
  )
  for (header in headers) {
    edges <- data.frame(7:9, "hub", c("a", "b", "c"))
    names(edges) <- c("id", header)
    expect_degrees(pa_snapshot(edges), c(0, 0, 0, 3))
  }
})

test_that("columns can be named or numbered", {
  edges <- data.frame(p = "hub", q = c("a", "b"), r = "z")
  expect_degrees(pa_snapshot(edges), c(0, 1, 1))
  expect_degrees(pa_snapshot(edges, from = "q", to = 1), c(0, 0, 2))
  expect_cause(pa_snapshot(edges, from = "s"), "columns", "choices")
  expect_cause(pa_snapshot(edges, from = 1, to = "p"), "columns", "different")
  expect_cause(pa_snapshot(edges[1]), "columns", "two columns")
})

test_that("a degree table is not taken for an edge list", {
  counts <- as.data.frame(pa_example("polblogs"))
  expect_cause(pa_snapshot(counts), "degree_table", "pa_degree_counts")
  expect_cause(pa_snapshot(unname(as.matrix(counts))), "degree_table")
  expect_cause(pa_snapshot(as.data.frame(table(c(1, 1, 2)))), "degree_table")
  expect_equal(pa_snapshot(counts, from = 1, to = 2)$n_edges, nrow(counts))
})

test_that("the ends of Neo4j and of Semantic Scholar are known by name", {
  neo4j <- text_file(
    '"_id","_labels","name","_start","_end","_type"', '"7",":P","Oak",,,',
    '"8",":P","Elm",,,', '"9",":P","Yew",,,', '"5",":P","Fir",,,',
    ',,,"8","7","KNOWS"', ',,,"9","7","KNOWS"'
  )
  expect_degrees(expect_silent(pa_snapshot(neo4j)), c(2, 0, 0, 0))
  table <- read.csv(neo4j, check.names = FALSE)
  expect_degrees(pa_snapshot(table), c(2, 0, 0, 0))
  citations <- data.frame(
    citationid = 91:93, citedcorpusid = 1, citingcorpusid = 2:4
  )
  expect_degrees(expect_silent(pa_snapshot(citations)), c(3, 0, 0, 0))
})

test_that("a minus after a plus removes an edge, and alone marks a foe", {
  log <- text_file("1 2 + 0", "3 2 + 1", "1 2 - 3", "4 2 + 4", "4 1 + 5")
  expect_caution(snapshot <- pa_snapshot(log), "removals")
  expect_degrees(snapshot, c(1, 2, 0, 0))
  signed <- text_file("1 2 +", "3 2 -", "4 2 -", "4 1 +")
  expect_degrees(expect_silent(pa_snapshot(signed)), c(1, 3, 0, 0))
})
