time_if_found <- function(x) as_edges(x, edge_request("times_if_any"))

test_that("a score is never a time", {
  edges <- data.frame(from = 2:6, to = 1)
  scores <- c(0.3, 0.1, 0.9, 0.2, 0.5)
  for (x in list(cbind(edges, v = scores), cbind(edges, net_score = 5:1))) {
    expect_cause(pa_history(x), "columns", "time")
    expect_null(time_if_found(x)$time)
    expect_length(pa_history(x, time = 3)$time, 5)
  }
  ratings <- cbind(2:6, 1, c(5, 1, 4, 4, 2))
  expect_caution(pa_history(ratings), "time_column")
  expect_null(time_if_found(ratings)$time)
  expect_match(time_if_found(ratings)$notes, "column 3 may hold times")
})

test_that("dates and Unix times are found without a usual name", {
  unix <- 1.3e9 + c(5, 2, 9)
  path <- text_file(paste(2:4, 1, c(4, -2, 1), unix, sep = ","))
  expect_equal(pa_history(path)$time, sort(unix))
  expect_equal(time_if_found(path)$time, unix)
  years <- data.frame(from = 2:4, to = 1, n = 3:1, pub_year = 2001:2003)
  expect_equal(time_if_found(years)$time, 2001:2003)
  prices <- data.frame(from = 2:4, to = 1, price = 2001:2003)
  expect_null(time_if_found(prices)$time)
  expect_length(time_if_found(data.frame(a = 2:4, b = 1, c = "x"))$notes, 0)
})

test_that("times that are optional and unusable are noted", {
  for (time in list(c(1, NA, 3), 7, c("Mon", "Tue", "Mon"))) {
    edges <- time_if_found(data.frame(from = 2:4, to = 1, day = time))
    expect_null(edges$time)
    expect_match(edges$notes, "not used")
  }
  expect_null(time_if_found(diag(3))$time)
})

hub_edges <- function(...) data.frame(from = c("b", "c", "d"), to = "a", ...)
senders <- function(history) history$labels[history$from]

test_that("of times that agree the finest is taken", {
  day <- c("2002-05-06", "2002-01-01", "2001-03-04")
  edges <- hub_edges(year = c(2002, 2002, 2001), date = day)
  expect_equal(pa_history(edges)$time, rev(as.Date(day)))
  edges$year <- c(2000, 2002, 2001)
  expect_cause(pa_history(edges), "ambiguous", "time")
  found <- as_edges(edges, edge_request("times_if_any"))
  expect_match(unused_time_advice(found), 'time = "year"')
})

test_that("a time in several columns is joined", {
  day <- c("2020-01-02", "2020-01-02", "2020-01-01")
  tables <- list(
    hub_edges(date = day, time = c("10:00", "9:30", "23:00")),
    hub_edges(sent_date = as.Date(day), at = c("10:00", "9:30", "23:00")),
    hub_edges(day = c(1, 30, 31), month = c(2, 1, 12), year = c(2, 2, 1) + 2000)
  )
  for (x in tables) {
    path <- text_file(paste(names(x), collapse = ","), edge_lines(x, ","))
    expect_equal(senders(expect_silent(pa_history(x))), c("d", "c", "b"))
    expect_equal(senders(pa_history(path)), c("d", "c", "b"))
  }
})

test_that("a clock in numbers does not order the days", {
  day <- as.Date("2020-01-01") + 0:2
  edges <- hub_edges(date = day, time = c(2300, 1000, 900))
  expect_caution(history <- pa_history(edges), "time_column")
  expect_equal(history$time, day)
  expect_silent(pa_history(hub_edges(date = day, time = 1:3)))
})

test_that("a guess travels to the snapshot, and plain names are none", {
  history <- pa_history(data.frame(u = 2:4, v = 1, born = c(30, 10, 20) + 1990))
  expect_match(
    describe_guess(pa_snapshot(history, two_mode = TRUE)),
    'to = column "v", time = column "born"; the first edge is 2 -> 1 at 2020'
  )
  expect_null(describe_guess(pa_snapshot(pa_history(hub_edges(time = 1:3)))))
  expect_null(describe_guess(pa_example("uci")))
})

test_that("a date in digits stands beside a clock, and odd dates are named", {
  path <- text_file("u,v,date,time", "b,a,20200102,9:00", "c,a,20200101,10:00")
  expect_equal(senders(pa_history(path)), c("c", "b"))
  edges <- hub_edges(created = paste("Oct", 1:3, 2018), n = 1)
  expect_match(unused_time_advice(time_if_found(edges)), 'time = "created"')
})

test_that("a fit shows its guess, and names a time that it left", {
  set.seed(1)
  edges <- setNames(random_edges(300, 1:60), c("u", "v"))
  edges <- cbind(edges, met = as.Date("2020-01-01") + sample(300), n = 1)
  fit <- without_cautions(pa_estimate(edges))
  first <- paste("the first edge is", edges$u[1], "->", edges$v[1])
  expect_prints(fit, 'Guessed: from = column "u"', first)
  expect_prints(summary(fit), first)
  expect_match(fit$doubt$advice, 'set `time = "met"`')
  expect_equal(pa_estimate(edges, time = "met")$evidence, "times")
})

test_that("the one column of ISO times is found whatever its name", {
  mail <- data.frame(
    from = 2:4, to = 1, subject = c("a", "b", "c"),
    sent = paste0("2024-03-0", 1:3, "T10:00:00Z")
  )
  path <- text_file(paste(names(mail), collapse = ","), edge_lines(mail, ","))
  for (x in list(mail, path)) {
    expect_equal(format(pa_history(x)$time, "%d %H"), paste0("0", 1:3, " 10"))
  }
  mail$read <- mail$sent
  expect_cause(pa_history(mail), "columns", "time")
})

test_that("the cited work's year is doubted despite a few slips", {
  edges <- expand.grid(citing = 1:8, cited = 101:106)
  edges$year <- 1900 + 2 * (edges$cited - 100)
  edges$year[c(3, 12, 20, 30)] <- 1899
  expect_caution(pa_history(edges), "target_time")
})
