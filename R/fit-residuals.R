#' Model methods
#'
#' A fit has a curve, with an estimate of \eqn{A} for each bin of degrees, and a
#' parametric form. These methods treat the bins as the observations and the
#' form as the model, as [lm()] does its points and its line.
#'
#' @param object,x A [pa_fit].
#' @param type `"log"` for the log of the curve over the form, or `"pearson"`
#'   for that over its standard error.
#' @param ... For `anova()`, more fits. For `update()`, the arguments to change,
#'   by name. Otherwise not used.
#' @return
#' * `fitted()` gives the form's \eqn{A} at each bin, scaled to pass through
#'   the bins as in [plot.pa_fit()]. `residuals()` gives how far each bin lies
#'   from it. Degree 0 is outside the form, so it has `NA`.
#' * `augment()` adds `.fitted`, `.resid` and `.std.resid` to the columns of
#'   [tidy()]'s curve.
#' * `deviance()` is, for [pa_likelihood()], twice the log-likelihood by which
#'   the fit falls short of matching every degree count. For other fits it is
#'   the sum of the squared Pearson residuals.
#' * `anova()` gives likelihood ratio tests. With one fit, it tests the power
#'   and linear forms against the shifted form, of which both are special cases.
#'   With several, it tests each against the one before, if the two are nested.
#'   For [pa_temporal()], the statistic is divided by any overdispersion.
#' * `update()` fits again. A snapshot fit keeps its snapshot, so it can be
#'   updated anywhere. A fit to a history does not keep the network, so it is
#'   looked up by name where `update()` is called. The same happens when `mode`
#'   or another counting option changes. If that name now holds another network,
#'   that is an error, and you should pass the network as `x`.
#' @inheritSection prefattach-package Glossary
#' @name pa_methods
#' @examples
#' fit <- pa_likelihood(pa_example("polblogs"))
#' head(augment(fit))
#' anova(fit)
#' anova(fit, update(fit, form = "shifted"))
NULL

#' @rdname pa_methods
#' @export
fitted.pa_fit <- function(object, ...) {
  degree <- check_version(object)$curve$degree
  ifelse(degree > 0, form_through_curve(object)(degree), NA_real_)
}

#' @rdname pa_methods
#' @export
residuals.pa_fit <- function(object, type = c("log", "pearson"), ...) {
  warn_dots(...)
  type <- check_choice(type, "type", c("log", "pearson"))
  gap <- log(object$curve$estimate / fitted(object))
  if (type == "log") gap else gap / object$curve$log_se
}

#' @rdname pa_methods
#' @export
deviance.pa_fit <- function(object, ...) fit_deviance(check_version(object))

#' @importFrom generics augment
#' @export
generics::augment

#' @rdname pa_methods
#' @export
augment.pa_fit <- function(x, ...) {
  check_no_dots(...)
  cbind(
    tidy(x, what = "curve"),
    .fitted = fitted(x), .resid = residuals(x),
    .std.resid = residuals(x, "pearson")
  )
}
