test_that("tables of nodes, degrees and papers are refused by name", {
  ids <- paste0("n", 1:6)
  nodes <- list(
    data.frame(Id = ids, Label = toupper(ids), sex = c("f", "m"), age = 31:36),
    data.frame(Id = 1:6, Label = 1:6),
    data.frame(paper = 1:6, published = as.Date("2020-01-01") + 1:6),
    data.frame(paper = ids, year = 2001:2006),
    text_file(paste(ids, 1:6 / 7))
  )
  for (x in nodes) expect_cause(pa_snapshot(x), "node_table")
  degrees <- data.frame(gene = ids, code = letters[1:6], node_degree = 1:6)
  expect_cause(pa_snapshot(degrees), "degree_table")
  papers <- data.frame(Authors = ids, Title = ids, DOI = ids, Source = "Scopus")
  expect_cause(pa_snapshot(papers), "records", "bibliographic")
})

test_that("a list of nodes and their classes raises a doubt", {
  classes <- unname(data.frame(101:130, c("ml", "db", "ir")))
  expect_caution(pa_snapshot(classes), "columns")
})
