test_that("without sampling error, margins and chances are Student's", {
  fit <- pa_estimate(pa_example("polblogs"))
  fit$vcov[] <- 0
  scale <- sqrt(fit$doubt$allowance^2 + (diff(fit$bounds) / 2)^2) / qt(0.975, 3)
  for (level in c(0.5, 0.8, 0.95, 0.99)) {
    expect_equal(
      c(confint(fit, level = level)),
      alpha_of(fit) + unname(scale) * qt((1 + c(-level, level)) / 2, 3)
    )
  }
  room <- c(rising = alpha_of(fit), below_one = 1 - alpha_of(fit))
  expect_equal(summary(fit)$chance, pt(room / unname(scale), 3))
})

test_that("a chance is the level at which the interval reaches its value", {
  for (name in c("polblogs", "gplus")) {
    fit <- pa_estimate(pa_example(name))
    level <- abs(2 * summary(fit)$chance[["below_one"]] - 1)
    expect_near(min(abs(confint(fit, level = level) - 1)), 0, 1e-6)
  }
  fit <- pa_likelihood(c(rep(1, 40), rep(2, 12), 3, 3, 3, 4, 4, 6, 9, 20))
  room <- c(rising = alpha_of(fit), below_one = 1 - alpha_of(fit))
  expect_equal(summary(fit)$chance, pnorm(room / sqrt(vcov(fit)[1])))
})

test_that("words, tables and plots say what is settled and what is likely", {
  fit <- pa_estimate(pa_example("polblogs"))
  chance <- summary(fit)$chance[["below_one"]]
  expect_prints(
    fit, "The rich get richer", "if nodes arrived steadily",
    sprintf("%.0f%% that alpha is below 1", 100 * chance),
    "a fitted probability", "fitness would look the same"
  )
  expect_prints(summary(fit), "not a count", "real networks", "rule of thumb")
  expect_equal(glance(fit)$below.one, chance)
  label <- paste0("below 1: ", round(100 * chance), "%")
  expect_match(drawn_text(drawn_by(plot(fit))), label, all = FALSE)
  comparison <- pa_compare(fit, pa_likelihood(pa_example("polblogs")))
  expect_equal(comparison$below_one[1], chance)
  expect_prints(comparison, "Below 1", "fitted to the misses")
  expect_equal(comparison$basis, c(label, ""))
  expect_match(forest_chart(comparison, FALSE)$notes[2], label)
})
