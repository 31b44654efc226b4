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
# the heights 1, 2 and so on, in place of a scale, and `notes` stand at their
# right. `legend` is the corner that is tried first.
new_chart <- function(series, xlab, ylab, log = "", legend = "topleft",
                      y_from_zero = FALSE, rows = NULL, notes = NULL) {
  series <- Filter(Negate(is.null), series)
  list(
    series = series, xlab = xlab, ylab = ylab, log = log, legend = legend,
    rows = rows, notes = notes,
    xlim = range(unlist(lapply(series, sideways_range))),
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

draw_chart <- function(chart, ..., legend = TRUE, col = NULL, pch = NULL) {
  chart$series[[1]]$colour <- col %||% chart$series[[1]]$colour
  chart$series[[1]]$shape <- pch %||% chart$series[[1]]$shape
  if (!is.null(chart$rows)) {
    chart$size <- row_size(chart)
    old <- graphics::par(mai = row_margins(chart))
    on.exit(graphics::par(old))
  }
  if (isTRUE(legend)) {
    chart <- with_legend_room(chart)
    legend <- chart$legend
  }
  frame <- utils::modifyList(
    list(
      x = chart$xlim, y = chart$ylim, type = "n", log = chart$log,
      xlab = as.expression(chart$xlab), ylab = as.expression(chart$ylab),
      axes = FALSE, cex.lab = label_size(chart)
    ),
    list(...)
  )
  do.call(graphics::plot.default, frame, quote = TRUE)
  if (!"axes" %in% ...names()) draw_axes(chart)
  for (s in rev(chart$series)) draw_series(s)
  if (!is.null(legend) && !isFALSE(legend)) draw_legend(chart$series, legend)
}

text_width <- function(text, size = 1) {
  max(0, graphics::strwidth(as.character(text), "inches", cex = size))
}

# An axis's label is centred on the picture, and must end within the figure.
label_size <- function(chart) {
  room <- graphics::par("pin") + 2 * graphics::par("mai")[c(4, 3)]
  labels <- as.expression(list(chart$xlab, chart$ylab))
  width <- graphics::strwidth(labels, "inches")
  min(graphics::par("cex.lab"), 0.97 * room / width)
}

# Text shrinks until every row has room, and leaves some for the picture.
row_size <- function(chart) {
  width <- text_width(chart$rows) + text_width(chart$notes)
  lines <- 1 + any(grepl("\n", chart$notes, fixed = TRUE))
  height <- (length(chart$rows) + 1) * lines * graphics::par("csi")
  min(
    0.85, graphics::par("pin")[2] / height,
    0.55 * graphics::par("fin")[1] / width
  )
}

row_margins <- function(chart) {
  margins <- graphics::par("mai")
  margins[2] <- text_width(chart$rows, chart$size) + 0.2
  margins[4] <- max(margins[4], text_width(chart$notes, chart$size) + 0.2)
  margins
}

draw_axes <- function(chart) {
  rows <- chart$rows
  label <- function(text, side) {
    graphics::mtext(
      text, side, 0.4,
      at = seq_along(rows), las = 1, cex = chart$size * graphics::par("cex")
    )
  }
  if (!is.null(rows)) {
    graphics::abline(h = seq_along(rows), col = "grey93")
    label(rows, 2)
    if (!is.null(chart$notes)) label(chart$notes, 4)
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
    shape = ifelse(kind %in% c("points", "ranges"), field("shape"), NA),
    band = kind == "band"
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
      cex = legend_size(keys)$text, inset = 0.01
    )
  }
}

# The size of a legend's `text`, and its `width` and `height` as shares of the
# axes' limits.
legend_size <- function(keys) {
  room <- graphics::par("pin")
  character <- graphics::par("cin") * graphics::par("cex")
  width <- (text_width(keys$name) + 4.5 * character[1]) / room[1]
  height <- (nrow(keys) + 1) * character[2] / room[2]
  text <- min(0.85, 0.92 / width, 0.5 / height)
  list(text = text, width = 1.08 * text * width, height = 1.08 * text * height)
}

# Puts the legend in a corner that has no data. If there is none, the y axis is
# lengthened to clear one at the top.
with_legend_room <- function(chart) {
  keys <- legend_keys(chart$series)
  if (nrow(keys) == 0) {
    return(chart)
  }
  size <- legend_size(keys)
  x <- axis_share(chart$xlim, grepl("x", chart$log))
  y <- axis_share(chart$ylim, grepl("y", chart$log))
  boxes <- do.call(rbind, lapply(chart$series, series_boxes))
  corners <- union(
    chart$legend, c("topleft", "topright", "bottomright", "bottomleft")
  )
  # This is the factor by which each corner needs the y axis lengthened.
  stretch <- vapply(corners, FUN.VALUE = 0, function(corner) {
    is_left <- endsWith(corner, "left")
    from_side <- if (is_left) x(boxes$left) else 1 - x(boxes$right)
    in_the_way <- boxes[which(from_side < size$width), ]
    if (startsWith(corner, "top")) {
      max(1, pmin(y(in_the_way$top), 1) / (1 - size$height), na.rm = TRUE)
    } else if (any(y(in_the_way$bottom) < size$height, na.rm = TRUE)) {
      Inf
    } else {
      1
    }
  })
  chart$legend <- corners[which.min(stretch)]
  ends <- chart$ylim
  chart$ylim[2] <- if (grepl("y", chart$log)) {
    ends[1] * (ends[2] / ends[1])^min(stretch)
  } else {
    ends[1] + diff(ends) * min(stretch)
  }
  chart
}

# Where values fall along an axis, from 0 to 1. R pads each end by 4%, which
# leaves a gap between the data and a legend that is placed by these shares.
axis_share <- function(limits, is_log) {
  scale <- if (is_log) log else identity
  limits <- scale(limits)
  function(x) (scale(x) - limits[1]) / diff(limits)
}

# Rectangles that cover what a series draws.
series_boxes <- function(s) {
  d <- s$data
  if (s$kind == "ranges") {
    return(data.frame(left = d$low, right = d$high, bottom = d$y, top = d$y))
  }
  # A point covers itself, and a line or a band reaches to its next point.
  i <- seq_len(nrow(d))
  j <- if (s$kind == "points") i else pmin(i + 1, nrow(d))
  data.frame(
    left = pmin(d$x, d$x[j]), right = pmax(d$x, d$x[j]),
    bottom = pmin(d$y, d$y[j], d$low, d$low[j], na.rm = TRUE),
    top = pmax(d$y, d$y[j], d$high, d$high[j], na.rm = TRUE)
  )
}
