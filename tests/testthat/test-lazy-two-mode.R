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
