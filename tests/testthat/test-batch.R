test_that("a growth curve is followed exactly", {
  curve <- pa_growth(data.frame(nodes = c(102, 152), edges = c(100, 1000)))
  history <- sg_network(1151, curve, kernel_power(1))
  expect_equal(c(history$n_nodes, history$n_edges), c(152, 1000))
  expect_equal(sum(history$node_time <= 201), 102)
  expect_equal(sg_snapshot(2301, curve, kernel_power(1))$n_edges, 2000)
})

test_that("a constant rate gives a binomial number of nodes", {
  set.seed(1)
  for (rate in c(0.003, 0.05, 0.5, 0.9)) {
    nodes <- sg_snapshot(1e6 + 1, rate, kernel_power(0))$n_nodes - 2
    expect_gt(binom.test(nodes, 1e6, rate)$p.value, 1e-4)
  }
})

test_that("bad steps and rates are refused", {
  kernel <- kernel_power(1)
  expect_cause(sg_snapshot(1e10, 0.5, kernel), "too_large", "limit")
  expect_cause(sg_snapshot(2.5, 0.5, kernel), "argument", "steps")
  expect_cause(sg_snapshot(10, 1.5, kernel), "argument", "probabilities")
  expect_cause(sg_snapshot(10, NA, kernel), "argument", "probabilities")
  expect_cause(sg_snapshot(10, c(0, 1), kernel), "argument", "9 events")
})

test_that("the seed fixes the result for any number of threads", {
  run <- function(threads, seed = 1) {
    set.seed(seed)
    list(
      sg_selection_prob(2e4, 0.1, function(k) k + 1, 50, threads),
      pa_oneshot(pa_example("polblogs"), 7, 2, 2, threads = threads),
      runif(1)
    )
  }
  expect_identical(run(1), run(2))
  expect_false(identical(run(1)[[1]], run(1, seed = 2)[[1]]))
})

test_that("an interrupt stops a run that would take days", {
  skip_on_os("windows")
  skip_on_cran()
  system(sprintf("(sleep 1; kill -INT %d)", Sys.getpid()), wait = FALSE)
  outcome <- tryCatch(
    sg_selection_prob(2e9, 0.5, kernel_power(0.5), 1e5),
    interrupt = function(condition) "interrupted"
  )
  expect_equal(outcome, "interrupted")
  expect_equal(sg_snapshot(100, 0, kernel_power(1))$n_edges, 99)
})

test_that("a kernel that is zero for every node present is an error", {
  expect_cause(sg_snapshot(100, 0.5, function(k) k), "kernel", "zero for every")
  expect_cause(sg_snapshot(100, 0, function(k) (k < 3) + 0), "kernel", "zero")
})
