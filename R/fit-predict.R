# Turns a fit into a function of the degree, and predicts with it.

fit_curve <- function(fit) {
  bins <- fit$curve[!is.na(fit$curve$estimate), ]
  last <- bins[nrow(bins), ]
  stretch <- largest_degree(fit$snapshot) / last$degree
  if (is.null(fit$tail_slope) || stretch <= 1) {
    return(interpolate_curve(bins$degree, bins$estimate))
  }
  interpolate_curve(
    c(bins$degree, last$degree * stretch),
    c(bins$estimate, last$estimate * stretch^fit$tail_slope)
  )
}

fit_kernel <- function(fit, type = NULL) {
  curve <- fit_curve(fit)
  if ((type %||% fit$predicts) == "curve") {
    return(curve)
  }
  form <- forms[[fit$form]]
  shape <- form_kernel(
    form, unname(fit$coefficients[form$parameters]),
    fit_span(fit),
    fit$at_zero %||% curve(0)
  )
  scale <- shape(reference_degree(fit$curve))
  function(k) shape(k) / scale
}

# The form's scale is arbitrary, so it is scaled to pass through the bins.
form_through_curve <- function(fit) {
  bins <- drawn_bins(fit$curve)
  form <- fit_kernel(fit, "form")
  weight <- bin_weights(fit, bins)
  level <- stats::weighted.mean(log(bins$estimate / form(bins$degree)), weight)
  function(k) exp(level) * form(k)
}

as_kernel <- function(kernel) {
  if (inherits(kernel, "pa_fit")) {
    return(fit_kernel(check_version(kernel)))
  }
  if (!is.function(kernel)) {
    abort_argument(
      kernel, "kernel", "a function such as kernel_power(1), or a pa_fit"
    )
  }
  kernel
}

#' @rdname pa_fit
#' @param newdata A data frame with a column `degree`, in place of `degree`.
#' @param interval `"none"` or `"confidence"`.
#' @export
predict.pa_fit <- function(object, degree = NULL, type = NULL, ...,
                           newdata = NULL, interval = c("none", "confidence"),
                           level = 0.95) {
  check_no_dots(...)
  check_optional(type, check_choice, "type", c("curve", "form"))
  interval <- check_choice(interval, "interval", c("none", "confidence"))
  degree <- wanted_degrees(degree, newdata) %||% object$curve$degree
  estimate <- fit_kernel(check_version(object), type)(degree)
  if (interval == "none") {
    return(estimate)
  }
  type <- type %||% object$predicts
  error <- prediction_error(object, degree, type)
  curve_interval(object, degree, estimate, error, check_level(level), type)
}

wanted_degrees <- function(degree, newdata) {
  if (is.data.frame(degree) && is.null(newdata)) {
    return(wanted_degrees(NULL, degree))
  }
  if (!is.null(newdata)) {
    check_unused(list(degree = degree), "`newdata` gives the degrees")
    degree <- if (is.list(newdata)) newdata[["degree"]]
    if (is.null(degree)) {
      abort_argument(newdata, "newdata", "a data frame with a column `degree`")
    }
  }
  if (is.null(degree)) {
    return(NULL)
  }
  if (!is.numeric(degree) || !all(is.finite(degree), degree >= 0)) {
    abort_argument(degree, "degree", "finite numbers, 0 or more")
  }
  as.double(degree)
}

# The standard error of log A, or NA where there can be no interval.
prediction_error <- function(fit, degree, type) {
  if (!fit$converged) {
    return(NA_real_)
  }
  error <- curve_error(fit, degree)
  if (type == "form") error[degree > 0] <- form_error(fit, degree[degree > 0])
  known <- !is.na(fit$curve$estimate)
  error[degree < min(fit$curve$min_degree[known], fit_span(fit)[1])] <- NA
  error
}

# Beyond the last bin the curve is a guess, whose error grows with the distance.
curve_error <- function(fit, degree) {
  known <- !is.na(fit$curve$estimate)
  # The curve's interpolation works on logs, so it is given exp(error).
  between_bins <- interpolate_curve(
    fit$curve$degree[known], exp(pmin(bin_errors(fit)[known], 50))
  )
  beyond <- pmax(0, log(degree / max(fit$curve$max_degree[known])))
  sqrt(log(between_bins(degree))^2 + (beyond * fit$coefficients[["alpha"]])^2)
}

# The standard error of the log of the form, by the delta method.
form_error <- function(fit, degree) {
  terms <- forms[[fit$form]]$parameters
  log_form <- function(values) {
    fit$coefficients[terms] <- values
    log(fit_kernel(fit, "form")(degree))
  }
  slopes <- slopes_of(log_form, fit$coefficients[terms])
  sqrt(rowSums(slopes %*% fit$vcov[terms, terms] * slopes))
}
