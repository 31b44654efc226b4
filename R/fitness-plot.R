#' Plot attachment and fitness
#'
#' Draws the attachment function, the distribution of fitness, or the fittest
#' nodes with their 95% intervals. Each estimate of fitness is drawn towards 1,
#' so their histogram is narrower than the fitted distribution.
#'
#' @param x,object A fit from [pa_fitness()].
#' @param which `"fitness"` for its distribution, `"nodes"` for the fittest
#'   nodes, or one of the pictures of [plot.pa_fit()].
#' @param top One whole number: how many of the fittest nodes to draw.
#' @inheritParams plot.pa_fit
#' @return `plot()` returns `x` invisibly, and `autoplot()` a ggplot.
#' @inheritSection prefattach-package Glossary
#' @export
#' @examples
#' set.seed(1)
#' history <- pa_generate(500, 10, kernel_power(0.5), function(n) rexp(n))
#' fit <- pa_fitness(history)
#' plot(fit)
#' plot(fit, "fitness")
#' plot(fit, "nodes")
plot.pa_fitness <- function(x, which = "attachment", baseline = FALSE, ...,
                            top = 15) {
  chart <- fitness_chart(x, which, baseline, top)
  draw_chart(chart, ...)
  labels <- chart$labels
  if (!is.null(labels)) {
    graphics::text(labels$x, labels$y, labels$text, srt = 90, cex = 0.7)
  }
  invisible(x)
}

#' @rdname plot.pa_fitness
#' @exportS3Method ggplot2::autoplot
# nolint start: object_name_linter. This is a method of a suggested generic.
autoplot.pa_fitness <- function(object, which = "attachment", baseline = FALSE,
                                ..., top = 15) {
  # nolint end
  warn_dots(...)
  chart <- fitness_chart(object, which, baseline, top)
  chart_ggplot(chart) + if (!is.null(chart$labels)) {
    ggplot2::geom_text(
      ggplot2::aes(.data$x, .data$y, label = .data$text), chart$labels,
      angle = 90, size = 2.8
    )
  }
}

fitness_chart <- function(fit, which, baseline, top) {
  check_version(fit)
  if (!is_number(which)) {
    check_choice(which, "which", c("attachment", "fitness", "nodes", "degrees"))
  }
  if (identical(which, "fitness")) {
    distribution_chart(fit)
  } else if (identical(which, "nodes")) {
    nodes <- fittest_nodes(fit, check_count(top, "top"))
    fittest_chart(nodes, warn_untrusted(fit))
  } else {
    fit_chart(fit, which, baseline)
  }
}

distribution_chart <- function(fit) {
  estimates <- fit$nodes$fitness
  variance <- coef(fit)[["fitness_variance"]]
  shape <- 1 / max(variance, 1e-8)
  reach <- max(
    2, stats::quantile(estimates, 0.995), stats::qgamma(0.995, shape, shape)
  )
  # Up to 40 bins are wanted, and if possible one that is centred on 1.
  width <- if (reach < 40) 1 / (floor(40 / reach) + 0.5) else reach / 40
  breaks <- seq(0, reach + width, width)
  bins <- length(breaks) - 1
  share <- tabulate(findInterval(estimates, breaks), bins) / length(estimates)
  new_chart(
    list(
      series(
        paste("Fitted distribution, variance", format(signif(variance, 2))),
        "line", breaks[-1] - width / 2,
        diff(stats::pgamma(breaks, shape, shape)),
        colour = chart_colours[2]
      ),
      series(
        "Estimates", "band", rep(breaks, c(1, rep(2, bins - 1), 1)),
        low = 0, high = rep(share, each = 2)
      )
    ),
    "Fitness", "Share of nodes",
    legend = "topright", y_from_zero = TRUE
  )
}

fittest_chart <- function(nodes, is_trusted) {
  rank <- seq_len(nrow(nodes))
  span <- c(0.5, nrow(nodes) + 0.5)
  chart <- new_chart(
    list(
      series(
        "Estimate, 95% interval", "points", rank, nodes$fitness, nodes$conf_low,
        nodes$conf_high
      ),
      series("Mean of all nodes", "dashed", span, 1, colour = chart_grey)
    ),
    "Rank, with each node's label",
    if (is_trusted) "Fitness" else "Fitness (not to be trusted)",
    legend = "topright", y_from_zero = TRUE
  )
  # Leaves room for the legend.
  chart$ylim[2] <- 1.15 * chart$ylim[2]
  chart$labels <- data.frame(
    x = rank - 0.3, y = nodes$fitness,
    text = cli::ansi_strip(cli::ansi_strtrim(id_text(nodes$node), 24))
  )
  chart
}
