test_that("valuing blocks of steps at their middles changes nothing visible", {
  set.seed(1)
  for (alpha in c(0.3, 1)) {
    history <- sg_network(3e5, 0.1, kernel_power(alpha))
    steps <- history_steps(history)
    gains <- counted_gains(steps, largest_degree(pa_snapshot(history)))
    blocked <- blocked_steps(steps, exact = 1e4)
    expect_lt(length(blocked$weight), length(steps$weight) / 5)
    exact <- temporal_fitter(linked_steps(steps), gains)(forms$power)
    quick <- temporal_fitter(blocked, gains)(forms$power)
    expect_near(quick$estimate, exact$estimate, sqrt(exact$variance) / 100)
    expect_equal(quick$variance / exact$variance, 1, tolerance = 1e-4)
  }
})
