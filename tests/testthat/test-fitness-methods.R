set.seed(1)
history <- pa_generate(600, 10, kernel_power(0.5), gamma_fitness(2))
fit <- pa_fitness(history)
held <- pa_fitness(history, kernel_power(0.5))

test_that("the summary sets alpha beside the alpha that ignores fitness", {
  expect_prints(
    summary(fit), "nodes differ by more than", "p < 0.001", "sublinear",
    sprintf("alpha would be %.2f", fit$alpha_ignoring),
    sprintf("%.0f%% fitness", 100 * fit$shares[["fitness"]])
  )
  expect_prints(held, "held fixed at max(k, 1)^0.5")
  expect_no_match(capture.output(summary(held)), "Reading|Error of alpha")
  expect_equal(glance(fit)$p.value, fit$test$p_value)
})

test_that("the variance's interval is the same everywhere, and not below 0", {
  expect_equal(tidy(fit)$conf.low, unname(confint(fit)[, 1]))
  expect_equal(confint(fit, 2), confint(fit)[2, , drop = FALSE])
  expect_equal(confint(fit, 1), confint.default(fit, 1))
  expect_lt(diff(confint(fit, 2, 0.5)[1, ]), diff(confint(fit, 2)[1, ]) / 2)
  set.seed(1)
  equal <- pa_fitness(pa_generate(500, 5, kernel_power(0.5)))
  expect_gte(min(confint(equal, "fitness_variance")), 0)
})

test_that("simulate() draws the fitted fitnesses unless told otherwise", {
  spread <- function(...) {
    mean(vapply(simulate(fit, 5, seed = 1, ...), function(x) {
      sd(rep(x$degree, x$count))
    }, 0))
  }
  expect_equal(spread(), sd(tabulate(history$to, 600)), tolerance = 0.2)
  expect_lt(spread(fitness = NULL), 0.8 * spread())
})

test_that("a fitness fit is plain data that compares and knits", {
  expect_equal(unserialize(serialize(fit, NULL)), fit)
  expect_equal(pa_compare(fit, held)$alpha, c(alpha_of(fit), 0.5))
  skip_if_not_installed("knitr")
  expect_match(knitr::knit_print(fit), "Fitness test")
  expect_match(knitr::knit_print(summary(held)), "Spread in appeal")
})

test_that("update() frees or holds the kernel, and residuals work", {
  expect_equal(coef(update(held, kernel = NULL)), coef(fit))
  expect_equal(coef(update(update(fit, kernel = sqrt))), coef(held))
  expect_near(residuals(held)[-1], 0, 1e-8)
  expect_equal(deviance(held), 0)
  expect_lt(max(abs(residuals(fit, "pearson")), na.rm = TRUE), 4)
})
