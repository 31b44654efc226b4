test_that("repeats run together give what they give one by one", {
  blogs <- pa_example("polblogs")
  sums <- bin_sums(blogs, 20)
  schedule <- snapshot_schedule(blogs)
  one_repeat <- function() {
    estimate <- sums$baseline
    rowMeans(vapply(1:3, FUN.VALUE = blogs$degree, function(round) {
      seen <- sg_selection_prob(
        schedule$events + 1, schedule$values,
        interpolate_curve(sums$table$degree, estimate), 4
      )
      p <- seen$probability[match(blogs$degree, seen$degree)]
      p[is.na(p)] <- 0
      estimate <<- sums$above / sum_by(blogs$count * p, sums$row)
      p
    }))
  }
  set.seed(1)
  expected <- replicate(18, one_repeat())
  for (threads in 1:2) {
    set.seed(1)
    expect_equal(
      simulate_selection(
        blogs, sums, schedule, 4, 3, 18, resolve_threads(threads)
      ),
      expected
    )
  }
})

solved <- function(x, ...) pa_oneshot(x, ..., selection = "solved")

test_that("solved probabilities are those that simulation finds", {
  set.seed(2)
  blogs <- pa_example("polblogs")
  sums <- pooled_sums(blogs, 50)
  seen <- sg_selection_prob(
    blogs$n_nodes + blogs$n_edges - 1, snapshot_schedule(blogs)$values,
    interpolate_curve(sums$table$degree, sums$baseline), 1000
  )
  p <- solve_selection(list(snapshot = blogs), sums, 1)$probability
  simulated <- seen$probability[match(blogs$degree, seen$degree)]
  # A simulated probability has a standard error of up to 0.016.
  expect_near(p, replace(simulated, is.na(simulated), 0), 0.07)
})

test_that("the solved correction gives the simulated one's answer", {
  skip_on_cran()
  set.seed(3)
  uci <- pa_example("uci")
  inputs <- list(
    list(pa_example("polblogs")), list(pa_example("airports")),
    list(uci, growth = pa_example("uci", "growth")), list(uci, min_degree = 3),
    list(sg_snapshot(5e4, 0.5, kernel_power(1)))
  )
  for (input in inputs) {
    fit <- do.call(solved, input)
    simulated <- do.call(pa_oneshot, c(input, simulations = 50))
    expect_near(
      confint(fit), confint(simulated), 0.01 + 2 * simulated$mc_error
    )
  }
})

test_that("solving draws no random numbers, and has no limit of size", {
  set.seed(4)
  before <- .Random.seed
  fit <- solved(pa_example("polblogs"))
  expect_identical(.Random.seed, before)
  expect_prints(summary(fit), "solved, in 5 rounds", "Monte Carlo none")
  expect_prints(summary(update(fit, rounds = 2)), "solved, in 2 rounds")
  # Without attachment, degrees are geometric.
  vast <- pa_degree_counts(0:35, 2^(35:0))
  expect_near(alpha_of(solved(vast)), 0, 0.001)
  expect_cause(pa_oneshot(vast), "too_large", "solved")
  expect_cause(pa_oneshot(vast, selection = "exact"), "argument", "solved")
})

test_that("with a dominant hub it simulates, and says so", {
  set.seed(5)
  network <- sg_snapshot(5e3, 0.5, kernel_power(1.5))
  run <- function(...) {
    set.seed(6)
    without_cautions(pa_oneshot(network, 10, 2, 2, ...))
  }
  expect_message(
    fit <- run(selection = "solved"), "one hub",
    class = "prefattach_message_selection"
  )
  expect_equal(confint(fit), confint(run()))
  expect_prints(summary(fit), "simulated, not solved")
})

test_that("a simulation of minutes suggests solving", {
  large <- pa_degree_counts(0:23, 2^(23:0))
  said <- tryCatch(pa_oneshot(large), prefattach_message_slow = identity)
  expect_match(conditionMessage(said), "minutes.*solved")
})
