seconds <- function(text, ...) as.double(parse_times(text, in_row, ...))

test_that("numbers, dates and ISO text give one history", {
  day <- c(30, 2, 100, 2)
  date <- as.Date("2024-01-01") + day
  forms <- list(
    as.character(day), date, as.POSIXct(date), format(date), factor(date),
    format(date, "%Y-%m-%dT12:00:00Z"), format(date, "%d/%m/%Y")
  )
  for (time in forms) {
    history <- pa_history(data.frame(from = 1:4, to = 9, time = time))
    expect_equal(history$labels[history$from], c(2, 4, 1, 3))
    expect_equal(step_ends(history$time), 2:4)
  }
})

test_that("zones and fractions of a second are kept", {
  text <- c(
    "1970-01-01T03:00:00+02:00", "1970-01-01 00:30-0100",
    "1970-01-01 00:00:01.5", "1970-01-02"
  )
  expect_equal(seconds(text), c(3600, 5400, 1.5, 86400))
})

test_that("ambiguous, missing and unreadable times are errors", {
  text <- c("01/02/1970", "03/01/1970")
  expect_cause(seconds(text), "ambiguous_time", "time_format")
  expect_equal(seconds(text, "%d/%m/%Y"), c(31, 2) * 86400)
  expect_cause(seconds(c(1, NA)), "missing_time", "row 2")
  expect_cause(seconds(c("2024-01-01", "")), "missing_time")
  expect_cause(seconds(c("2024-01-01", "2024-02-30")), "time", "row 2")
  expect_cause(seconds(c("2024-01-01 10:00 PST")), "time")
})
