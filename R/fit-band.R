# The interval of a fit's curve, which tables, predict() and plots all show.
#
# Most fits know of sampling error alone. Those of pa_estimate() from weaker
# evidence than exact times have a band, which also allows for what that
# evidence can't tell. The band is for A relative to the reference degree, so it
# has no width there.

has_band <- function(fit) isTRUE(fit$doubt$allowance > 0)

# The standard error of log A in each bin.
bin_errors <- function(fit) {
  curve <- fit$curve
  is_reference <- curve$degree == reference_degree(curve)
  replace(curve$log_se, is_reference & has_band(fit), 0)
}

# Half the band's width in log A, without sampling error, between two degrees
# whose logs are `distance` apart. On real networks the misses of the curve add
# up like the steps of a random walk, so they grow as the root of the distance.
band_margin <- function(doubt, distance, level) {
  band <- doubt$band
  if (is.null(band)) {
    # Fits that were saved without a band only tilt with alpha.
    return(total_margin(list(doubt = doubt), 0, level) * distance)
  }
  variance <- (band[["curve"]]^2 + doubt$bracket^2) * distance
  level_scale(level, band[["df"]]) * sqrt(variance)
}

# The width of an interval at `level` over that at 95%, for Student's t.
level_scale <- function(level, df) {
  stats::qt((1 + level) / 2, df) / stats::qt(0.975, df)
}

# A matrix of the `estimate` of A at each `degree`, with its limits. `error` is
# the standard error of its log. `type` is that of predict().
curve_interval <- function(fit, degree, estimate, error, level,
                           type = "curve") {
  relative <- pmax(degree, 1) / reference_degree(fit$curve)
  distance <- abs(log(relative))
  evidence <- if (type == "form") {
    total_margin(fit, 0, level) * distance
  } else {
    band_margin(fit$doubt, distance, level)
  }
  band <- fit$doubt$band
  if (!is.null(band)) {
    evidence[degree == 0] <- level_scale(level, fit$doubt$df) * band[["zero"]]
  }
  sampling <- normal_margin(level) * error
  margin <- exp(pmin(sqrt(sampling^2 + evidence^2), 100))
  lower <- estimate / margin
  upper <- estimate * margin
  # No interval may exclude another alpha that fits about as well.
  for (alpha in fit$twins$alpha) {
    twin <- ifelse(degree > 0, relative^alpha, 1)
    lower <- pmin(lower, twin)
    upper <- pmax(upper, twin)
  }
  cbind(fit = estimate, lwr = lower, upr = upper)
}

# What the curve's interval allows for, as a label for a legend or a summary.
curve_interval_label <- function(fit, level = 0.95) {
  if (has_band(fit)) {
    sprintf(
      "%g%% band, relative to degree %s", 100 * level,
      format_rough(reference_degree(fit$curve), 3)
    )
  } else if (is.null(fit$twins$alpha)) {
    sprintf("%g%% interval, for sampling error only", 100 * level)
  } else {
    sprintf("%g%% interval, widened to hold fitness alone", 100 * level)
  }
}
