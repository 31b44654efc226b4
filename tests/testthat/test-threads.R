test_that("a forked child runs after the parent has used threads", {
  skip_on_os("windows")
  run <- function(seed) {
    set.seed(seed)
    sg_selection_prob(1e4, 0.5, kernel_power(1), 40, threads = 2)
  }
  expected <- lapply(1:2, run)
  expect_identical(parallel::mclapply(1:2, run, mc.cores = 2), expected)
})

test_that("threads come from the argument, then the option, then 2", {
  expect_lte(resolve_threads(NULL), 2)
  rlang::local_options(prefattach.threads = 1)
  expect_equal(resolve_threads(NULL), 1)
  expect_equal(resolve_threads(2), min(2, process$cores))
  rlang::local_options(prefattach.threads = "many")
  expect_cause(resolve_threads(NULL), "argument", "prefattach.threads")
})
