# The sums in each bin that the baseline divides.

# Both sums run over observed degrees only. A numerator over all of a bin's
# degrees would correct for the unobserved ones, which p_k does again.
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
  # The ratio is a mean of A, weighted by how likely each degree is to occur.
  # That falls through a wide bin, here as under linear attachment.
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
