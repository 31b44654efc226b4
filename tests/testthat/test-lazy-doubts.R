test_that("a lazy table draws the cautions that it would in R", {
  skip_on_cran()
  store <- engines$SQLite()
  doubts <- function(cause, table, ...) {
    expect_named(expect_same_snapshot(store(table), list(...))$cautions, cause)
  }
  set.seed(1)
  edges <- stats::setNames(random_edges(1500, 1:300), c("a", "b"))
  doubts("reversed", stats::setNames(edges[2:1], c("a", "b")))
  doubts("isolated", rbind(edges, c(301L, -1L)))
  doubts("stored_twice", rbind(edges, list(edges$b, edges$a)), mode = "all")
  sides <- data.frame(from = sample(90, 1500, TRUE), to = rep(1:50, 30))
  doubts("two_mode", sides, mode = "all", multiple = FALSE)
  doubts("invisible", data.frame(from = c("a", "b"), to = c("b\u200b", "a")))

  lists <- data.frame(from = c("a", "b", "c"), to = c("b|c", "c", "a|b"))
  doubts("lists", lists)
  expect_cause(pa_snapshot(store(lists), to = "to"), "input", "collect")
})
