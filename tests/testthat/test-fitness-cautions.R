test_that("nodes that were always there draw a warning, stated or not", {
  set.seed(1)
  edges <- random_timed_edges(1000, 1e4, rgamma(1000, 2, 2))
  expect_caution(fit <- pa_fitness(edges), "confounded")
  expect_equal(glance(fit)$reading, "undecided")
  expect_prints(fit, "inconclusive", "can't be told apart")

  nodes <- data.frame(from = 1:1000, to = NA, time = 0, event = "node")
  events <- rbind(nodes, cbind(edges, event = "edge"))
  expect_caution(pa_fitness(events), "confounded")
  held <- expect_no_warning(pa_fitness(events, kernel_power(0)))
  expect_near(coef(held)[["fitness_variance"]], 0.5, 0.1)
})

test_that("the twin of attachment keeps 0 in every interval, and no shares", {
  set.seed(2)
  edges <- fitness_twin(100, 5000)
  # Here the nodes are first seen late, so only the likelihoods show the twin.
  late <- data.frame(from = 101:400, to = 401:700, time = 5000 + 1:300)
  expect_false(entered_together(pa_history(rbind(edges, late))))
  for (x in list(edges, rbind(edges, late))) {
    fits <- without_cautions(list(
      pa_fitness(x), pa_model(x, ~ degree + fitness, form = "shifted")
    ))
    for (fit in fits) {
      expect_true(covers(fit, 0))
      expect_true(covers(fit, 1 / 3, "fitness_variance"))
    }
    expect_true(all(is.na(fits[[1]]$shares)))
    expect_prints(summary(fits[[1]]), "Spread in appeal: withheld")
    expect_lte(fits[[2]]$range[1], 0)
  }
})

test_that("a sparse network that did grow draws none", {
  set.seed(1)
  expect_no_warning(pa_fitness(pa_generate(3000, 1, directed = FALSE)))
})

test_that("ageing is not passed off as fitness", {
  set.seed(1)
  newer_is_better <- function(n) exp(3 * seq_len(n) / n)
  history <- pa_generate(2000, 5, kernel_power(0.8), newer_is_better)
  expect_caution(fit <- pa_fitness(history), "ageing")
  expect_prints(summary(fit), "Newer nodes", "far too low", "undecided")

  history <- pa_generate(2000, 5, kernel_power(0.3), newer_is_better)
  fit <- without_cautions(pa_fitness(history))
  expect_lt(confint(fit)["alpha", 2], -0.05)
  expect_named(fit$cautions, "ageing")
})

test_that("coarse dates are mentioned", {
  set.seed(1)
  events <- as.data.frame(pa_generate(1000, 5, kernel_power(0.5)))
  expect_length(pa_fitness(events)$cautions, 0)
  events$time <- ceiling(events$time / 200)
  expect_prints(without_cautions(pa_fitness(events)), "dates are coarse")
})

test_that("a search that fails says why", {
  in_turn <- data.frame(from = 0, to = rep(1:50, each = 3), time = 1:150)
  without_cautions(expect_caution(fit <- pa_fitness(in_turn), "convergence"))
  expect_true(all(is.na(confint(fit))))
  expect_prints(fit, "did not converge: no power")
})
