#' The snapshot likelihood
#'
#' Estimates the attachment function from one snapshot by maximum likelihood,
#' both as a curve and in a parametric form. It needs no simulation, and its
#' cost depends only on the degree table.
#'
#' With a constant node rate, a node that has reached degree \eqn{k} goes
#' further with odds proportional to \eqn{A_k}. That is a binomial regression
#' over all degrees from 1 up. It includes the degrees that no node has, so it
#' is free of the selection bias that [pa_oneshot()] has to correct.
#'
#' With `growth`, the expected degree counts are solved along that curve, and
#' the observed counts are multinomial around them. Real networks gain their
#' nodes early, which makes alpha too low under a constant rate, so give a curve
#' whenever you have one. `vignette("methods")` has the details.
#'
#' [AIC()] compares forms fitted to one snapshot with the same `growth`, `trim`
#' and `min_degree`, and warns of any other comparison.
#'
#' The intervals, of alpha and of the curve, hold sampling error only. They take
#' the growth of the network as known.
#'
#' @inheritParams pa_oneshot
#' @param form One of `"power"` (\eqn{k^\alpha}), `"linear"` (\eqn{k +}
#'   `offset`), `"redner"` (\eqn{k / (1 + \beta \log k)}) and `"shifted"`
#'   (\eqn{k +} `offset`, to the power `exponent`). \eqn{A_0} is free. For the
#'   last three, [coef()] also gives `alpha` from the power form.
#' @param trim Whether to set the two largest nodes aside and fit the rest,
#'   given that they lie below them. The first two nodes have a head start that
#'   the constant-rate likelihood ignores, which inflates alpha when attachment
#'   is strong. `NULL` trims if the two hold 25 to 90% of the edges in a
#'   network of at least 1,000 nodes. Not used with `growth`.
#' @return A [pa_fit], which also has a [logLik()] method.
#' @inheritSection prefattach-package Glossary
#' @seealso [pa_check()] tests the fit, and [pa_sensitivity()] shows what an
#'   unknown growth curve could do to it. [pa_estimate()] allows for that.
#' @export
#' @examples
#' blogs <- pa_example("polblogs")
#' power <- pa_likelihood(blogs)
#' power
#' AIC(power, pa_likelihood(blogs, "linear"), pa_likelihood(blogs, "redner"))
#'
#' pa_likelihood(pa_example("uci"), growth = pa_example("uci", "growth"))
pa_likelihood <- function(x, form = c("power", "linear", "redner", "shifted"),
                          growth = NULL, trim = NULL, ..., min_degree = NULL) {
  form <- check_form(form)
  check_optional(trim, check_flag, "trim")
  setup <- snapshot_setup(x, growth, min_degree, ...)
  if (!is.null(growth)) {
    check_unused(list(trim = trim), "a growth curve covers the first nodes")
  }
  model <- snapshot_model(setup$part$snapshot, setup$part$growth, trim)
  power <- model$fit(forms$power)
  span <- fitted_span(setup$part$snapshot)
  shifted <- fit_shifted(model$fit, power, span)
  fitted <- switch(form,
    power = power,
    shifted = shifted %||% abort_no_fit(),
    model$fit(forms[[form]])
  )
  estimates <- joint_estimates(
    form, fitted, power, influence_correlation(fitted, power)
  )
  fit <- new_snapshot_fit(
    "likelihood", "Snapshot likelihood estimate", setup, model$curve(power),
    estimates$coefficients, estimates$vcov,
    form = form, at_zero = fitted$at_zero, predicts = "form",
    loglik = list(value = fitted$value, df = length(fitted$par)),
    converged = fitted$converged, trim = trim, details = model$details,
    shifted = linearity_test(shifted)
  )
  settings <- mget(c("form", "growth", "trim", "min_degree"))
  with_recipe(fit, "pa_likelihood", settings, match.call())
}

# Two forms fitted to the same nodes covary through each node's influence.
influence_correlation <- function(fitted, power) {
  in_form <- seq_along(fitted$estimate)
  influence <- cbind(
    fitted$cells$influence[, in_form], power$cells$influence[, 1]
  )
  moments <- stats::cov.wt(influence, fitted$cells$observed, cor = TRUE)
  moments$cor[in_form, -in_form]
}
