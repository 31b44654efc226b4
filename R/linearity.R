# Is attachment linear, once an offset is allowed? k + c bends on log-log axes,
# so its pure power exponent is below 1. The form (k + c)^a holds both.

# `fit_form(form, near)` fits a form by likelihood, and `power` is its power
# fit. `dispersion(best)` says how far the data outscatter a fit.
# Returns NULL if the forms can't be fitted.
fit_shifted <- function(fit_form, power, span, dispersion = function(best) 1) {
  attempt <- function(...) {
    tryCatch(fit_form(...), prefattach_error_no_fit = function(error) NULL)
  }
  linear <- attempt(forms$linear)
  near <- if (isTRUE(linear$value > power$value)) {
    list(u = c(1, linear$u), at_zero = linear$at_zero)
  } else {
    list(u = c(power$u, log(span[1])), at_zero = power$at_zero)
  }
  best <- attempt(forms$shifted, near)
  if (is.null(linear) || is.null(best)) {
    return(NULL)
  }
  best$dispersion <- dispersion(best)
  best$loglik <- list(
    power = power$value, linear = linear$value, shifted = best$value
  )
  best$linear_offset <- linear$estimate
  best$p_value <- stats::pchisq(
    2 * (best$value - linear$value) / best$dispersion, 1,
    lower.tail = FALSE
  )
  best
}

# What a fit keeps of it, as `$shifted`. A form that can't be fitted leaves the
# question open.
linearity_test <- function(best) {
  if (is.null(best)) {
    return(list(exponent = NA, offset = NA, std_error = NA, p_value = NA))
  }
  list(
    exponent = best$estimate[1], offset = best$estimate[2],
    std_error = sqrt(best$variance[1, 1] * best$dispersion),
    p_value = best$p_value, linear_offset = best$linear_offset,
    loglik = best$loglik, dispersion = best$dispersion
  )
}
