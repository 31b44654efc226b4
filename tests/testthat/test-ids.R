test_that("ids are labels, not indices", {
  expect_degrees(pa_snapshot(cbind(c(100, 101, 100), 102)), c(0, 0, 3))
  expect_degrees(
    pa_snapshot(cbind(c(-1, 0, 2^52), c(-0, 0.5, -1))), c(0, 1, 1, 1)
  )
})

test_that("any kind of id gives the degrees that table() gives", {
  set.seed(1)
  kinds <- list(
    1:3000, 0:2999, sort(sample(4000, 3000)), -5:2994,
    sample(.Machine$integer.max, 3000) * c(-1L, 1L), 2^52 + 1:3000,
    paste0("\u00e9", 1:3000)
  )
  for (ids in kinds) {
    index <- random_edges(5000, seq_along(ids))
    edges <- data.frame(from = ids[index$from], to = ids[index$to])
    expect_degrees(pa_snapshot(edges), degrees_of(index))
  }
})

test_that("an id of 0 is a node, and a gap between ids is none", {
  edges <- data.frame(from = c(7L, 7L, 0L), to = c(0L, 0L, 3L), n = c(2, 3, 4))
  expect_degrees(pa_snapshot(edges), c(0, 1, 2))
  expect_degrees(pa_snapshot(edges, weight = "n", mode = "all"), c(4, 5, 9))
  expect_degrees(pa_snapshot(edges, nodes = c(0, 3, 7, 9)), c(0, 0, 1, 2))
  expect_cause(pa_snapshot(edges, nodes = c(3, 7, 9)), "nodes", "lacks 1 node")
})

test_that("columns of different types agree on a node", {
  from <- c(1e5, 2, 3)
  targets <- list(
    c("2", "100000", "2"), factor(c(2, 1e5, 2)), c(2L, 100000L, 2L)
  )
  for (to in targets) {
    expect_degrees(pa_snapshot(data.frame(from, to)), c(0, 1, 2))
  }
  factors <- data.frame(from = factor(c("a", "b")), to = factor(c("b", "c")))
  expect_degrees(pa_snapshot(factors), c(0, 1, 1))
})

test_that("one name in two encodings is one node", {
  name <- "Zo\u00eb"
  edges <- data.frame(from = "a", to = c(name, iconv(name, "UTF-8", "latin1")))
  expect_degrees(pa_snapshot(edges), c(0, 2))
})

test_that("64-bit ids are not rounded", {
  skip_if_not_installed("bit64")
  ids <- bit64::as.integer64(paste0("900719925474099", 2:4))
  edges <- data.frame(from = ids[c(1, 3)], to = ids[c(2, 2)])
  expect_degrees(pa_snapshot(edges), c(0, 0, 2))
})

test_that("missing and rounded ids are errors", {
  for (id in list(NA, NaN, Inf, "", NA_character_)) {
    edges <- data.frame(from = 1:3, to = c(2, id, 1))
    expect_cause(pa_snapshot(edges), "missing_id", "row 2")
  }
  expect_cause(pa_snapshot(cbind(1:3, c(2L, NA, 1L))), "missing_id", "row 2")
  expect_cause(pa_snapshot(data.frame(from = 1, to = 2^60)), "rounded_id")
})

test_that("long columns are summarised and counted alike on any threads", {
  set.seed(9)
  ids <- c(0L, sample(5000L, 1e6 + 2, TRUE, prob = 1:5000 %% 7 / 1:5000))
  previous <- options(prefattach.threads = 1)
  on.exit(options(previous))
  for (threads in 1:2) {
    options(prefattach.threads = threads)
    expect_equal(
      summarise_ids(ids), list(lowest = 0, highest = max(ids), sum = sum(ids))
    )
    expect_equal(count_codes(ids, 6000), tabulate(ids + 1, 6001))
    codes <- ids_as_codes(list(ids, ids + 1L))
    expect_equal(codes$labels(), sort(unique(c(ids, ids + 1L))))
    expect_false(has_missing(ids))
    expect_true(has_missing(c(ids, NA)))
    expect_null(ids_as_codes(list(c(ids, NA), c(ids, 1L))))
  }
})
