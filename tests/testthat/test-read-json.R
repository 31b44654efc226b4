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
