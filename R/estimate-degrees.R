# pa_estimate() from a degree table, with or without a growth curve.

estimate_from_growth <- function(snapshot, growth, min_degree) {
  setup <- estimate_setup(snapshot, growth, min_degree)
  truncated <- find_truncation(setup$whole, setup$growth)
  if (is.null(truncated)) {
    return(trace_along_curve(setup))
  }
  fit <- tryCatch(
    trace_along_curve(setup),
    prefattach_error_no_fit = function(error) NULL
  )
  # Low degrees are rare for a good reason if the curve accounts for them.
  if (!is.null(fit) && is.null(fit$explanations)) {
    return(fit)
  }
  fit <- expected_fit(
    "growth", setup, without_model(setup$whole),
    list(truncated_history(setup$whole, setup$growth))
  )
  fit$bracket <- 0
  with_truncation_caution(fit, truncated)
}

# There are two ways to explain unequal degrees along a curve. If the nodes are
# alike, whatever their ages leave unexplained must come from steep attachment,
# under which the hubs gain their edges late. If the nodes differ in fitness,
# the hubs gain edges throughout, and alpha is lower. Real networks have some of
# both, and the first alone makes alpha too high, above all where nodes are
# dated long before they gain an edge. So it stands alone only if it fits the
# degrees, as it does in a simulation. Otherwise the estimate is halfway.
# `level` is that of the test of fit.
trace_along_curve <- function(setup, level = 0.01) {
  alike <- alike_histories(setup, level)
  histories <- alike$histories
  traced <- mean_alpha(histories)
  has_arrivals <- setup$lowest$degree > entry_degree(setup$whole)
  if (!alike$fits_degrees || has_arrivals) {
    bounds <- list(
      fit_steady(setup$part, test = FALSE)$history, closed_history(setup$whole)
    )
    bounds <- bounds[order(vapply(bounds, `[[`, 0, "alpha"))]
    # Differences between nodes can drive this past what any growth allows.
    if (traced > bounds[[2]]$alpha) histories <- bounds[2]
  }
  explanations <- c(alike = traced)
  if (!alike$fits_degrees) {
    unequal <- unequal_history(setup$whole, setup$growth)
    explanations[["unequal"]] <- unequal$alpha
    # Edges that nodes bring with them pass for fitness, and drive this too low.
    if (unequal$alpha < bounds[[1]]$alpha) unequal <- bounds[[1]]
    histories <- c(histories, rep(list(unequal), length(histories)))
  }
  fit <- expected_fit("growth", setup, alike$grown, histories)
  alpha <- fit$coefficients[["alpha"]]
  fit$bracket <- max(alike$bracket, abs(explanations - alpha))
  if (!alike$fits_degrees) {
    fit$explanations <- explanations
    fit$misfit_p_value <- alike$p_value
  } else if (alpha < traced) {
    fit$traced <- traced
  }
  fit
}

mean_alpha <- function(histories) mean(vapply(histories, `[[`, 0, "alpha"))

# The histories of nodes that are alike. A curve is taken to start evenly, but
# it does not say how the network grew before its first row, when the hubs got
# their start. Where that matters, a second history starts along the trend of
# the first rows.
alike_histories <- function(setup, level) {
  grown <- fit_grown(setup$part)
  part <- fitted_part(
    setup$whole, trace_back(setup$growth), setup$lowest$degree
  )
  early <- fit_grown(part, test = FALSE)$history
  gap <- abs(early$alpha - grown$history$alpha)
  histories <- list(grown$history)
  p_value <- grown$p_value
  if (gap > 0.05) {
    histories <- c(histories, list(early))
    if (p_value < level) p_value <- max(p_value, fit_grown(part)$p_value)
  }
  list(
    grown = grown, histories = histories, bracket = gap / length(histories),
    p_value = p_value, fits_degrees = p_value >= level
  )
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

# One degree table fits many histories, and two extremes bound most real ones.
estimate_from_degrees <- function(snapshot, min_degree) {
  setup <- estimate_setup(snapshot, NULL, min_degree)
  whole <- setup$whole
  closed <- closed_history(whole)
  truncated <- find_truncation(whole)
  grown <- without_model(whole)
  if (closed$alpha < 0.25) {
    # Degrees as even as a random graph's come from steady growth only if
    # attachment falls steeply. No real network does that, so it sets no bound.
    truncated <- NULL
  } else if (!is.null(truncated) && !may_be_total_degrees(whole)) {
    grown$history <- truncated_history(whole, steady_growth(whole))
  } else {
    grown <- fit_steady(setup$part, test = is.null(truncated))
  }
  histories <- Filter(Negate(is.null), list(grown$history, closed))
  fit <- expected_fit("bounds", setup, grown, histories)
  fit$bounds <- c(steady = grown$history$alpha %||% NA, closed = closed$alpha)
  with_truncation_caution(fit, truncated)
}

# The nodes that a source kept began with one edge at most, like any other. The
# model of nodes that are alike can't select on the final degree, but that of
# unequal nodes takes the final degrees as they come.
truncated_history <- function(snapshot, growth) {
  unequal_history(snapshot, growth, entry = min(1, entry_degree(snapshot)))
}

# Stands in for fit_grown() where no model of attachment is fitted.
without_model <- function(snapshot) {
  list(error = closed_error(snapshot), converged = TRUE)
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
  # In a two-mode network, a node of the gaining side is first seen with one
  # edge, so degree 1 is where it enters.
  if (isTRUE(snapshot$two_mode) && snapshot$mode != "all") {
    snapshot <- gaining_side(snapshot)
    min_degree <- min_degree %||% if (entry_degree(snapshot) == 1) 0
  }
  setup <- snapshot_setup(snapshot, growth, min_degree)
  if (identical(min_degree, 0)) setup$lowest$by <- NULL
  setup
}

# The history of nodes that are alike, along the growth curve of `part`. `test`
# says whether to fit the forms with an offset too, which takes longer.
fit_grown <- function(part, test = TRUE) {
  model <- growth_model(part$snapshot, part$growth)
  power <- model$fit(forms$power)
  span <- fitted_span(part$snapshot)
  shifted <- if (test) fit_shifted(model$fit, power, span)
  list(
    history = grown_history(part$snapshot, part$growth, power),
    error = sqrt(power$variance), at_zero = power$at_zero,
    converged = abs(power$estimate) < 5, shifted = linearity_test(shifted),
    p_value = attachment_p_value(part$snapshot, power, shifted)
  )
}

# Tests whether attachment among nodes that are alike fits the degrees, as a
# pure power or with an offset. The latter may be at most linear, as one that
# steepens at high degrees is how this model mimics differences in fitness.
attachment_p_value <- function(snapshot, power, shifted) {
  with_offset <- if (is.null(shifted)) {
    0
  } else if (shifted$estimate[1] <= 1) {
    counts_p_value(snapshot, shifted$cells, parameters = 2)
  } else {
    counts_p_value(snapshot, shifted$linear_cells, parameters = 1)
  }
  max(counts_p_value(snapshot, power$cells, parameters = 1), with_offset)
}

# The deviance test of a fit's expected counts, over the bins of the curve.
counts_p_value <- function(snapshot, cells, parameters) {
  bin <- findInterval(
    cells$degree, utils::head(likelihood_breaks(snapshot), -1)
  )
  observed <- sum_by(cells$observed, bin)
  expected <- sum_by(cells$expected, bin)
  deviance <- 2 * sum(observed * log(pmax(observed, 1) / expected))
  # A huge network would show up even the rounding of its growth curve.
  deviance <- deviance / max(1, snapshot$n_nodes / 5e4)
  # Degree 0 has a parameter of its own.
  df <- length(observed) - 1 - parameters - (entry_degree(snapshot) == 0)
  stats::pchisq(deviance, max(df, 1), lower.tail = FALSE)
}

# The fit whose alpha and log A are the means of those of the `histories`.
# `grown` supplies the sampling error and the test of linearity.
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
    c(alpha = mean_alpha(histories)), grown$error^2,
    converged = grown$converged, shifted = grown$shifted, warn = FALSE
  )
}
