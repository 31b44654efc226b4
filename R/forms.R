# The parametric forms of A_k for k >= 1. `span` is the lowest and the largest
# degree that is fitted. Each form has:
#
# * `kernel(k, value)`, which gives A for the `value` of its `parameters`.
# * `natural(u, span)`, which turns working parameters `u` into that value. The
#   search runs over `u`, for which A is always positive over the span. It
#   begins at `start`, and stays between `lower` and `upper`.
# * `within(value, span)`, the range of degrees in which A is positive. Other
#   degrees are moved to its nearer end.

offset_from <- function(u, span) exp(u) - span[1]

offset_limit <- function(span) log(span[2]) + 6

forms <- list(
  power = list(
    parameters = "alpha",
    formula = "k^alpha",
    kernel = function(k, alpha) k^alpha,
    within = function(value, span) c(1, Inf),
    natural = function(u, span) u,
    start = function(span) 0.5,
    lower = -10, upper = function(span) 10
  ),
  linear = list(
    parameters = "offset",
    formula = "k + offset",
    kernel = function(k, offset) k + offset,
    within = function(value, span) c(span[1], Inf),
    natural = offset_from,
    start = function(span) log(span[1] + 1),
    lower = -8, upper = offset_limit
  ),
  redner = list(
    parameters = "beta",
    formula = "k / (1 + beta log k)",
    kernel = function(k, beta) k / (1 + beta * log(k)),
    within = function(beta, span) c(span[1], if (beta < 0) span[2] else Inf),
    natural = function(u, span) expm1(u) / log(span[2]),
    start = function(span) 1,
    lower = -6, upper = function(span) 10
  ),
  shifted = list(
    parameters = c("exponent", "offset"),
    formula = "(k + offset)^exponent",
    kernel = function(k, value) (k + value[2])^value[1],
    within = function(value, span) c(span[1], Inf),
    natural = function(u, span) c(u[1], offset_from(u[2], span)),
    start = function(span) c(0.5, log(span[1])),
    lower = c(-10, -8), upper = function(span) c(10, offset_limit(span))
  )
)

# log A at degrees `k` as a function of `u`, with A = 1 at the lowest degree.
# Further parameters may follow the form's own in `u`.
form_on_scale <- function(form, k, span) {
  in_form <- seq_along(form$parameters)
  function(u) {
    value <- form$natural(u[in_form], span)
    log(form$kernel(k, value) / form$kernel(span[1], value))
  }
}

# Adds the form's parameters, which come first in `par`, on their natural scale.
on_natural_scale <- function(best, form, span) {
  in_form <- seq_along(form$parameters)
  natural <- function(u) form$natural(u, span)
  scale <- diag(slopes_of(natural, best$par[in_form]))
  best$u <- best$par[in_form]
  best$estimate <- natural(best$u)
  best$variance <- drop(outer(scale, scale) * best$vcov[in_form, in_form])
  best
}

# The form at every degree, with A = 1 at the lowest one fitted.
form_kernel <- function(form, value, span, at_zero) {
  limits <- form$within(value, span)
  function(k) {
    values <- form$kernel(pmin(pmax(k, limits[1]), limits[2]), value) /
      form$kernel(span[1], value)
    if (span[1] == 1) values[k == 0] <- at_zero
    values
  }
}

# As in match.arg(), a vector of the choices stands for the first.
check_form <- function(form) {
  if (length(form) > 1 && identical(form, names(forms)[seq_along(form)])) {
    return(form[1])
  }
  check_choice(form, "form", names(forms))
}

# A form's estimates, followed by alpha, with which they have `correlation`.
joint_estimates <- function(form, fitted, power, correlation) {
  alpha <- c(alpha = power$estimate)
  if (form == "power") {
    return(list(coefficients = alpha, vcov = power$variance))
  }
  vcov <- as.matrix(fitted$variance)
  correlation[!is.finite(correlation)] <- 0
  shared <- correlation * sqrt(diag(vcov) * power$variance)
  list(
    coefficients = c(
      stats::setNames(fitted$estimate, forms[[form]]$parameters), alpha
    ),
    vcov = rbind(cbind(vcov, shared), c(shared, power$variance))
  )
}

# Is attachment linear, once an offset is allowed? k + c bends on log-log axes,
# so its pure power exponent is below 1. The form (k + c)^a holds both.

# `fit_form(form, similar)` fits a form by likelihood, starting from a similar
# fit, and `power` is its fit of the power form. `dispersion(best)` says by what
# factor the data scatter more than a fit expects.
# Returns NULL if the forms can't be fitted.
fit_shifted <- function(fit_form, power, span, dispersion = function(best) 1) {
  attempt <- function(...) {
    tryCatch(fit_form(...), prefattach_error_no_fit = function(error) NULL)
  }
  linear <- attempt(forms$linear)
  similar <- if (isTRUE(linear$value > power$value)) {
    list(u = c(1, linear$u), at_zero = linear$at_zero)
  } else {
    list(u = c(power$u, log(span[1])), at_zero = power$at_zero)
  }
  best <- attempt(forms$shifted, similar)
  if (is.null(linear) || is.null(best)) {
    return(NULL)
  }
  best$dispersion <- dispersion(best)
  best$loglik <- list(
    power = power$value, linear = linear$value, shifted = best$value
  )
  best$linear_offset <- linear$estimate
  best$linear_cells <- linear$cells
  best$p_value <- stats::pchisq(
    2 * (best$value - linear$value) / best$dispersion, 1,
    lower.tail = FALSE
  )
  best
}

# What a fit keeps of fit_shifted(), as `$shifted`. If the forms could not be
# fitted, every figure is NA.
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

# The same from the shifted form alone, whose exponent has this `variance`.
wald_linearity <- function(best, variance, span) {
  if (!isTRUE(best$converged && variance > 0 && !is_unknown(variance))) {
    return(linearity_test(NULL))
  }
  list(
    exponent = best$par[1], offset = offset_from(best$par[2], span),
    std_error = sqrt(variance),
    p_value = 2 * stats::pnorm(-abs(best$par[1] - 1) / sqrt(variance))
  )
}
