# Showing the power law that pa_tail() fitted.

tail_table <- function(x, level = 0.95) {
  margin <- normal_margin(level) * check_version(x)$std_error
  data.frame(
    term = "gamma", estimate = x$exponent, std_error = x$std_error,
    conf_low = x$exponent - margin, conf_high = x$exponent + margin
  )
}

tail_fields <- function(x) {
  verdict <- if (x$vuong >= normal_margin(0.95)) {
    "The power law fits better than an exponential tail"
  } else if (x$vuong < -normal_margin(0.95)) {
    "An exponential tail fits better than the power law"
  } else {
    "The power law can't be told from an exponential tail"
  }
  c(
    Network = paste0(
      describe_size(x$snapshot), "; ", degree_name(x$snapshot$mode)
    ),
    Tail = paste0(
      count_of(x$n_tail, "node"), ", from degree ", format_count(x$min_degree),
      if (x$chosen) " (chosen)", " to ",
      format_count(largest_degree(x$snapshot))
    ),
    describe_coefficients(tail_table(x), 0.95),
    Reading = sprintf("%s (z = %.1f).", verdict, x$vuong),
    Caution = if (largest_degree(x$snapshot) < 10 * x$min_degree) {
      "The tail spans less than a factor of ten, too little for a power law."
    },
    Caution = if (x$n_tail < 50) "With under 50 nodes, the exponent is rough."
  )
}

tail_title <- "Power law k^-gamma in the tail of the degrees"

#' @export
print.pa_tail <- function(x, ...) {
  cat("<pa_tail> ", tail_title, "\n", sep = "")
  cat_fields(tail_fields(check_version(x)))
  invisible(x)
}

#' @export
coef.pa_tail <- function(object, ...) c(gamma = check_version(object)$exponent)

#' @rdname pa_tail
#' @export
plot.pa_tail <- function(x, ...) {
  draw_chart(tail_chart(x), ...)
  invisible(x)
}

tail_chart <- function(x) {
  snapshot <- check_version(x)$snapshot
  lowest <- x$min_degree
  k <- unique(round(log_spaced(c(lowest, largest_degree(snapshot)), 100)))
  zeta <- hurwitz_zeta(x$exponent, k, lowest)
  share <- x$n_tail / snapshot$n_nodes * zeta / zeta[1]
  drawn <- share > 0.1 / snapshot$n_nodes
  name <- paste("Power law, gamma =", format_estimate(x$exponent, x$std_error))
  new_chart(
    list(
      series(name, "line", k[drawn], share[drawn], colour = chart_colours[2]),
      observed_series(snapshot, "Observed")
    ),
    degree_label(snapshot), share_label,
    log = "xy", legend = "bottomleft"
  )
}

# nolint start: object_name_linter. These follow other packages' generics.

#' @export
tidy.pa_tail <- function(x, conf.level = 0.95, ...) {
  warn_dots(..., known = "conf.int")
  table <- tail_table(x, check_level(conf.level, "conf.level"))
  stats::setNames(table, chartr("_", ".", names(table)))
}

#' @rdname pa_tail
#' @exportS3Method ggplot2::autoplot
autoplot.pa_tail <- function(object, ...) {
  warn_dots(...)
  chart_ggplot(tail_chart(object))
}

#' @exportS3Method knitr::knit_print
knit_print.pa_tail <- function(x, ...) {
  markdown_fields(tail_title, tail_fields(check_version(x)))
}

# nolint end
