test_that("predict() follows the form or the curve", {
  fit <- pa_likelihood(pa_example("polblogs"))
  expect_equal(predict(fit, c(1, 7, 1e6)), c(1, 7, 1e6)^alpha_of(fit))
  bins <- as.data.frame(fit)
  expect_equal(predict(fit, type = "curve"), bins$estimate)
  expect_cause(predict(fit, -1), "argument", "degree")
  expect_cause(predict(fit, newdata = 1), "argument", "newdata")
})

test_that("simulate() grows like networks and restores the stream", {
  set.seed(1)
  network <- sg_snapshot(1e5, 0.3, kernel_power(0.6))
  shifted <- pa_degree_counts(network$degree + 3, network$count)
  fit <- pa_likelihood(shifted, "linear")
  stream <- .Random.seed
  networks <- simulate(fit, 2, seed = 5)
  expect_identical(.Random.seed, stream)
  expect_identical(simulate(fit, 2, seed = 5), networks)
  expect_false(identical(networks[[1]], networks[[2]]))
  expect_equal(networks[[1]]$degree[1], 3)
  expect_equal(networks[[1]]$n_edges, shifted$n_edges, tolerance = 0.02)
})

test_that("a fit serves as a kernel", {
  set.seed(2)
  fit <- pa_likelihood(pa_example("airports"))
  refit <- pa_likelihood(sg_snapshot(5e5, 0.1, fit))
  expect_near(alpha_of(refit), alpha_of(fit), 0.02)
})

test_that("predict() takes newdata, and gives intervals", {
  fit <- pa_likelihood(pa_example("polblogs"))
  new <- data.frame(degree = c(2, 50))
  expect_equal(predict(fit, newdata = new), predict(fit, new$degree))
  band <- predict(fit, new, interval = "confidence", level = 0.9)
  expect_equal(colnames(band), c("fit", "lwr", "upr"))
  expect_equal(
    unname(band[2, -1]), 50^c(confint(fit, level = 0.9)),
    tolerance = 1e-6
  )
  curve <- predict(fit, type = "curve", interval = "confidence")
  expect_equal(curve[, "upr"], as.data.frame(fit)$conf_high)
  wide <- pa_estimate(fit$snapshot)
  band <- predict(wide, 50, "form", interval = "confidence")
  expect_near(log(band[, -1], 50), c(confint(wide)), 0.05)
})
