#' How much does alpha depend on the growth curve?
#'
#' One snapshot can't tell how the network grew. This refits [pa_likelihood()]
#' along curves \eqn{N \propto E^\gamma}. A constant node rate is
#' \eqn{\gamma = 1}; below 1, nodes came early and the network grew denser, as
#' most do. A conclusion that holds across the plausible values does not depend
#' on that choice, though it still assumes the Simple Growth model.
#'
#' At \eqn{\gamma = 1} this can differ from `pa_likelihood(x)`, which leaves the
#' overall rate of attachment free, whereas a curve fixes it through the number
#' of edges. The two agree where the power form holds, and a gap is printed.
#'
#' @param x A [pa_fit], or anything that [pa_snapshot()] accepts. For `plot()`,
#'   a `pa_sensitivity`.
#' @param gamma A numeric vector of exponents, above 0 and at most 3.
#' @param ... Passed to [pa_snapshot()]; for `plot()`, graphical parameters.
#' @inheritParams pa_oneshot
#' @return A data frame of class `pa_sensitivity`, with `gamma`, `alpha`,
#'   `std_error`, the 95% interval `conf_low` and `conf_high`, and `converged`.
#'   `plot()` returns `x` invisibly.
#' @inheritSection prefattach-package Glossary
#' @export
#' @examples
#' sensitivity <- pa_sensitivity(pa_example("polblogs"))
#' sensitivity
#' plot(sensitivity)
pa_sensitivity <- function(x, gamma = seq(0.4, 1.2, by = 0.1), ...,
                           min_degree = NULL) {
  if (!is.numeric(gamma) || length(gamma) == 0 ||
    !isTRUE(all(gamma > 0 & gamma <= 3))) {
    abort_argument(gamma, "gamma", "numbers above 0 and at most 3")
  }
  if (inherits(x, "pa_fit")) {
    if (!check_version(x)$timed) min_degree <- min_degree %||% x$min_degree
    x <- x$snapshot
  }
  setup <- snapshot_setup(x, NULL, min_degree, ...)
  progress <- new_progress("Fitting", length(gamma))
  fits <- lapply(gamma, function(exponent) {
    on.exit(progress(1))
    growth <- power_growth(setup$whole, exponent)
    part <- fitted_part(setup$whole, growth, setup$lowest$degree)
    snapshot_model(part$snapshot, part$growth)$fit(forms$power)
  })
  alpha <- vapply(fits, `[[`, 0, "estimate")
  error <- sqrt(vapply(fits, `[[`, 0, "variance"))
  converged <- vapply(fits, `[[`, NA, "converged")
  if (!all(converged)) {
    pa_warn("convergence", c(
      "The fit did not converge at gamma = {gamma[!converged]}.",
      i = "See {.help pa_cautions}."
    ))
  }
  margin <- normal_margin(0.95) * error
  structure(
    data.frame(
      gamma = gamma, alpha = alpha, std_error = error,
      conf_low = alpha - margin, conf_high = alpha + margin,
      converged = converged
    ),
    class = c("pa_sensitivity", "data.frame"),
    steady = snapshot_model(setup$part$snapshot)$fit(forms$power)$estimate,
    min_degree = setup$lowest$degree, cautions = setup$whole$cautions
  )
}

sensitivity_table <- function(x) {
  table <- as.data.frame(x)
  if (all(table$converged)) table$converged <- NULL
  format(table, digits = 3)
}

sensitivity_remarks <- function(x) {
  steady <- attr(x, "steady")
  gap <- abs(x$alpha[abs(x$gamma - 1) < 1e-9] - steady)
  c(
    if (isTRUE(attr(x, "min_degree") > 0)) {
      paste("Fitted from degree", format_count(attr(x, "min_degree")), "up.")
    },
    if (any(gap > 0.02)) {
      paste(
        "At gamma = 1, pa_likelihood() gives", sprintf("%.2f.", steady),
        "It fits only the shape of the degree distribution. A fit along a",
        "curve must also match the number of edges, which gives the hubs more",
        "weight. The two agree where the power form holds, so a gap is a sign",
        "that it fits poorly (see pa_check())."
      )
    },
    sprintf("Caution: %s", attr(x, "cautions"))
  )
}

#' @export
print.pa_sensitivity <- function(x, ...) {
  cat("<pa_sensitivity> alpha if nodes grew as edges^gamma\n")
  print(sensitivity_table(x), row.names = FALSE)
  cat_remarks(sensitivity_remarks(x))
  invisible(x)
}
