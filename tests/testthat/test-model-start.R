test_that("a fit is the same whatever was fitted before it", {
  set.seed(1)
  history <- pa_generate(500, 5, kernel_power(0.5), gamma_fitness(2))
  formulas <- c(
    ~ degree + age, ~ degree + age + fitness, ~ degree + recency,
    ~ degree + age + recency + fitness, ~ degree + fitness
  )
  context <- model_context(history)
  for (formula in formulas) {
    after <- solve_model(context, formula, alpha_only = TRUE)$best
    alone <- solve_model(model_context(history), formula)$best
    error <- sqrt(alone$vcov[1])
    expect_near(after$par[1], alone$par[1], error / 20)
    expect_equal(sqrt(after$vcov[1]), error, tolerance = 0.03)
    expect_near(after$value, alone$value, 0.05)
  }
  expect_length(context$cache$starts, length(formulas))
})

test_that("fitness can be fitted with no other term", {
  set.seed(1)
  history <- pa_generate(400, 5, kernel_power(0), gamma_fitness(2))
  model <- without_cautions(pa_model(history, ~fitness))
  held <- without_cautions(pa_fitness(history, kernel_power(0)))
  expect_near(
    coef(model)[["fitness_variance"]], coef(held)[["fitness_variance"]], 0.003
  )
})

test_that("a model with fitness is given up only if it is far from needed", {
  set.seed(1)
  history <- pa_generate(500, 5, kernel_power(0.5), gamma_fitness(2))
  solve <- function(needed) {
    solve_model(
      model_context(history), ~ age + fitness,
      alpha_only = TRUE, needed = needed
    )
  }
  value <- solve(-Inf)$best$value
  expect_near(solve(value + 1)$best$value, value, 0.05)
  expect_true(solve(value + 200)$is_hopeless)
})
