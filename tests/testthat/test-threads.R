# This comes before any fork. A timeout takes over the signal by which parallel
# learns that its children have ended, and R then waits for them at its exit.
test_that("a child that is first to load the package uses one thread", {
  skip_on_os("windows")
  skip_on_cran()
  script <- tempfile(fileext = ".R")
  writeLines(deparse(quote({
    data.table::setDTthreads(2)
    invisible(data.table::fsort(stats::runif(1e6)))
    threads <- parallel::mclapply(1:2, mc.cores = 2, function(i) {
      prefattach::sg_selection_prob(1e4, 0.5, function(k) k + 1, threads = 2)
      asNamespace("prefattach")$resolve_threads(2)
    })
    cat(unlist(threads))
  })), script)
  rscript <- file.path(R.home("bin"), "Rscript")
  expect_equal(system2(rscript, script, stdout = TRUE, timeout = 60), "1 1")
})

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

test_that("a fork is known with or without the system's word for it", {
  skip_on_os("windows")
  both_ways <- function(...) c(is_forked(), is_forked(status = tempfile()))
  expect_equal(both_ways(), c(FALSE, FALSE))
  expect_equal(
    parallel::mclapply(1:2, both_ways, mc.cores = 2),
    list(c(TRUE, TRUE), c(TRUE, TRUE))
  )
})

test_that("data.table keeps to our threads, and gets its own back", {
  old <- data.table::setDTthreads(2)
  on.exit(data.table::setDTthreads(old))
  own <- data.table::getDTthreads()
  skip_if(own < 2, "data.table has one thread")
  rlang::local_options(prefattach.threads = 1)
  expect_equal(fifelse(TRUE, data.table::getDTthreads(), 0L), 1)
  expect_error(fifelse(stop("midway")), "midway")
  expect_equal(data.table::getDTthreads(), own)
})

test_that("no other call of data.table starts threads of its own", {
  code <- unlist(lapply(as.list(asNamespace("prefattach")), function(x) {
    if (is.function(x)) deparse(body(x))
  }))
  called <- unlist(regmatches(code, gregexpr("data.table::\\w+", code)))
  # fread() is given its threads, and the rest use none.
  safe <- c("fread", "getDTthreads", "setDTthreads", "rbindlist", "rleid")
  safe <- paste0("data.table::", c(safe, "rleidv"))
  expect_equal(setdiff(called, safe), character())
})
