# Pictures of a comparison.

#' @rdname pa_compare
#' @param which `"curves"` overlays the fitted curves, and `"forest"` draws each
#'   alpha with its interval. `NULL` means curves for up to four fits.
#' @export
plot.pa_comparison <- function(x, ..., which = NULL) {
  draw_chart(comparison_chart(x, which), ...)
  invisible(x)
}

comparison_chart <- function(x, which = NULL) {
  check_optional(which, check_choice, "which", c("curves", "forest"))
  fits <- compared_fits(x)
  which <- which %||% if (nrow(x) > 4) "forest" else "curves"
  if (which == "forest") forest_chart(x) else overlay_chart(fits)
}

overlay_chart <- function(fits) {
  colours <- rep_len(chart_colours, length(fits))
  shapes <- rep_len(chart_shapes, length(fits))
  labels <- paste0(names(fits), ", ", vapply(fits, describe_parameter, ""))
  modes <- unique(vapply(fits, function(fit) fit$snapshot$mode, ""))
  new_chart(
    unname(c(
      Map(curve_series, fits, labels, colours, shapes),
      Map(form_series, fits, NA, colours)
    )),
    if (length(modes) == 1) {
      degree_label(fits[[1]]$snapshot)
    } else {
      quote("Degree" ~ italic(k))
    },
    attachment_label,
    log = "xy"
  )
}

# Sorted by alpha. A fit that failed keeps its row, without a mark.
forest_chart <- function(x) {
  # Comparisons saved in format 1 have neither evidence nor cautions.
  x <- cbind(as.data.frame(x), chance = recorded_chances(x))
  x$alpha[is.na(x$conf_low)] <- NA
  x <- x[order(x$alpha, na.last = FALSE), ]
  known <- !is.na(x$alpha)
  if (!any(known)) pa_abort("no_fit", "No fit of {.arg x} has an estimate.")
  flagged <- known & nzchar(x$cautions %||% "")
  remark <- ifelse(known, x$evidence %||% x$method, "failed")
  remark <- paste0(remark, chance_label(x$chance))
  rows <- paste0(shorten(x$fit), " (", remark, ")", ifelse(flagged, " *", ""))
  label <- "Attachment exponent"
  note <- paste0("(95% interval", if (any(flagged)) "; * has a caution", ")")
  new_chart(
    list(
      series(
        NA, "ranges", x$alpha[known], which(known), x$conf_low[known],
        x$conf_high[known]
      ),
      series(NA, "dashed", 1, c(0.5, nrow(x) + 0.5), colour = chart_grey)
    ),
    bquote(.(label) ~ alpha ~ .(note)), "",
    rows = rows
  )
}

shorten <- function(text, width = 28) {
  long <- nchar(text) > width
  text[long] <- paste0(substr(text[long], 1, width - 3), "...")
  text
}
