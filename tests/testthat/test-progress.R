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
