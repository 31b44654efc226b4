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

test_that("a held kernel does not save its environment with the fit", {
  kernel <- local({
    ballast <- runif(1e6)
    function(k) sqrt(k)
  })
  kept <- pa_fitness(history, kernel)
  expect_lt(length(serialize(kept, NULL)), 1e5)
  expect_equal(coef(update(kept)), coef(held))
})

test_that("update() frees or holds the kernel, and residuals work", {
  expect_equal(coef(update(held, kernel = NULL)), coef(fit))
  expect_equal(coef(update(update(fit, kernel = sqrt))), coef(held))
  expect_near(residuals(held)[-1], 0, 1e-8)
  expect_equal(deviance(held), 0)
  expect_lt(max(abs(residuals(fit, "pearson")), na.rm = TRUE), 4)
})

test_that("fitnesses track the truth, and their intervals cover it", {
  set.seed(1)
  history <- pa_generate(2000, 10, kernel_power(0.5), gamma_fitness(2))
  fit <- pa_fitness(history)
  nodes <- pa_nodes(fit)
  truth <- history$fitness
  expect_named(nodes, c("node", "degree", "fitness", "conf_low", "conf_high"))
  expect_gt(cor(nodes$fitness, truth), cor(nodes$degree, truth) + 0.1)
  expect_near(coef(lm(truth ~ nodes$fitness))[[2]], 1, 0.15)
  covered <- function(nodes) nodes$conf_low < truth & truth < nodes$conf_high
  expect_near(mean(covered(nodes)), 0.95, 0.02)
  expect_near(mean(covered(pa_nodes(fit, level = 0.5))), 0.5, 0.05)

  gained <- nodes$degree > 0
  log_a <- log(nodes$degree[gained]) / 2
  share <- var(log_a) / var(log_a + log(truth[gained]))
  expect_near(fit$shares[["attachment"]], share, 0.06)
})

test_that("without differences in fitness, intervals keep some width", {
  set.seed(1)
  history <- pa_generate(500, 10, directed = FALSE, multiple = FALSE)
  nodes <- pa_nodes(pa_fitness(history))
  expect_true(all(nodes$conf_low < 1 & nodes$conf_high > 1))
  expect_cause(pa_nodes(pa_temporal(history)), "argument", "pa_fitness")
})
