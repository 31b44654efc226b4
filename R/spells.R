# The spells behind every fit to a history.
#
# `spells` are the timeline of src/sweep.h. Their `rows` hold the levels of each
# row of the design, whether it is `live` (at risk), and the `gains` made there.

# `age` and `recency` are the edges of their bands, and `windows` the lengths of
# time over which a node's recent gains are counted. `period` has a level for
# each step and `class` one for each node, counting from 1.
cut_spells <- function(history, steps, age = NULL, recency = NULL,
                       period = NULL, class = NULL, from_zero = FALSE,
                       windows = NULL) {
  time <- step_times(history, steps)
  slack <- time_slack(history)
  entry <- as.double(history$node_time)
  if (!is.null(steps$kept)) entry[!steps$kept] <- NA
  spells <- .Call(ffi_cut_spells, list(
    n_nodes = history$n_nodes, node = steps$node, step_end = steps$step_end,
    time = time, period = if (!is.null(period)) period - 1L,
    class = if (!is.null(class)) class - 1L, from_zero = from_zero,
    age = entry_marks(entry, age - slack),
    recency = gain_marks(steps, time, recency - slack),
    windows = as.double(windows + slack), start_degree = steps$start_degree,
    exits = exit_list(steps$exit_step, length(time))
  ))
  keys <- matrix(spells$keys, 5 + length(windows))
  spells$keys <- NULL
  spells$has_bands <- length(age) + length(recency) + length(windows) > 0
  c(spells, list(n_nodes = history$n_nodes, rows = list(
    degree = keys[1, ], age = keys[2, ] + 1L, recency = keys[3, ] + 1L,
    period = keys[4, ] + 1L, class = keys[5, ] + 1L,
    recent = lapply(5 + seq_along(windows), function(key) keys[key, ]),
    live = seq_len(ncol(keys)) > 1,
    gains = row_gains(spells$gain_row, ncol(keys))
  )))
}

# The spells of the first `n` steps alone. `step_end` counts the events.
first_steps <- function(spells, n, step_end = seq_len(n)) {
  spells$weight <- spells$weight[seq_len(n)]
  spells$change_end <- spells$change_end[seq_len(n)]
  spells$rows$gains <- row_gains(
    spells$gain_row[seq_len(step_end[n])], length(spells$rows$gains)
  )
  spells
}

# The gains in each of `n` rows. Those in row 0 were not at risk, and so count
# for nothing.
row_gains <- function(gain_row, n) c(0, tabulate(gain_row, n - 1))

# Where a row is just a degree, the steps are already a timeline. `gains` has
# one number for each degree from 0, and degrees from `lowest` up are at risk.
degree_spells <- function(steps, gains, lowest) {
  degree <- seq_along(gains) - 1L
  spells <- list(
    n_nodes = 0L, opening = 0L, change_end = steps$step_end, left = steps$rank,
    weight = if (lowest == 0) steps$weight else steps$linked,
    rows = list(
      degree = degree, live = degree >= lowest,
      gains = gains * (degree >= lowest)
    )
  )
  shifts <- steps$shifts
  if (is.null(shifts)) {
    return(spells)
  }
  # The sweep is never run with degree 0 at risk, so leavers can go there.
  shifts_due <- cumsum(tabulate(shifts$step, length(steps$step_end) + 1))
  utils::modifyList(spells, list(
    opening = shifts_due[1], change_end = steps$step_end + shifts_due[-1],
    left = in_order_of_change(steps, steps$rank, shifts$from),
    joined = in_order_of_change(steps, steps$rank + 1L, pmax(shifts$to, 0L))
  ))
}

# Merges a value for each event with one for each shift, in order of time.
in_order_of_change <- function(steps, of_events, of_shifts) {
  if (is.null(steps$shifts)) {
    return(of_events)
  }
  step <- c(steps$shifts$step, event_steps(steps))
  c(of_shifts, of_events)[order(step, method = "radix")]
}

# Adds the node of each event that counts, which over_residuals() needs.
with_gainers <- function(spells, steps) {
  spells$gainer <- steps$node[spells$gain_row > 0L] - 1L
  spells
}
