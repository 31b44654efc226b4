# The spells behind every fit to a history.
#
# `spells` are the timeline of src/sweep.h. Their `rows` hold the levels of each
# row of the design, whether it is `live` (at risk), and the `gains` made there.

# `age` and `recency` are the edges of their bands. `period` has a level for
# each step and `class` one for each node, counting from 1.
cut_spells <- function(history, steps, age = NULL, recency = NULL,
                       period = NULL, class = NULL, from_zero = FALSE) {
  time <- step_times(history, steps)
  spells <- .Call(ffi_cut_spells, list(
    n_nodes = history$n_nodes, node = steps$node, step_end = steps$step_end,
    time = time, period = if (!is.null(period)) period - 1L,
    class = if (!is.null(class)) class - 1L, from_zero = from_zero,
    age = entry_marks(history$node_time, age),
    recency = gain_marks(steps, time, recency)
  ))
  keys <- matrix(spells$keys, 5)
  spells$keys <- NULL
  spells$has_bands <- length(age) + length(recency) > 0
  c(spells, list(n_nodes = history$n_nodes, rows = list(
    degree = keys[1, ], age = keys[2, ] + 1L, recency = keys[3, ] + 1L,
    period = keys[4, ] + 1L, class = keys[5, ] + 1L,
    live = seq_len(ncol(keys)) > 1,
    gains = row_gains(spells$gain_row, ncol(keys))
  )))
}

# The gains in each of `n` rows. Those in row 0 were not at risk, and so count
# for nothing.
row_gains <- function(gain_row, n) c(0, tabulate(gain_row, n - 1))

# Where a row is just a degree, the steps are already a timeline. `gains` has
# one number for each degree from 0, and degrees from `lowest` up are at risk.
degree_spells <- function(steps, gains, lowest) {
  degree <- seq_along(gains) - 1L
  list(
    n_nodes = 0L, opening = 0L, change_end = steps$step_end, left = steps$rank,
    weight = if (lowest == 0) steps$weight else steps$linked,
    rows = list(
      degree = degree, live = degree >= lowest,
      gains = gains * (degree >= lowest)
    )
  )
}

# Adds the node of each event that counts, which over_residuals() needs.
with_gainers <- function(spells, steps) {
  spells$gainer <- steps$node[spells$gain_row > 0L] - 1L
  spells
}
