test_that("a progress bar is open only when it is wanted, and only meanwhile", {
  bars_in_run <- function() {
    bars <- NA
    sg_selection_prob(100, 0.5, function(k) {
      bars <<- cli::cli_progress_num()
      k + 1
    })
    bars - cli::cli_progress_num()
  }
  expect_equal(bars_in_run(), as.integer(interactive()))
  rlang::local_options(prefattach.progress = FALSE)
  expect_equal(bars_in_run(), 0)
  rlang::local_options(prefattach.progress = TRUE)
  expect_equal(bars_in_run(), 1)
})

test_that("knitr silences the bar of an interactive session", {
  # withr loads knitr whenever the option below is set.
  skip_if_not_installed("knitr")
  at_console <- new_progress
  environment(at_console) <- rlang::env(
    environment(new_progress),
    interactive = function() TRUE
  )
  bars_opened <- function() {
    before <- cli::cli_progress_num()
    at_console("Simulating", 1)
    cli::cli_progress_num() - before
  }
  expect_equal(bars_opened(), 1)
  rlang::local_options(knitr.in.progress = TRUE)
  expect_equal(bars_opened(), 0)
})
