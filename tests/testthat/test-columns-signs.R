test_that("compound names give the ends, wherever they stand", {
  headers <- list(
    c("to_address", "from_address"), c("cited_doi", "citing_doi"),
    c("TARGET_SUBREDDIT", "SOURCE_SUBREDDIT"), c("receiverEmail", "senderEmail")
  )
  for (header in headers) {
    edges <- data.frame(letters[7:9], 5:7, "hub", c("a", "b", "c"))
    names(edges) <- c("hash", "block", header)
    expect_degrees(expect_silent(pa_snapshot(edges)), c(0, 0, 0, 3))
  }
})

test_that("names that describe the ends are not taken for them", {
  edges <- data.frame(
    u = 2:4, v = c(1, 1, 2), valid_from = 1:3, valid_to = 7:9,
    source_country = "fr", target_country = "de"
  )
  expect_degrees(expect_silent(pa_snapshot(edges)), c(2, 1, 0, 0))
})

test_that("the row numbers that read.csv() calls X are passed over", {
  edges <- data.frame(X = 1:3, a = c(7, 8, 9), b = c(8, 7, 7))
  expect_degrees(expect_silent(pa_snapshot(edges)), 0:2)
})

test_that("of head and tail the first is the source, and is shown", {
  for (header in list(c("head", "tail"), c("tail_id", "head_id"))) {
    snapshot <- pa_snapshot(setNames(data.frame(2:4, 1), header))
    expect_degrees(snapshot, c(0, 0, 0, 3))
    expect_match(describe_guess(snapshot), "first edge is 2 -> 1")
  }
})

test_that("nodes that are lettered or numbered give the ends", {
  for (header in list(paste("Interactor", c("A", "B")), c("gene1", "gene2"))) {
    edges <- setNames(data.frame(7:9, 2:4, 1), c("assay", header))
    expect_degrees(expect_silent(pa_snapshot(edges)), c(0, 0, 0, 3))
  }
  edges <- data.frame(u = 2:4, v = 1, user_age_1 = 30:32, user_age_2 = 40:42)
  expect_degrees(pa_snapshot(edges), c(0, 0, 0, 3))
})
