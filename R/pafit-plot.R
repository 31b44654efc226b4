#' Plot with PAFit's arguments
#'
#' [plot.pa_fit()] for the result of [PAFit_oneshot()], which also takes the
#' arguments of PAFit's own plot. The horizontal axis is the degree itself.
#'
#' @param x The result of [PAFit_oneshot()].
#' @param which As in [plot.pa_fit()]; or PAFit's `net_stat`, which it passes
#'   in this place.
#' @param plot `"A"`. A snapshot has no fitness to plot: see [pa_fitness()].
#' @param plot_bin `TRUE` draws a point for each bin, and `FALSE` for each
#'   degree.
#' @param line,confidence Whether to draw the power form, and the intervals.
#' @param high_deg_A The lowest degree to draw.
#' @param col_point,col_interval,shade_point,shade_interval The colours of the
#'   points and intervals, and their opacity from 0 to 1.
#' @param label_x,label_y The titles of the axes.
#' @param min_A,max_A The ends of the vertical axis.
#' @param net_stat,true_f,high_deg_f,f_min,f_max,plot_true_degree Accepted, and
#'   not needed.
#' @inheritParams plot.pa_fit
#' @return `x`, invisibly.
#' @inheritSection prefattach-package Glossary
#' @export
#' @examples
#' set.seed(1)
#' result <- PAFit_oneshot(pa_example("polblogs"))
#' plot(result, NULL, line = TRUE, high_deg_A = 2, col_point = "grey25")
# nolint start: object_name_linter. The names are PAFit's.
plot.PAFit_oneshot <- function(x, which = "attachment", baseline = TRUE, ...,
                               plot = "A", plot_bin = TRUE, line = TRUE,
                               confidence = TRUE, high_deg_A = 1,
                               col_point = NULL, col_interval = NULL,
                               shade_point = 1, shade_interval = 1,
                               label_x = NULL, label_y = NULL, min_A = NULL,
                               max_A = NULL, net_stat = NULL, true_f = NULL,
                               high_deg_f = NULL, f_min = NULL, f_max = NULL,
                               plot_true_degree = NULL) {
  # nolint end
  if (!identical(plot, "A")) {
    abort_argument(plot, "plot", "\"A\" (for fitness, see pa_fitness())")
  }
  if (is.null(which) || is.list(which)) which <- "attachment"
  chart <- fit_chart(x, which, baseline)
  if (identical(chart$ylab, attachment_label)) {
    chart <- select_series(
      chart, x, check_flag(plot_bin, "plot_bin"), check_flag(line, "line"),
      check_flag(confidence, "confidence"),
      check_number(high_deg_A, "high_deg_A")
    )
    chart$series <- colour_series(
      chart$series, col_point, col_interval, shade_point, shade_interval
    )
  }
  chart$xlab <- label_x %||% chart$xlab
  chart$ylab <- label_y %||% chart$ylab
  chart$ylim <- c(min_A %||% chart$ylim[1], max_A %||% chart$ylim[2])
  draw_chart(chart, ...)
  invisible(x)
}

# The attachment chart's first series is the curve, and its line the form.
select_series <- function(chart, fit, by_bin, line, confidence, lowest) {
  kept <- Filter(function(s) line || s$kind != "line", chart$series)
  if (!by_bin) {
    kept[[1]]$data <- data.frame(
      x = fit$k, y = fit$A, low = fit$lower_A, high = fit$upper_A
    )[fit$estimated & fit$k > 0, ]
  }
  if (!confidence) {
    kept[[1]]$data[c("low", "high")] <- NA_real_
    kept[[1]]$name <- "Estimate"
  }
  highest <- max(kept[[1]]$data$x)
  if (lowest > highest) {
    abort_argument(lowest, "high_deg_A", paste("at most", floor(highest)))
  }
  kept <- lapply(kept, function(s) {
    s$data <- s$data[s$data$x >= lowest, ]
    if (nrow(s$data) > 0) s
  })
  new_chart(kept, chart$xlab, chart$ylab, chart$log)
}

# Intervals of another colour become a series of their own.
colour_series <- function(series, point, interval, point_alpha, bar_alpha) {
  bars <- series[[1]]
  series[[1]]$colour <- grDevices::adjustcolor(
    point %||% bars$colour, point_alpha
  )
  if (is.null(interval) && point_alpha == bar_alpha) {
    return(series)
  }
  series[[1]]$data[c("low", "high")] <- NA_real_
  bars$data$y <- NA_real_
  bars$name <- NA
  bars$colour <- grDevices::adjustcolor(
    interval %||% point %||% bars$colour, bar_alpha
  )
  c(series, list(bars))
}
