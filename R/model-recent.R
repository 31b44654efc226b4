# The recent() terms of pa_model(): the length of each one's window.

# The window of each recent() term, named by its label. It is NA for a bare
# term, whose window is still to be picked.
given_windows <- function(labels, env, history) {
  vapply(labels, FUN.VALUE = 0, function(label) {
    code <- str2lang(label)
    if (length(code) == 1) {
      return(NA_real_)
    }
    window <- tryCatch(eval(code[[2]], env), error = function(error) {
      pa_abort("formula", "{.code {label}} failed.", parent = error)
    })
    window_length(window, label, history)
  })
}

window_length <- function(window, label, history) {
  if (inherits(window, "difftime")) {
    if (!inherits(history$time, c("Date", "POSIXct"))) {
      abort_formula(c(
        "{.code {label}} gives a {.cls difftime}, but the times of {.arg x} are
         plain numbers.",
        i = "Give the window as a number, in the units of those times."
      ))
    }
    units <- if (inherits(history$time, "Date")) "days" else "secs"
    window <- as.double(window, units = units)
  }
  if (!is_number(window) || is.object(window) || !window > 0) {
    abort_formula(c(
      "The window of {.code {label}} must be one positive number, or a
       {.cls difftime}.",
      i = "Write {.code recent} alone to have the window picked."
    ))
  }
  as.double(window)
}

# Round lengths of time, each about twice the one before. They run from the
# usual gap between steps to half of the history.
candidate_windows <- function(history, time) {
  span <- time[length(time)] - time[1]
  shortest <- max(usual_gap(time), span / 5000)
  powers <- 10^seq(floor(log10(shortest)), ceiling(log10(span)))
  lengths <- as.vector(outer(c(1, 2, 5), powers))
  if (inherits(history$time, "POSIXct")) {
    days <- as.vector(outer(c(1, 2, 5), 10^(0:4)))
    lengths <- c(
      lengths[lengths < 60], 60 * c(1, 2, 5, 10, 30),
      3600 * c(1, 2, 6, 12), 86400 * days
    )
  }
  lengths <- lengths[lengths > 0.999 * shortest & lengths <= span / 2]
  if (length(lengths) == 0) shortest else lengths
}

# The usual time from one step to the next, late in the history.
usual_gap <- function(time) stats::median(diff(utils::tail(time, 101)))

# The window that best accounts for the gains, beside degree, age and the
# `others`. Only the steps up to `context$last_fitted` count, if that is set.
# The likelihood has one peak in practice, so the search halves its interval.
pick_window <- function(context, others) {
  name <- paste(c("window", context$last_fitted, others), collapse = " ")
  cached(context, name, {
    time <- step_times(context$history, context$steps)
    windows <- candidate_windows(context$history, time)
    # A few bands of age are enough to rank the windows.
    age <- cached_band_edges(context, "age")
    age <- age[seq_along(age) %% ceiling(length(age) / 7) == 0]
    values <- rep(NA_real_, length(windows))
    start <- NULL
    value_of <- function(i) {
      if (is.na(values[i])) {
        best <- fit_window(context, age, c(others, windows[i]), start)
        start <<- best$par
        values[i] <<- best$value
      }
      values[i]
    }
    low <- 1
    high <- length(windows)
    while (low < high) {
      middle <- (low + high) %/% 2
      if (value_of(middle) < value_of(middle + 1)) {
        low <- middle + 1
      } else {
        high <- middle
      }
    }
    windows[low]
  })
}

fit_window <- function(context, age, windows, start) {
  steps <- context$steps
  spells <- cut_spells(context$history, steps, age, windows = windows)
  if (!is.null(context$last_fitted)) {
    spells <- first_steps(spells, context$last_fitted, steps$step_end)
  }
  rows <- spells$rows
  terms <- c(
    list(
      slope_term(log(pmax(rows$degree, 1)), 0.5),
      level_term(rows$age, length(age) + 1, rows$gains)
    ),
    lapply(rows$recent, function(gains) slope_term(log1p(gains)))
  )
  tryCatch(
    maximise_terms(spell_likelihood(spells, terms), terms, start, within = 0.1),
    prefattach_error_no_fit = function(error) list(value = -Inf)
  )
}

# A term with one coefficient, which multiplies each row's `value`.
slope_term <- function(value, start = 0) {
  column <- rep(1L, length(value))
  linear_term(column, value, start)
}
