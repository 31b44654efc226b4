# Pictures of how a network grew: its growth curve, how alpha depends on that,
# and the degrees that a model of the growth gives.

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

#' @rdname pa_sensitivity
#' @export
plot.pa_sensitivity <- function(x, ...) {
  draw_chart(sensitivity_chart(x), ...)
  invisible(x)
}

sensitivity_chart <- function(x) {
  x <- x[order(x$gamma), ]
  constant <- abs(x$gamma - 1) < 1e-9
  new_chart(
    list(
      if (any(constant)) {
        series("Constant node rate", "points", 1, x$alpha[constant],
          colour = chart_colours[2]
        )
      },
      series("Estimate", "line", x$gamma, x$alpha),
      series("95% interval", "band", x$gamma,
        low = x$conf_low, high = x$conf_high
      ),
      series("Linear attachment", "dashed", range(x$gamma), 1,
        colour = chart_grey
      )
    ),
    quote("Growth exponent" ~ gamma ~ "in" ~ italic(N) %prop% italic(E)^gamma),
    quote("Attachment exponent" ~ alpha),
    legend = "bottomleft"
  )
}

#' @rdname pa_check
#' @export
plot.pa_check <- function(x, ...) {
  draw_chart(check_chart(x), ...)
  invisible(x)
}

check_chart <- function(x) {
  envelope <- check_version(x)$envelope
  # A share of zero runs off the bottom of the log axis.
  bottom <- 0.6 / x$snapshot$n_nodes
  reached <- envelope[envelope$high > 0, ]
  middle <- envelope[envelope$median > 0, ]
  new_chart(
    list(
      observed_series(x$snapshot, "Observed"),
      series("Model, median", "line", middle$degree, middle$median,
        colour = chart_colours[2]
      ),
      series("Model, 95% envelope", "band", reached$degree,
        low = pmax(reached$low, bottom), high = reached$high,
        colour = chart_colours[2]
      )
    ),
    degree_label(x$snapshot), share_label,
    log = "xy", legend = "bottomleft"
  )
}
