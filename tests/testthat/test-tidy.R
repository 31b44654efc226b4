test_that("tidy() and glance() carry the fit's figures", {
  set.seed(1)
  fit <- pa_likelihood(pa_example("polblogs"), "linear")
  table <- tidy(fit, conf.level = 0.9)
  expect_equal(table$term, c("offset", "alpha"))
  expect_equal(table$conf.low, unname(confint(fit, level = 0.9)[, 1]))
  expect_equal(tidy(fit, "curve")$conf.high, as.data.frame(fit)$conf_high)
  expect_equal(glance(fit)$AIC, AIC(fit))

  comparison <- pa_compare(a = fit, b = pa_baseline(fit$snapshot))
  expect_equal(tidy(comparison)$fit, c("a", "a", "b"))
  expect_equal(glance(comparison)$alpha, comparison$alpha)
  check <- pa_check(fit, 19)
  expect_equal(glance(check)$p.value, check$p_value)
  expect_equal(tidy(check), check$envelope)
})

test_that("an argument that nothing uses draws a warning", {
  set.seed(2)
  fit <- pa_likelihood(pa_example("polblogs"))
  check <- pa_check(fit, 19)
  expect_caution(tidy(check, level = 0.9), "ignored")
  expect_caution(glance(pa_compare(fit), digits = 2), "ignored")
  skip_if_not_installed("ggplot2")
  for (x in list(fit, check, pa_compare(fit), pa_example("uci", "growth"))) {
    expect_caution(ggplot2::autoplot(x, colour = "red"), "ignored")
  }
})
