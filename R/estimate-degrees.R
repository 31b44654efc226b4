# pa_estimate() from a degree table, with or without a growth curve.

# A curve is taken to start evenly. But it does not say how the network grew
# before its first row, when the hubs got their start. Where that matters, the
# fit is halfway to a start that follows the trend of the first rows.
estimate_from_growth <- function(snapshot, growth, min_degree) {
  setup <- estimate_setup(snapshot, growth, min_degree)
  grown <- fit_grown(setup$part)
  early <- fit_grown(
    fitted_part(setup$whole, trace_back(setup$growth), setup$lowest$degree),
    test = FALSE
  )
  gap <- abs(early$history$alpha - grown$history$alpha)
  histories <- c(list(grown$history), if (gap > 0.05) list(early$history))
  fit <- expected_fit("growth", setup, grown, histories)
  fit$bracket <- gap / length(histories)
  if (setup$lowest$degree > entry_degree(setup$whole)) {
    fit <- held_to_bounds(fit, setup, grown)
  }
  fit
}

# Adds rows before the first, along the power of the edges that the nodes follow
# while the edges first double.
trace_back <- function(growth) {
  totals <- growth[growth$edges > 0 & growth$nodes > 0, c("nodes", "edges")]
  doubled <- c(which(totals$edges >= 2 * totals$edges[1]), nrow(totals))[1]
  rise <- log(unlist(totals[doubled, ] / totals[1, ]))
  power <- min(1, rise[["nodes"]] / rise[["edges"]], na.rm = TRUE)
  share <- 2^(-20:-1)
  waiting <- max(0, growth$nodes[growth$edges == 0])
  list(
    nodes = c(pmax(totals$nodes[1] * share^power, waiting), totals$nodes),
    edges = c(totals$edges[1] * share, totals$edges)
  )
}

# The curve counts nodes as they enter, not as they reach `min_degree`. Where
# they come early and differ in what they bring, the fit explains the tail by
# ever steeper attachment, past what the degrees allow under any growth.
held_to_bounds <- function(fit, setup, grown) {
  traced <- fit$coefficients[["alpha"]]
  closed <- closed_history(setup$whole)
  if (traced <= closed$alpha) {
    return(fit)
  }
  steady <- fit_steady(setup$part, test = FALSE)$history
  highest <- if (steady$alpha > closed$alpha) steady else closed
  if (traced <= highest$alpha) {
    return(fit)
  }
  fit <- expected_fit("growth", setup, grown, list(highest))
  fit[c("traced", "bracket")] <- list(traced, traced - highest$alpha)
  fit
}

# One degree table fits many histories, and two extremes bound most real ones.
estimate_from_degrees <- function(snapshot, min_degree) {
  setup <- estimate_setup(snapshot, NULL, min_degree)
  closed <- closed_history(setup$whole)
  # Degrees as even as a random graph's come from steady growth only if
  # attachment falls steeply. No real network does that, so it sets no bound.
  is_even <- closed$alpha < 0.25
  grown <- if (is_even) {
    list(error = closed_error(setup$whole), converged = TRUE)
  } else {
    fit_steady(setup$part)
  }
  fit <- expected_fit(
    "bounds", setup, grown, c(if (!is_even) list(grown$history), list(closed))
  )
  fit$bounds <- c(steady = grown$history$alpha %||% NA, closed = closed$alpha)
  fit
}

fit_steady <- function(part, ...) {
  part$growth <- steady_growth(part$snapshot)
  fit_grown(part, ...)
}

# Without attachment, each edge's information is the variance of log k over the
# nodes with an edge.
closed_error <- function(snapshot) {
  linked <- cut_snapshot(snapshot, 1)
  spread <- stats::cov.wt(cbind(log(linked$degree)), linked$count)$cov[1]
  1 / sqrt(spread * sum((linked$degree - 1) * linked$count))
}

estimate_setup <- function(snapshot, growth, min_degree) {
  # The side that gains edges is first seen with one, so it enters there.
  if (isTRUE(snapshot$two_mode) && snapshot$mode != "all") {
    snapshot <- gaining_side(snapshot)
    min_degree <- min_degree %||% if (entry_degree(snapshot) == 1) 0
  }
  setup <- snapshot_setup(snapshot, growth, min_degree)
  if (identical(min_degree, 0)) setup$lowest$by <- NULL
  setup
}

# `test` is whether to test for linear attachment too.
fit_grown <- function(part, test = TRUE) {
  model <- growth_model(part$snapshot, part$growth)
  power <- model$fit(forms$power)
  span <- fitted_span(part$snapshot)
  shifted <- if (test) fit_shifted(model$fit, power, span)
  list(
    history = grown_history(part$snapshot, part$growth, power),
    error = sqrt(power$variance), at_zero = power$at_zero,
    converged = abs(power$estimate) < 5, shifted = linearity_test(shifted)
  )
}

# The fit halfway between `histories`.
expected_fit <- function(method, setup, grown, histories) {
  part <- setup$part$snapshot
  passages <- passage_sums(part, Inf, 0)
  linked <- passages$table$degree > 0
  bins <- lapply(passages$table, `[`, linked)
  curves <- lapply(histories, expected_curve, bins)
  log_attach <- Reduce(`+`, curves) / length(curves)
  at_zero <- if (!all(linked)) grown$at_zero %||% NA
  curve <- new_curve(
    passages$table, c(at_zero, exp(log_attach - log_attach[1])),
    1 / passages$passed + 1 / passages$stopped
  )
  new_snapshot_fit(
    method, "", setup, curve,
    c(alpha = mean(vapply(histories, `[[`, 0, "alpha"))), grown$error^2,
    converged = grown$converged, shifted = grown$shifted, warn = FALSE
  )
}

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
