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
