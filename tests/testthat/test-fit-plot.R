test_that("plot() draws the curve, its intervals and the baseline", {
  set.seed(1)
  blogs <- pa_example("polblogs")
  fit <- pa_oneshot(blogs, 10)
  drawing <- expect_silent(drawn_by(plot(fit, main = "Blogs")))
  bins <- drawn_bins(as.data.frame(fit))
  baseline <- drawn_bins(as.data.frame(pa_baseline(blogs)))$estimate
  expect_equal(drawing$C_plot_window[[3]], "xy")
  expect_true(draws_values(drawing, bins$estimate))
  expect_true(draws_values(drawing, baseline))
  ends <- lapply(drawing[names(drawing) == "C_segments"], `[[`, 4)
  expect_true(list(bins$conf_high) %in% ends)
  expect_match(drawn_text(drawing), "alpha = 0.6", all = FALSE)
  expect_false(draws_values(drawn_by(plot(fit, baseline = FALSE)), baseline))

  selection <- drawn_by(plot(fit, which = "selection"))
  expect_true(draws_values(selection, fit$selection$probability[-1]))
  shares <- rev(cumsum(rev(blogs$count)))[-1] / blogs$n_nodes
  expect_true(draws_values(drawn_by(plot(fit, which = "degrees")), shares))
})

test_that("lines() adds a fit to a plot", {
  fit <- pa_likelihood(pa_example("polblogs"))
  drawing <- drawn_by({
    plot(1:100, log = "xy")
    lines(fit)
  })
  expect_true(draws_values(drawing, as.data.frame(fit)$estimate[-1]))
  expect_cause(drawn_by(plot(fit, which = 2)), "argument", "pa_oneshot")
})

test_that("a dated fit's plot has the baseline only if asked", {
  set.seed(2)
  fit <- pa_temporal(sg_network(3000, 0.3, kernel_power(0.7)))
  has_baseline <- function(...) {
    "Uncorrected baseline" %in% drawn_text(drawn_by(plot(fit, ...)))
  }
  expect_false(has_baseline())
  expect_true(has_baseline(baseline = TRUE))
})
