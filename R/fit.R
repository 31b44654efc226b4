#' Fitted attachment functions
#'
#' Every estimator returns a `pa_fit`. It holds a nonparametric curve, with one
#' estimate of \eqn{A} for each bin of degrees, and a parametric form with the
#' attachment exponent alpha. See also [summary.pa_fit()], [plot.pa_fit()],
#' [tidy.pa_fit()] and [pa_methods].
#'
#' @section The intervals of the curve:
#' Only ratios of \eqn{A} matter, so it is scaled to 1 at the *reference
#' degree*: the first positive degree that has an estimate. Every interval is
#' for the ratio to that degree. `as.data.frame()`, `predict()` and the plots
#' all show the same intervals, which are of one of two kinds.
#'
#' * **A band**, from [pa_estimate()] with any evidence short of exact times. It
#'   allows for sampling error and for what the evidence can't tell. The second
#'   part is fitted to how far such evidence missed the time-resolved curve on
#'   real networks. The band has no width at the reference degree, and it holds
#'   for each degree by itself, not for the whole curve at once.
#' * **Sampling error only**, from exact times and from every other estimator.
#'   Those of [pa_oneshot()] and [pa_likelihood()] take the growth of the
#'   network as known, and are far too narrow if it is not. The interval at the
#'   reference degree shows the error of that bin, which the others include.
#'
#' @param object,x A `pa_fit`.
#' @param parm Names or positions of parameters; by default, all.
#' @param level One number: the confidence level.
#' @param degree A numeric vector of degrees, 0 or more. `NULL` means those of
#'   the bins.
#' @param type `"curve"` interpolates between the bins on log-log axes, and is
#'   level beyond them, except that a pooled last bin of [pa_oneshot()] is
#'   continued with slope alpha up to the largest degree. `"form"` uses the
#'   parametric form. `NULL` means the form for [pa_likelihood()] and the curve
#'   otherwise. `simulate()` makes the same choice.
#' @param nsim One whole number: how many networks to simulate.
#' @param seed `NULL`, or a number for [set.seed()]. The session's random stream
#'   is restored afterwards.
#' @inheritParams sg_snapshot
#' @param ... Not used; an argument given here draws a warning.
#' @return
#' * `coef()`, `confint()` and `vcov()` describe `alpha`, and the parameters
#'   of any other form. The intervals of a fit that failed are `NA`.
#' * `nobs()` is the number of nodes, or of edge ends for [pa_temporal()].
#' * `logLik()` exists for likelihood fits. `AIC()` and `BIC()` are those of the
#'   form, as in [anova()][pa_methods], and warn if they are given fits whose
#'   likelihoods can't be compared.
#' * `predict()` gives \eqn{A} at each `degree`; with an `interval`, a matrix of
#'   `fit`, `lwr` and `upr`. With `type = "form"`, the interval comes from that
#'   of the form's parameters. A degree below those that were estimated has no
#'   interval.
#' * `simulate()` gives a list of `nsim` snapshots grown from the fit, with as
#'   many steps as the network took. Of the fits to a history with `node_exit`
#'   or `start_degree`, only a [pa_model()] can be simulated.
#' * `as.data.frame()` has a row for each bin, with its `degree` (a mean over
#'   its nodes), `min_degree`, `max_degree`, `nodes`, `estimate`, `conf_low` and
#'   `conf_high`. A bin without an estimate holds `NA`.
#' @inheritSection prefattach-package Glossary
#' @name pa_fit
#' @examples
#' fit <- pa_likelihood(pa_example("airports"))
#' coef(fit)
#' confint(fit, level = 0.9)
#' head(as.data.frame(fit))
#' predict(fit, c(1, 10, 100))
#' simulate(fit, seed = 1)
NULL

# A fit is plain data, with no functions, so that a saved one stays readable.
# `at_zero` is the form's A_0 over its A at the lowest positive degree fitted.
# `tail_slope` carries the curve from a wide last bin to the largest degree.
new_fit <- function(method, title, snapshot, curve, coefficients, vcov,
                    form = "power", at_zero = NULL, predicts = "curve",
                    bins = 50, growth = NULL, trim = NULL,
                    n_obs = snapshot$n_nodes, loglik = NULL, converged = TRUE,
                    mc_error = NULL, selection = NULL, details = NULL,
                    cautions = NULL, min_degree = 0, min_degree_by = NULL,
                    shifted = NULL, tail_slope = NULL, warn = TRUE) {
  if (!all(is.finite(coefficients), is.finite(vcov))) abort_no_fit()
  terms <- names(coefficients)
  classes <- fit_classes(method)
  fit <- structure(
    list(
      format_version = format_version, method = method, title = title,
      snapshot = snapshot, curve = curve, coefficients = coefficients,
      vcov = matrix(vcov, length(terms), dimnames = list(terms, terms)),
      form = form, at_zero = at_zero, predicts = predicts, bins = bins,
      growth = growth, timed = "pa_history_fit" %in% classes, trim = trim,
      n_obs = n_obs, loglik = loglik, converged = converged,
      mc_error = mc_error, selection = selection, details = details,
      min_degree = min_degree, min_degree_by = min_degree_by, shifted = shifted,
      tail_slope = tail_slope
    ),
    class = classes
  )
  fit$cautions <- c(snapshot$cautions, cautions)
  if (warn) with_cautions(fit) else fit
}

check_fit <- function(x, arg) {
  if (!inherits(x, "pa_fit")) {
    abort_argument(x, arg, "a pa_fit, such as pa_likelihood() returns")
  }
  check_version(x)
}

#' @rdname pa_fit
#' @export
coef.pa_fit <- function(object, ...) {
  check_version(object)$coefficients
}

#' @rdname pa_fit
#' @export
vcov.pa_fit <- function(object, ...) {
  check_version(object)$vcov
}

#' @rdname pa_fit
#' @export
confint.pa_fit <- function(object, parm, level = 0.95, ...) {
  warn_dots(...)
  terms <- names(coef(object))
  if (missing(parm)) parm <- terms
  if (!all(parm %in% if (is.numeric(parm)) seq_along(terms) else terms)) {
    abort_argument(parm, "parm", paste("among", toString(dQuote(terms, FALSE))))
  }
  intervals <- parameter_intervals(object, check_level(level))
  percent <- 50 * (1 + c(-level, level))
  colnames(intervals) <- paste(format(percent, trim = TRUE, digits = 3), "%")
  intervals[parm, , drop = FALSE]
}

#' @rdname pa_fit
#' @export
nobs.pa_fit <- function(object, ...) {
  check_version(object)$n_obs
}

#' @rdname pa_fit
#' @export
as.data.frame.pa_fit <- function(x, ..., level = 0.95) {
  curve <- check_version(x)$curve
  interval <- curve_interval(
    x, curve$degree, curve$estimate, bin_errors(x), check_level(level)
  )
  list2DF(c(
    curve[c("degree", "min_degree", "max_degree", "nodes", "estimate")],
    list(conf_low = interval[, "lwr"], conf_high = interval[, "upr"])
  ))
}
