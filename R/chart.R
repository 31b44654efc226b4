# A chart says what to draw, once, for both base graphics and ggplot2.

# From the Okabe-Ito palette, which colour-blind readers can tell apart.
chart_colours <- c(
  "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"
)
chart_grey <- "#8C8C8C"
chart_shapes <- c(16, 17, 15, 18, 1, 2, 0)

# `kind` is "points" (with bars if `low` is given), "line", "dashed", "band",
# or "ranges": points whose bars run sideways.
# A series named NA stays out of the legend.
series <- function(name, kind, x, y = NA_real_, low = NA_real_, high = NA_real_,
                   colour = chart_colours[1], shape = 16) {
  list(
    name = name, kind = kind, colour = colour, shape = shape,
    data = data.frame(x = x, y = y, low = low, high = high)
  )
}

# Series are drawn last to first, so that the first lies on top. `rows` names
# the heights 1, 2 and so on, in place of a scale.
new_chart <- function(series, xlab, ylab, log = "", legend = "topleft",
                      y_from_zero = FALSE, rows = NULL) {
  series <- Filter(Negate(is.null), series)
  list(
    series = series, xlab = xlab, ylab = ylab, log = log, legend = legend,
    rows = rows, xlim = range(unlist(lapply(series, sideways_range))),
    ylim = range(
      if (y_from_zero) 0, unlist(lapply(series, visible_range, log)),
      finite = TRUE
    )
  )
}

sideways_range <- function(s) {
  unlist(s$data[c("x", if (s$kind == "ranges") c("low", "high"))])
}

# On a log axis, one wild interval must not squash everything else.
visible_range <- function(s, log) {
  y <- s$data$y
  ends <- if (s$kind != "ranges") c(s$data$low, s$data$high)
  if (grepl("y", log) && s$kind == "points") {
    ends <- pmin(pmax(ends, min(y) / 3), max(y) * 3)
  }
  c(y, ends)
}

axis_ticks <- function(limits, is_log) {
  ticks <- grDevices::axisTicks(
    if (is_log) log10(limits) else limits, is_log,
    nint = 6
  )
  if (is_log && diff(log10(limits)) > 2.5) {
    ticks <- ticks[abs(log10(ticks) - round(log10(ticks))) < 1e-9]
  }
  ticks
}

tick_labels <- function(ticks) {
  vapply(ticks, function(tick) {
    extreme <- !is.na(tick) && tick != 0 && abs(log10(abs(tick))) > 6.5
    format(tick, big.mark = ",", scientific = extreme, drop0trailing = TRUE)
  }, "")
}

draw_chart <- function(chart, ..., legend = chart$legend, col = NULL,
                       pch = NULL) {
  chart$series[[1]]$colour <- col %||% chart$series[[1]]$colour
  chart$series[[1]]$shape <- pch %||% chart$series[[1]]$shape
  frame <- utils::modifyList(
    list(
      x = chart$xlim, y = chart$ylim, type = "n", log = chart$log,
      xlab = as.expression(chart$xlab), ylab = as.expression(chart$ylab),
      axes = FALSE
    ),
    list(...)
  )
  if (!is.null(chart$rows)) {
    old <- graphics::par(mai = row_margins(chart$rows))
    on.exit(graphics::par(old))
  }
  do.call(graphics::plot.default, frame, quote = TRUE)
  if (!"axes" %in% ...names()) draw_axes(chart$rows)
  for (s in rev(chart$series)) draw_series(s)
  if (!is.null(legend) && !isFALSE(legend)) draw_legend(chart$series, legend)
}

# Text shrinks until every row has room.
row_size <- function(rows) {
  min(0.85, graphics::par("pin")[2] / (length(rows) + 1) / graphics::par("csi"))
}

row_margins <- function(rows) {
  width <- max(graphics::strwidth(rows, "inches", cex = row_size(rows))) + 0.3
  replace(graphics::par("mai"), 2, min(width, graphics::par("fin")[1] / 2))
}

draw_axes <- function(rows) {
  if (!is.null(rows)) {
    graphics::abline(h = seq_along(rows), col = "grey93")
    graphics::mtext(
      rows, 2, 0.4,
      at = seq_along(rows), las = 1, cex = row_size(rows) * graphics::par("cex")
    )
  }
  for (side in if (is.null(rows)) 1:2 else 1) {
    is_log <- graphics::par(c("xlog", "ylog")[side])
    limits <- graphics::par("usr")[2 * side - 1:0]
    ticks <- axis_ticks(if (is_log) 10^limits else limits, is_log)
    graphics::abline(
      v = if (side == 1) ticks, h = if (side == 2) ticks, col = "grey93"
    )
    graphics::axis(
      side, ticks, tick_labels(ticks),
      las = 1, lwd = 0, lwd.ticks = 1, tcl = -0.3, mgp = c(3, 0.55, 0),
      cex.axis = 0.85
    )
  }
  graphics::box(bty = "l")
}

draw_series <- function(s, ...) {
  d <- s$data
  faint <- function(alpha) grDevices::adjustcolor(s$colour, alpha)
  if (s$kind == "band") {
    graphics::polygon(
      c(d$x, rev(d$x)), c(d$low, rev(d$high)),
      col = faint(0.22), border = NA
    )
  } else if (s$kind %in% c("points", "ranges")) {
    if (s$kind == "points") {
      graphics::segments(d$x, d$low, d$x, d$high, col = faint(0.45))
    } else {
      graphics::segments(d$low, d$y, d$high, d$y, col = faint(0.6), lwd = 1.6)
    }
    marks <- list(x = d$x, y = d$y, col = s$colour, pch = s$shape, cex = 0.85)
    do.call(graphics::points, utils::modifyList(marks, list(...)))
  } else {
    stroke <- list(
      x = d$x, y = d$y, col = s$colour, lwd = 1.6, lty = line_type(s$kind)
    )
    do.call(graphics::lines, utils::modifyList(stroke, list(...)))
  }
}

line_type <- function(kind) {
  unname(c(points = 0, ranges = 0, band = 0, line = 1, dashed = 2)[kind])
}

legend_keys <- function(series) {
  field <- function(name) unlist(lapply(series, `[[`, name))
  kind <- field("kind")
  keys <- data.frame(
    name = field("name"), colour = field("colour"), line = line_type(kind),
    shape = ifelse(kind == "points", field("shape"), NA), band = kind == "band"
  )
  keys$shape[keys$band] <- 15
  keys$colour[keys$band] <- grDevices::adjustcolor(keys$colour, 0.22)[keys$band]
  keys[!is.na(keys$name), ]
}

draw_legend <- function(series, position) {
  keys <- legend_keys(series)
  if (nrow(keys) > 0) {
    graphics::legend(
      position,
      legend = keys$name, col = keys$colour, pch = keys$shape, lty = keys$line,
      lwd = 1.6, pt.lwd = 1, pt.cex = ifelse(keys$band, 2, 0.9), bty = "n",
      cex = 0.85, inset = 0.01
    )
  }
}
