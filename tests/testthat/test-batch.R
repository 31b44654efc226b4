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
