test_that("a snapshot fit is updated from the snapshot that it keeps", {
  blogs <- pa_example("polblogs")
  fit <- lapply(list(blogs), pa_likelihood, min_degree = 2)[[1]]
  expect_equal(
    coef(update(fit, form = "linear")),
    coef(pa_likelihood(blogs, "linear", min_degree = 2))
  )
  expect_equal(update(fit, min_degree = NULL)$min_degree, 0)
  expect_prints(
    summary(update(pa_oneshot(blogs, 3, 2, 1), rounds = 1)),
    "3 networks a round, 1 round"
  )
  steady <- update(pa_estimate(blogs), growth = "steady")
  expect_equal(coef(steady), coef(pa_likelihood(blogs)))
  expect_cause(update(fit, "linear"), "argument", "Name each")
})

test_that("a history, or input to count again, is found as lm() finds it", {
  set.seed(1)
  edges <- in_steps(sg_network(3000, 0.3, kernel_power(0.7)), 500)
  fit <- pa_temporal(edges, loops = FALSE)
  twice <- update(update(fit, mode = "all"), method = "newman")
  expect_equal(
    coef(twice), coef(pa_temporal(edges, "newman", loops = FALSE, mode = "all"))
  )
  expect_equal(update(pa_likelihood(edges), mode = "out")$snapshot$mode, "out")
  inlined <- do.call(pa_temporal, list(edges))
  expect_cause(update(inlined, bins = 10), "input", "x = network")
  expect_equal(nrow(update(inlined, x = edges, bins = 10)$curve), 10)
})

test_that("a name that now holds another network is not fitted in silence", {
  set.seed(1)
  fits <- list()
  for (alpha in c(0.3, 1)) {
    network <- sg_network(3000, 0.3, kernel_power(alpha))
    fits <- c(fits, list(pa_temporal(network), pa_likelihood(network)))
  }
  expect_cause(update(fits[[1]], bins = 10), "input", "another one")
  expect_cause(update(fits[[2]], mode = "out"), "input", "another one")
  expect_equal(nrow(update(fits[[3]], bins = 10)$curve), 10)
})
