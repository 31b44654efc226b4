test_that("each mode names who gains, and from whom", {
  edges <- list(from = 1:2, to = 3:4)
  events <- function(mode) {
    edges$mode <- mode
    paste(event_nodes(edges, "sender"), event_nodes(edges, "gainer"))
  }
  expect_equal(events("in"), c("1 3", "2 4"))
  expect_equal(events("out"), c("3 1", "4 2"))
  expect_equal(events("all"), c("1 3", "3 1", "2 4", "4 2"))
  expect_equal(gaining_ends("out"), "from")
  expect_setequal(gaining_ends("all"), c("from", "to"))
})
