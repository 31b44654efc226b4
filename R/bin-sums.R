# The sums in each bin that the baseline divides.

# Both sums run over observed degrees only. A numerator over all of a bin's
# degrees would correct for the unobserved ones, which p_k does again.
bin_sums <- function(snapshot, bins) {
  sums <- occupied_bins(
    snapshot$degree, snapshot$count, snapshot_breaks(snapshot, bins)
  )
  sums$above <- sum_by(nodes_above(snapshot), sums$row)
  sums$baseline <- sums$above / sums$table$nodes
  sums$variance <- 1 / sums$table$nodes + 1 / sums$above
  sums
}
