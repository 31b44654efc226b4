# An explanation as it is shown. Subsets of columns have lost the model, and
# stay plain.

explanation_table <- function(x) {
  if (is.null(attr(x, "model"))) {
    return(as.data.frame(x))
  }
  shown <- function(values) {
    format(format_estimate(values, 0.1), justify = "right")
  }
  data.frame(
    Term = paste0(
      ifelse(x$term == "degree", "", ifelse(x$kept, "+ ", "(+ ")), x$term,
      ifelse(x$kept, "", ")")
    ),
    "Alpha left" = shown(x$alpha),
    "95% interval" = paste(shown(x$conf_low), "to", shown(x$conf_high)),
    "Bits an edge" = shown(x$bits), Gain = shown(x$gain), check.names = FALSE
  )
}

term_meanings <- c(
  age = "the time since a node entered",
  recency = "how lately it gained an edge",
  repeated = "whether the sender has linked to it before",
  reciprocal = "whether it has linked to the sender",
  closure = "the neighbours that it shares with the sender"
)

explanation_remarks <- function(x) {
  model <- attr(x, "model")
  if (is.null(model) || !identical(x$term[1], "degree")) {
    return(NULL)
  }
  kept <- x[x$kept, ]
  last <- kept[nrow(kept), ]
  idle <- x$term[!x$kept]
  c(
    paste(
      "Degree alone", describe_bits(x$bits[1]),
      describe_best_term(kept[-1, ], model),
      if (length(idle) > 0) {
        cli::pluralize("In brackets, {idle} add{?s/} too little to keep.")
      }
    ),
    paste0(
      if (nrow(kept) > 1) {
        paste0(
          "With the kept terms, alpha goes from ",
          format_estimate(x$alpha[1], 0.1), " to "
        )
      } else {
        "Alpha is "
      },
      format_estimate(last$alpha, 0.1), ": ", describe_alpha_left(last), "."
    ),
    paste(
      "Bits are scored on the later edges, by models fitted to the earlier",
      "ones. They say what predicts the next edge, not why."
    ),
    unname(model$details), sprintf("Caution: %s", model$cautions)
  )
}

describe_bits <- function(bits) {
  if (bits < 0.01) {
    return("predicts later edges no better than chance.")
  }
  paste(
    "predicts later edges", format_rough(2^bits, 2 + (bits < 0.2)),
    "times as well as chance."
  )
}

describe_best_term <- function(added, model) {
  if (nrow(added) == 0) {
    return("No other term predicts them better.")
  }
  term <- added$term[1]
  sign <- unname(model$coefficients[term])
  paste0(
    "Beside it, the best predictor is ", term,
    if (term %in% names(term_meanings)) sprintf(" (%s)", term_meanings[[term]]),
    if (identical(sign, -Inf)) {
      ", which rules a node out"
    } else if (isTRUE(sign < 0)) {
      ", which lowers a node's chance"
    },
    ". Together the kept terms predict ",
    format_rough(2^sum(added$gain), 2 + (sum(added$gain) < 0.2)),
    " times as well as degree alone."
  )
}

describe_alpha_left <- function(row) {
  if (is.na(row$conf_low)) {
    "that search did not converge, so it is no estimate"
  } else if (row$conf_low > 0) {
    "among nodes that are otherwise alike, more edges predict more gains"
  } else if (row$conf_high < 0) {
    "among nodes that are otherwise alike, more edges predict fewer gains"
  } else {
    "the interval holds 0, so degree may predict nothing of its own"
  }
}

#' @export
print.pa_explanation <- function(x, ...) {
  cat("<pa_explanation> What predicts the next edge\n")
  print(explanation_table(x), row.names = FALSE, right = FALSE)
  cat_remarks(explanation_remarks(x))
  invisible(x)
}

#' @export
as.data.frame.pa_explanation <- function(x, ...) {
  structure(x, model = NULL, class = "data.frame")
}

#' @rdname pa_explain
#' @export
tidy.pa_explanation <- function(x, ...) {
  warn_dots(..., known = "conf.int")
  stats::setNames(as.data.frame(x), sub("^conf_", "conf.", names(x)))
}

#' @rdname pa_explain
#' @export
plot.pa_explanation <- function(x, ...) {
  draw_chart(explanation_chart(x), ...)
  invisible(x)
}

explanation_chart <- function(x) {
  x <- as.data.frame(x)[rev(seq_len(nrow(x))), ]
  ranges <- function(rows, ...) {
    if (any(rows)) {
      series(
        NA, "ranges", x$alpha[rows], which(rows), x$conf_low[rows],
        x$conf_high[rows], ...
      )
    }
  }
  line <- function(at) {
    series(NA, "dashed", at, c(0.5, nrow(x) + 0.5), colour = chart_grey)
  }
  known <- !is.na(x$conf_low)
  if (!any(known)) pa_abort("no_fit", "No model of {.arg x} has an estimate.")
  grey <- if (!all(x$kept)) "; grey terms were not kept"
  new_chart(
    list(
      ranges(known & x$kept),
      ranges(known & !x$kept, colour = chart_grey, shape = 1), line(0), line(1)
    ),
    bquote(alpha ~ .(paste0("that is left (95% interval", grey, ")"))), "",
    rows = sprintf(
      "%s%s: %s bits", ifelse(x$term == "degree", "", "+ "), x$term,
      format_estimate(x$bits, 0.1)
    )
  )
}

# nolint start: object_name_linter. These are methods of suggested generics.

#' @rdname pa_explain
#' @param object A `pa_explanation`.
#' @exportS3Method ggplot2::autoplot
autoplot.pa_explanation <- function(object, ...) {
  warn_dots(...)
  chart_ggplot(explanation_chart(object))
}

#' @exportS3Method knitr::knit_print
knit_print.pa_explanation <- function(x, ...) {
  markdown_table(explanation_table(x), remarks = explanation_remarks(x))
}

# nolint end
