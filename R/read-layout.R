# Finds the title, header and shape of a table from its first rows, whether
# they come from text or from a worksheet. Rows are character vectors.

# Returns the `width`, the column `names` ("" if unknown), the `first` row of
# data, the number of `titles` above it, and whether there is a `header`. That
# is NA if only the whole table can tell; `first` is then the doubtful row.
# `after_gap` says which rows follow a blank one.
find_layout <- function(rows, after_gap, columns, header) {
  width <- table_width(rows)
  top <- if (!isFALSE(header)) named_header(rows, after_gap, columns, width)
  if (is.null(top)) {
    top <- count_titles(rows, after_gap, width) + 1
    header <- header %||% is_header(rows[[top]], rows[-seq_len(top)])
  } else {
    header <- TRUE
  }
  names <- character(width)
  if (isTRUE(header)) {
    names <- header_names(rows[[top]], rows[-seq_len(top)])
  }
  list(
    width = length(names), names = names, header = header, titles = top - 1,
    first = top + isTRUE(header)
  )
}

table_width <- function(rows) {
  widths <- lengths(rows)
  commonest(c(rev(widths[widths > 1]), if (all(widths <= 1)) 1))
}

# write.table() gives the column of row names no heading.
header_names <- function(row, body) {
  widths <- lengths(body)
  filled <- vapply(body, function(r) nzchar(r[length(r)]), NA)
  numbered <- length(body) > 0 && all(widths == length(row) + 1, filled) &&
    !anyDuplicated(field_at(body, 1))
  if (!numbered) {
    return(row)
  }
  counts_up <- identical(field_at(body, 1), as.character(seq_along(body)))
  if (!counts_up) {
    pa_abort("ambiguous", c(
      "The header has one field fewer than the rows, so the first column may
       hold row names or ids.",
      i = "Set {.code skip = 1}, and number the columns in {.arg from} and
           {.arg to}."
    ))
  }
  c("", row)
}

has_numeric_ids <- function(rows) {
  looks_numeric(field_at(rows, 1)) & looks_numeric(field_at(rows, 2))
}

is_full <- function(rows, width) {
  lengths(rows) == width & vapply(rows, function(r) sum(nzchar(r)) > 1, NA)
}

# The row near the top that names the columns which were asked for, or a source
# and a target. Little above it may look like an edge.
named_header <- function(rows, after_gap, columns, width) {
  asked <- tolower(unlist(Filter(is.character, columns[c("from", "to")])))
  for (i in seq_len(min(length(rows), 30))) {
    row <- rows[[i]]
    named <- all(length(asked) > 0, asked %in% tolower(row)) || is_heading(row)
    above <- rows[seq_len(i - 1)]
    on_top <- !any(has_numeric_ids(above)) &&
      (sum(is_full(above, width)) <= 1 || after_gap[i])
    if (all(named, on_top, could_head(row, rows[-seq_len(i)], width))) {
      return(i)
    }
  }
}

# Ids such as "node1" and "node2" must not pass for headings.
is_heading <- function(row) names_edge_ends(row[!grepl("[0-9]", row)])

could_head <- function(row, below, width) {
  n <- length(row)
  n <= width + 1 && any(
    n %in% (width - 0:1), lengths(below) == n, all(lengths(below) < n)
  )
}

# Titles are words that can't be a row of this table. Anything else stays, to
# be reported if it is ragged.
count_titles <- function(rows, after_gap, width) {
  numeric_ids <- has_numeric_ids(rows)
  start <- match(TRUE, numeric_ids, nomatch = 0)
  all_numbers <- start > 0 && all(numeric_ids[start:length(rows)])
  full <- is_full(rows, width)
  is_title <- function(i) {
    filled <- rows[[i]][nzchar(rows[[i]])]
    n <- length(rows[[i]])
    could_be_row <- if (all_numbers) {
      heads <- all(i == start - 1, n %in% (width - 0:1), length(filled) > 1)
      any(i >= start, heads, full[i] & looks_numeric(filled))
    } else {
      is_phrase <- all(length(filled) == 1, grepl("[ =]", filled))
      full[i] || !any(after_gap[i + 1], n > width + 1, is_phrase)
    }
    any(grepl("[[:alpha:]]", filled)) && !could_be_row
  }
  titles <- 0
  while (titles < min(length(rows) - 1, 30) && is_title(titles + 1)) {
    titles <- titles + 1
  }
  titles
}

is_header <- function(row, body) {
  if (length(row) > 2 && !nzchar(row[1])) {
    return(TRUE)
  }
  # "n1" is of a kind with "n25", and a column's name is like none of its ids.
  kind <- function(text) gsub("[0-9]+", "0", text)
  ids <- c(field_at(body, 1), field_at(body, 2))
  like_data <- any(
    looks_numeric(row), grepl("^[0-9]", row[-(1:2)]),
    kind(row[1:2]) %in% kind(ids)
  )
  if (like_data || length(body) == 0) {
    return(FALSE)
  }
  over_numbers <- vapply(seq_along(row), function(j) {
    !grepl("^([0-9]|NA$|$)", row[j]) &&
      all(grepl("^[-+.]?[0-9]", field_at(body, j)))
  }, NA)
  known <- plain_name(row) %in% c(unlist(column_words), "v1", "v2", "x1", "x2")
  if (any(over_numbers) || sum(known) >= 2) TRUE else NA
}
