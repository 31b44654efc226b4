# The picture of a growth curve.

#' @rdname pa_growth
#' @export
plot.pa_growth <- function(x, window = NULL, ...) {
  draw_chart(growth_chart(pa_growth(x), window), ...)
  invisible(x)
}

growth_chart <- function(growth, window) {
  check_optional(window, check_count, "window")
  nodes <- c(0, growth$nodes)
  events <- nodes + c(0, growth$edges)
  end <- max(events)
  window <- window %||% max(50, round(end / 2500))
  step <- seq(0, end, length.out = 1500)
  nodes_at <- stats::approxfun(events, nodes, ties = "ordered")
  first <- pmax(step - window, 0)
  last <- pmin(step + window, end)
  rate <- (nodes_at(last) - nodes_at(first)) / (last - first)
  new_chart(
    list(
      series("Node rate", "line", step, rate, colour = chart_colours[1]),
      series("Mean", "dashed", c(0, end), max(nodes) / end,
        colour = chart_colours[2]
      )
    ),
    quote("Time step" ~ italic(t)), quote("Node rate" ~ italic(p(t))),
    legend = "topright", y_from_zero = TRUE
  )
}
