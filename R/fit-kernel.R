# A fit as a kernel, to predict from and to simulate with.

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
    fitted_span(fitted_snapshot(fit)),
    fit$at_zero %||% curve(0)
  )
  scale <- shape(reference_degree(fit$curve))
  function(k) shape(k) / scale
}

# The form's scale is arbitrary, so it is laid through the curve.
form_through_curve <- function(fit) {
  bins <- drawn_bins(fit$curve)
  form <- fit_kernel(fit, "form")
  weight <- 1 / pmax(bins$log_se, 1e-6)^2
  if (fit$method == "baseline") weight[] <- 1
  level <- stats::weighted.mean(log(bins$estimate / form(bins$degree)), weight)
  function(k) exp(level) * form(k)
}

# Grows networks of the snapshot's size. `kernel` is on the true degree scale.
# The model says nothing of nodes below `min_degree`, which stay as observed.
simulate_like <- function(snapshot, growth, kernel, simulations, threads,
                          min_degree = NULL) {
  part <- fitted_part(snapshot, growth, min_degree)
  entry <- entry_degree(part$snapshot)
  networks <- simulate_snapshots(
    snapshot_schedule(part$snapshot, part$growth),
    function(k) kernel(k + entry), simulations, threads, entry, snapshot$mode
  )
  lapply(networks, add_lower_degrees, snapshot, entry)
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
