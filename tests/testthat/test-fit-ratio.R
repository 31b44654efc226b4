test_that("the ratio is that of the curve, and its interval holds the truth", {
  set.seed(1)
  history <- sg_network(6e4, 0.05, kernel_power(0.8))
  for (fit in list(pa_estimate(history), pa_estimate(pa_snapshot(history)))) {
    found <- degree_ratio(fit)
    expect_equal(found$degrees, c(10, 100))
    expect_equal(found$ratio, predict(fit, 100) / predict(fit, 10))
    expect_true(holds(found$interval, 10^0.8))
    expect_match(
      describe_degree_ratio(fit),
      paste("A node with 100 edges was", signif(found$ratio, 2), "times")
    )
  }
  from_reference <- degree_ratio(fit, degrees = c(1, 20))
  band <- predict(fit, 20, interval = "confidence")
  expect_equal(from_reference$interval, unname(band[1, -1]))
})

test_that("the degrees that are compared are ones that the network has", {
  compared <- function(degree, ...) {
    degrees_to_compare(without_cautions(pa_estimate(degree, ...)))
  }
  expect_equal(compared(rep(0:30, round(4000 / (1:31)^2))), c(2, 20))
  heavy <- 150:4000
  expect_equal(
    compared(rep(heavy, round(2e7 / heavy^2)), mode = "all"), c(200, 2000)
  )
  tiny <- without_cautions(pa_estimate(rep(0:3, c(40, 20, 3, 1))))
  expect_null(describe_degree_ratio(tiny))
})

test_that("a ratio under steady growth follows alpha's interval", {
  fit <- pa_estimate(pa_example("polblogs"), growth = "steady")
  expect_equal(degree_ratio(fit)$interval, 10^c(confint(fit)), tolerance = 1e-6)
})
