# What every snapshot estimator starts from.

# `whole` is the snapshot of `x`, and `growth` its curve. `part` is what is
# fitted (see fitted-part.R), from the degree in `lowest` up.
snapshot_setup <- function(x, growth, min_degree, ...) {
  whole <- fittable_snapshot(x, ...)
  growth <- match_growth(growth, whole)
  lowest <- choose_min_degree(whole, min_degree)
  list(
    whole = whole, growth = growth, lowest = lowest,
    part = fitted_part(whole, growth, lowest$degree)
  )
}

# The snapshot of `x`, if it has enough in it to fit.
fittable_snapshot <- function(x, ...) {
  snapshot <- pa_snapshot(x, ...)
  if (snapshot$n_edges == 0) abort_no_edges()
  if (!has_enough_degrees(snapshot)) {
    pa_abort("few_degrees", c(
      "{.arg x} has too few distinct degrees to fit:
       {sum(snapshot$degree > 0)} above zero, where 3 are needed.",
      i = "Stars, rings and lattices say nothing about attachment. Otherwise,
           check {.arg mode}: this counted {degree_name(snapshot$mode)}."
    ))
  }
  snapshot
}

# A model has `fit(form, near, within)`, which may start from a similar fit and
# stop early, and `curve(power)` given the power form's fit.
# A fit has the form's `estimate` and its `variance`, A_0 over the lowest
# positive degree's A (`at_zero`), and `cells`: `observed` and `expected` counts
# of nodes from each `degree` up to the next, and each cell's `influence` on the
# parameters.
snapshot_model <- function(snapshot, growth = NULL, trim = NULL) {
  if (is.null(growth)) {
    constant_model(snapshot, trim %||% has_head_start(snapshot))
  } else {
    growth_model(snapshot, growth)
  }
}

new_snapshot_fit <- function(method, title, setup, ...) {
  new_fit(
    method, title, setup$whole, ...,
    growth = setup$growth, n_obs = setup$part$snapshot$n_nodes,
    min_degree = setup$lowest$degree, min_degree_by = setup$lowest$by
  )
}

# For the estimators that have no likelihood of their own. An `alpha` that is
# close saves fitting the power form, and a test needs only two decimals.
snapshot_linearity <- function(part, alpha = NULL) {
  model <- snapshot_model(part$snapshot, part$growth)
  fit_form <- function(...) model$fit(..., within = 0.002)
  linearity_test(tryCatch(
    fit_shifted(
      fit_form, if (is.null(alpha)) fit_form(forms$power) else list(u = alpha),
      fitted_span(part$snapshot)
    ),
    prefattach_error_no_fit = function(error) NULL
  ))
}
