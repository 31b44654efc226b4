# How a model cuts up time: into bands of age or recency, and into periods.

# The edges of the bands of `term`: quantiles of its value at each gain, closer
# together in the tails. Within a band, later means both more edges and less
# appeal, which lowers alpha by the square of the bands' width. So their number
# grows as the fourth root of the gains. `from_zero` counts first gains too.
band_edges <- function(term, history, steps, from_zero = FALSE) {
  step <- event_steps(steps)
  # A long history needs only some of its steps.
  every <- as.integer(ceiling(length(steps$step_end) / 2e5))
  counts <- steps$before > 0L | (from_zero && term == "age")
  event <- which(counts & step %% every == 0L)
  values <- model_terms[[term]]$bands(
    history, steps, step_times(history, steps),
    list(event = event, step = step[event])
  )
  slack <- time_slack(history)
  values <- values[which(values > slack)]
  # Each node, or each gain, may pass through every band, at a cost in memory.
  most <- if (term == "age") {
    min(56, 2e7 / sum(steps$rank == 0L, steps$start_degree > 0L))
  } else {
    min(24, 3e6 / length(steps$rank))
  }
  gains <- length(values) * every
  wanted <- min(4 * gains^0.25, gains / 40)
  n <- floor(max(2, min(wanted, max(most, 10))))
  chances <- sin(pi / 2 * seq_len(n - 1) / n)^2
  # The first band and the last each keep at least 10 gains.
  in_tail <- min(0.5, 10 / gains)
  chances <- pmin(pmax(chances, in_tail), 1 - in_tail)
  edges <- stats::quantile(values, chances, names = FALSE, type = 1)
  edges[which(diff(c(min(values, Inf), edges)) > slack)]
}

# The `period` of each step, and the times at which the later ones `start`.
step_periods <- function(code, env, history, steps) {
  given <- tryCatch(eval(code[[2]], env), error = function(error) {
    pa_abort("formula", "{.code {deparse1(code)}} failed.", parent = error)
  })
  time <- step_times(history, steps)
  # A small whole number could be a time, but is far likelier to be a count.
  is_count <- is_number(given) && is_whole(given) && given <= 50
  start <- if (is_count) {
    middle <- (cumsum(steps$linked) - steps$linked / 2) / sum(steps$linked)
    time[findInterval(seq_len(max(given, 1) - 1) / given, middle) + 1]
  } else {
    sort(period_starts(given, history))
  }
  period <- findInterval(time + time_slack(history), start[!is.na(start)]) + 1L
  filled <- tabulate(period[steps$linked > 0], length(start) + 1) > 0
  if (length(start) == 0 || !all(filled)) {
    abort_formula(c(
      "{.code {deparse1(code)}} must give two or more periods, each with edges
       to nodes that already have one.",
      i = "Give a smaller number of periods, or times within the history at
           which each new one starts."
    ))
  }
  list(period = period, start = start)
}

period_starts <- function(given, history) {
  if (is.character(given)) given <- parse_times(given, at_position, NULL)
  if (inherits(history$time, "POSIXct") && inherits(given, "Date")) {
    given <- as.double(given) * 86400
  } else if (inherits(history$time, "Date") && inherits(given, "POSIXct")) {
    given <- as.double(given) / 86400
  }
  if (!is.numeric(unclass(given)) || anyNA(given)) {
    abort_argument(given, "period()", "a number of periods, or times")
  }
  as.double(given)
}
