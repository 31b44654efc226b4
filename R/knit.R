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

# Pandoc shares the page out as these are. Long text wraps, but a word can't.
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

conclusion_fields <- c(
  "alpha", "Bounds", "Reading", "Chance", "Same age", "Degree's effect",
  "To narrow it"
)

markdown_conclusion <- function(fields, cautions) {
  labels <- c(
    sub("^alpha$", "Attachment exponent alpha", names(fields)),
    rep("Caution", length(cautions))
  )
  fields <- c(fields, cautions)
  as_markdown(paste0(
    "**", labels, ":** ", escape_markdown(sub("([^.])$", "\\1.", fields))
  ))
}

# nolint start: object_name_linter. These are methods of a suggested generic.

#' @exportS3Method knitr::knit_print
knit_print.pa_fit <- function(x, ...) {
  markdown_fields(x$title, brief_fields(x))
}

#' @rdname summary.pa_fit
#' @param x A `summary.pa_fit`.
#' @param part For R Markdown: the `"conclusion"` in prose, with any cautions;
#'   a table of the other `"details"`; or `"all"` in one table.
#' @exportS3Method knitr::knit_print
knit_print.summary.pa_fit <- function(x, ..., part = "all") {
  fields <- summary_fields(x)
  concludes <- names(fields) %in% conclusion_fields
  switch(check_choice(part, "part", c("all", "conclusion", "details")),
    all = markdown_fields(x$fit$title, fields, summary_remarks(x)),
    conclusion = markdown_conclusion(fields[concludes], x$cautions),
    details = markdown_fields(
      x$fit$title, fields[!concludes], kind_remarks(x$fit)
    )
  )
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
