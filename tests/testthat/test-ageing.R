test_that("an order of the nodes has its own allowance at the same age", {
  set.seed(1)
  history <- pa_generate(2000, 4, multiple = FALSE)
  edges <- as.data.frame(history[c("from", "to")])
  inputs <- list(ids_age = edges, citations_age = shuffled(edges))
  for (kind in names(inputs)) {
    fit <- pa_estimate(inputs[[kind]])
    expect_equal(
      fit$same_age[["conf_high"]] - fit$same_age[["alpha"]],
      sqrt(allowances[kind, "alpha"]^2 + (qnorm(0.975) * fit$ageing$error)^2)
    )
  }
  expect_null(pa_estimate(history)$ageing$doubt)
})

test_that("steps are joined only where few edges are so short", {
  set.seed(2)
  steps <- function(ageing) {
    history <- pa_generate(6000, 3, ageing = ageing)
    length(unique(in_wider_steps(history)$time))
  }
  expect_near(steps(NULL), 300, 2)
  expect_equal(steps(function(age) exp(-age / 10)), 5999)
})

test_that("alpha at the same age is that of the arrows alone", {
  set.seed(3)
  edges <- citation_list(1500)
  expect_equal(
    pa_estimate(shuffled(edges))$same_age,
    pa_estimate(shuffled(edges))$same_age
  )
})
