test_that("a table of nodes is read as an edge list is", {
  path <- text_file(
    "Papers, as of May", "", "paper;title;pages;year", '007;"On moss', "",
    '# and fern";1,5;2001', "7;On reed;;2002"
  )
  expect_equal(read_node_table(path, "nodes"), data.frame(
    paper = c("007", "7"), title = c("On moss\n\n# and fern", "On reed"),
    pages = c(1.5, NA), year = c(2001, 2002)
  ))
  expect_named(read_node_table(text_file("who,sex", "a,f", "b,f"), "nodes"), c(
    "who", "sex"
  ))
  expect_equal(nrow(read_node_table(text_file("a,f", "b,f"), "nodes")), 2)
  expect_cause(read_node_table("absent.csv", "nodes"), "file", "`nodes`")
  table <- data.frame(id = c("a", "b"), size = 3:4)
  expect_equal(read_node_table(workbook_file(table), "nodes"), table)
})

test_that("rows are matched by the column that names the nodes", {
  table <- data.frame(X = 1:3, size = c(2, 2, 9), paper = c(3, 1, 2))
  expect_equal(
    match_node_table(table, c(1L, 2L, 3L, 8L), "nodes"),
    data.frame(X = c(2, 3, 1, NA), size = c(2, 9, 2, NA))
  )
  expect_cause(match_node_table(table, "a", "nodes"), "nodes", "no node")
  twice <- data.frame(id = c("a", "a"), size = 1:2)
  expect_cause(match_node_table(twice, "a", "nodes"), "nodes", "two different")
})

test_that("a wide table dates the nodes, whatever its ids are called", {
  edges <- data.frame(citing = c("b", "c", "c"), cited = c("a", "a", "b"))
  papers <- data.frame(
    title = c("x", "y", "z"), key = c("c", "b", "a"), pub_year = 2003:2001
  )
  expect_equal(pa_history(edges, node_time = papers)$time, c(2002, 2003, 2003))
  both <- list(nodes = setNames(papers, c("title", "key", "PY")), edges = edges)
  expect_equal(pa_history(both)$time, c(2002, 2003, 2003))
})

test_that("tables of nodes are told from edge lists", {
  nodes <- list(
    data.frame(node = 1:60, time = 60:1), data.frame(id = 1:60, class = 1:2),
    data.frame(node = 1:60, group = c("x", "y"))
  )
  edges <- list(
    data.frame(node = 2:61, parent = 2:61 %/% 2), random_edges(),
    data.frame(from = 1:60, to = "x")
  )
  for (x in c(nodes, edges)) {
    is_nodes <- any(vapply(nodes, identical, NA, x))
    lines <- c(paste(names(x), collapse = ","), edge_lines(x, ","))
    expect_identical(is_node_table(x), is_nodes)
    expect_identical(is_node_table(packed_file(lines, gzfile)), is_nodes)
  }
})

test_that("a history keeps the attributes of its nodes", {
  expect_null(pa_generate(20)$node_data)
  path <- text_file(
    'graph [ directed 1 node [ id 1 size 5 ] node [ id 2 kind "x" ]',
    "node [ id 3 size 7 ] edge [ source 3 target 1 time 2 ]",
    "edge [ source 2 target 1 time 1 ] ]"
  )
  history <- pa_history(path)
  expect_equal(history$node_data$size[order(history$labels)], c(5, NA, 7))
  expect_equal(pa_history(history, loops = FALSE)$node_data, history$node_data)

  skip_if_not_installed("igraph")
  graph <- igraph::make_graph(c("b", "a", "c", "a"))
  igraph::V(graph)$publication_year <- c(2002, 2001, 2003)
  igraph::V(graph)$field <- c("x", "y", "y")
  history <- pa_history(graph)
  expect_equal(history$time, c(2002, 2003))
  expect_equal(history$node_data$field, c("x", "y", "y"))
})

test_that("an empty table of nodes is not blamed on the edges", {
  edges <- data.frame(from = c("b", "c"), to = "a")
  path <- text_file("")
  expect_cause(pa_history(edges, node_time = path), "no_edges", "`node_time`")
})

test_that("a node may be called what a column of its table is called", {
  edges <- text_file("from,to", "simp,id", "mpd,id", "syl,mpd")
  dates <- text_file("id,time", "id,1", "simp,2", "mpd,3", "syl,4")
  expect_equal(pa_history(edges, node_time = dates)$time, 2:4)
  groups <- text_file("id,field", "id,a", "simp,b", "mpd,a")
  expect_equal(
    read_node_table(groups, "x"),
    data.frame(id = c("id", "simp", "mpd"), field = c("a", "b", "a"))
  )
})

test_that("a mark for a missing number leaves its column numeric", {
  for (mark in c("n/a", "N/A", "NA", "#N/A", "NULL", "NaN", "-", ".", "")) {
    lines <- c("id,score,land", "a,1.5,FR", paste0("b,", mark, ",NA"), "c,3,FR")
    path <- text_file(lines)
    for (x in list(path, read.csv(path), read.csv(path, as.is = FALSE))) {
      table <- expect_silent(read_node_table(x, "node_data"))
      expect_equal(is.na(table$score), c(FALSE, TRUE, FALSE))
      expect_equal(table$score[-2], c(1.5, 3))
      expect_equal(as.character(table$land), c("FR", NA, "FR"))
    }
  }
  codes <- data.frame(id = c("NA", "FR"), code = c("1", "2"))
  expect_equal(read_node_table(codes, "node_data"), codes)
})

test_that("a stray word among numbers is named", {
  path <- text_file("id,score", paste0(1:30, ",", c(1:29, "ten")))
  expect_warning(
    read_node_table(path, "node_data"), "score.*ten",
    class = "prefattach_warning_stray_text"
  )
})
