test_that("fitness alone is not taken for attachment", {
  set.seed(1)
  history <- pa_generate(2000, 10, kernel_power(0), gamma_fitness(2))
  fit <- expect_no_warning(pa_fitness(history))
  expect_near(alpha_of(fit), 0, 0.05)
  expect_near(coef(fit)[["fitness_variance"]], 0.5, 0.12)
  expect_gt(fit$alpha_ignoring, 0.2)
  expect_lt(fit$test$p_value, 1e-10)
  expect_equal(summary(fit)$reading, "no preference")
  expect_true(all(is.na(fit$shares)))
})

test_that("the curve follows a kernel that is no power", {
  set.seed(1)
  kernel <- function(k) pmin(k + 1, 9) / 2
  fit <- pa_fitness(pa_generate(5000, 10, kernel, gamma_fitness(4)))
  k <- c(0, 1, 3, 30, 60)
  expect_near(log(predict(fit, k)), log(kernel(k)), 0.15)
  expect_near(coef(fit)[["fitness_variance"]], 0.25, 0.05)
  expect_equal(sum(as.data.frame(fit)$nodes), 5000)
})

test_that("an offset is taken for neither fitness nor sublinearity", {
  set.seed(1)
  history <- pa_generate(5000, 3, kernel_linear(1))
  fit <- pa_fitness(history)
  expect_lt(coef(fit)[["fitness_variance"]], 0.02)
  expect_near(fit$shifted$exponent, 1, 0.04)
  expect_near(fit$shifted$offset, 1, 0.4)
  expect_equal(summary(fit)$reading, "linear")
  expect_near(fit$alpha_ignoring, alpha_of(pa_temporal(history)), 0.001)
})

test_that("alpha ignoring fitness is that of the gains from degree 1 up", {
  set.seed(1)
  history <- pa_generate(80, 4, fitness = gamma_fitness(2), directed = FALSE)
  rows <- literal_risk_sets(history)
  rows <- rows[rows$degree > 0, ]
  loglik <- function(alpha) {
    weight <- rows$degree^alpha
    sum(rows$gains * log(weight / ave(weight, rows$time, FUN = sum)))
  }
  literal <- optimize(loglik, c(0, 3), maximum = TRUE)$maximum
  expect_near(pa_fitness(history)$alpha_ignoring, literal, 0.001)
})

test_that("the recording of nodes without edges does not leak in", {
  set.seed(1)
  fit <- without_cautions(pa_fitness(random_timed_edges(1e4, 5e4)))
  expect_near(coef(fit), 0, 0.04)

  events <- as.data.frame(pa_generate(2000, 5, kernel_power(0.5)))
  idle <- data.frame(from = 2001:6000, to = NA, time = 1000, event = "node")
  padded <- pa_fitness(rbind(events, idle))
  expect_near(coef(padded), coef(pa_fitness(events)), 0.015)
})

test_that("row order, labels and the direction of counting change nothing", {
  set.seed(1)
  history <- pa_generate(300, 5, kernel_power(0.5), gamma_fitness(2))
  rows <- sample(history$n_edges)
  edges <- data.frame(
    from = paste0("n", history$to), to = paste0("n", history$from),
    time = as.Date("2020-01-01") + history$time
  )[rows, ]
  fit <- pa_fitness(edges, mode = "out")
  original <- pa_fitness(history)
  expect_equal(coef(fit), coef(original), tolerance = 0.01)
  nodes <- pa_nodes(fit)
  nodes <- nodes[match(paste0("n", 1:300), nodes$node), ]
  expect_equal(nodes$degree, tabulate(history$to, 300))
  expect_gt(cor(nodes$fitness, pa_nodes(original)$fitness), 0.999)
})

test_that("a held kernel is kept, and a wrong one has the worse AIC", {
  set.seed(1)
  history <- pa_generate(1000, 10, kernel_power(0), gamma_fitness(2))
  held <- pa_fitness(history, kernel_power(0))
  expect_identical(alpha_of(held), 0)
  expect_near(coef(held)[["fitness_variance"]], 0.5, 0.1)
  wrong <- without_cautions(pa_fitness(history, function(k) 3 * k))
  expect_equal(predict(wrong, c(1, 7)), c(1, 7))
  expect_gt(AIC(wrong), AIC(held) + 100)
  expect_cause(pa_fitness(history, function(k) 1 * (k != 2)), "kernel", "2")
  expect_cause(pa_fitness(history, 1), "argument", "`kernel`")
})

test_that("histories with nothing to fit get a classed error", {
  path <- data.frame(from = 2:50, to = 1:49, time = 2:50)
  expect_cause(pa_fitness(path), "few_degrees", "several times")
  expect_cause(pa_fitness(transform(path, to = 1)), "few_degrees")
  expect_cause(pa_fitness(pa_example("polblogs")), "input")
})

test_that("any small history gets a finite fit or a classed error", {
  set.seed(1)
  finite <- replicate(20, {
    edges <- random_timed_edges(sample(3:20, 1), sample(5:60, 1))
    tryCatch(
      {
        fit <- without_cautions(pa_fitness(edges))
        nodes <- without_cautions(pa_nodes(fit))
        all(is.finite(c(vcov(fit), unlist(nodes[2:5]))))
      },
      prefattach_error = function(error) NA
    )
  })
  expect_equal(unique(finite[!is.na(finite)]), TRUE)
})

test_that("intervals cover, also where one hub holds many edges", {
  skip_on_cran()
  set.seed(1)
  covered <- replicate(80, {
    history <- pa_generate(500, 10, kernel_power(1), gamma_fitness(10))
    fit <- without_cautions(pa_fitness(history))
    c(covers(fit, 1), covers(fit, 0.1, "fitness_variance"))
  })
  expect_gte(min(rowSums(covered)), qbinom(0.001, 80, 0.95))
})
