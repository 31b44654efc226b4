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

timed <- function(time) {
  pa_history(data.frame(from = seq_along(time), to = 0, time = time))
}

test_that("dates of mixed precision start their period, with a caution", {
  text <- c("2005", "2003-10-24", "2004-06")
  expect_caution(history <- timed(text), "precision")
  expect_equal(
    format(history$time), c("2003-10-24", "2004-06-01", "2005-01-01")
  )
  expect_equal(expect_silent(timed(c("2005", "2003")))$time, c(2003, 2005))
})

test_that("Gephi's timesets give their first time", {
  expect_equal(timed(c("<[2002.0]>", "<[2001.5]>"))$time, c(2001.5, 2002))
  text <- c("<[2020-01-05, 2020-03]; [2021-01, 2021-02]>", "2020-01-02")
  expect_caution(history <- timed(text), "timeset")
  expect_equal(format(history$time), c("2020-01-02", "2020-01-05"))
})

test_that("entry times are put on the edges' clock", {
  day <- as.Date("2001-01-01")
  expect_equal(on_clock(2001, day), day)
  expect_equal(on_clock(day + 40, c(2001, 2002)), 2001)
  expect_equal(on_clock(as.POSIXct(day) + 60, day), as.double(day))
})
