test_that("undirected input is counted by total degree", {
  edges <- data.frame(Source = 1:3, Target = c(2, 3, 3), Type = "Undirected")
  expect_degrees(pa_snapshot(edges), c(1, 2, 3))
  expect_caution(pa_snapshot(edges, mode = "in"), "undirected")
  expect_degrees(pa_snapshot(edges, directed = TRUE), c(0, 1, 2))
  edges$Type[1] <- "Directed"
  expect_cause(pa_snapshot(edges), "ambiguous", "mixes")
})

test_that("pairs that are stored twice are pointed out", {
  path <- text_file("1 2", "2 1", "1 3", "3 1")
  expect_caution(snapshot <- pa_snapshot(path), "stored_twice")
  expect_prints(snapshot, "stored twice")
  expect_degrees(pa_snapshot(path, mode = "all", multiple = FALSE), c(1, 1, 2))
  expect_silent(pa_snapshot(text_file("1 2", "2 3", "3 1")))
})

test_that("a network without edges is an error", {
  expect_cause(pa_snapshot(data.frame(from = 1, to = 1)[0, ]), "no_edges")
  expect_cause(pa_snapshot(cbind(1:3, 1:3), loops = FALSE), "no_edges")
  expect_cause(pa_snapshot(matrix(0, 3, 3)), "no_edges")
})

test_that("a doubt passes from history to snapshot, and is raised once", {
  path <- text_file("1 2 5", "2 1 6", "1 3 7", "3 1 8")
  expect_caution(history <- pa_history(path), "stored_twice")
  expect_prints(history, "Caution: Each pair of nodes is stored twice")
  expect_silent(snapshot <- pa_snapshot(history))
  expect_named(snapshot$cautions, "stored_twice")
  expect_equal(pa_snapshot(snapshot, nodes = 9)$cautions, history$cautions)
  expect_length(pa_snapshot(history, multiple = FALSE)$cautions, 0)
  history[c("cautions", "two_mode")] <- NULL
  expect_length(pa_snapshot(history)$cautions, 0)
})
