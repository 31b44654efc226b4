test_that("ids that differ invisibly are pointed out", {
  for (twin in c("Ann\u00a0Oak", "Ann Oak ", "Ann O\u200bak", "Ann  Oak")) {
    edges <- data.frame(from = c("Bo", "Cy"), to = c("Ann Oak", twin))
    expect_caution(pa_snapshot(edges), "invisible")
  }
  accents <- data.frame(from = "Zo\u00eb", to = "Zoe\u0308")
  expect_caution(pa_snapshot(accents), "invisible")
  expect_silent(pa_snapshot(data.frame(from = "Zo\u00eb", to = "Zoe")))
})

test_that("ids that may be two-mode are pointed out", {
  set.seed(1)
  numbered <- cbind(rep(1:40, 3), sample(rep(1:15, 8)))
  expect_caution(pa_snapshot(numbered), "two_mode")
  named <- data.frame(userId = c(1, 1, 2), movieId = c(1, 3, 1))
  expect_caution(snapshot <- pa_snapshot(named), "two_mode")
  expect_prints(snapshot, "two_mode = TRUE")
  expect_silent(pa_snapshot(transform(named, movieId = movieId + 10)))
})

test_that("hubs among the sources are pointed out", {
  cited_first <- cbind(c(rep(1, 40), 2, 2, 3), 2:44)
  expect_caution(pa_snapshot(cited_first), "reversed")
  expect_silent(pa_snapshot(cited_first, mode = "all"))
  expect_silent(pa_snapshot(cited_first, from = 1, to = 2))
  colnames(cited_first) <- c("from", "to")
  expect_prints(expect_silent(pa_snapshot(cited_first)), "more skewed")
})
