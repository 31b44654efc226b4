#' Fit a power law to the tail of the degrees
#'
#' Fits \eqn{P(k) \propto k^{-\gamma}} from `min_degree` up, by the method of
#' Clauset, Shalizi and Newman (2009) in [igraph::fit_power_law()]. This
#' describes the degrees. It is not the attachment exponent, and a power law
#' does not show that attachment made it.
#'
#' Any tail gets an exponent, so the fit is also set against an exponential tail
#' by Vuong's test. Other heavy tails, such as the lognormal, are not tested:
#' see the poweRlaw package. The interval takes `min_degree` as given, and the
#' degrees as independent.
#'
#' @param x Anything that [pa_snapshot()] accepts, or a [pa_fit]. For the
#'   methods, a `pa_tail`.
#' @param min_degree One whole number: where the tail starts. `NULL` chooses the
#'   degree that brings the law closest to the data.
#' @param ... Passed to [pa_snapshot()]. For `plot()`, graphical parameters.
#' @param object A `pa_tail`.
#' @return A `pa_tail`: a list with `exponent` (\eqn{\gamma}), its `std_error`,
#'   `min_degree`, `n_tail` (the nodes fitted), `distance` (Kolmogorov-Smirnov),
#'   and `vuong`, a normal score that is positive if the power law fits better
#'   than an exponential. `tidy()` gives the exponent's row, as for a fit.
#' @inheritSection prefattach-package Glossary
#' @references Clauset, Shalizi and Newman (2009). Power-law distributions in
#'   empirical data. *SIAM Review* 51, 661-703.
#' @export
#' @examplesIf requireNamespace("igraph", quietly = TRUE)
#' tail <- pa_tail(pa_example("airports"))
#' tail
#' plot(tail)
#' pa_tail(pa_example("polblogs"), min_degree = 10)
pa_tail <- function(x, min_degree = NULL, ...) {
  min_degree <- check_optional(min_degree, check_count, "min_degree")
  need_package("igraph", "fit a power law")
  if (inherits(x, "pa_fit")) x <- check_version(x)$snapshot
  snapshot <- fittable_snapshot(x, ...)
  fitted <- igraph::fit_power_law(
    tail_degrees(snapshot, min_degree %||% 1), min_degree
  )
  if (!is.finite(fitted$alpha) || fitted$alpha <= 1) abort_no_fit()
  lowest <- min_degree %||% fitted$xmin
  tail <- as.data.frame(snapshot)[snapshot$degree >= lowest, ]
  # The information is the second derivative of the log normalising sum.
  log_sums <- log(vapply(fitted$alpha + -1:1 / 1e3, hurwitz_zeta, 0, lowest))
  curvature <- 1e6 * diff(log_sums, differences = 2)
  structure(
    list(
      format_version = format_version, snapshot = snapshot,
      exponent = fitted$alpha,
      std_error = 1 / sqrt(sum(tail$count) * curvature), min_degree = lowest,
      chosen = is.null(min_degree), n_tail = sum(tail$count),
      distance = fitted$KS.stat,
      vuong = against_exponential(tail, fitted$alpha, lowest)
    ),
    class = "pa_tail"
  )
}

# The degree of every node from `lowest` up, which is what igraph takes.
tail_degrees <- function(snapshot, lowest) {
  used <- snapshot$degree >= lowest
  if (sum(used) < 3) {
    pa_abort("few_degrees", c(
      "{.arg x} has fewer than 3 distinct degrees of {format_count(lowest)} or
       more.",
      i = "Lower {.arg min_degree}."
    ))
  }
  if (sum(snapshot$count[used]) > 1e8) {
    pa_abort("too_large", c(
      "{.arg x} has over 100,000,000 nodes of degree {format_count(lowest)} or
       more.",
      i = "Raise {.arg min_degree}."
    ))
  }
  rep(snapshot$degree[used], snapshot$count[used])
}

# The sum of (k / unit)^-exponent over k = from, from + 1, and so on: 50 terms,
# and the rest by the Euler-Maclaurin formula. `unit` keeps it from underflow.
hurwitz_zeta <- function(exponent, from, unit = from) {
  end <- from + 50
  rowSums((outer(from, 0:49, "+") / unit)^-exponent) + (end / unit)^-exponent *
    (end / (exponent - 1) + 1 / 2 + exponent / (12 * end))
}

# Vuong's normal score for the power law against a geometric tail.
against_exponential <- function(tail, exponent, lowest) {
  excess <- tail$degree - lowest
  mean_of <- function(x) stats::weighted.mean(x, tail$count)
  ratio <- -exponent * log(tail$degree / lowest) -
    log(hurwitz_zeta(exponent, lowest)) -
    stats::dgeom(excess, 1 / (1 + mean_of(excess)), log = TRUE)
  spread <- mean_of((ratio - mean_of(ratio))^2)
  if (spread > 0) mean_of(ratio) * sqrt(sum(tail$count) / spread) else 0
}
