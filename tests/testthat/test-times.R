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

test_that("short years, AM and PM, and months before years are read", {
  read <- function(...) format(parse_times(c(...), in_row))
  expect_equal(read("3/27/97", "12/1/03"), c("1997-03-27", "2003-12-01"))
  expect_equal(read("13.03.20", "28.04.20"), c("2020-03-13", "2020-04-28"))
  expect_equal(read("97/03/27", "98/01/02"), c("1997-03-27", "1998-01-02"))
  expect_equal(
    read("3/27/1997 12:05 AM", "3/27/1997, 12:05:01 pm", "1/2/1997 1:05PM"),
    paste0("1997-", c("03-27 00:05:00", "03-27 12:05:01", "01-02 13:05:00"))
  )
  months <- c("2001-03-01", "1999-12-01", "2010-10-01")
  expect_equal(read(3.2001, 12.1999, 10.2010), months)
  expect_equal(read("03/2001", "12/1999", "10/2010"), months)
  expect_equal(seconds(c(1.2, 2.2, 3.2)), c(1.2, 2.2, 3.2))
  expect_cause(read("01/02/97", "03/04/97"), "ambiguous_time", "%m/%d/%y")
  expect_cause(read("20/03/13", "20/04/28"), "ambiguous_time", "%y/%m/%d")
  expect_cause(read("3/27/97", "3/32/97"), "time", "row 2")
})

test_that("`time_format` drops none of the text", {
  text <- paste0("02/01/1970", c("", " 01:00", " 1:00:30 PM", "T01:00+0100"))
  expect_equal(seconds(text, "%d/%m/%Y") - 86400, c(0, 3600, 46830, 0))
  expect_equal(seconds("1970 1 1 1:00:02.5 PM", "%Y %m %d %H:%M:%S"), 46802.5)
  expect_equal(seconds("1970 1 1 1:00 PM", "%Y %m %d %I:%M %p"), 46800)
  expect_cause(seconds("02/01/1970 noon", "%d/%m/%Y"), "time", "whole")
  expect_cause(seconds("3/27/97", "%m/%d/%Y"), "time")
})

timed_file <- function(times, name = "date") {
  rows <- paste(c("b", "c", "d", "e"), "a", times, sep = ",")
  text_file(paste0("from,to,", name), rows)
}

senders <- function(history) history$labels[history$from]

test_that("months after a year's dot are counted, and decimals are not", {
  months <- c("2001.1", "2001.2", "2001.10", "2001.11")
  history <- expect_silent(pa_history(timed_file(months)))
  expect_equal(format(history$time, "%m"), c("01", "02", "10", "11"))
  expect_caution(pa_history(read.csv(timed_file(months))), "time_order")
  decimals <- c(2001.1, 2001.25, 2001.5, 2002)
  expect_equal(expect_silent(pa_history(timed_file(decimals)))$time, decimals)
  days <- c("2001.1.5", "2001.02.01", "2001.10.01", "2001.10.2")
  expect_equal(senders(pa_history(timed_file(days))), c("b", "c", "d", "e"))
})

test_that("dates that sort wrongly as numbers name their format", {
  dates <- list(
    "%d%m%Y" = c("25121999", "31121999", "01012000", "15012000"),
    "%m%Y" = c("111999", "121999", "012000", "022000"),
    "%m.%y" = c("11.99", "12.99", "01.00", "02.00")
  )
  for (format in names(dates)) {
    path <- timed_file(dates[[format]])
    expect_warning(pa_history(path), format, fixed = TRUE)
    history <- expect_silent(pa_history(path, time_format = format))
    expect_equal(senders(history), c("b", "c", "d", "e"))
  }
  expect_silent(pa_history(timed_file(c(1.25, 2.5, 3.75, 12))))
})

test_that("a format needs no day", {
  path <- timed_file(c("11/99", "12/99", "01/00", "02/00"))
  history <- pa_history(path, time_format = "%m/%y")
  expect_equal(format(history$time[2:3]), c("1999-12-01", "2000-01-01"))
})

test_that("neither a day of the month nor a target's year dates an edge", {
  path <- timed_file(c("11,20", "11,25", "12,1", "12,2"), "month,day")
  expect_caution(history <- pa_history(path), "time_column")
  expect_equal(history$time, c(11, 11, 12, 12))
  path <- timed_file(paste0("1990,", 2001:2004), "to_year,from_year")
  expect_equal(pa_history(path)$time, 2001:2004)
})
