# The estimates of pa_fitness(), with the kernel free or held.

fit_free_kernel <- function(spells, ignoring) {
  knots <- curve_knots(spells)
  found <- fit_variance(spells, curve_kernel(spells, knots, ignoring))
  best <- found$best
  slope <- log_slope(spells, best$log_a)
  power <- refit_kernel(found, power_kernel(spells, slope))
  bends <- length(knots) - 2
  misfit <- if (bends > 0) 2 * (best$value - power$best$value) / bends
  alpha <- power$best$par[1]
  variance <- kernel_vcov(power, max(1, misfit))[1, 1]
  covariance <- found$error *
    (power$sides[[2]]$par[1] - power$sides[[1]]$par[1]) / 2
  list(
    title = "Attachment and fitness from the history", found = found,
    alpha = alpha, df = length(knots),
    vcov = c(variance, covariance, covariance, found$error^2),
    power_failed = !power$best$converged || abs(alpha) >= 5,
    curve = fitness_curve(best, knots, kernel_vcov(found)),
    # A level A has no offset to estimate.
    shifted = if (bends > 0 && alpha > 3 * sqrt(variance)) {
      shifted_fields(refit_kernel(found, shifted_kernel(spells, alpha)), spells)
    }
  )
}

shifted_fields <- function(found, spells) {
  par <- found$best$par
  std_error <- sqrt(kernel_vcov(found)[1, 1])
  if (!found$best$converged || std_error == 0) {
    return(linearity_test(NULL))
  }
  list(
    exponent = par[1], offset = exp(par[2]) - lowest_at_risk(spells),
    std_error = std_error,
    p_value = 2 * stats::pnorm(-abs(par[1] - 1) / std_error)
  )
}

fit_held_kernel <- function(spells, kernel) {
  values <- kernel_values(kernel, spells$degrees[-1])
  impossible <- which(values == 0 & spells$by_degree[-1] > 0)[1]
  if (!is.na(impossible)) {
    pa_abort("kernel", c(
      "{.arg kernel} is 0 at degree {format_count(impossible)}, where a node of
       {.arg x} gained an edge.",
      i = "Make it positive there, or leave it out to have it estimated."
    ))
  }
  knots <- curve_knots(spells)
  log_a <- pmax(log(values) - log(values[knots[1]]), -700)
  found <- fit_variance(spells, held_kernel(log_a))
  list(
    title = "Fitness from the history, with attachment held fixed",
    found = found, alpha = round(log_slope(spells, c(0, log_a)), 10), df = 1,
    vcov = c(0, 0, 0, found$error^2), power_failed = FALSE,
    curve = fitness_curve(found$best, knots, diag(0, length(knots))),
    held = attr(kernel, "label") %||% "the given kernel"
  )
}

# The slope of log A on log k, over the gains at degree 1 or more.
log_slope <- function(spells, log_a) {
  line <- stats::lm.wfit(
    cbind(1, log(spells$degrees[-1])), log_a[-1], spells$by_degree[-1]
  )
  line$coefficients[[2]]
}
