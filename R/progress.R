# Returns a function that adds to a progress bar, which lasts as long as the
# caller's frame. cli shows the bar only once a run has taken two seconds.
new_progress <- function(label, total, env = parent.frame()) {
  wanted <- getOption("prefattach.progress") %||%
    (interactive() && !isTRUE(getOption("knitr.in.progress")))
  if (!isTRUE(wanted)) {
    return(function(amount) NULL)
  }
  ticks <- 1000
  bar <- cli::cli_progress_bar(
    label,
    total = ticks, auto_terminate = FALSE, .envir = env
  )
  done <- 0
  function(amount) {
    done <<- done + amount
    cli::cli_progress_update(
      set = min(ticks, floor(ticks * done / total)), id = bar, .envir = env
    )
  }
}

# R looks for interrupts only every thousand or so operations, and a long call
# to C counts as just one.
allow_interrupt <- function() .Call(ffi_check_interrupt)
