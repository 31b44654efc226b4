test_that("GML keeps isolated nodes, repeated edges and attributes", {
  lines <- c(
    "graph [", sprintf("node [ id %d ]", c(5, 6, 2000000000)),
    sprintf("edge [ source 5 target 6 year %d ]", 2001:2000), "]"
  )
  expect_degrees(pa_snapshot(text_file(lines)), c(2, 2, 0))
  expect_equal(pa_history(text_file(lines))$time, 2000:2001)
  expect_cause(pa_snapshot(text_file(head(lines, -1))), "malformed", "line 6")
})

test_that("a missing time or weight does not become 0", {
  path <- text_file(
    "graph [ directed 1", "edge [ source 1 target 2 value 2 time 2001 ]",
    "edge [ source 3 target 2 ] ]"
  )
  expect_cause(pa_snapshot(path, weight = "value"), "not_count", "edge 2")
  expect_cause(pa_history(path), "missing_time", "edge 2")
})

test_that("strings, comments, long ids and nested lists are understood", {
  path <- text_file(
    'Creator "x" Version 1 graph [ directed 1 # edge [ source 1 target 1 ]',
    'node [ id 3000000001 label "a ]', '#b" time 1 graphics [ id 7 ] ]',
    'node [ id 3000000002 label "Zo&#235; &amp; co" time 2 ]',
    sprintf("edge [ source 3000000001 target 3000000002 time %d ]", 5:6), "]"
  )
  history <- pa_history(path)
  expect_equal(history$labels, c("a ]\n#b", "Zo\u00eb & co"))
  expect_equal(history$node_time, 1:2)
})

test_that("GML agrees with igraph's writer", {
  skip_if_not_installed("igraph")
  set.seed(1)
  graph <- igraph::sample_gnm(50, 80, directed = TRUE)
  path <- tempfile()
  suppressWarnings(igraph::write_graph(graph, path, "gml", id = 1:50))
  expect_degrees(pa_snapshot(path), igraph::degree(graph, mode = "in"))
})

json_file <- function(...) {
  testthat::skip_if_not_installed("jsonlite")
  text_file(gsub("'", '"', c(...)))
}

test_that("node-link JSON keeps direction, lone nodes, ids and times", {
  ids <- c("9007199254740993", "9007199254740992", "7")
  path <- json_file(
    "{'directed': false, 'graph': {}, 'nodes': [",
    toString(sprintf("{'id': %s, 'time': %d}", ids, 1:3)), "], 'links': [",
    toString(sprintf(
      "{'time': %d, 'source': %s, 'target': %s}", 5:6, ids[1], ids[2]
    )), "]}"
  )
  expect_degrees(pa_snapshot(path, nodes = ids), c(2, 2, 0))
  history <- pa_history(path)
  expect_equal(history$node_time[match(ids, history$labels)], 1:3)
})

test_that("places, elements, records and pairs give one network", {
  records <- sprintf("{'source': '%s', 'target': 'c'}", c("a", "b"))
  elements <- toString(sprintf("{'data': %s}", records))
  files <- list(
    c(
      "{'nodes': [{'name': 'a'}, {'name': 'b'}, {'name': 'c'}], 'edges':",
      "[{'source': 0, 'target': 2}, {'source': 1, 'target': 2}]}"
    ),
    c("{'elements': {'edges': [", elements, "]}}"),
    c("// a note", "{'x': NaN, 'graph': {'edges': [", toString(records), "]}}"),
    c("[", toString(records), "]"), records, "[['a', 'c'], ['b', 'c']]"
  )
  for (lines in files) {
    snapshot <- pa_snapshot(json_file(lines), nodes = c("a", "b", "c"))
    expect_degrees(snapshot, c(0, 0, 2))
  }
})

test_that("other JSON is refused, and cut-off JSON is malformed", {
  expect_cause(pa_snapshot(json_file("{'nodes': []}")), "format", "JSON")
  expect_cause(pa_snapshot(json_file("{'links': [{'sou")), "malformed")
})

test_that("the files that igraph writes keep their vertex names", {
  skip_if_not_installed("igraph")
  skip_if_not_installed("xml2")
  ends <- list(c("b", "a"), c("c", "a", "b", "a"))
  for (format in c("gml", "graphml")) {
    paths <- vapply(ends, function(x) {
      path <- tempfile()
      graph <- igraph::make_graph(x)
      # igraph 2.3 can't write GML without ids.
      ids <- if (format == "gml") list(id = seq_len(igraph::vcount(graph)))
      do.call(igraph::write_graph, c(list(graph, path, format), ids))
      path
    }, "")
    events <- as.data.frame(pa_history(paths))
    expect_equal(paste(events$from, events$to), c("b a", "c a"))
    dated <- pa_history(paths[2], node_time = c(a = 1, b = 2, c = 3))
    expect_equal(dated$time, 2:3)
  }
})

test_that("GML's entities are decoded", {
  expect_equal(
    decode_entities("&Agrave;&uuml;&szlig;&yuml;&eth;&#233;&#xe9;&amp;&odd; &"),
    "\u00c0\u00fc\u00df\u00ff\u00f0\u00e9\u00e9&&odd; &"
  )
})
