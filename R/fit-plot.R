#' Plot a fit
#'
#' `plot()` draws the estimated attachment function on log-log axes, with the
#' fitted form and the 95% intervals of [as.data.frame()][pa_fit]. Intervals for
#' sampling error alone are drawn as bars. The wider intervals of
#' [pa_estimate()], which allow for what the evidence can't tell, are drawn as a
#' band. If the reading comes from a form with an offset, that form is the solid
#' line and the fitted form is dashed.
#'
#' `lines()` adds a fit's curve and form to such a plot. Degree 0 has no place
#' on a log axis and is not drawn. For ggplot2, see [autoplot.pa_fit()].
#'
#' @param x A [pa_fit].
#' @param which `"attachment"` for \eqn{A_k}; `"selection"` for the probability
#'   \eqn{p_k} that each degree occurs, which [pa_oneshot()] estimates; or
#'   `"degrees"` for the degree distribution. Or 1, 2 or 3.
#' @param baseline `TRUE` or `FALSE`: whether to draw [pa_baseline()]'s curve.
#'   `NULL` draws it for a fit to a snapshot only.
#' @param col,pch The colour and plotting symbol.
#' @param ... Graphical parameters, such as `main`, `xlim` and `col`. For
#'   `plot()`, `legend` is a position such as `"bottomright"`, or `FALSE`; by
#'   default it goes where there are no data.
#' @return `x`, invisibly.
#' @inheritSection prefattach-package Glossary
#' @export
#' @examples
#' set.seed(1)
#' blogs <- pa_example("polblogs")
#' fit <- pa_oneshot(blogs, simulations = 20)
#' plot(fit)
#' lines(pa_likelihood(blogs))
#' plot(fit, which = "selection")
#' plot(fit, which = "degrees")
plot.pa_fit <- function(x, which = c("attachment", "selection", "degrees"),
                        baseline = NULL, ...) {
  draw_chart(fit_chart(x, which, baseline), ...)
  invisible(x)
}

#' @rdname plot.pa_fit
#' @export
lines.pa_fit <- function(x, col = "#009E73", pch = 17, ...) {
  check_version(x)
  draw_series(curve_series(x, NA, col, pch))
  draw_series(form_series(x, NA, col), ...)
  invisible(x)
}

fit_chart <- function(fit, which, baseline) {
  check_version(fit)
  charts <- c("attachment", "selection", "degrees")
  baseline <- baseline %||% inherits(kind_of(fit), "pa_snapshot_fit")
  if (is_number(which) && which %in% 1:3) which <- charts[which]
  switch(check_choice(which, "which", charts),
    attachment = attachment_chart(fit, check_flag(baseline, "baseline")),
    selection = selection_chart(fit),
    degrees = degree_chart(fit$snapshot)
  )
}

degree_label <- function(snapshot) {
  bquote(.(capitalise(degree_name(snapshot$mode))) ~ italic(k))
}

attachment_label <- quote("Attachment" ~ italic(A[k]))

share_label <- quote("Share of nodes with degree" ~ italic(k) ~ "or more")

curve_series <- function(fit, name, colour, shape) {
  bins <- drawn_bins(as.data.frame(fit))
  series(
    name, "points", bins$degree, bins$estimate, bins$conf_low, bins$conf_high,
    colour, shape
  )
}

form_series <- function(fit, name, colour) {
  k <- log_spaced(range(drawn_bins(fit$curve)$degree), 100)
  series(name, "line", k, form_through_curve(fit)(k), colour = colour)
}

# The form that the reading comes from, unless that is the fit's own.
reading_series <- function(fit, colour) {
  form <- findings(fit)$form
  if (is.null(form) || fit$form %in% c("linear", "shifted")) {
    return(NULL)
  }
  bins <- drawn_bins(fit$curve)
  bins <- bins[bins$degree + form$offset > 0, ]
  shape <- function(k) (k + form$offset)^form$exponent
  gap <- log(bins$estimate / shape(bins$degree))
  level <- exp(stats::weighted.mean(gap, bin_weights(fit, bins)))
  k <- log_spaced(range(bins$degree), 100)
  series(
    paste("With an offset,", form_label(form)),
    "line", k, level * shape(k),
    colour = colour
  )
}

# The estimates, with their intervals as bars unless a band is to show them.
estimate_series <- function(fit, with_bars) {
  name <- paste("Estimate;", curve_interval_label(fit))
  points <- curve_series(fit, name, chart_colours[1], 16)
  if (!with_bars) {
    points$name <- "Estimate"
    points$data[c("low", "high")] <- NA_real_
  }
  points
}

band_series <- function(fit) {
  bins <- drawn_bins(fit$curve)
  k <- sort(unique(c(bins$degree, log_spaced(range(bins$degree), 100))))
  band <- stats::predict(fit, k, "curve", interval = "confidence")
  series(
    curve_interval_label(fit), "band", k,
    low = band[, "lwr"], high = band[, "upr"]
  )
}

baseline_series <- function(fit) {
  sums <- bin_sums(fitted_snapshot(fit), fit$bins)
  if (any(sums$baseline > 0 & sums$table$degree > 0)) {
    bins <- drawn_bins(new_curve(sums$table, sums$baseline, sums$variance))
    series(
      "Uncorrected baseline", "points", bins$degree, bins$estimate,
      colour = chart_grey, shape = 1
    )
  }
}

describe_parameter <- function(fit) {
  first <- coefficient_table(fit)[1, ]
  error <- max(first$std_error, fit$doubt$allowance)
  paste(first$term, "=", format_estimate(first$estimate, error))
}

attachment_chart <- function(fit, baseline) {
  found <- findings(fit)
  label <- paste0(capitalise(fit$form), " form, ", describe_parameter(fit))
  label <- paste(c(label, chance_label(found)), collapse = "; ")
  fitted_form <- form_series(fit, label, chart_colours[2])
  offset_form <- reading_series(fit, chart_colours[3])
  if (!is.null(offset_form)) fitted_form$kind <- "dashed"
  has_baseline <- baseline && !inherits(kind_of(fit), "pa_baseline")
  with_band <- has_band(fit) && fit$converged
  new_chart(
    list(
      estimate_series(fit, with_bars = !with_band), offset_form, fitted_form,
      if (with_band) band_series(fit), if (has_baseline) baseline_series(fit)
    ),
    degree_label(fit$snapshot), attachment_label,
    log = "xy"
  )
}

selection_chart <- function(fit) {
  if (is.null(fit$selection)) {
    pa_abort("argument", c(
      "{.code which = \"selection\"} needs a fit from {.fn pa_oneshot}.",
      i = "{.fn sg_selection_prob} gives these probabilities for any fit."
    ))
  }
  shown <- fit$selection[fit$selection$degree > 0, ]
  new_chart(
    list(
      series("Estimate", "points", shown$degree, shown$probability),
      series("Assumed by the baseline", "dashed", range(shown$degree), 1,
        colour = chart_grey
      )
    ),
    degree_label(fit$snapshot), quote("Selection probability" ~ italic(p[k])),
    log = "x", legend = "bottomleft", y_from_zero = TRUE
  )
}

observed_series <- function(snapshot, name) {
  degree <- snapshot$degree[snapshot$degree > 0]
  series(name, "points", degree, share_at_least(snapshot, degree))
}

degree_chart <- function(snapshot) {
  new_chart(
    list(observed_series(snapshot, NA)), degree_label(snapshot), share_label,
    log = "xy"
  )
}
