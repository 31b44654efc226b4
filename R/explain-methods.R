# An explanation as it is shown. A subset of its columns has lost the attribute
# that holds the model, and is shown as a plain data frame.

explanation_table <- function(x) {
  if (is.null(attr(x, "model"))) {
    return(as.data.frame(x))
  }
  data.frame(
    Term = paste0(
      ifelse(x$term == "degree", "", ifelse(x$kept, "+ ", "(+ ")), x$term,
      ifelse(x$kept, "", ")")
    ),
    alpha_columns(x),
    "Bits an edge" = in_column(x$bits), Gain = in_column(x$gain),
    check.names = FALSE
  )
}

adjusted_table <- function(effect) {
  data.frame(
    "Degree, given" = effect$models$given, alpha_columns(effect$models),
    check.names = FALSE
  )
}

alpha_columns <- function(table) {
  interval <- paste(in_column(table$conf_low), "to", in_column(table$conf_high))
  data.frame(
    Alpha = in_column(table$alpha),
    "95% interval" = ifelse(is.na(table$conf_low), "no estimate", interval),
    check.names = FALSE
  )
}

in_column <- function(values) {
  format(format_estimate(values, 0.1), justify = "right")
}

# NULL for an explanation that was saved before there was a range.
explained_effect <- function(x) effect_findings(attr(x, "effect"))

term_meanings <- c(
  age = "the time since a node entered",
  recency = "how lately it gained an edge",
  recent = "how many edges it gained lately",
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
  idle <- x$term[!x$kept]
  c(
    paste(
      "Degree alone", describe_bits(x$bits[1]),
      describe_best_term(kept[-1, ], model),
      if (length(idle) > 0) {
        cli::pluralize("In brackets, {idle} add{?s/} too little to keep.")
      }
    ),
    paste(
      "Bits are scored on the later edges, by models fitted to the earlier",
      "ones. They say what predicts the next edge, not why, and no one alpha",
      "in this table is degree's own effect."
    ),
    sprintf("%s: %s", names(model$details), model$details),
    sprintf("Caution: %s", model$cautions)
  )
}

describe_bits <- function(bits) {
  if (bits < 0.01) {
    return("predicts later edges no better than chance.")
  }
  paste("predicts later edges", bits_as_ratio(bits), "times as well as chance.")
}

# A ratio close to 1 needs a third digit.
bits_as_ratio <- function(bits) format_rough(2^bits, if (bits < 0.2) 3 else 2)

describe_best_term <- function(added, model) {
  if (nrow(added) == 0) {
    return("No other term predicts them better.")
  }
  term <- added$term[1]
  meaning <- term_meanings[sub("\\(.*", "", term)]
  sign <- unname(model$coefficients[term])
  paste0(
    "Beside it, the best predictor is ", term,
    if (!is.na(meaning)) sprintf(" (%s)", meaning),
    if (identical(sign, -Inf)) {
      ", which rules a node out"
    } else if (isTRUE(sign < 0)) {
      ", which lowers a node's chance"
    },
    ". Together the kept terms predict ",
    bits_as_ratio(sum(added$gain)),
    " times as well as degree alone."
  )
}

#' @export
print.pa_explanation <- function(x, ...) {
  effect <- explained_effect(x)
  cat("<pa_explanation> ")
  if (!is.null(effect)) {
    cat("Is degree the reason?\n")
    print(adjusted_table(effect), row.names = FALSE, right = FALSE)
    cat_remarks(describe_effect(effect))
    cat("\n")
  }
  cat("What predicts the next edge?\n")
  print(explanation_table(x), row.names = FALSE, right = FALSE)
  cat_remarks(explanation_remarks(x))
  invisible(x)
}

#' @export
as.data.frame.pa_explanation <- function(x, ...) {
  structure(x, model = NULL, range = NULL, effect = NULL, class = "data.frame")
}

#' @rdname pa_explain
#' @export
tidy.pa_explanation <- function(x, ...) {
  warn_dots(..., known = "conf.int")
  table <- stats::setNames(as.data.frame(x), sub("^conf_", "conf.", names(x)))
  range <- attr(x, "range") %||% c(NA_real_, NA_real_)
  table$range.low <- rep(range[1], nrow(table))
  table$range.high <- rep(range[2], nrow(table))
  table
}

#' @rdname pa_explain
#' @export
plot.pa_explanation <- function(x, ...) {
  draw_chart(explanation_chart(x), ...)
  invisible(x)
}

# The models behind the range stand on top, within its band. Below them are the
# models of the table.
explanation_chart <- function(x) {
  effect <- explained_effect(x)
  interval <- c("alpha", "conf_low", "conf_high")
  rows <- data.frame(
    as.data.frame(x)[interval],
    kind = ifelse(x$kept, "kept", "idle"),
    label = sprintf(
      "%s%s: %s bits", ifelse(x$term == "degree", "", "+ "), x$term,
      format_estimate(x$bits, 0.1)
    )
  )
  if (!is.null(effect)) {
    rows <- rbind(data.frame(
      effect$models[interval],
      kind = "adjusted", label = paste("given", effect$models$given)
    ), rows)
  }
  rows$height <- rev(seq_len(nrow(rows)))
  if (all(is.na(rows$conf_low))) {
    pa_abort("no_fit", "No model of {.arg x} has an estimate.")
  }

  intervals <- function(kind, ...) {
    shown <- rows[rows$kind == kind & !is.na(rows$conf_low), ]
    if (nrow(shown) > 0) {
      series(
        NA, "ranges", shown$alpha, shown$height, shown$conf_low,
        shown$conf_high, ...
      )
    }
  }
  line <- function(at) {
    series(NA, "dashed", at, c(0.5, nrow(rows) + 0.5), colour = chart_grey)
  }
  band <- if (!is.null(effect) && !anyNA(effect$range)) {
    ends <- format_estimate(effect$range, 0.1)
    series(
      paste("Degree's own effect:", ends[1], "to", ends[2]), "band",
      effect$range,
      low = nrow(x) + 0.5, high = nrow(rows) + 0.5, colour = chart_colours[2]
    )
  }
  grey <- if (!all(x$kept)) "; grey terms were not kept"
  new_chart(
    list(
      intervals("kept"), intervals("idle", colour = chart_grey, shape = 1),
      intervals("adjusted", colour = chart_colours[2]), band, line(0), line(1)
    ),
    bquote(alpha ~ .(paste0("(95% interval", grey, ")"))), "",
    rows = rev(rows$label)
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
  effect <- explained_effect(x)
  as_markdown(c(
    if (!is.null(effect)) {
      markdown_table(adjusted_table(effect), remarks = describe_effect(effect))
    },
    markdown_table(explanation_table(x), remarks = explanation_remarks(x))
  ))
}

# nolint end
