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

test_that("anova() tests nested forms by likelihood ratio", {
  power <- pa_likelihood(pa_example("polblogs"))
  shifted <- update(power, form = "shifted")
  table <- anova(power, shifted)
  expect_equal(table$Chisq[2], deviance(power) - deviance(shifted))
  expect_equal(anova(shifted, power)$Chisq, table$Chisq)
  alone <- anova(power)
  expect_equal(alone["power", "Chisq"], table$Chisq[2])
  expect_equal(alone["linear", "Pr(>Chisq)"], power$shifted$p_value)
  expect_true(is.na(anova(power, update(power, form = "redner"))$Chisq[2]))
})

test_that("anova() works on histories, and says where it has no meaning", {
  set.seed(1)
  history <- sg_network(2e4, 0.3, kernel_linear(2))
  table <- anova(pa_temporal(history), pa_temporal(history, form = "shifted"))
  expect_lt(table[2, "Pr(>Chisq)"], 1e-4)
  expect_cause(anova(pa_baseline(history)), "no_likelihood", "baseline")
  expect_cause(
    anova(pa_likelihood(history), pa_temporal(history)), "incomparable"
  )
})

test_that("the AIC of a history's form agrees with anova()", {
  set.seed(1)
  history <- sg_network(2e4, 0.3, kernel_power(0.5))
  fits <- lapply(c("power", "linear", "shifted"), function(form) {
    pa_temporal(history, form = form)
  })
  tests <- anova(fits[[1]])
  expected <- 2 * tests$npar - 2 * tests$logLik
  expect_equal(pa_compare(fits)$AIC, expected)
  expect_equal(AIC(fits[[1]], fits[[2]])$AIC, expected[1:2])
  expect_gt(BIC(fits[[2]]), BIC(fits[[1]]) + 10)
})
