# The picture of a sensitivity analysis.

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
