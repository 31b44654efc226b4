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
