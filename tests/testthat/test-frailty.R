spells_of <- function(history) fitness_spells(history, history_steps(history))

test_that("the solver matches a literal version, with ties and either mode", {
  set.seed(1)
  for (mode in c("in", "all")) {
    edges <- random_timed_edges(25, 150, rexp(25))
    edges$time <- ceiling(30 * edges$time)
    history <- pa_history(edges, mode = mode)
    spells <- spells_of(history)
    solve <- frailty_solver(
      spells, list(fixed_term(log(pmax(spells$rows$degree, 1)) / 2))
    )$solve
    for (variance in c(0.05, 0.7)) {
      literal <- literal_frailty(literal_risk_sets(history), sqrt, variance)
      expect_near(solve(variance)$value, literal$value, 0.002)
      expect_near(solve(variance)$eta[literal$node], literal$eta, 0.005)
    }
  }
})

test_that("the solver matches survival's gamma frailty", {
  skip_if_not_installed("survival")
  set.seed(1)
  history <- sg_network(400, 0.12, kernel_power(0.5), gamma_fitness(2))
  rows <- literal_risk_sets(history)
  rows$log_k <- log(pmax(rows$degree, 1))
  rows$above <- rows$degree > 0
  model <- Surv(time - 0.5, time, gains) ~ log_k + strata(above) +
    frailty(node, theta = 0.4, sparse = FALSE)
  environment(model) <- asNamespace("survival")
  cox <- survival::coxph(model, rows, ties = "breslow")

  spells <- spells_of(history)
  term <- form_term(forms$power, spells$rows$degree, spells$span)
  ours <- frailty_solver(spells, list(term))$solve(0.4)
  expect_near(ours$par[1], coef(cox)[[1]], 0.002)
  expect_near(log(ours$eta[sort(unique(rows$node))]), coef(cox)[-1], 0.005)
  expect_equal(ours$vcov[1], cox$var[1, 1], tolerance = 0.03)
})

test_that("the score is the slope of the likelihood, for every kernel", {
  set.seed(1)
  spells <- spells_of(pa_generate(300, 4, fitness = gamma_fitness(3)))
  degree <- spells$rows$degree
  kernels <- list(
    form_term(forms$power, degree, spells$span),
    form_term(forms$shifted, degree, spells$span),
    curve_term(degree, curve_knots(spells), 0.7)
  )
  for (kernel in kernels) {
    evaluate <- frailty_likelihood(spells, list(kernel), 0.3)
    settled <- function(par) {
      again <- function(from, i) c(evaluate(par, from), at = list(par))
      Reduce(again, 1:40, NULL)
    }
    slopes <- slopes_of(function(par) settled(par)$value, kernel$start)
    expect_near(settled(kernel$start)$score, slopes, 1e-4)
  }
})

test_that("with the kernel held, the variance is near the literal maximum", {
  set.seed(1)
  history <- pa_generate(70, 6, kernel_power(0.5), gamma_fitness(2))
  rows <- literal_risk_sets(history)
  conditional <- function(variance) {
    literal_frailty(rows, sqrt, variance)$value -
      literal_frailty(rows[rows$degree == 0, ], sqrt, variance)$value
  }
  literal <- optimize(conditional, c(0.05, 2), maximum = TRUE, tol = 0.01)
  fit <- pa_fitness(history, kernel_power(0.5))
  variance <- coef(fit)[["fitness_variance"]]
  # Restricting the likelihood raises the estimate by a part of its error.
  expect_near(variance, literal$maximum, sqrt(vcov(fit)[2, 2]) / 2)
  expect_near(logLik(fit)[1], conditional(variance), 0.01)
})

test_that("the number of threads changes nothing", {
  skip_on_cran()
  set.seed(1)
  history <- pa_generate(12000, 8, kernel_power(0.5), gamma_fitness(2))
  fit_with <- function(threads) {
    rlang::local_options(prefattach.threads = threads)
    pa_fitness(history)[c("coefficients", "vcov", "nodes")]
  }
  expect_identical(fit_with(1), fit_with(2))
})
