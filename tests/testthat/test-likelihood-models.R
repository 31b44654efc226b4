passage_table <- function(snapshot) {
  k <- seq_len(max(snapshot$degree))
  degree <- rep(snapshot$degree, snapshot$count)
  data.frame(
    k = k, stopped = tabulate(degree),
    passed = vapply(k, function(at) sum(degree > at), 0)
  )
}

test_that("the power form is a logistic regression on log k", {
  for (name in c("polblogs", "gplus")) {
    table <- passage_table(pa_example(name))
    model <- glm(cbind(passed, stopped) ~ log(k), binomial, table)
    fit <- pa_likelihood(pa_example(name), trim = FALSE)
    expect_equal(alpha_of(fit), coef(model)[[2]], tolerance = 1e-4)
    expect_equal(vcov(fit)[[1]] / vcov(model)[2, 2], 1, tolerance = 1e-3)
    choices <- sum(lchoose(table$passed + table$stopped, table$stopped))
    expect_equal(c(logLik(fit)), c(logLik(model)) - choices, tolerance = 1e-6)
  }
})

test_that("the other forms maximise the literal likelihood", {
  table <- passage_table(pa_example("polblogs"))
  kernels <- list(linear = kernel_linear, redner = kernel_redner)
  for (form in names(kernels)) {
    profile <- function(value) {
      shape <- log(kernels[[form]](value)(table$k))
      c(logLik(glm(cbind(passed, stopped) ~ offset(shape), binomial, table)))
    }
    best <- optimize(profile, c(0, 100), maximum = TRUE, tol = 1e-7)$maximum
    fit <- pa_likelihood(pa_example("polblogs"), form)
    expect_equal(coef(fit)[[1]], best, tolerance = 1e-3)
  }
})

test_that("the curve is passages over stops, with empty degrees included", {
  table <- passage_table(pa_example("polblogs"))
  bins <- as.data.frame(pa_likelihood(pa_example("polblogs")))[-1, ]
  sums <- rowsum(table, findInterval(table$k, bins$min_degree))
  ratio <- sums$passed / sums$stopped
  expect_equal(bins$estimate, ratio / ratio[1])
})

test_that("trimming removes the bias from the first nodes' head start", {
  skip_on_cran()
  set.seed(1)
  error <- replicate(40, {
    network <- sg_snapshot(5e4, 0.05, kernel_power(1))
    vapply(list(FALSE, NULL), function(trim) {
      alpha_of(without_cautions(pa_likelihood(network, trim = trim))) - 1
    }, 0)
  })
  expect_gt(mean(error[1, ]), 0.025)
  expect_near(mean(error[2, ]), 0, 0.015)
})

test_that("the solver's slopes are those of its counts", {
  set.seed(1)
  growth <- early_nodes(500, 4000)
  network <- sg_snapshot(4499, growth, kernel_power(0.8))
  classes <- growth_classes(network, growth)
  k <- pmax(classes$middle, 1)
  directions <- cbind(log(k), k == 1, k > 20, sin(k))
  # Superlinear, so that some nodes go past the last class.
  for (alpha in c(0.6, 1.1)) {
    log_counts <- function(par) {
      log_attach <- alpha * log(k) + drop(directions %*% par)
      log(solve_classes(classes, log_attach)$counts)
    }
    expect_equal(
      solve_classes(classes, alpha * log(k), directions)$slopes,
      slopes_of(log_counts, numeric(4), 1e-3),
      tolerance = 1e-3
    )
  }
})

test_that("the solver's expected counts are the simulator's", {
  set.seed(1)
  growth <- early_nodes(4000, 20000)
  grid <- c(solver_grid(growth), list(width = rep(1, 1000), top_degree = 1000))
  for (kernel in c(kernel_power(0), kernel_power(0.7))) {
    solved <- solve_classes(list(grid = grid), log(kernel(0:999)))$counts
    counts <- replicate(100, {
      network <- sg_snapshot(23999, growth, kernel)
      tabulate(rep(network$degree + 1, network$count), 15)
    })
    expect_equal(sum(solved), 4000)
    expect_near(
      (solved[1:15] - rowMeans(counts)) / apply(counts, 1, sd), 0, 0.4
    )
  }
})

test_that("the curve removes the bias of real node sequences", {
  set.seed(2)
  for (name in c("uci", "escort")) {
    growth <- pa_example(name, "growth")
    steps <- max(growth$nodes) + max(growth$edges) - 1
    for (alpha in c(0, 0.5, 1)) {
      estimates <- replicate(6, {
        network <- sg_snapshot(steps, growth, kernel_power(alpha))
        alpha_of(without_cautions(
          pa_likelihood(network, growth = pa_growth(growth, 40))
        ))
      })
      expect_near(mean(estimates), alpha, 0.03)
    }
  }
})

test_that("the nonparametric curve follows the kernel too", {
  set.seed(3)
  growth <- early_nodes(1e5, 6e5)
  kernel <- function(k) pmin(pmax(k, 1), 6)
  fit <- pa_likelihood(sg_snapshot(7e5 - 1, growth, kernel), growth = growth)
  bins <- as.data.frame(fit)[1:10, ]
  expect_near(log(bins$estimate / kernel(bins$degree)), 0, 0.15)
})

test_that("a straight curve agrees with the constant-rate likelihood", {
  set.seed(4)
  network <- sg_snapshot(2e5, 0.3, kernel_power(0.5))
  straight <- data.frame(nodes = network$n_nodes, edges = network$n_edges)
  expect_near(
    alpha_of(pa_likelihood(network, growth = straight)),
    alpha_of(pa_likelihood(network)), 0.005
  )
})

test_that("a largest degree of 3e5 is coped with", {
  set.seed(5)
  network <- sg_snapshot(4e6, 0.05, kernel_power(1))
  expect_gt(max(network$degree), 3e5)
  straight <- data.frame(nodes = network$n_nodes, edges = network$n_edges)
  fit <- without_cautions(pa_likelihood(network, growth = straight))
  expect_near(alpha_of(fit), 1, 0.02)
})
