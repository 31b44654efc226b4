test_that("a history alone gives the paper's comparison", {
  set.seed(1)
  history <- sg_network(5000, 0.3, kernel_power(0.8))
  comparison <- pa_compare(history)
  expect_equal(comparison$fit, c("mle", "oneshot", "baseline"))
  expect_equal(comparison$alpha[1], alpha_of(pa_temporal(history)))
  drawing <- drawn_by(plot(comparison))
  for (fit in attr(comparison, "fits")) {
    expect_true(draws_values(drawing, drawn_bins(fit$curve)$estimate))
  }
})

test_that("fits are labelled by name, or else by method", {
  blogs <- pa_example("polblogs")
  power <- pa_likelihood(blogs)
  comparison <- pa_compare(mine = power, pa_likelihood(blogs, "redner"))
  expect_equal(comparison$fit, c("mine", "likelihood, redner"))
  expect_equal(comparison$AIC[1], AIC(power))
  expect_prints(comparison, "AIC", "sublinear")
  expect_equal(nrow(pa_compare(list(power, power))), 2)
  expect_cause(pa_compare(power, 1), "argument", "pa_fit")
})

test_that("cautions travel into every table", {
  blogs <- pa_example("polblogs")
  comparison <- pa_compare(a = pa_likelihood(blogs), b = pa_baseline(blogs))
  expect_prints(comparison, "Caution for b: The baseline is biased")
  for (table in list(comparison, tidy(comparison), glance(comparison))) {
    expect_equal(grepl("biased downwards", table$cautions), c(FALSE, TRUE))
  }
})

test_that("AIC is withheld across networks", {
  comparison <- pa_compare(
    pa_likelihood(pa_example("polblogs")),
    pa_likelihood(pa_example("uci"), "redner")
  )
  expect_true(all(is.na(c(comparison$AIC, glance(comparison)$AIC))))
  expect_false(any(grepl("AIC", capture.output(print(comparison)))))
})
