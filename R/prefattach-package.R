#' @section Where to start:
#' [pa_estimate()] gives the best answer that a network allows, and
#' [pa_compare()] does so for many. [pa_oneshot()] is the method of Pham,
#' Sheridan and Shimodaira (2021). These say how the chance of gaining an edge
#' rose with degree. [pa_explain()] asks whether degree was the reason, and
#' [pa_model()] fits the terms that you name. `vignette("prefattach")` goes from
#' a file to a conclusion.
#'
#' @section Glossary:
#' `vignette("glossary", package = "prefattach")` defines the package's terms.
#'
#' @section Options:
#' * `prefattach.threads`: threads to use when `threads = NULL`, and for reading
#'   and sorting. The default is at most 2.
#' * `prefattach.progress`: whether long runs show a progress bar. By default
#'   they do in interactive sessions, outside knitr.
#' * `prefattach.max_hours`: [pa_oneshot()] refuses a run that it expects to
#'   take longer. The default is 1.
#' * `prefattach.max_bytes`: the largest file that is read, once unpacked. The
#'   default is 2e10.
#'
#' @section Conditions:
#' Errors have class `prefattach_error` and warnings `prefattach_warning`. Each
#' also has a class for its cause, such as `prefattach_error_missing_id`.
#'
#' @section Saved objects:
#' Fits, snapshots and histories carry a `format_version`, now 4. Those saved
#' with [saveRDS()] open in every later version of the package.
#'
#' @keywords internal
#' @useDynLib prefattach, .registration = TRUE
#' @importFrom rlang %||%
#' @importFrom stats AIC BIC anova coef confint deviance fitted logLik nobs
#' @importFrom stats predict residuals simulate update vcov
#' @importFrom graphics lines
"_PACKAGE"

.onLoad <- function(libname, pkgname) {
  remember_process()
}
