# Results as Markdown tables, when knitr prints them.

# Marks are escaped, so that names from the data can't become markup, HTML,
# maths or links.
escape_markdown <- function(text) {
  marks <- "([\\\\`*_{}<>#|~^$&@!\"'+-]|\\.(?=\\.)|:(?=/))"
  text <- gsub(marks, "\\\\\\1", text, perl = TRUE)
  # Escaped brackets would open maths.
  text <- gsub("]", "&#93;", gsub("[", "&#91;", text, fixed = TRUE))
  gsub("[\r\n]+", " ", text)
}

# `marks` are the numbers of each row's `notes`, which follow the `remarks`.
markdown_table <- function(table, widths = column_widths(table),
                           remarks = NULL, notes = NULL, marks = "") {
  cells <- as.matrix(format(table, justify = "none"))
  # Styles for HTML keep headings at the left, so their numbers stay there too.
  is_count <- apply(cells, 2, function(x) all(grepl("^[ 0-9,.-]*$", x))) &
    !knitr::is_html_output()
  # An interval moves to the next line whole.
  cells[] <- gsub(
    "(\\([0-9.\\\\-]+) to ([0-9.\\\\-]+\\))", "\\1&nbsp;to&nbsp;\\2",
    escape_markdown(trimws(cells))
  )
  cells[, 1] <- paste0(cells[, 1], sub("(.+)", "^\\1^", marks))
  row <- function(cells) paste("|", paste(cells, collapse = " | "), "|")
  dashes <- strrep("-", widths)
  as_markdown(c(
    paste(collapse = "\n", c(
      row(escape_markdown(names(table))),
      paste0("|", paste0(
        ifelse(is_count, paste0(dashes, ":"), paste0(":", dashes)), "|",
        collapse = ""
      )),
      apply(cells, 1, row)
    )),
    escape_markdown(remarks),
    sprintf("^%d^ %s", seq_along(notes), escape_markdown(notes))
  ))
}

as_markdown <- function(paragraphs) {
  knitr::asis_output(paste(c("", paragraphs, ""), collapse = "\n\n"))
}

# Pandoc divides the page among the columns in proportion to these widths. Long
# text can wrap, but each column must hold its longest word.
column_widths <- function(table) {
  cells <- rbind(names(table), as.matrix(format(table, justify = "none")))
  apply(cells, 2, function(text) {
    words <- unlist(strsplit(text, " ", fixed = TRUE))
    max(nchar(words), pmin(0.8 * nchar(text[-1]), 20)) + 2
  })
}

markdown_fields <- function(title, fields, remarks = NULL) {
  table <- data.frame(c(names(fields)), unname(fields))
  markdown_table(stats::setNames(table, c("", title)), c(6, 30), remarks)
}

# The findings as one paragraph that could stand in a paper. `effect` is NULL or
# from effect_findings().
conclusion_paragraph <- function(fit, found, effect) {
  if (is.na(found$reading)) {
    return("The fit failed, so there is no conclusion.")
  }
  is_named <- found$reading %in% c("sublinear", "linear", "superlinear")
  given <- reading_scope(found)
  paste(collapse = " ", c(
    paste0(
      "In this network of ", sub(", ", " and ", describe_size(fit$snapshot)),
      ", the chance of gaining an edge varied with a node's ",
      degree_name(fit$snapshot$mode), " as a power whose exponent, alpha, is ",
      "estimated at ",
      format_interval(found$alpha, found$interval, found$level),
      if (length(given) > 0) paste0(", ", toString(given)), "."
    ),
    paste0(
      "The estimate comes from ", evidence_names[[fit_evidence(fit)]],
      ", and its interval allows for sampling error",
      if (total_margin(fit, 0, found$level) > 0) {
        " and for how far such evidence has missed on real networks"
      }, "."
    ),
    if (is_named) paste("That pattern is called", found$reading, "attachment."),
    reading_meaning(found),
    sprintf(
      "Among nodes of the same age, alpha is %s", describe_same_age(found)
    ),
    if (is.null(effect)) {
      "None of this shows that degree was the reason for the gains."
    } else {
      describe_effect(effect)
    }
  ))
}

# nolint start: object_name_linter. These are methods of a suggested generic.

#' @exportS3Method knitr::knit_print
knit_print.pa_fit <- function(x, ...) {
  markdown_fields(x$title, brief_fields(x))
}

#' @rdname summary.pa_fit
#' @param x A `summary.pa_fit`.
#' @param part For R Markdown: the `"conclusion"` as one paragraph, followed by
#'   any cautions; a table of the `"details"`; or `"all"`, which is that table
#'   and the cautions.
#' @param explanation `NULL`, or a result of [pa_explain()] for the same
#'   network. The conclusion then ends with its range for degree's own effect.
#' @exportS3Method knitr::knit_print
knit_print.summary.pa_fit <- function(x, ..., part = "all",
                                      explanation = NULL) {
  part <- check_choice(part, "part", c("all", "conclusion", "details"))
  if (!is.null(explanation) && !inherits(explanation, "pa_explanation")) {
    abort_argument(explanation, "explanation", "NULL or from pa_explain()")
  }
  if (part != "conclusion") {
    remarks <- if (part == "all") summary_remarks(x) else kind_remarks(x$fit)
    return(markdown_fields(x$fit$title, summary_fields(x), remarks))
  }
  found <- findings(x$fit, x$level)
  effect <- effect_findings(attr(explanation, "effect")) %||% found$effect
  as_markdown(c(
    escape_markdown(conclusion_paragraph(x$fit, found, effect)),
    sprintf("**Caution:** %s", escape_markdown(found$cautions))
  ))
}

#' @exportS3Method knitr::knit_print
knit_print.pa_snapshot <- function(x, ...) {
  markdown_fields("Snapshot", c(
    Network = describe_size(check_version(x)), Counted = describe_degrees(x),
    describe_origin(x), describe_cautions(x)
  ))
}

#' @exportS3Method knitr::knit_print
knit_print.pa_check <- function(x, ...) {
  markdown_fields("Model check", check_fields(check_version(x)))
}

#' @exportS3Method knitr::knit_print
knit_print.pa_comparison <- function(x, ...) {
  notes <- comparison_notes(x)
  marks <- vapply(seq_len(nrow(x)), FUN.VALUE = "", function(i) {
    concerns <- vapply(notes, function(note) i %in% note$rows, NA)
    paste(which(concerns), collapse = ",")
  })
  markdown_table(
    comparison_table(x),
    remarks = comparison_key(x), notes = vapply(notes, `[[`, "", "text"),
    marks = marks
  )
}

#' @exportS3Method knitr::knit_print
knit_print.pa_sensitivity <- function(x, ...) {
  markdown_table(sensitivity_table(x), remarks = sensitivity_remarks(x))
}

# nolint end
