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

markdown_table <- function(table, widths = rep(10, ncol(table)),
                           remarks = NULL) {
  row <- function(cells) {
    paste("|", paste(escape_markdown(cells), collapse = " | "), "|")
  }
  knitr::asis_output(paste(
    c(
      "", "", row(names(table)),
      paste0("|", paste0(":", strrep("-", widths), "|", collapse = "")),
      apply(as.matrix(format(table, justify = "none")), 1, row), "",
      paste0(escape_markdown(remarks), rep("\n", length(remarks))), ""
    ),
    collapse = "\n"
  ))
}

markdown_fields <- function(title, fields, remarks = NULL) {
  table <- data.frame(c(names(fields)), unname(fields))
  markdown_table(stats::setNames(table, c("", title)), c(6, 30), remarks)
}

# nolint start: object_name_linter. These are methods of a suggested generic.

#' @exportS3Method knitr::knit_print
knit_print.pa_fit <- function(x, ...) {
  markdown_fields(x$title, brief_fields(x))
}

#' @exportS3Method knitr::knit_print
knit_print.summary.pa_fit <- function(x, ...) {
  markdown_fields(x$fit$title, summary_fields(x), summary_remarks(x))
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
  markdown_table(comparison_table(x), remarks = comparison_remarks(x))
}

#' @exportS3Method knitr::knit_print
knit_print.pa_sensitivity <- function(x, ...) {
  markdown_table(sensitivity_table(x), remarks = sensitivity_remarks(x))
}

# nolint end
