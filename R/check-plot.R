# The picture of a check.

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
