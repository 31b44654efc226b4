test_that("records give the history that their edge list gives", {
  set.seed(1)
  n <- 300
  refs <- lapply(seq_len(n), function(i) sample(i - 1, min(i - 1, rpois(1, 3))))
  papers <- data.frame(id = seq_len(n), year = 1900 + seq_len(n) %/% 3)
  edges <- data.frame(from = rep(papers$id, lengths(refs)), to = unlist(refs))
  events <- function(history) {
    rows <- subset(as.data.frame(history), event == "edge")
    sort(paste(rows$from, rows$to, rows$time))
  }
  expected <- pa_history(edges, node_time = papers)
  for (cells in list(refs, sapply(refs, paste, collapse = " "))) {
    papers$references <- cells
    history <- pa_records(papers[sample(n), ])
    expect_equal(events(history), events(expected))
    expect_equal(history$node_time, papers$year[as.integer(history$labels)])
  }
})

test_that("every pair of a group is joined, once for each record", {
  set.seed(2)
  groups <- replicate(60, sample(letters, sample(0:6, 1)), simplify = FALSE)
  table <- data.frame(day = 1:60, who = sapply(groups, paste, collapse = "+"))
  history <- pa_records(table, "coauthors", items = "who", sep = "+")
  pairs <- unlist(lapply(which(lengths(groups) > 1), function(day) {
    combn(sort(groups[[day]]), 2, function(x) paste(x[1], x[2], day))
  }))
  ends <- lapply(history[c("from", "to")], function(x) history$labels[x])
  expect_equal(
    sort(paste(do.call(pmin, ends), do.call(pmax, ends), history$time)),
    sort(pairs)
  )
  first <- tapply(rep(1:60, lengths(groups)), unlist(groups), min)
  expect_equal(history$node_time, as.vector(first[history$labels]))
  expect_true(pa_history(history, multiple = FALSE)$batched)
})

test_that("works outside the records raise a caution, or are left out", {
  papers <- data.frame(
    id = c("a", "b", "c"), year = 2001:2003, refs = c("x;y", "a;z;z", "a;c;x")
  )
  expect_caution(history <- pa_records(papers), "outside")
  expect_equal(history$matched, c(references = 6, records = 2))
  expect_prints(history, "75% of the cited", "1 loop", "1 repeated reference")
  inner <- expect_silent(pa_records(papers, within = TRUE))
  expect_degrees(pa_snapshot(inner), c(2, 0, 0))
  expect_match(describe_guess(inner), "the first edge is b -> a at 2002")
  expect_cause(pa_records(papers[-1, ], within = TRUE), "no_edges", "matched")
})

test_that("what is unclear or missing is named", {
  papers <- data.frame(
    id = 1:4, year = c(2001:2003, NA), authors = c("Oak, A", "Yew, B"),
    cited_by = "5"
  )
  expect_cause(pa_records(papers), "columns", "references")
  expect_cause(pa_records(papers, items = "cited_by"), "columns", "cite it")
  expect_cause(pa_records(papers[-2], "authors"), "columns", "time")
  expect_cause(pa_records(papers[1:3, ], "authors"), "ambiguous", "sep")
  expect_caution(pa_records(papers, "authors", sep = ";"), "undated")
  expect_caution(
    pa_records(papers[1:3, ], "authors", sep = ";", within = TRUE), "ignored"
  )
  papers$id <- 1
  expect_cause(pa_records(papers, "authors", sep = ";"), "columns", "apart")
  expect_cause(pa_records(papers, sep = ""), "argument")
  expect_cause(pa_records(1:3), "argument", "data frame")
})

test_that("a few huge groups are pointed out", {
  groups <- data.frame(time = 1:3, members = I(list(1:2, 2:4, 1:60)))
  expect_caution(pa_records(groups, "coauthors"), "large_groups")
})

test_that("pa_estimate() reads an export, or names the call", {
  set.seed(3)
  edges <- citation_list(300)
  works <- data.frame(id = 1:300, publication_year = 1700 + 1:300)
  works$referenced_works <- split(edges$to, factor(edges$from, 1:300))
  expect_equal(coef(pa_estimate(works)), coef(pa_estimate(pa_records(works))))
  expect_cause(pa_estimate(works, mode = "all"), "records", "pa_records")
})

test_that("a few matches among many references are not rounded away", {
  papers <- data.frame(id = 1:3, year = 2001:2003)
  papers$refs <- list(11:300, 1, 301:400)
  expect_caution(history <- pa_records(papers), "outside")
  expect_prints(history, "Over 99% of the cited works", "the 1 citation among")
})

test_that("an export of one year is told what to export", {
  works <- data.frame(
    id = 1:3, publication_year = 2024, referenced_works = c("8|9", "9", "1")
  )
  expect_cause(pa_estimate(works), "single_time", "several")
})
