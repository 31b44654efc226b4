# Reads the rows of a delimited file, from line `layout$start` on.
#
# fread() does the work wherever its result can be verified. It skips or stops
# at irregular lines and turns 007 into 7, so it gets a file only if a census of
# the bytes finds nothing of the kind, and must return exactly the lines
# counted. Any other file is split line by line, which is slower but can say
# which line is wrong.

# Returns the `table` (NULL for columns not `wanted`), `line` numbers and
# `notes`. `ids` are the columns of node ids.
read_body <- function(path, layout, wanted, ids) {
  census <- .Call(
    ffi_census, path, as.integer(layout$start - 1), utf8ToInt(layout$sep)
  )
  check_count(census$lines, "x", min = 0)
  regular <- census$marked + census$strange + census$zeros == 0 &&
    !nzchar(layout$comment %||% "")
  body <- if (regular) read_regular_body(path, layout, wanted, ids, census)
  body %||% read_irregular_body(path, layout)
}

read_regular_body <- function(path, layout, wanted, ids, census) {
  numeric <- vapply(wanted, function(j) {
    pattern <- if (j %in% ids) "^(0|-?[1-9][0-9]*)$" else "^[-0-9.]{1,15}$"
    all(grepl(pattern, field_at(layout$sample, j)) &
      looks_numeric(field_at(layout$sample, j)))
  }, NA)
  as_text <- wanted[!numeric | (wanted %in% ids & census$padded > 0)]
  table <- try_fread(path, layout, wanted, as_text)
  if (!is.null(table) && !keeps_ids(table[intersect(ids, wanted)])) {
    table <- try_fread(path, layout, wanted, union(as_text, ids))
  }
  faithful <- function(j) {
    length(table[[j]]) == census$lines && is_faithful(table[[j]], layout, j)
  }
  if (!is.null(table) && all(vapply(wanted, faithful, NA))) {
    list(table = table, line = layout$start:(layout$start + census$lines - 1))
  }
}

# Past the sample, an id such as 1.10 makes a column of doubles. And a column
# of numbers would share a node with the text "1e+05" (see encode_mixed_ids()).
keeps_ids <- function(columns) {
  is_text <- vapply(columns, is.character, NA)
  is_exact <- vapply(columns, inherits, NA, c("integer", "integer64"))
  all(is_text) || all(is_text | is_exact) &&
    !any(grepl("e+", unique(unlist(columns[is_text])), fixed = TRUE))
}

try_fread <- function(path, layout, wanted, as_text) {
  trouble <- FALSE
  # A warning must not leave fread() midway, or its next call complains.
  read <- withCallingHandlers(
    tryCatch(
      data.table::fread(
        file = path, sep = layout$sep, dec = ".", header = FALSE,
        skip = layout$start - 1, select = wanted, na.strings = NULL,
        colClasses = if (length(as_text) > 0) list(character = as_text),
        integer64 = if (has_bit64()) "integer64" else "character",
        encoding = "UTF-8", logical01 = FALSE, keepLeadingZeros = FALSE,
        data.table = FALSE, showProgress = FALSE, verbose = FALSE,
        nThread = resolve_threads(NULL)
      ),
      error = function(error) NULL
    ),
    warning = function(warning) {
      trouble <<- TRUE
      invokeRestart("muffleWarning")
    }
  )
  if (!trouble && length(read) == length(wanted)) {
    replace(vector("list", layout$width), wanted, as.list(read))
  }
}

has_bit64 <- function() requireNamespace("bit64", quietly = TRUE)

# Whether the line-by-line reader would have given the same column.
is_faithful <- function(column, layout, j) {
  if (!is.character(column)) {
    return(is.numeric(column) && !anyNA(column))
  }
  distinct <- unique(column)
  suspect <- if (layout$sep == " ") "^$|\"|\\h" else "^$|\"|^\\h|\\h$"
  !anyNA(distinct) && all(validUTF8(distinct)) && !any(
    grepl(suspect, distinct, perl = TRUE), startsWith(distinct, "\ufeff"),
    distinct == layout$names[j], if (j == 1) grepl("^[#%]", distinct)
  )
}

read_irregular_body <- function(path, layout) {
  lines <- content_lines(numbered_lines(path, layout$start), layout)
  if (layout$sep == "\t") lines$text <- tabs_for_spaces(lines$text)
  split <- split_fields(lines$text, layout$sep)
  table <- as_columns(split, layout$width, lines$line)
  repeated <- repeats_header(table, layout)
  list(
    table = lapply(table, function(column) column[!repeated]),
    line = lines$line[!repeated],
    notes = c(
      note_skipped(lines$comments, "comment line"),
      note_skipped(sum(repeated), "repeated header")
    )
  )
}

# A line without a tab is split at its spaces, if no other line has any.
tabs_for_spaces <- function(text) {
  tabbed <- grepl("\t", text, fixed = TRUE)
  if (!all(tabbed) && !any(grepl("\\S \\S", text[tabbed], perl = TRUE))) {
    text[!tabbed] <- gsub(" +", "\t", trimws(text[!tabbed]))
  }
  text
}
