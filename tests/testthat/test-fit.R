test_that("every estimator's fit has the same interface", {
  set.seed(1)
  history <- sg_network(5000, 0.3, kernel_power(0.7))
  fits <- list(
    pa_oneshot(history, 5), pa_baseline(history), pa_likelihood(history),
    pa_likelihood(history, "redner", pa_growth(history)), pa_temporal(history),
    pa_temporal(history, "jeong"), pa_temporal(history, "newman")
  )
  for (fit in fits) {
    bins <- as.data.frame(fit)
    expect_named(bins, c(
      "degree", "min_degree", "max_degree", "nodes", "estimate", "conf_low",
      "conf_high"
    ))
    expect_equal(sum(bins$nodes), history$n_nodes)
    expect_equal(bins$estimate[bins$degree == 1], 1)
    expect_true(
      all(0 < bins$conf_low & bins$conf_low < bins$estimate, na.rm = TRUE)
    )
    expect_equal(
      unname(confint(fit, level = 0.9)["alpha", ]),
      qnorm(c(0.05, 0.95), alpha_of(fit), sqrt(vcov(fit)["alpha", "alpha"]))
    )
    expect_prints(fit, "alpha", "95% interval")
    expect_equal(nrow(glance(fit)), 1)
    expect_true("C_plotXY" %in% names(drawn_by(plot(fit))))
  }
  expect_equal(nobs(fits[[1]]), history$n_nodes)
  expect_equal(nobs(fits[[5]]), history$n_edges)
  expect_cause(logLik(fits[[1]]), "no_likelihood")
  expect_cause(confint(fits[[1]], "beta"), "argument", "parm")
})

test_that("a misspelt argument of a method is not ignored in silence", {
  fit <- pa_likelihood(pa_example("polblogs"))
  expect_caution(summary(fit, conf.level = 0.5), "ignored")
  expect_caution(confint(fit, conf.level = 0.5), "ignored")
  expect_caution(tidy(fit, level = 0.5), "ignored")
  expect_silent(tidy(fit, conf.int = TRUE))
})
