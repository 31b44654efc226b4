# pa_estimate() from a degree table, with or without a growth curve.

estimate_from_growth <- function(snapshot, growth, min_degree) {
  setup <- estimate_setup(snapshot, growth, min_degree)
  grown <- fit_grown(setup$part)
  expected_fit("growth", setup, grown, list(grown$history))
}

# One degree table fits many histories, and two extremes bound most real ones.
estimate_from_degrees <- function(snapshot, min_degree) {
  setup <- estimate_setup(snapshot, NULL, min_degree)
  closed <- closed_history(setup$whole)
  part <- setup$part
  part$growth <- list(
    nodes = part$snapshot$n_nodes, edges = part$snapshot$n_edges
  )
  # Degrees as even as a random graph's come from steady growth only if
  # attachment falls steeply. No real network does that, so it sets no bound.
  is_even <- closed$alpha < 0.25
  grown <- if (is_even) {
    list(error = closed_error(setup$whole), converged = TRUE)
  } else {
    fit_grown(part)
  }
  fit <- expected_fit(
    "bounds", setup, grown, c(if (!is_even) list(grown$history), list(closed))
  )
  fit$bounds <- c(steady = grown$history$alpha %||% NA, closed = closed$alpha)
  fit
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

fit_grown <- function(part) {
  model <- growth_model(part$snapshot, part$growth)
  power <- model$fit(forms$power)
  shifted <- fit_shifted(model$fit, power, fitted_span(part$snapshot))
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
