test_that("objects saved in every format still work", {
  for (version in seq_len(format_version)) {
    saved <- readRDS(test_path("fixtures", sprintf("format-%d.rds", version)))
    for (name in names(saved$fits)) {
      fit <- saved$fits[[name]]
      expect_equal(fit$format_version, version)
      expect_prints(summary(fit), "alpha", "Reading")
      expect_true("C_plotXY" %in% names(drawn_by(plot(fit))))
      expect_equal(predict(fit, saved$degree), saved$predictions[[name]])
      expect_s3_class(without_cautions(simulate(fit))[[1]], "pa_snapshot")
      expect_equal(nrow(augment(fit)), nrow(fit$curve))
      # Format 1 has only the usual normal interval.
      expect_equal(
        confint(fit), saved$intervals[[name]] %||% confint.default(fit)
      )
    }
    baseline <- saved$fits$baseline
    expect_equal(coef(pa_baseline(saved$snapshot)), coef(baseline))
    expect_equal(coef(update(baseline)), coef(baseline))
    expect_equal(nrow(pa_compare(saved$fits)), length(saved$fits))
    # Format 1 took its time-resolved alpha from degree 0 as well.
    expect_true(covers(pa_estimate(saved$history), alpha_of(saved$fits$mle)))
    expect_prints(saved$snapshot, "nodes")
    expect_prints(saved$history, "distinct")
    expect_prints(saved$check, "p-value")
    if (version > 1) expect_prints(saved$comparison, "oneshot")
    if (version > 2) {
      expect_prints(saved$explanation, "Bits an edge")
      expect_equal(sum(predict(saved$fits$model, type = "nodes")$chance), 1)
      expect_equal(tidy(saved$explanation)$term, saved$explanation$term)
      expect_true("C_plotXY" %in% names(drawn_by(plot(saved$explanation))))
    }
    if (version > 3) {
      expect_prints(saved$explanation, "degree's own effect is an alpha")
      expect_prints(saved$fits$twin, "can't be told apart")
      expect_equal(coef(update(saved$fits$later)), coef(saved$fits$later))
    }
    expect_equal(glance(saved$check)$p.value, saved$check$p_value)
  }
})

test_that("a timed fit of format 2 is updated, compared and checked", {
  saved <- readRDS(test_path("fixtures", "format-2.rds"))
  history <- saved$history
  fit <- saved$fits$mle
  shifted <- update(fit, form = "shifted")
  expect_equal(alpha_of(shifted), alpha_of(fit), tolerance = 1e-5)
  expect_equal(
    anova(fit, shifted)$Chisq[2], anova(fit)$Chisq[1], tolerance = 0.01
  )
  expect_prints(saved$fits$fitness, "Fitness test")
  expect_equal(nrow(pa_nodes(saved$fits$fitness)), history$n_nodes)
  expect_near(alpha_of(pa_model(history, ~degree)), alpha_of(fit), 1e-5)
})

test_that("a comparison with the columns of format 1 prints and plots", {
  fits <- readRDS(test_path("fixtures", "format-1.rds"))$fits
  old <- pa_compare(fits)
  old[-seq_len(match("AIC", names(old)))] <- NULL
  expect_prints(old, names(fits)[1], "95% interval")
  expect_true("C_mtext" %in% names(drawn_by(plot(old, which = "forest"))))
})

test_that("an object from a later format is refused", {
  fit <- pa_baseline(pa_example("polblogs"))
  fit$format_version <- 99L
  expect_cause(print(fit), "version", "Update")
  expect_cause(predict(fit, 1), "version")
})
