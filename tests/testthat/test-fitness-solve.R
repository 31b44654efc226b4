test_that("the solver matches a literal version, with ties and either mode", {
  set.seed(1)
  for (mode in c("in", "all")) {
    edges <- random_timed_edges(25, 150, rexp(25))
    edges$time <- ceiling(30 * edges$time)
    history <- pa_history(edges, mode = mode)
    spells <- fitness_spells(history)
    solve <- frailty_solver(spells, held_kernel(log(spells$degrees[-1]) / 2))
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

  spells <- fitness_spells(history)
  ours <- frailty_solver(spells, power_kernel(spells))(0.4)
  term <- ours$problem$terms[1]
  expect_near(ours$par[1], coef(cox)[[1]], 0.002)
  expect_near(log(ours$eta[sort(unique(rows$node))]), coef(cox)[-1], 0.005)
  expect_equal(ours$vcov[term, term], cox$var[1, 1], tolerance = 0.03)
})

test_that("the score is the slope of the likelihood, for every kernel", {
  set.seed(1)
  spells <- fitness_spells(pa_generate(300, 4, fitness = gamma_fitness(3)))
  kernels <- list(
    power_kernel(spells), shifted_kernel(spells, 0.7),
    curve_kernel(spells, curve_knots(spells), 0.7)
  )
  for (kernel in kernels) {
    problem <- frailty_problem(spells, kernel)
    at <- set_clock(problem, kernel$start, rep(1, 300))
    here <- frailty_derivatives(problem, at, 0.3)
    slopes <- vapply(here$free, function(i) {
      diff(vapply(c(-1e-5, 1e-5), function(by) {
        step <- replace(numeric(problem$n), i, by)
        frailty_loglik(problem, move(problem, at, step), 0.3)
      }, 0)) / 2e-5
    }, 0)
    expect_near(here$score[here$free], slopes, 1e-4)
  }
})
