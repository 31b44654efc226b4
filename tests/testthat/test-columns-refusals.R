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

test_that("numbered nodes beside small numbers raise a doubt", {
  set.seed(1)
  expect_caution(pa_snapshot(cbind(1:300, 1 + rgeom(300, 0.3))), "columns")
  gephi <- data.frame(
    Id = 1:9, Label = letters[1:9], class = 1:3, indegree = 9:1
  )
  expect_cause(pa_snapshot(gephi), "degree_table")
})

test_that("counts beside row labels raise a doubt, with a way forward", {
  path <- text_file(",e1,e2", "p1,2,1", "p2,1,4", "p3,5,1")
  expect_caution(pa_snapshot(path), "columns")
  expect_degrees(pa_snapshot(path, format = "adjacency"), c(0, 0, 0, 8, 6))
})
