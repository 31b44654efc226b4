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

test_that("a log of changes leaves what a replay leaves", {
  set.seed(1)
  log <- random_edges(300, 1:4)
  change <- sample(c(-1, 1), 300, TRUE)
  time <- sample(300)
  replay <- matrix(0, 4, 4)
  for (i in order(time)) {
    at <- cbind(log$from[i], log$to[i])
    replay[at] <- max(0, replay[at] + change[i])
  }
  left <- remaining_edges(log, change, time)
  expect_equal(as.vector(xtabs(left ~ from + to, log)), as.vector(replay))
})
