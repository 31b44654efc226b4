test_that("autoplot() draws what plot() draws", {
  skip_if_not_installed("ggplot2")
  set.seed(1)
  fit <- pa_likelihood(pa_example("polblogs"))
  check <- pa_check(fit, 19)
  sensitivity <- pa_sensitivity(fit, c(0.6, 1))
  expect_layer <- function(x, y) {
    plot <- ggplot2::autoplot(x)
    expect_silent(drawn_by(print(plot)))
    layers <- ggplot2::ggplot_build(plot)$data
    expect_true(any(vapply(layers, function(d) isTRUE(all.equal(d$y, y)), NA)))
  }
  expect_layer(fit, log10(fit$curve$estimate[-1]))
  expect_layer(pa_compare(fit), log10(fit$curve$estimate[-1]))
  expect_layer(check, log10(check$envelope$median))
  expect_layer(sensitivity, sensitivity$alpha)
})

test_that("a growth curve has an autoplot() too", {
  skip_if_not_installed("ggplot2")
  growth <- pa_example("uci", "growth")
  rate <- ggplot2::layer_data(ggplot2::autoplot(growth), 2)$y
  expect_true(draws_values(drawn_by(plot(growth)), rate))
})
