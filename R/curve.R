# The nonparametric curve of a fit, and the line through it.

# `bins` has degree, min_degree, max_degree and nodes. `variance` is that of
# each log estimate, and `covariance` gives its covariance with one bin's.
new_curve <- function(bins, estimate, variance, covariance = function(bin) 0) {
  known <- is.finite(estimate) & estimate > 0 & is.finite(variance)
  reference <- which(known & bins$degree > 0)[1]
  if (is.na(reference)) abort_few_estimates()
  # Each value is a ratio to the reference bin, so it shares that bin's error.
  relative <- variance + variance[reference] - 2 * covariance(reference)
  relative[reference] <- variance[reference]
  list2DF(c(bins, list(
    estimate = ifelse(known, estimate / estimate[reference], NA_real_),
    log_se = ifelse(known, sqrt(pmax(relative, 0)), NA_real_)
  )))
}

reference_degree <- function(curve) {
  curve$degree[which(!is.na(curve$estimate) & curve$degree > 0)[1]]
}

# Returns a function that gives A at any degree. Between the bins, log A is
# linear in log k. Beyond them, it is constant.
interpolate_curve <- function(degree, estimate) {
  known <- is.finite(estimate) & estimate > 0
  at_zero <- estimate[known & degree == 0]
  x <- log(degree[known & degree > 0])
  y <- log(estimate[known & degree > 0])
  if (length(x) == 0) abort_few_estimates()
  line <- stats::approxfun(
    c(x, x[length(x)] + 1), c(y, y[length(y)]),
    rule = 2, ties = "ordered"
  )
  function(k) {
    values <- exp(line(log(k)))
    if (length(at_zero) > 0) values[k == 0] <- at_zero
    values
  }
}

# Least squares of log A on log k, over the positive degrees. `influence` is
# each bin's coefficient in alpha. `dispersion` is at least 1, and says how much
# more the bins scatter about the line than their variances allow.
fit_line <- function(degree, estimate, variance, weighted = TRUE) {
  used <- degree > 0 & is.finite(estimate) & estimate > 0 & is.finite(variance)
  if (sum(used) < 2) abort_few_estimates()
  weight <- if (weighted) 1 / variance[used] else rep(1, sum(used))
  x <- log(degree[used])
  y <- log(estimate[used])
  x <- x - stats::weighted.mean(x, weight)
  slope <- weight * x / sum(weight * x^2)
  alpha <- sum(slope * y)
  residual <- y - stats::weighted.mean(y, weight) - alpha * x

  nominal <- sum(slope^2 * variance[used])
  df <- max(sum(used) - 2, 1)
  scatter <- sum(weight * residual^2) / df / sum(weight * x^2)
  list(
    alpha = alpha, variance = max(nominal, scatter),
    dispersion = max(1, scatter / nominal),
    used = used, influence = slope
  )
}

abort_few_estimates <- function() {
  pa_abort("few_degrees", c(
    "Too few distinct degrees of {.arg x} have an estimate to fit a curve.",
    i = "It takes a network whose degrees differ more, or a larger one."
  ))
}

drawn_bins <- function(bins) bins[!is.na(bins$estimate) & bins$degree > 0, ]
