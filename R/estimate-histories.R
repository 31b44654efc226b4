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

# log A at each of the `bins`. It is k^alpha times a factor for each bin, which
# is scaled until the bin's expected gains match those of the history.
expected_curve <- function(history, bins) {
  middle <- class_middles(history$breaks)
  # Degrees below the first bin get a factor of their own, as bin 0.
  bin <- findInterval(middle, bins$min_degree - 0.5)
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

# The history along a growth curve if degree has no effect, and the nodes differ
# instead: from its arrival, each gains edges in proportion to a fitness of its
# own. Whatever that fitness, the edges of a node fall independently over its
# life. So, as in closed_history(), its degree is binomial at every moment.
# Nodes arrive with `entry` edges, in one cohort for each moment.
unequal_history <- function(snapshot, growth, entry = entry_degree(snapshot),
                            moments = 30) {
  breaks <- fine_breaks(entry, largest_degree(snapshot), exact = 25, 1.08)
  class <- findInterval(snapshot$degree, breaks)
  nodes <- sum_by(snapshot$count, class)
  gained <- round(sum_by(snapshot$count * snapshot$degree, class) / nodes) -
    entry
  cohorts <- growth_cohorts(gained_totals(growth, snapshot, entry), moments)
  in_cohort <- nodes * cohort_chances(
    breaks[unique(class)] - entry, breaks[unique(class) + 1] - entry, nodes,
    cohorts
  )

  # Shares of a life are rounded to 100 values, so that cohorts share the work.
  linked <- breaks[breaks >= 1]
  middles <- (cohorts$lived[, -1] + cohorts$lived[, -(moments + 1)]) / 2
  rounded <- (round(100 * sqrt(middles)) / 100)^2
  counts <- 0
  for (share in unique(rounded[middles > 0])) {
    reached <- outer(
      linked - entry - 1, gained, stats::pbinom, share,
      lower.tail = FALSE
    )
    is_there <- rounded == share & middles > 0
    counts <- counts - diff(reached) %*% (in_cohort %*% is_there)
  }

  # An edge to a node of degree 0 does not count.
  edges_by <- apply(cohorts$lived, 2, function(lived) {
    first_edges <- 1 - outer(gained, 1 - lived, function(n, left) left^n)
    sum(in_cohort * (outer(gained, lived) - (entry == 0) * first_edges))
  })
  new_expected_history(
    linked, counts, diff(edges_by),
    diff(drop(outer(linked, gained + entry, pmin) %*% nodes))
  )
}

# Cuts the running `totals` into moments, short ones first. The nodes around
# each moment's start are a cohort, with a `size` and an `exposure`: the edges
# that a node of mean fitness gains from then on. `lived` has a row a cohort,
# with the share of that exposure that has passed at each cut.
growth_cohorts <- function(totals, moments) {
  cuts <- max(totals$edges) * (0:moments / moments)^2
  present <- stats::approx(
    c(0, totals$edges), c(0, totals$nodes), cuts[-1] - diff(cuts) / 2,
    ties = "ordered"
  )$y
  present <- pmax(present, 1)
  clock <- c(0, cumsum(diff(cuts) / present))
  born <- clock[-(moments + 1)]
  exposure <- max(clock) - born
  list(
    size = diff(c(0, present[-moments], max(totals$nodes))),
    exposure = exposure,
    lived = pmax(-outer(born, clock, "-"), 0) / exposure
  )
}

# For `nodes` that gained from `lower` edges to just under `upper`, the chance
# of being in each cohort: a row a class. Gains are Poisson, given fitness. The
# distribution of fitness is left free, and fitted on a grid by the EM method.
cohort_chances <- function(lower, upper, nodes, cohorts) {
  exposure <- cohorts$exposure /
    stats::weighted.mean(cohorts$exposure, cohorts$size)
  fitness <- exp(seq(log(0.02), log(3 * max(upper)), by = 0.25))
  mean_gain <- outer(exposure, fitness)
  joint <- Map(function(lower, upper) {
    within <- stats::ppois(upper - 1, mean_gain) -
      stats::ppois(lower - 1, mean_gain)
    cohorts$size * pmax(within, 1e-100)
  }, lower, upper)
  by_fitness <- vapply(joint, colSums, fitness)
  weight <- proportions(1 / (1 + fitness))
  for (pass in 1:60) {
    per_node <- nodes / colSums(by_fitness * weight)
    weight <- proportions(weight * drop(by_fitness %*% per_node))
  }
  t(vapply(joint, function(x) proportions(drop(x %*% weight)), exposure))
}
