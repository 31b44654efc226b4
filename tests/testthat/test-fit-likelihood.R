test_that("AIC() and BIC() warn of likelihoods that can't be compared", {
  uci <- pa_example("uci")
  power <- pa_likelihood(uci)
  linear <- pa_likelihood(uci, "linear")
  table <- expect_silent(AIC(power, linear))
  expect_equal(rownames(table), c("power", "linear"))
  expect_equal(table$AIC[1], 4 - 2 * c(logLik(power)))
  others <- list(
    "growth curve" = pa_likelihood(uci, growth = pa_example("uci", "growth")),
    network = pa_likelihood(pa_example("polblogs")),
    trimming = pa_likelihood(uci, trim = TRUE),
    min_degree = pa_likelihood(uci, min_degree = 1)
  )
  for (cause in names(others)) {
    expect_match(capture_warnings(AIC(power, others[[cause]]))[1], cause)
  }
  expect_caution(BIC(power, others$trimming), "incomparable")
})
