# Histories whose steps hide the order of their edges. That order is missing
# data: draw it from the model, refit, and repeat (see src/ties.h).

# What each node had before each step in which it gained, and how much it
# gained. Sorted, so that neither ids nor the order of rows matter.
step_runs <- function(steps) {
  step <- event_steps(steps)
  by_node <- order(step, steps$node, method = "radix")
  starts <- which(steps$rank[by_node] == steps$before[by_node])
  gains <- diff(c(starts, length(step) + 1L))
  step <- step[by_node[starts]]
  before <- steps$before[by_node[starts]]
  sorted <- order(step, before, gains, method = "radix")
  list(
    run_end = cumsum(tabulate(step)), before = before[sorted],
    gains = gains[sorted]
  )
}

# Returns a function of log A at each degree and of a stream's number, which
# gives a timeline with one event a step. Only degrees from `lowest` up count,
# and only after the first step that reaches one.
imputer <- function(steps, lowest) {
  runs <- step_runs(steps)
  n <- length(steps$rank)
  reached <- match(TRUE, steps$rank >= lowest - 1L)
  start <- steps$step_end[match(TRUE, steps$step_end >= reached)]
  shifts <- steps$shifts
  if (!is.null(shifts)) {
    # Starting degrees let nodes compete from the very first event.
    if (any(shifts$to >= lowest)) start <- 0L
    shifts$step <- c(0L, steps$step_end)[shifts$step] + 1L
  }
  function(log_theta, stream) {
    allow_interrupt()
    theta <- replace(safe_attach(log_theta), seq_len(lowest), 0)
    tied <- c(runs, list(shifted = shifted_totals(steps, theta)))
    rank <- .Call(ffi_ties_impute, tied, theta, as.integer(lowest), stream)
    weight <- replace(as.integer(rank >= lowest), seq_len(start), 0L)
    list(
      rank = rank, before = rank, step_end = seq_len(n), weight = weight,
      linked = weight, entrants = integer(n), shifts = shifts
    )
  }
}

# The field `shifted` of src/ties.h.
shifted_totals <- function(steps, theta) {
  shifts <- steps$shifts
  if (is.null(shifts)) {
    return(NULL)
  }
  old <- theta[shifts$from + 1L]
  new <- c(0, theta)[shifts$to + 2L]
  step <- seq_along(steps$step_end)
  by_step <- function(x) sum_by(c(0 * step, x), c(step, shifts$step))
  rbind(
    by_step(new - old), by_step((new > 0) - (old > 0)),
    by_step(pmax(shifts$to, 0))
  )
}

# Draws orders until the fit stops moving. The shifted form draws them, since a
# pure power would stamp its shape on the result. The streams are fixed, so a
# network always gets the same answer.
impute_ties <- function(steps, lowest, largest, copies = 5) {
  impute <- imputer(steps, lowest)
  log_degree <- log(pmax(0:largest, lowest) / lowest)
  log_kernel <- form_on_scale(
    forms$shifted, pmax(0:largest, lowest), c(lowest, largest)
  )
  fitter <- function(log_theta, stream) {
    imputed <- impute(log_theta, stream)
    temporal_fitter(imputed, counted_gains(imputed, largest), lowest)
  }
  progress <- new_progress("Ordering the edges", 2 * copies)
  best <- list(u = c(0.8, log(lowest)))
  for (round in 1:40) {
    log_theta <- log_kernel(best$u)
    best <- fitter(log_theta, 1L)(forms$shifted, best)
    moved <- max(abs(log_kernel(best$u) - log_theta)) / max(log_degree)
    progress(copies / 2^round)
    if (moved < 0.002) break
  }
  log_theta <- log_kernel(best$u)
  alpha_from <- function(stream, tilt = 0) {
    fitter(log_theta + tilt * log_degree, stream)(forms$power)$estimate
  }
  alpha <- vapply(seq_len(copies), function(stream) {
    progress(1)
    alpha_from(stream)
  }, 0)
  # How far the fit follows the model that drew the order is the share of the
  # information that is missing (Meng and Rubin 1991).
  missing <- min(0.95, max(0, (alpha_from(1L, 0.2) - alpha[1]) / 0.2))
  list(
    steps = impute(log_theta, 1L), alpha = mean(alpha), missing = missing,
    mc_error = stats::sd(alpha) / sqrt(copies) / (1 - missing), rounds = round,
    # On a small network the draws keep it moving, within their own noise.
    converged = moved < max(0.002, 2 * stats::sd(alpha))
  )
}

# The clustered error of alpha from the steps as they were seen, or NULL if they
# give no estimate.
clustered_in_steps <- function(steps, largest) {
  gains <- counted_gains(steps, largest)
  if (sum(gains[-1] > 0) >= 2) {
    power <- temporal_fitter(steps, gains)(forms$power)
    if (!is_unknown(power$vcov[1])) clustered_alpha(steps, gains, power)
  }
}

temporal_untied <- function(steps, snapshot, settings, is_batched) {
  # The ends that a node brings with it can't be told from those it gains later.
  lowest <- if (snapshot$mode == "all") {
    max(1, choose_min_degree(snapshot, NULL)$degree)
  } else {
    1
  }
  imputed <- impute_ties(steps, lowest, largest_degree(snapshot))
  binned <- temporal_bins(imputed$steps, snapshot, settings$bins, lowest)
  clustered <- clustered_in_steps(steps, largest_degree(snapshot)) %||%
    list(variance = 0, df = Inf)
  result <- temporal_mle(
    imputed$steps, binned, settings$form, is_batched, imputed$missing, clustered
  )
  result$coefficients[["alpha"]] <- imputed$alpha
  # Alpha is the last coefficient, so its variance is the last entry.
  last <- length(result$vcov)
  result$vcov[last] <- result$vcov[last] + imputed$mc_error^2
  utils::modifyList(result, list(
    loglik = NULL, mc_error = imputed$mc_error,
    converged = result$converged && imputed$converged,
    min_degree = if (lowest > 1) lowest,
    details = c(Ties = sprintf(
      "order within %s drawn from the model, in %s",
      count_of(length(steps$weight), "step"), count_of(imputed$rounds, "round")
    ))
  ))
}
