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

test_that("objects saved in format 1 still work", {
  # Never write this fixture again: add another for a new format.
  saved <- readRDS(test_path("fixtures", "format-1.rds"))
  for (name in names(saved$fits)) {
    fit <- saved$fits[[name]]
    expect_equal(fit$format_version, 1)
    expect_prints(summary(fit), "alpha", "Reading")
    expect_true("C_plotXY" %in% names(drawn_by(plot(fit))))
    expect_equal(predict(fit, saved$degree), saved$predictions[[name]])
    expect_s3_class(simulate(fit)[[1]], "pa_snapshot")
  }
  expect_equal(coef(pa_baseline(saved$snapshot)), coef(saved$fits$baseline))
  expect_equal(
    coef(pa_temporal(saved$history, "jeong")),
    coef(pa_temporal(as.data.frame(saved$history), "jeong"))
  )
  expect_true(covers(pa_temporal(saved$history), alpha_of(saved$fits$mle)))
  expect_prints(saved$check, "p-value")
})

test_that("an object from a later format is refused", {
  fit <- pa_baseline(pa_example("polblogs"))
  fit$format_version <- 99L
  expect_cause(print(fit), "version", "Update")
  expect_cause(predict(fit, 1), "version")
})
