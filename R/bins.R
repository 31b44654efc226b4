# Bins of degrees. A set of bins is a vector of rising `breaks`: bin i holds
# the degrees from breaks[i] to breaks[i + 1] - 1. Degree 0 is always alone.

# Single degrees at first, then geometrically wider. `bins` must be finite.
geometric_breaks <- function(lowest, largest, bins) {
  if (bins > largest - lowest) {
    return(seq(lowest, largest + 1))
  }
  breaks <- c(if (lowest == 0) 0, max(lowest, 1), numeric(bins))[1:(bins + 1)]
  for (i in seq(1 + (lowest == 0), bins)) {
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

# Bins that each hold at least `least` nodes and span a factor of `span`.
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

log_spaced <- function(span, n) {
  exp(seq(log(span[1]), log(span[2]), length.out = n))
}

# Sums within groups, in order of their first appearance.
sum_by <- function(x, group) {
  sums <- rowsum(x, group, reorder = FALSE)
  if (is.matrix(x)) unname(sums) else as.vector(sums)
}
