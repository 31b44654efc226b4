# A fit as a kernel: predicting from it and simulating with it.

#' @rdname pa_fit
#' @export
predict.pa_fit <- function(object, degree = NULL, type = NULL, ...) {
  check_no_dots(...)
  check_optional(type, check_choice, "type", c("curve", "form"))
  degree <- degree %||% object$curve$degree
  if (!is.numeric(degree) || !all(is.finite(degree), degree >= 0)) {
    abort_argument(degree, "degree", "finite numbers, 0 or more")
  }
  fit_kernel(check_version(object), type)(as.double(degree))
}

fit_kernel <- function(fit, type = NULL) {
  curve <- interpolate_curve(fit$curve$degree, fit$curve$estimate)
  if ((type %||% fit$predicts) == "curve") {
    return(curve)
  }
  shape <- form_kernel(
    forms[[fit$form]], fit$coefficients[[1]], fitted_span(fit$snapshot),
    fit$at_zero %||% curve(0)
  )
  scale <- shape(reference_degree(fit$curve))
  function(k) shape(k) / scale
}

# The form at every degree, with A = 1 at the lowest one fitted. Outside the
# fitted `span` some forms turn negative, so they are held back there.
form_kernel <- function(form, value, span, at_zero) {
  function(k) {
    k_safe <- pmax(k, if (form$parameter == "alpha") 1 else span[1])
    if (form$parameter == "beta" && value < 0) k_safe <- pmin(k_safe, span[2])
    values <- form$kernel(k_safe, value) / form$kernel(span[1], value)
    if (span[1] == 1) values[k == 0] <- at_zero
    values
  }
}

# Grows networks of the snapshot's size. `kernel` is on the true degree scale.
simulate_like <- function(snapshot, growth, kernel, simulations, threads) {
  entry <- entry_degree(snapshot)
  simulate_snapshots(
    snapshot_schedule(snapshot, growth), function(k) kernel(k + entry),
    simulations, threads, entry, snapshot$mode
  )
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
