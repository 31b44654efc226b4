# Finds the title, header and shape of a table from its first rows.
# Rows are character vectors.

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

# A short header names the first columns, but write.table() gives the first
# column, of row names, no heading.
header_names <- function(row, body) {
  width <- if (length(body) > 0) min(lengths(body)) else 0
  filled <- vapply(body, function(r) nzchar(r[length(r)]), NA)
  if (width <= length(row) || !all(lengths(body) == width, filled)) {
    return(row)
  }
  first <- field_at(body, 1)
  if (width > length(row) + 1 || anyDuplicated(first)) {
    return(c(row, character(width - length(row))))
  }
  if (!identical(first, as.character(seq_along(body)))) {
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

# The position of a header that may have titles above it, or NULL. It names the
# columns that were asked for, or a source and a target, or stands under a
# banner. At most one row above it may look like a row of the table.
named_header <- function(rows, after_gap, columns, width) {
  asked <- tolower(unlist(Filter(is.character, columns[c("from", "to")])))
  for (i in seq_len(min(length(rows), 30))) {
    row <- rows[[i]]
    above <- rows[seq_len(i - 1)]
    below <- rows[-seq_len(i)]
    if (any(has_numeric_ids(above))) break
    named <- all(length(asked) > 0, asked %in% tolower(row)) || is_heading(row)
    on_top <- sum(is_full(above, width)) <= 1 || after_gap[i]
    if (on_top && is_header_of(row, above, below, width, named)) {
      return(i)
    }
  }
}

# Whether `row` is the header of the rows `below` it. It is `named` if it has
# the names that were asked for, or those of a source and a target.
is_header_of <- function(row, above, below, width, named) {
  n <- length(row)
  if (n < width - 1 && !any(lengths(below) == n)) {
    # Unlike a title's words, each field of a short header is a column's name.
    is_name <- has_word(row[1:2], c(unlist(column_words), node_words))
    is_word <- grepl("^[[:alpha:]]\\S*$", row)
    is_name <- is_name | any(has_role(row[-(1:2)], "time"))
    return(all(is_name, is_word, lengths(below) == width))
  }
  # A banner gives titles to groups of columns, and so has gaps.
  gaps <- width - vapply(above, function(r) sum(nzchar(r)), 0)
  is_under <- all(length(above) > 0, gaps > 0, nzchar(row), n == width)
  n <= width + 1 && (named || is_under && isTRUE(is_header(row, below)))
}

# Ids such as "node1" and "node2" must not pass for headings.
is_heading <- function(row) {
  names_edge_ends(row[!grepl("[0-9]", row)]) || names_records(row)
}

# The number of lines of title above the table. A title has words, and can't be
# a row of this table. Any other line is kept, and reported if it does not fit.
count_titles <- function(rows, after_gap, width) {
  numeric_ids <- has_numeric_ids(rows)
  start <- match(TRUE, numeric_ids, nomatch = 0)
  all_numbers <- start > 0 && all(numeric_ids[start:length(rows)])
  full <- is_full(rows, width)
  is_title <- function(i) {
    filled <- rows[[i]][nzchar(rows[[i]])]
    n <- length(rows[[i]])
    could_be_row <- if (all_numbers) {
      is_just_above <- all(i == start - 1, n %in% (width - 0:1))
      may_be_header <- is_just_above && length(filled) > 1
      any(i >= start, may_be_header, full[i] & looks_numeric(filled))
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

# TRUE or FALSE, or NA if the first rows can't tell.
is_header <- function(row, body) {
  if (length(row) > 2 && !nzchar(row[1])) {
    return(TRUE)
  }
  # A column's name looks like none of its ids, whereas "n1" looks like "n25".
  kind <- function(text) gsub("[0-9]+", "0", text)
  ids <- c(field_at(body, 1), field_at(body, 2))
  is_like_id <- kind(row[1:2]) %in% kind(ids)
  # One node may happen to be called "id" or "time".
  if (!all(is_like_id)) is_like_id <- is_like_id & !is_column_word(row[1:2])
  like_data <- any(looks_numeric(row), grepl("^[0-9]", row[-(1:2)]), is_like_id)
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

is_column_word <- function(text) {
  tolower(text) %in% c(unlist(column_words), "node", "name") &
    !grepl("[0-9]", text)
}

# Tells the rows of a delimited file from its blank lines and comments.

# Drops blank rows and comments, counts the `comments`, and says which rows come
# `after_gap`. Unless `strict`, the lines are only the start of the file.
content_lines <- function(lines, layout, strict = TRUE) {
  lines <- join_broken_lines(lines, layout$sep, layout$comment, strict)
  blank <- sprintf('^(\\h|\\x{%x}|"")*$', utf8ToInt(layout$sep))
  filled <- grep(blank, lines$text, perl = TRUE, invert = TRUE)
  comment <- is_comment(subset_lines(lines, filled), layout, strict)
  kept <- filled[!comment]
  c(subset_lines(lines, kept), list(
    comments = sum(comment), after_gap = diff(c(0, kept)) > 1
  ))
}

# A line that starts with # or % may be an edge from a hashtag.
is_comment <- function(lines, layout, strict) {
  if (!is.null(layout$comment)) {
    return(is_plain_comment(lines$text, layout$comment))
  }
  marked <- grepl("^\\h*[#%]", lines$text, perl = TRUE)
  doubtful <- which(marked)[!is_plain_comment(lines$text[marked], NULL)]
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

# Gathers fields into columns, or stops at the first ragged line. Empty fields
# past the last column are harmless.
as_columns <- function(split, width, line) {
  start <- split$before
  ragged <- split$width < width
  wide <- which(split$width > width)
  extra <- split$width[wide] - width
  spare <- split$fields[rep(start[wide], extra) + width + sequence(extra)]
  ragged[rep(wide, extra)[nzchar(spare)]] <- TRUE
  if (sum(ragged) > max(1, length(ragged) / 10) &&
    length(unique(split$width)) > 2) {
    pa_abort("format", c(
      "The file is not a table: its lines vary in length, as in an adjacency
       list or a list of groups.",
      i = "If each line is a node and then its neighbours, set
           {.code format = \"adjlist\"}. For groups, give {.fn pa_records} a
           table of their members and times."
    ))
  }
  if (any(ragged)) {
    bad <- which(ragged)[1]
    abort_malformed(line[bad], paste0(
      "It has ", count_of(split$width[bad], "field"), ", but the table has ",
      count_of(width, "column"), "."
    ), "{.arg skip} passes over a title, and {.arg sep} sets the separator.")
  }
  lapply(seq_len(width), function(j) split$fields[start + j])
}

# Files that were joined end to end repeat their header.
repeats_header <- function(table, layout) {
  if (!isTRUE(layout$header)) {
    return(logical(length(table[[1]])))
  }
  Reduce(`&`, Map(`==`, table, layout$names))
}
