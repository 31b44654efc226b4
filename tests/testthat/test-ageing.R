test_that("alpha at the same age is the true one, if only ageing acts", {
  set.seed(1)
  ageing <- function(age) exp(-age / 400) + 0.01
  history <- pa_generate(4000, 5, kernel_power(0.5), ageing = ageing)
  fit <- without_cautions(pa_estimate(history))
  expect_lt(alpha_of(fit), 0.2)
  expect_near(fit$same_age[["alpha"]], 0.5, 0.04)
  expect_null(fit$ageing$doubt)
})

test_that("the less is known of the order, the wider that interval is", {
  set.seed(1)
  history <- pa_generate(2000, 4, kernel_power(0.5), multiple = FALSE)
  edges <- as.data.frame(history[c("from", "to")])
  inputs <- list(times = history, ids = edges, arrows = shuffled(edges))
  ends <- vapply(inputs, FUN.VALUE = c(0, 0), function(x) {
    pa_estimate(x)$same_age[c("conf_low", "conf_high")]
  })
  widths <- ends[2, ] - ends[1, ]
  expect_true(all(ends[1, ] < 0.5 & ends[2, ] > 0.5))
  expect_gt(widths[["ids"]], 1.5 * widths[["times"]])
  expect_gt(widths[["arrows"]], 1.5 * widths[["times"]])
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
