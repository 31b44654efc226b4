test_that("a timed fit spans the degrees passed through, not the final ones", {
  set.seed(1)
  to <- integer(3000)
  degree <- numeric(60)
  for (i in seq_along(to)) {
    to[i] <- sample(60, 1, prob = pmax(degree, 1)^0.3)
    degree[to[i]] <- degree[to[i]] + 1
  }
  fit <- pa_temporal(data.frame(from = rev(to), to, time = seq_along(to)))
  expect_gt(min(degree), 15)
  expect_equal(predict(fit, 1:15, "form"), (1:15)^alpha_of(fit))
  expect_equal(fitted(fit)[5] / fitted(fit)[2], 4^alpha_of(fit))
  # Nodes that all began at the lowest final degree would end none below it.
  lowest <- vapply(simulate(fit, 40, seed = 1), function(x) x$degree[1], 0)
  expect_gt(mean(lowest < min(degree)), 0.1)
})

test_that("a degree that was never estimated has no interval", {
  set.seed(1)
  edges <- in_steps(sg_network(4000, 0.2, kernel_power(0.8)), 3)
  fit <- pa_temporal(edges, ties = "unknown")
  for (type in c("curve", "form")) {
    band <- predict(fit, 0:2, type, interval = "confidence")
    expect_equal(is.na(band[, "lwr"]), c(TRUE, FALSE, FALSE))
  }
})

test_that("no fit denies attachment that there is at the same age", {
  set.seed(2)
  history <- pa_generate(4000, 3, ageing = function(age) exp(-age / 2))
  fit <- pa_estimate(history)
  model <- pa_model(history)
  expect_equal(unname(fit$same_age), c(alpha_of(model), confint(model)))
  expect_lt(alpha_of(fit), 0.05)
  for (each in list(fit, pa_temporal(history), pa_model(history, ~degree))) {
    expect_equal(summary(each)$reading, "undecided")
    expect_equal(summary(each)$basis, "attachment shows at the same age")
    expect_prints(each, "Ageing lowers", "fitness, exits and bursts raise")
    expect_length(each$cautions, 0)
  }
})

test_that("alpha at the same age does not overrule the overall one", {
  set.seed(5)
  fit <- pa_estimate(grow_with_rival(with_exit, 0.5, 3000))
  expect_gt(fit$same_age[["conf_low"]], 1)
  expect_true(covers(fit, 0.5))
  expect_equal(summary(fit)$reading, "sublinear")
})

test_that("without ages, the words say so", {
  set.seed(3)
  history <- pa_generate(4000, 3, kernel_power(0.5))
  expect_null(pa_estimate(in_steps(history, 2))$same_age)
  undated <- pa_estimate(pa_snapshot(history))
  expect_null(undated$same_age)
  expect_prints(summary(undated), "ageing lowers alpha")
})

test_that("fast ageing is found without dates or ordered ids", {
  set.seed(4)
  grown <- pa_generate(
    3000, 5, ageing = function(age) 1 / age, multiple = FALSE
  )
  fit <- pa_estimate(shuffled(data.frame(from = grown$from, to = grown$to)))
  expect_equal(fit$evidence, "citations")
  expect_near(fit$same_age[["alpha"]], alpha_of(pa_model(grown)), 0.1)
})

test_that("a fit says how many edges alpha rests on", {
  set.seed(6)
  edges <- in_steps(sg_network(1500, 0.3, kernel_power(0.7)), 1e4)
  fitted <- paste("Fitted:", sum(duplicated(edges$to)), "edges at nodes that")
  expect_prints(pa_estimate(edges), fitted)
  expect_prints(without_cautions(pa_fitness(edges)), fitted)
})
