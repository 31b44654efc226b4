#' Plot the terms of a model
#'
#' Draws each curve of a [pa_model()] with its 95% band, and alpha by group or
#' period. Each shows the effect of one term with the others held fixed. Age and
#' recency are relative to their mean over the edges gained.
#'
#' @param x,object A fit from [pa_model()].
#' @param which Any of `"degree"`, `"age"`, `"recency"`, `"alpha"` (by group or
#'   period) and `"fitness"` that the model has. `NULL` means all, side by side.
#' @inheritParams plot.pa_fit
#' @return `plot()` returns `x` invisibly, and `autoplot()` a ggplot. To theme
#'   or extend that, ask for one picture.
#' @inheritSection prefattach-package Glossary
#' @export
#' @examples
#' set.seed(1)
#' history <- pa_generate(2000, 4, ageing = function(age) exp(-age / 300))
#' model <- pa_model(history, ~ degree * period(3) + age)
#' plot(model)
#' plot(model, "age")
plot.pa_model <- function(x, which = NULL, ...) {
  charts <- model_charts(x, which)
  if (length(charts) > 1) {
    old <- graphics::par(
      mfrow = rev(panel_grid(length(charts))), mar = c(4.1, 4.1, 1.5, 1)
    )
    on.exit(graphics::par(old))
  }
  for (chart in charts) draw_chart(chart, ...)
  invisible(x)
}

#' @rdname plot.pa_model
#' @exportS3Method ggplot2::autoplot
# nolint start: object_name_linter. This is a method of a suggested generic.
autoplot.pa_model <- function(object, which = NULL, ...) {
  # nolint end
  warn_dots(...)
  charts <- model_charts(object, which)
  plots <- lapply(charts, chart_ggplot, small = length(charts) > 1)
  if (length(plots) == 1) {
    return(plots[[1]])
  }
  grid <- panel_grid(length(plots))
  panels <- Map(function(plot, i) {
    x <- i %% grid[1] + 0:1
    y <- grid[2] - i %/% grid[1] - 1:0
    ggplot2::annotation_custom(
      ggplot2::ggplotGrob(plot), x[1], x[2], y[1], y[2]
    )
  }, plots, seq_along(plots) - 1)
  ggplot2::ggplot() +
    unname(panels) +
    ggplot2::coord_cartesian(c(0, grid[1]), c(0, grid[2]), expand = FALSE) +
    ggplot2::theme_void()
}

# Columns and rows.
panel_grid <- function(n) c(ceiling(sqrt(n)), ceiling(n / ceiling(sqrt(n))))

model_charts <- function(fit, which) {
  is_drawn <- function(curve) sum(!is.na(curve$estimate)) > 1
  offered <- c(
    "degree", names(Filter(is_drawn, check_version(fit)$curves)),
    if (anyDuplicated(fit$alphas$term) > 0) "alpha",
    if (!is.null(fit$profile)) "fitness"
  )
  lapply(which %||% offered, function(name) {
    switch(check_choice(name, "which", offered),
      degree = degree_term_chart(fit),
      alpha = alpha_chart(alpha_table(fit)),
      fitness = distribution_chart(fit),
      band_chart(band_table(fit$curves[[name]]), name, time_unit(fit$history))
    )
  })
}

degree_term_chart <- function(fit) {
  chart <- attachment_chart(fit, baseline = FALSE)
  line <- form_series(fit, NA, NA)$data
  if (!fit$converged || !is.null(fit$held)) {
    return(chart)
  }
  # Alpha's error tilts the line about the bins that hold most gains.
  bins <- drawn_bins(fit$curve)
  pivot <- stats::weighted.mean(log(bins$degree), bin_weights(fit, bins))
  tilt <- exp(abs(log(line$x) - pivot) * diff(alpha_interval(fit)) / 2)
  chart$series <- c(chart$series, list(series(
    NA, "band", line$x,
    low = line$y / tilt, high = line$y * tilt, colour = chart_colours[2]
  )))
  chart
}

band_chart <- function(bands, term, unit) {
  # The first band starts at 0 and the last has no end.
  bands$from[1] <- bands$to[1] / 2
  bands$to[nrow(bands)] <- 1.5 * bands$from[nrow(bands)]
  bands <- bands[!is.na(bands$estimate), ]
  x <- c(rbind(bands$from, bands$to)) / unit$size
  twice <- function(y) rep(y, each = 2)
  since <- c(age = "Age", recency = "Time since the last gain")[[term]]
  new_chart(
    list(
      series(NA, "line", x, twice(bands$estimate)),
      series(
        NA, "band", x,
        low = twice(bands$conf_low), high = twice(bands$conf_high)
      ),
      series(NA, "dashed", range(x), 1, colour = chart_grey)
    ),
    paste0(since, ", in ", unit$name), "Relative appeal (95% band)",
    log = "xy"
  )
}

alpha_chart <- function(table) {
  table <- table[rev(which(is.finite(table$conf_low))), ]
  new_chart(
    list(
      series(
        NA, "ranges", table$estimate, seq_len(nrow(table)), table$conf_low,
        table$conf_high
      ),
      series(NA, "dashed", 1, c(0.5, nrow(table) + 0.5), colour = chart_grey)
    ),
    quote("Attachment exponent" ~ alpha ~ "(95% interval)"), "",
    rows = paste(table$term, table$level)
  )
}
