# Tells the rows of a delimited file from its blank lines and comments.

# Drops blank rows and comments, and counts the `comments`. Unless `strict`,
# the lines are only the start of the file.
content_lines <- function(lines, layout, strict = TRUE) {
  blank <- sprintf('^(\\h|\\x{%x}|"")*$', utf8ToInt(layout$sep))
  lines <- subset_lines(lines, !grepl(blank, lines$text, perl = TRUE))
  comment <- is_comment(lines, layout, strict)
  lines <- join_broken_lines(subset_lines(lines, !comment), layout$sep, strict)
  c(lines, comments = sum(comment))
}

# A line that starts with # or % may be an edge from a hashtag.
is_comment <- function(lines, layout, strict) {
  if (!is.null(layout$comment)) {
    first <- substr(trimws(lines$text, "left"), 1, 1)
    return(first %in% strsplit(layout$comment, "")[[1]])
  }
  marked <- grepl("^\\h*[#%]", lines$text, perl = TRUE)
  is_prose <- function(x) grepl("^\\h*[#%]+( |$|[-=*]{2})", x, perl = TRUE)
  doubtful <- which(marked)[!is_prose(lines$text[marked])]
  if (length(doubtful) == 0) {
    return(marked)
  }
  rows <- split_rows(lines$text[doubtful], layout$sep)
  others <- split_rows(utils::head(lines$text[!marked], 1e4), layout$sep)
  width <- layout$width %||% table_width(c(rows, others))
  is_edge <- lengths(rows) == width & !vapply(rows, is_heading, NA)

  numbered <- has_numeric_ids(others)
  if (all(any(numbered), numbered[-1])) {
    # Among numbers, "#7 8" is an edge from "#7" or one that was switched off.
    unclear <- is_edge & looks_numeric(field_at(rows, 2)) &
      (doubtful > match(FALSE, marked) |
        grepl("^.[0-9]|^#[A-Z/0]+[!?]$|^#N/A$", field_at(rows, 1)))
    if (any(unclear)) abort_unclear_comment(lines, doubtful[unclear][1])
    return(marked)
  }
  if (any(is_edge) && layout$sep == " " && !isTRUE(layout$header)) {
    check_marks_are_ids(lines, doubtful[is_edge], rows[is_edge], others, strict)
  }
  replace(marked, doubtful[is_edge], FALSE)
}

# Between spaces, "#some words" has the shape of an edge. It is one if its
# second word is a node elsewhere, or if other ids are marked too.
check_marks_are_ids <- function(lines, at, rows, others, strict) {
  targets <- field_at(c(rows, others), 2)
  elsewhere <- c(unlist(others), targets[duplicated(targets)])
  are_ids <- any(field_at(rows, 2) %in% elsewhere, grepl("^[#%]", targets))
  if (!are_ids && length(others) > 0 && (strict || at[1] == 1)) {
    abort_unclear_comment(lines, at[1])
  }
}

abort_unclear_comment <- function(lines, at) {
  pa_abort("ambiguous", c(
    "Can't tell whether line {lines$line[at]}, {.val {lines$text[at]}}, is a
     comment or an edge.",
    i = "Set {.code comment = \"#%\"} or {.code comment = \"\"}."
  ))
}
