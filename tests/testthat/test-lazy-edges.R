test_that("equal ids at the two ends are kept apart, lazily as in R", {
  skip_on_cran()
  store <- engines$SQLite()
  set.seed(1)
  edges <- cbind(random_edges(), time = sample(200), event = "edge")
  edges[1:6, c("to", "event")] <- list(NA, "node")
  edges$from[1:3] <- 41:43
  edges$to[7:9] <- c(41, 44, edges$from[9])
  lazy <- store(edges)
  for (mode in c("in", "out", "all")) {
    options <- list(two_mode = TRUE, mode = mode, multiple = mode == "out")
    expect_s3_class(expect_same_snapshot(lazy, options), "pa_snapshot")
    expect_type(expect_same_growth(lazy, options), "list")
  }
  labels <- pa_history(edges, two_mode = TRUE)$labels
  listed <- expect_same_snapshot(lazy, list(two_mode = TRUE, nodes = labels))
  expect_s3_class(listed, "pa_snapshot")
})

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
