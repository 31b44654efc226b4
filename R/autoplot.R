#' Plot with ggplot2
#'
#' The pictures that `plot()` draws, as ggplot objects to theme and extend.
#'
#' @param object A [pa_fit], or the result of [pa_compare()], [pa_check()],
#'   [pa_sensitivity()] or [pa_growth()].
#' @param which Which picture: see [plot.pa_fit()] and [pa_compare()].
#' @inheritParams pa_growth
#' @inheritParams plot.pa_fit
#' @inheritParams pa_compare
#' @param ... Not used; an argument given here draws a warning.
#' @return A ggplot.
#' @inheritSection prefattach-package Glossary
#' @exportS3Method ggplot2::autoplot
#' @examplesIf requireNamespace("ggplot2", quietly = TRUE)
#' ggplot2::autoplot(pa_likelihood(pa_example("polblogs")))
# nolint start: object_name_linter. These are methods of a suggested generic.
autoplot.pa_fit <- function(object,
                            which = c("attachment", "selection", "degrees"),
                            baseline = NULL, ...) {
  warn_dots(...)
  chart_ggplot(fit_chart(object, which, baseline))
}

#' @rdname autoplot.pa_fit
#' @exportS3Method ggplot2::autoplot
autoplot.pa_comparison <- function(object, ..., which = NULL, sort = FALSE) {
  warn_dots(...)
  chart_ggplot(comparison_chart(object, which, sort))
}

#' @rdname autoplot.pa_fit
#' @exportS3Method ggplot2::autoplot
autoplot.pa_check <- function(object, ...) {
  warn_dots(...)
  chart_ggplot(check_chart(object))
}

#' @rdname autoplot.pa_fit
#' @exportS3Method ggplot2::autoplot
autoplot.pa_sensitivity <- function(object, ...) {
  warn_dots(...)
  chart_ggplot(sensitivity_chart(object))
}

#' @rdname autoplot.pa_fit
#' @exportS3Method ggplot2::autoplot
autoplot.pa_growth <- function(object, window = NULL, ...) {
  warn_dots(...)
  chart_ggplot(growth_chart(pa_growth(object), window))
}
# nolint end

# Draws a chart with ggplot2. Set `small` if it is to be one panel of several.
chart_ggplot <- function(chart, small = FALSE) {
  keys <- legend_keys(chart$series)
  axis <- function(name, limits, linear, logarithmic) {
    is_log <- grepl(name, chart$log)
    scale <- if (is_log) logarithmic else linear
    scale(labels = tick_labels, breaks = axis_ticks(limits, is_log))
  }
  y_axis <- if (is.null(chart$rows)) {
    axis("y", chart$ylim, ggplot2::scale_y_continuous, ggplot2::scale_y_log10)
  } else {
    notes <- if (!is.null(chart$notes)) {
      ggplot2::dup_axis(name = NULL, labels = chart$notes)
    }
    ggplot2::scale_y_continuous(
      breaks = seq_along(chart$rows), labels = chart$rows, expand = c(0, 0),
      sec.axis = notes %||% ggplot2::waiver()
    )
  }
  ggplot2::ggplot() +
    unlist(lapply(rev(chart$series), series_layers)) +
    axis("x", chart$xlim, ggplot2::scale_x_continuous, ggplot2::scale_x_log10) +
    y_axis +
    legend_scale(keys, width = if (small) 33 else 66) +
    ggplot2::coord_cartesian(ylim = chart$ylim) +
    ggplot2::labs(x = chart$xlab, y = chart$ylab) +
    ggplot2::theme_minimal(base_size = if (small) 8 else 11) +
    ggplot2::theme(
      legend.position = "bottom", panel.grid.minor = ggplot2::element_blank(),
      legend.key.height = ggplot2::unit(if (small) 0.6 else 1, "lines"),
      legend.margin = ggplot2::margin(),
      axis.text.y.right = ggplot2::element_text(hjust = 0),
      axis.text.y = ggplot2::element_text(
        size = ggplot2::rel(if (is.null(chart$notes)) 1 else 0.8)
      )
    )
}

series_layers <- function(s) {
  at <- ggplot2::aes(.data$x, .data$y)
  span <- ggplot2::aes(.data$x, ymin = .data$low, ymax = .data$high)
  switch(s$kind,
    band = list(
      ggplot2::geom_ribbon(span, s$data, fill = s$colour, alpha = 0.22)
    ),
    ranges = list(ggplot2::geom_pointrange(
      ggplot2::aes(.data$x, .data$y, xmin = .data$low, xmax = .data$high),
      s$data,
      colour = s$colour, shape = s$shape, size = 0.3
    )),
    points = list(
      if (!anyNA(s$data$low)) {
        ggplot2::geom_linerange(span, s$data, colour = s$colour, alpha = 0.45)
      },
      ggplot2::geom_point(at, s$data, colour = s$colour, shape = s$shape)
    ),
    list(ggplot2::geom_line(
      at, s$data,
      colour = s$colour, linetype = line_type(s$kind), linewidth = 0.7
    ))
  )
}

# Empty layers carry one legend for series that are drawn in different ways. Its
# `width` is in characters.
legend_scale <- function(keys, width) {
  if (nrow(keys) == 0) {
    return(NULL)
  }
  empty <- data.frame(x = NA_real_, y = NA_real_, name = keys$name)
  mapping <- ggplot2::aes(.data$x, .data$y, colour = .data$name)
  stroke <- ggplot2::aes(
    .data$x, .data$y,
    xend = .data$x, yend = .data$y, colour = .data$name
  )
  list(
    ggplot2::geom_point(mapping, empty, na.rm = TRUE),
    ggplot2::geom_segment(stroke, empty, na.rm = TRUE),
    ggplot2::scale_colour_manual(
      NULL,
      values = stats::setNames(keys$colour, keys$name), breaks = keys$name,
      guide = ggplot2::guide_legend(
        ncol = min(nrow(keys), 3, max(1, width %/% max(nchar(keys$name)))),
        override.aes = list(
          shape = keys$shape, linetype = keys$line,
          size = ifelse(keys$band, 5, 1.8)
        )
      )
    )
  )
}
