# A history as the steps that src/temporal.h describes.

# For total degree, each end of an edge is an event.
history_steps <- function(history) {
  ends <- step_ends(history$time)
  if (length(ends) < 2) abort_few_estimates()
  node <- switch(history$mode,
    "in" = history$to,
    out = history$from,
    all = as.vector(rbind(history$from, history$to))
  )
  step_end <- if (history$mode == "all") 2L * ends else ends
  edges_before <- findInterval(
    sort(as.double(history$node_time)), unclass(history$time),
    left.open = TRUE
  )
  is_tied <- length(ends) < history$n_edges
  entry_step <- edges_before + 1L
  if (is_tied) entry_step <- findInterval(edges_before, ends) + 1L
  free_memory(history$n_edges)
  c(
    .Call(ffi_temporal_degrees, node, as.integer(history$n_nodes), step_end),
    list(
      node = node, step_end = step_end,
      entrants = tabulate(entry_step, length(ends))
    )
  )
}

# Bins over every degree that a node has passed through. A bin's degree is the
# geometric mean of the degrees at which it gained edges. The first bin holds
# the degrees below `lowest`.
temporal_bins <- function(steps, snapshot, bins, lowest = 1) {
  largest <- largest_degree(snapshot)
  breaks <- c(0, geometric_breaks(lowest, largest, min(bins - 1, largest)))
  bin <- findInterval(0:largest, breaks)
  gains <- counted_gains(steps, largest)
  nodes <- numeric(largest + 1)
  nodes[snapshot$degree + 1] <- snapshot$count
  lower <- breaks[-length(breaks)]
  upper <- breaks[-1] - 1
  centre <- exp(sum_by(gains * log(0:largest), bin) / sum_by(gains, bin))
  centre[is.na(centre)] <- sqrt(lower * upper)[is.na(centre)]
  list(
    lowest = lowest, bin_of = bin - 1L,
    gains_by_degree = gains, gains = sum_by(gains, bin),
    table = list(
      degree = pmin(pmax(centre, lower), upper),
      min_degree = as.double(lower), max_degree = as.double(upper),
      nodes = sum_by(nodes, bin)
    )
  )
}

# A node without an edge is seen only once it gains or sends one, so degree 0
# says more of the recording than of attachment. This leaves it out: edges to
# nodes of degree 1 or more count, and only those nodes compete.
linked_steps <- function(steps) {
  steps$weight <- steps$linked
  steps
}

# Late in a long history, the rivals for an edge barely change from one step to
# the next. Each block of steps is then valued at its middle, which moves an
# estimate by well under a hundredth of its standard error.
blocked_steps <- function(steps, exact = 2e5) {
  n <- length(steps$step_end)
  if (n <= exact || max(steps$weight) > 100) {
    return(linked_steps(steps))
  }
  on.exit(free_memory(n))
  late <- round(log_spaced(c(exact, n), ceiling(1e4 * log(n / exact)) + 1))
  last <- unique(c(seq_len(exact), late))
  middle <- (c(0, last[-length(last)]) + last + 1) %/% 2
  list(
    rank = steps$rank, step_end = steps$step_end[c(middle[-1] - 1, n)],
    weight = diff(c(0L, cumsum(steps$linked)[last])),
    entrants = diff(c(0L, cumsum(steps$entrants)[middle]))
  )
}

# The events at each degree from 0, leaving out those of steps without weight.
counted_gains <- function(steps, largest) {
  before <- steps$before
  if (min(steps$weight) == 0) {
    before <- before[rep.int(steps$weight > 0, diff(c(0L, steps$step_end)))]
  }
  gains <- tabulate(before, largest)
  as.double(c(length(before) - sum(gains), gains))
}

# By what share the network grows within a step, on average over the edges
# after the first step. A step with a single sender is one event, such as a
# paper or a message, and hides no order.
step_coarseness <- function(history) {
  ends <- step_ends(history$time)
  if (length(ends) == history$n_edges) {
    return(0)
  }
  size <- diff(ends)
  tied <- which(size > 1)
  share <- size[tied]^2 / ends[tied + 1] / sum(size)
  # Only steps that matter are worth a look at their senders.
  large <- which(share > 1e-6)
  has_one_sender <- vapply(tied[large], function(i) {
    rows <- seq(ends[i] + 1, ends[i + 1])
    sender <- history[[if (history$mode == "out") "to" else "from"]][rows]
    all(sender == sender[1]) ||
      (!history$directed && all(history$to[rows] == history$to[rows[1]]))
  }, NA)
  sum(share[large[!has_one_sender]])
}

# Past this, freezing the degrees within steps moves alpha by about 0.01.
coarse_steps <- 0.05
