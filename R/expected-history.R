# The alpha that a history would have given, from the counts to expect in it.
#
# An expected history has classes of degrees from 1 or more up, with edges
# `breaks`; their `counts`, with a column for each moment; the `edges` that they
# gained at each moment; and the `gains` of each class in all.

new_expected_history <- function(breaks, counts, edges, gains) {
  used <- edges > 0 & colSums(counts) > 0
  history <- list(
    breaks = breaks, counts = counts[, used, drop = FALSE],
    share = proportions(edges[used]), gains = proportions(gains)
  )
  x <- log(class_middles(breaks))
  loglik <- function(alpha) {
    alpha * sum(history$gains * x) -
      sum(history$share * log(crossprod(history$counts, exp(alpha * x))))
  }
  best <- stats::optimize(loglik, c(-5, 5), maximum = TRUE, tol = 1e-7)
  c(history, alpha = best$maximum)
}

# log A at each of `bins`, which is k^alpha moved by one factor a bin.
expected_curve <- function(history, bins) {
  middle <- class_middles(history$breaks)
  bin <- pmax(findInterval(middle, bins$min_degree - 0.5), 1)
  factor <- rep(1, length(middle))
  for (pass in 1:100) {
    theta <- middle^history$alpha * factor
    exposure <- history$counts %*%
      (history$share / pmax(crossprod(history$counts, theta), 1e-300))
    ratio <- sum_by(history$gains, bin) / sum_by(theta * drop(exposure), bin)
    ratio[is.na(ratio)] <- 1
    factor <- factor * ratio[match(bin, unique(bin))]
  }
  history$alpha * log(bins$degree) +
    log(factor[match(seq_along(bins$degree), bin)])
}

# If every node was there from the start, a node of final degree d has a
# Binomial(d, x) degree once a share x of the edges has arrived.
closed_history <- function(snapshot, moments = 24) {
  linked <- cut_snapshot(snapshot, 1)
  breaks <- fine_breaks(1, largest_degree(linked), exact = 25, ratio = 1.06)
  class <- findInterval(linked$degree, breaks)
  nodes <- sum_by(linked$count, class)
  final <- round(sum_by(linked$count * linked$degree, class) / nodes)
  counts_at <- function(x) {
    reached <- outer(breaks - 1, final, stats::pbinom, x, lower.tail = FALSE)
    -diff(drop(reached %*% nodes))
  }
  # A node's first edge does not count.
  edges_by <- function(x) sum(nodes * (final * x - 1 + (1 - x)^final))
  cuts <- (0:moments / moments)^2
  new_expected_history(
    breaks, vapply(cuts[-1] - diff(cuts) / 2, counts_at, breaks[-1] + 0),
    diff(vapply(cuts, edges_by, 0)),
    diff(drop(outer(breaks, final, pmin) %*% nodes))
  )
}

# The history along a growth curve that ends in the observed counts. `power` is
# the power form's fit along it.
grown_history <- function(snapshot, growth, power) {
  classes <- growth_classes(snapshot, growth)
  path <- .Call(
    ffi_growth_history, safe_attach(smooth_attach(classes, power)),
    classes$grid, classes$observed
  )
  if (is.null(path) || !all(is.finite(path))) abort_no_fit()
  linked <- which(classes$middle >= 1)
  path <- matrix(path, length(classes$lower))[linked, ]
  breaks <- classes$lower[c(linked, length(classes$lower))]
  middle <- classes$middle[linked]
  last <- ncol(path)
  final <- path[, last]
  new_expected_history(
    breaks, (path[, -1] + path[, -last]) / 2, diff(drop(middle %*% path)),
    (sum(final) - cumsum(final)) * diff(breaks) +
      final * (middle - breaks[-length(breaks)])
  )
}

# log A as a natural cubic spline in log k, with three degrees of freedom. The
# snapshot weights nodes and a history weights edges, so a pure power that suits
# the one can miss the other.
smooth_attach <- function(classes, power) {
  x <- log(pmax(classes$middle, 1))
  knots <- seq(min(x), max(x), length.out = 4)
  basis <- vapply(2:4, function(knot) {
    stats::splinefun(knots, 1:4 == knot, method = "natural")(x)
  }, x)
  if (classes$lower[1] == 0) basis <- cbind(basis, seq_along(x) == 1)
  log_attach <- function(par) power$log_attach + drop(basis %*% par)
  best <- maximise(
    class_likelihood(classes, log_attach, 0.01, function(par) basis),
    numeric(ncol(basis)), -30, 30,
    within = 0.01
  )
  log_attach(best$par)
}
