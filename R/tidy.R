#' @importFrom generics tidy
#' @export
generics::tidy

#' @importFrom generics glance
#' @export
generics::glance

#' Tidy tables of a fit
#'
#' `tidy()` gives the estimates, and `glance()` one row about the whole fit,
#' with the column names that the broom package uses.
#'
#' @param x A [pa_fit], or the result of [pa_compare()] or [pa_check()].
#' @param what `"parameters"`, or `"curve"` for one row a bin.
#' @param conf.level One number: the confidence level.
#' @param ... Not used; an argument given here draws a warning.
#' @return A data frame.
#' * `tidy()` of a fit has `term`, `estimate`, `std.error`, `conf.low` and
#'   `conf.high`; or, for the curve, the columns of [as.data.frame()].
#' * `glance()` of a fit has `method`, `form`, `alpha`, `std.error`, `mc.error`,
#'   `reading`, `nodes`, `edges`, `logLik`, `AIC`, `converged`, `nobs`,
#'   `evidence`, the chances `rising` and `below.one` and the reading's `basis`
#'   (see [summary.pa_fit()]), and alpha at the `same.age`.
#' * Both end with the fit's `cautions`, as one string.
#' * For a comparison, both stack their fits' rows, labelled by `fit`.
#' * For a check, `tidy()` gives the envelope and `glance()` the test.
#' @inheritSection prefattach-package Glossary
#' @export
#' @examples
#' fit <- pa_likelihood(pa_example("polblogs"))
#' tidy(fit)
#' glance(fit)
# nolint start: object_name_linter. The argument name is broom's.
tidy.pa_fit <- function(x, what = c("parameters", "curve"), conf.level = 0.95,
                        ...) {
  # nolint end
  warn_dots(..., known = "conf.int")
  check_level(conf.level, "conf.level")
  table <- switch(check_choice(what, "what", c("parameters", "curve")),
    parameters = coefficient_table(x, conf.level),
    curve = as.data.frame(x, level = conf.level)
  )
  table$cautions <- caution_text(x)
  # broom writes conf.low and std.error.
  stats::setNames(table, sub("^(conf|std)_", "\\1.", names(table)))
}

#' @rdname tidy.pa_fit
#' @export
glance.pa_fit <- function(x, ...) {
  warn_dots(...)
  row <- fit_row(x)
  data.frame(
    row[c("method", "form", "alpha")],
    std.error = row$std_error, mc.error = x$mc_error %||% 0,
    reading = row$reading,
    nodes = x$snapshot$n_nodes, edges = x$snapshot$n_edges,
    logLik = form_likelihood(x)$value %||% NA_real_, AIC = row$AIC,
    converged = x$converged, nobs = nobs(x), evidence = row$evidence,
    rising = row$rising, below.one = row$below_one, basis = row$basis,
    same.age = row$same_age, cautions = row$cautions
  )
}

stack_fits <- function(x, table_of, ...) {
  tables <- lapply(compared_fits(x), table_of, ...)
  as.data.frame(data.table::rbindlist(tables, fill = TRUE, idcol = "fit"))
}

#' @rdname tidy.pa_fit
#' @export
tidy.pa_comparison <- function(x, ...) stack_fits(x, tidy, ...)

#' @rdname tidy.pa_fit
#' @export
glance.pa_comparison <- function(x, ...) {
  warn_dots(...)
  table <- stack_fits(x, glance)
  if (!is.null(likelihood_clash(compared_fits(x)))) {
    table[c("logLik", "AIC")] <- NA_real_
  }
  table
}

#' @rdname tidy.pa_fit
#' @export
tidy.pa_check <- function(x, ...) {
  warn_dots(..., known = "conf.int")
  check_version(x)$envelope
}

#' @rdname tidy.pa_fit
#' @export
glance.pa_check <- function(x, ...) {
  warn_dots(...)
  data.frame(
    form = check_version(x)$form, statistic = x$statistic, p.value = x$p_value,
    simulations = length(x$statistics), verdict = x$verdict,
    misplaced = x$misplaced[["observed"]] %||% NA_real_,
    cautions = caution_text(x)
  )
}
