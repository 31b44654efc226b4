# Bins of degrees. A set of bins is a vector of rising `breaks`: bin i holds
# the degrees from breaks[i] to breaks[i + 1] - 1. Degree 0 is always alone.

# Single degrees at first, then geometrically wider. `bins` must be finite.
geometric_breaks <- function(lowest, largest, bins) {
  if (bins > largest - lowest) {
    return(seq(lowest, largest + 1))
  }
  first <- if (lowest == 0) c(0, 1) else lowest
  breaks <- c(first, numeric(bins + 1 - length(first)))
  for (i in seq(length(first), bins)) {
    ratio <- ((largest + 1) / breaks[i])^(1 / (bins + 1 - i))
    breaks[i + 1] <- max(breaks[i] + 1, floor(breaks[i] * ratio + 1e-9))
  }
  breaks[bins + 1] <- largest + 1
  breaks
}

snapshot_breaks <- function(snapshot, bins) {
  lowest <- entry_degree(snapshot)
  largest <- largest_degree(snapshot)
  if (bins > largest - lowest) {
    sort(unique(c(snapshot$degree, snapshot$degree + 1)))
  } else {
    geometric_breaks(lowest, largest, bins)
  }
}

# Bins that each hold at least `least` nodes, and span a factor of `span`.
# `degree` ascends from 1 or more. A short last bin joins the one before.
filled_breaks <- function(degree, count, least = 5, span = 1.25) {
  total <- c(0, cumsum(count))
  end <- degree[length(degree)] + 1
  breaks <- start <- degree[1]
  below <- 0
  repeat {
    filled <- sum(total < below + least)
    if (filled > length(degree)) break
    start <- max(degree[filled] + 1, ceiling(start * span))
    below <- total[sum(degree < start) + 1]
    if (total[length(total)] - below < least) break
    breaks <- c(breaks, start)
  }
  c(breaks, end)
}

class_middles <- function(breaks) breaks[-1] - (diff(breaks) + 1) / 2

# The bins that hold a node: one row each, and the row of every degree.
occupied_bins <- function(degree, count, breaks) {
  bin <- findInterval(degree, breaks)
  used <- unique(bin)
  row <- match(bin, used)
  nodes <- sum_by(count, row)
  lower <- breaks[used]
  upper <- breaks[used + 1] - 1
  centre <- exp(sum_by(count * log(degree), row) / nodes)
  list(
    row = row,
    table = list(
      # Bounded, so that a single degree is not blurred by exp(log()).
      degree = pmin(
        pmax(centre, degree[!duplicated(row)]),
        degree[!duplicated(row, fromLast = TRUE)]
      ),
      min_degree = lower, max_degree = upper, nodes = nodes
    )
  )
}

fitted_span <- function(snapshot) {
  c(max(1, entry_degree(snapshot)), largest_degree(snapshot))
}

# Single degrees up to `exact`, then classes a `ratio` apart, past `largest`.
fine_breaks <- function(lowest, largest, exact, ratio = 1.01) {
  first_wide <- max(lowest, exact)
  if (largest < first_wide) {
    return(seq(lowest, largest + 1))
  }
  n_wide <- ceiling(log((largest + 2) / first_wide) / log(ratio))
  wide <- round(first_wide * ratio^seq_len(n_wide))
  unique(c(seq(lowest, first_wide), wide))
}

# The bins of the curve, over the degrees below `limit`; the rest share one.
likelihood_breaks <- function(snapshot, limit = Inf) {
  used <- snapshot$degree > 0 & snapshot$degree < limit
  breaks <- filled_breaks(snapshot$degree[used], snapshot$count[used])
  breaks[1] <- fitted_span(snapshot)[1]
  unique(c(
    if (entry_degree(snapshot) == 0) 0, breaks, largest_degree(snapshot) + 1
  ))
}

share_at_least <- function(snapshot, degree) {
  below <- findInterval(degree, snapshot$degree, left.open = TRUE)
  c(snapshot$n_nodes, nodes_above(snapshot))[below + 1] / snapshot$n_nodes
}

second_largest <- function(snapshot) {
  snapshot$degree[sum(nodes_above(snapshot) + snapshot$count >= 2)]
}

# The sums in each bin that the baseline divides.

# Both sums run over the observed degrees only. A numerator over all of a bin's
# degrees would already correct for the unobserved ones, and dividing by p_k
# would then correct for them twice.
bin_sums <- function(snapshot, bins,
                     breaks = snapshot_breaks(snapshot, bins)) {
  sums <- occupied_bins(snapshot$degree, snapshot$count, breaks)
  sums$above <- sum_by(nodes_above(snapshot), sums$row)
  sums$baseline <- sums$above / sums$table$nodes
  sums$variance <- 1 / sums$table$nodes + 1 / sums$above
  sums
}

# The last bins hold a node or two with few above them, so their estimates
# collapse or soar. These are pooled.
pooled_sums <- function(snapshot, bins) {
  breaks <- snapshot_breaks(snapshot, bins)
  least <- min(20, sum(snapshot$count[snapshot$degree > 0]) / 10)
  sums <- bin_sums(snapshot, breaks = pool_tail(snapshot, breaks, least))
  # A bin's ratio is a mean of A, weighted by how likely each degree is to
  # occur. That chance falls across a wide bin, so the bin's degree is weighted
  # in the same way, with the chances that linear attachment would give.
  degree <- snapshot$degree
  weight <- snapshot$count * (nodes_above(snapshot) + snapshot$count / 2) /
    pmax(degree, 1)
  centre <- sum_by(weight * degree, sums$row) / sum_by(weight, sums$row)
  several <- tabulate(sums$row) > 1
  sums$table$degree[several] <- centre[several]
  sums
}

# Joins bins from the top down, until each holds `least` nodes. It stops at the
# first bin that is full by itself.
pool_tail <- function(snapshot, breaks, least) {
  reached <- snapshot$n_nodes * share_at_least(snapshot, breaks)
  nodes <- round(-diff(reached))
  kept <- rep(TRUE, length(breaks))
  top <- length(breaks)
  for (i in rev(which(breaks[-top] > fitted_span(snapshot)[1]))) {
    kept[i] <- sum(nodes[i:(top - 1)]) >= least
    if (nodes[i] >= least) break
    if (kept[i]) top <- i
  }
  # A steep distribution still needs a line through it.
  pooled <- breaks[kept]
  if (sum(pooled > 0) > 3) pooled else breaks
}
