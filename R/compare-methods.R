# A comparison as it is shown: its table, the notes under it, and its pictures.
# Comparisons saved in formats 1 and 2 lack some columns.

# The table that is printed. A subset of the columns has lost the attribute that
# holds the fits, and is printed as a plain data frame.
comparison_table <- function(x) {
  if (is.null(attr(x, "fits"))) {
    return(as.data.frame(x))
  }
  finest <- max(0.001, min(x$conf_high - x$conf_low, 1, na.rm = TRUE))
  with_interval <- function(estimate, low, high) {
    shown <- lapply(list(estimate, low, high), format_estimate, finest)
    text <- sprintf("%s (%s to %s)", shown[[1]], shown[[2]], shown[[3]])
    ifelse(is.na(low), "", text)
  }
  counted <- function(n) {
    format(ifelse(is.na(n), "", format_count(n)), justify = "right")
  }
  varies <- function(column) length(unique(column)) > 1
  list2DF(Filter(Negate(is.null), list(
    Fit = x$fit,
    Nodes = if (varies(x$edges)) counted(x$nodes),
    Edges = if (varies(x$edges)) counted(x$edges),
    Evidence = if (!is.null(x$evidence)) {
      replace(x$evidence, is.na(x$alpha), "")
    },
    "alpha (95% interval)" = with_interval(x$alpha, x$conf_low, x$conf_high),
    "Same age" = if (any(!is.na(x$same_age))) {
      with_interval(x$same_age, x$same_age_low, x$same_age_high)
    },
    Reading = readings_with_basis(x),
    AIC = if (varies(x$form) && sum(!is.na(x$AIC)) > 1) {
      ifelse(is.na(x$AIC), "", sprintf("%.1f", x$AIC))
    }
  )))
}

readings_with_basis <- function(x) {
  basis <- comparison_basis(x)
  paste0(
    ifelse(is.na(x$reading), "failed", x$reading),
    ifelse(nzchar(basis), paste0(" (", basis, ")"), "")
  )
}

# A comparison that was saved without the basis of its readings gets it from its
# fits, provided that they still give the same reading.
comparison_basis <- function(x) {
  from_fit <- function(fit, reading) {
    found <- if (!is.null(fit)) findings(fit)
    if (identical(found$reading, reading)) describe_basis(found) else ""
  }
  x$basis %||% unlist(unname(Map(from_fit, attr(x, "fits")[x$fit], x$reading)))
}

# Each caution and each failure once: its `text`, and the `rows` it concerns.
comparison_notes <- function(x) {
  errors <- as.character(x[["error"]])
  failed <- which(!is.na(errors))
  each <- lapply(attr(x, "fits")[x$fit], `[[`, "cautions")
  each[failed] <- errors[failed]
  row <- rep(seq_along(each), lengths(each))
  text <- unname(unlist(each))
  lapply(unique(text), function(note) {
    rows <- row[text == note]
    list(text = note, rows = rows, failed = all(rows %in% failed))
  })
}

# What the table's terms mean, and what became of any tables of nodes.
comparison_key <- function(x) {
  uses <- function(pattern) any(grepl(pattern, comparison_basis(x)))
  if (is.null(attr(x, "fits"))) {
    return(NULL)
  }
  key <- c(
    if (any(!is.na(x$same_age))) {
      paste(
        "The reading is of the overall alpha, which ageing lowers. Fitness,",
        "exits and bursts raise the alpha among nodes of the same age."
      )
    },
    if (uses("k [+-]")) {
      paste(
        "k + c: in proportion to degree plus a constant, which moves the alpha",
        "of a pure power away from 1."
      )
    },
    if (uses("below 1")) {
      paste(
        "Below 1: the probability of that for alpha, fitted to the misses on",
        "real networks."
      )
    },
    if (uses("ages")) "Where age is not allowed for, ageing may lower alpha."
  )
  c(if (length(key) > 0) paste(key, collapse = " "), attr(x, "notes"))
}

#' @export
print.pa_comparison <- function(x, ...) {
  cat("<pa_comparison>\n")
  table <- comparison_table(x)
  if (is.null(attr(x, "fits"))) {
    print(table, ...)
    return(invisible(x))
  }
  # As row names, the labels stay with a table that has to wrap.
  cells <- as.matrix(table[-1])
  rownames(cells) <- table$Fit
  print(cells, quote = FALSE)
  notes <- vapply(comparison_notes(x), FUN.VALUE = "", function(note) {
    template <- if (note$failed) "%s failed: %s" else "Caution for %s: %s"
    sprintf(template, toString(x$fit[note$rows]), note$text)
  })
  cat_remarks(c(comparison_key(x), notes))
  invisible(x)
}

#' @rdname pa_compare
#' @param which `"curves"` overlays the fitted curves, and `"forest"` draws each
#'   alpha with its interval and its reading. `NULL` means curves for up to four
#'   fits.
#' @param sort `TRUE` or `FALSE`: whether the forest plot is in order of alpha,
#'   and not of the rows.
#' @export
plot.pa_comparison <- function(x, ..., which = NULL, sort = FALSE) {
  draw_chart(comparison_chart(x, which, sort), ...)
  invisible(x)
}

comparison_chart <- function(x, which, sort) {
  check_optional(which, check_choice, "which", c("curves", "forest"))
  fits <- compared_fits(x)
  which <- which %||% if (check_flag(sort, "sort") || nrow(x) > 4) "forest"
  if (identical(which, "forest")) {
    return(forest_chart(x, check_flag(sort, "sort")))
  }
  warn_ignored(list(sort = if (!isFALSE(sort)) sort), "curves have no order")
  overlay_chart(fits)
}

# Where a reading comes from another form, that is the line.
overlay_chart <- function(fits) {
  colours <- rep_len(chart_colours, length(fits))
  shapes <- rep_len(chart_shapes, length(fits))
  read <- Map(reading_series, fits, colours)
  labels <- paste0(
    names(fits), ", ", vapply(fits, describe_parameter, ""),
    vapply(read, FUN.VALUE = "", function(line) {
      if (is.null(line)) "" else paste("; line", tolower(line$name))
    })
  )
  lines <- Map(function(fit, line, colour) {
    replace(line %||% form_series(fit, NA, colour), "name", NA)
  }, fits, read, colours)
  modes <- unique(vapply(fits, function(fit) fit$snapshot$mode, ""))
  new_chart(
    unname(c(Map(curve_series, fits, labels, colours, shapes), lines)),
    if (length(modes) == 1) {
      degree_label(fits[[1]]$snapshot)
    } else {
      quote("Degree" ~ italic(k))
    },
    attachment_label,
    log = "xy"
  )
}

# A fit that failed keeps its row, without a mark.
forest_chart <- function(x, sort) {
  x <- cbind(as.data.frame(x), note = readings_with_basis(x))
  x$alpha[is.na(x$conf_low)] <- NA
  top_down <- if (sort) order(-x$alpha) else seq_len(nrow(x))
  x <- x[rev(top_down), ]
  known <- !is.na(x$alpha)
  if (!any(known)) pa_abort("no_fit", "No fit of {.arg x} has an estimate.")
  # A row with both alphas draws one a little above its line and one below.
  aged <- which(!is.na(x$same_age))
  at <- seq_len(nrow(x))
  at[aged] <- aged + 0.17
  flagged <- known & nzchar(x$cautions %||% "")
  evidence <- ifelse(known, paste0(" (", x$evidence %||% x$method, ")"), "")
  note <- paste0("(95% interval", if (any(flagged)) "; * has a caution", ")")
  new_chart(
    list(
      series(
        if (length(aged) > 0) "All ages" else NA, "ranges", x$alpha[known],
        at[known], x$conf_low[known], x$conf_high[known]
      ),
      if (length(aged) > 0) {
        series(
          "At the same age", "ranges", x$same_age[aged], aged - 0.17,
          x$same_age_low[aged], x$same_age_high[aged], chart_colours[3], 17
        )
      },
      series(NA, "dashed", 1, c(0.5, nrow(x) + 0.5), colour = chart_grey)
    ),
    bquote(alpha ~ .(note)), "",
    rows = paste0(shorten(x$fit), evidence, ifelse(flagged, " *", "")),
    # Two lines a row leave more width for the picture, if the rows are few.
    notes = sub(" \\(", if (nrow(x) <= 8) "\n(" else " (", x$note)
  )
}

shorten <- function(text, width = 28) {
  long <- nchar(text) > width
  text[long] <- paste0(substr(text[long], 1, width - 3), "...")
  text
}
