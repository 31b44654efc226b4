graphml <- c(
  '<?xml version="1.0" encoding="UTF-8"?>',
  '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
  '<key id="d0" for="edge" attr.name="calls"><default>2</default></key>',
  '<graph edgedefault="undirected"><node id="a"/><node id="b"/><node id="c"/>',
  '<edge source="a" target="b"><data key="d0">5</data></edge>',
  '<edge source="a" target="a"/>', "</graph></graphml>"
)

test_that("GraphML gives direction, isolated nodes and attributes", {
  skip_if_not_installed("xml2")
  expect_degrees(pa_snapshot(text_file(graphml)), c(3, 1, 0))
  expect_degrees(pa_snapshot(text_file(graphml), weight = "calls"), c(9, 5, 0))
  expect_degrees(
    pa_snapshot(text_file(graphml, encoding = "UTF-16")), c(3, 1, 0)
  )
})

test_that("GEXF is undirected by default, and gives times", {
  skip_if_not_installed("xml2")
  path <- text_file(
    '<gexf xmlns="http://gexf.net/1.3"><graph><edges>',
    sprintf('<edge source="a" target="%s" start="%d"/>', c("b", "c"), 9:8),
    "</edges></graph></gexf>"
  )
  expect_degrees(pa_snapshot(path), c(2, 1, 1))
  expect_equal(pa_history(path)$time, 8:9)
})

test_that("cut-off XML and web pages are errors", {
  skip_if_not_installed("xml2")
  expect_cause(pa_snapshot(text_file(graphml[1:5])), "malformed", "line 5")
  expect_cause(pa_snapshot(text_file("<html><p>404</p></html>")), "format")
})

graphml_file <- function(...) {
  testthat::skip_if_not_installed("xml2")
  text_file("<graphml>", ..., "</graph></graphml>")
}

test_that("keys may share a name, and hold quotes", {
  path <- graphml_file(
    '<key id="a\'&quot;" attr.name="w"/><key id="b" attr.name="w"/><graph>',
    '<edge source="x" target="y"><data key="a\'&quot;">2</data></edge>',
    '<edge source="x" target="y"><data key="b">3.0</data></edge>'
  )
  expect_degrees(pa_snapshot(path, weight = "w"), c(0, 5))
})

test_that("foreign elements are no nodes, and undeclared ones a doubt", {
  nodes <- c(
    '<graph><node id="a"><data key="x"><node id="p"/></data></node>',
    '<o:node xmlns:o="urn:o" id="q"/><node id="b"/>'
  )
  edge <- function(to) sprintf('<edge source="a" target="%s"/>', to)
  expect_degrees(pa_snapshot(graphml_file(nodes, edge("b"))), 0:1)
  expect_caution(pa_snapshot(graphml_file(nodes, edge("B"))), "undeclared")
})

test_that("a nested graph has its own direction", {
  path <- graphml_file(
    '<graph edgedefault="directed"><node id="a">',
    '<graph edgedefault="undirected"><node id="b"/><node id="c"/>',
    '<edge source="b" target="c"/><edge source="c" target="c"/></graph></node>'
  )
  expect_degrees(pa_snapshot(path), c(0, 1, 3))
})

test_that("GraphML keeps the entry times of nodes", {
  skip_if_not_installed("igraph")
  skip_if_not_installed("xml2")
  graph <- igraph::make_graph(c(2, 1, 3, 1), n = 4)
  igraph::edge_attr(graph) <- list(time = 7:8)
  igraph::vertex_attr(graph) <- list(time = 1:4)
  path <- tempfile()
  igraph::write_graph(graph, path, "graphml")
  history <- pa_history(path)
  expect_equal(history$node_time[order(history$labels)], 1:4)
})

gexf_file <- function(...) {
  testthat::skip_if_not_installed("xml2")
  text_file(
    '<gexf><graph defaultedgetype="directed"><nodes><node id="a" start="1"/>',
    '<node id="b"><spells><spell start="2"/></spells></node><node id="c"/>',
    "</nodes><edges>", ..., "</edges></graph></gexf>"
  )
}

test_that("a mutual edge runs both ways", {
  mutual <- '<edge source="a" target="b" type="mutual" weight="2"/>'
  path <- gexf_file(mutual, '<edge source="c" target="a"/>')
  expect_degrees(pa_snapshot(path), c(2, 1, 0))
  expect_degrees(pa_snapshot(path, weight = "weight"), c(3, 2, 0))
  expect_equal(pa_snapshot(gexf_file(mutual))$mode, "all")
})

test_that("starts, spells and timestamps give times and entries", {
  history <- pa_history(gexf_file(
    '<edge source="a" target="b"><spells><spell start="10"/>',
    '<spell start="3" end="4"/></spells></edge>',
    '<edge source="c" target="b" timestamp="5"/>',
    '<edge source="c" target="a" timestamps="&lt;[6.0, 9.0]&gt;"/>',
    '<edge source="b" target="a" intervals="&lt;[7.0, Infinity]&gt;"/>'
  ))
  expect_equal(history$time, c(3, 5, 6, 7))
  expect_equal(history$node_time[order(history$labels)], c(1, 2, 5))
})

test_that("an edge that has ended is not in the final state", {
  path <- gexf_file(
    '<edge source="a" target="b" start="2" end="3"/>',
    '<edge source="c" target="b" start="5" end="10"/>'
  )
  expect_caution(snapshot <- pa_snapshot(path), "ended")
  expect_degrees(snapshot, c(0, 1, 0))
  expect_caution(history <- pa_history(path), "ended")
  expect_equal(history$n_edges, 2)
})
