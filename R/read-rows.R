# From the rows of a table, once its layout is known, to an edge set.

# Settles a doubtful header from whole columns: names do not recur as ids.
check_first_row_is_edge <- function(from, to) {
  first <- c(from[1], to[1])
  if (!any(first %in% from[-1], first %in% to[-1])) {
    pa_abort("ambiguous", c(
      "Can't tell if the first row, {.val {first}}, is a header or an edge.",
      i = "Set {.code header = TRUE} or {.code header = FALSE}."
    ))
  }
}

# Gathers fields into columns, or stops at the first ragged line. Empty fields
# past the last column are harmless.
as_columns <- function(split, width, line) {
  start <- cumsum(as.double(split$width)) - split$width
  ragged <- split$width < width
  wide <- which(split$width > width)
  extra <- split$width[wide] - width
  spare <- split$fields[rep(start[wide], extra) + width + sequence(extra)]
  ragged[rep(wide, extra)[nzchar(spare)]] <- TRUE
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

# The edge set of `body`: its `table` of columns, `line` numbers and `notes`.
edges_from_layout <- function(body, layout, request, source,
                              notes = NULL, ...) {
  table <- stats::setNames(body$table, layout$names)
  chosen <- place_columns(layout$names, request$columns)
  if (is.na(layout$header)) {
    check_first_row_is_edge(table[[chosen$from]], table[[chosen$to]])
  }
  edges <- edges_from_table(
    table, request,
    source = paste0(
      source, if (isTRUE(layout$header)) ", with" else ", no", " header"
    ),
    notes = c(note_skipped(layout$titles, "title line"), body$notes, notes),
    where = on_line(body$line), half_rows = TRUE, ...
  )
  ends <- table[unlist(chosen[c("from", "to")])]
  point_out_strays(edges, stray_ids(ends))
}

# Among numbers, "n/a" or "1e+05" is probably a slip, yet is kept as typed.
stray_ids <- function(columns) {
  is_plain <- function(ids) grepl("^-?[0-9]+$", ids)
  mostly <- function(test) {
    vapply(columns, function(ids) {
      mean(test(utils::head(ids, head_rows))) >= 0.75
    }, NA)
  }
  spelled <- vapply(columns, is.character, NA) & mostly(looks_numeric)
  ids <- unique(unlist(columns[spelled & any(mostly(is_plain))], FALSE, FALSE))
  as.character(ids[!is_plain(ids)])
}

point_out_strays <- function(edges, strays) {
  absent <- strays[plain_name(strays) %in% c("na", "nan", "null", "none")]
  if (length(absent) > 0) {
    return(add_caution(edges, "missing_id", c(
      "Among ids that are numbers, {.val {absent[1]}} was kept as a node.",
      i = "If it stands for a missing id, remove those rows."
    )))
  }
  edges$notes <- c(edges$notes, if (length(strays) > 0) {
    paste0(
      "beside whole numbers, ids such as ",
      dQuote(strays[1], FALSE), " are kept as nodes of their own (",
      format_count(length(strays)), " in all)"
    )
  })
  edges
}
