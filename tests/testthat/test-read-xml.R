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
