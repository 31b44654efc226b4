test_that("a sweep in lanes adds up, and is the same for any threads", {
  set.seed(1)
  edges <- random_timed_edges(150, 12000, rexp(150))
  history <- pa_history(edges)
  nodes <- data.frame(team = sample(c("a", "b", NA), history$n_nodes, TRUE))
  design <- model_design(
    model_context(history, nodes),
    ~ degree + age + recency + closure + same(team)
  )
  spells <- design$spells
  terms <- c(degree_terms(design, "power", 0.8), node_terms(design))
  pairs <- design_pairs(design)
  par <- rnorm(length(term_field(c(terms, list(pairs)), "start")), sd = 0.5)
  rows <- design_at(terms, par, spells$rows)
  paired <- pair_part(pairs, par)
  sums_with <- function(threads, spells) {
    rlang::local_options(prefattach.threads = threads)
    sweep_spells(
      spells, rows, paired,
      information = TRUE, nodes = c(0L, 150L), gainer = spells$gainer
    )[c("log_total", "expected", "information", "residual")]
  }
  expect_gt(length(paired$near_node), 1e6)
  whole <- sums_with(1, spells)
  expect_identical(sums_with(2, spells), whole)

  # Odd and even steps are scored apart, and the lanes then start elsewhere.
  halves <- lapply(0:1, function(half) {
    is_used <- seq_along(spells$weight) %% 2 == half
    is_used[1:3000] <- half == 0
    spells$weight <- as.integer(is_used)
    sums_with(1, spells)
  })
  expect_equal(Map(`+`, halves[[1]], halves[[2]])[1:3], whole[1:3])
  score <- spell_likelihood(spells, terms, pairs)(par)$score
  expect_equal(rowSums(matrix(whole$residual, length(par))), unname(score))
})

test_that("sampling the information changes neither the fit nor its errors", {
  skip_on_cran()
  set.seed(1)
  history <- pa_history(random_timed_edges(150, 20000, rexp(150)))
  formula <- ~ degree + repeated + closure
  model <- solve_model(model_context(history), formula)
  expect_true(model$best$is_sampled)
  terms <- c(model$best$degree, model$solver$terms)
  exact <- maximise_terms(model$solver$evaluate(model$best$degree), terms)
  errors <- sqrt(diag(known_part(exact$vcov)))
  expect_true(all(abs(model$best$par - exact$par) <= errors / 100))
  expect_equal(model$best$vcov, exact$vcov, tolerance = 1e-3)

  brief <- solve_model(model_context(history), formula, alpha_only = TRUE)
  expect_equal(sqrt(brief$best$vcov[1]), errors[1], tolerance = 0.05)
})
