# Cells that list several ids.

# The `item`s of all cells, end to end, and the `row` of each. Cells are lists,
# or text that is split at `sep` or else at the regular expression `pattern`.
# Text may be written as lists are in Python or JSON: ['a', 'b'].
split_cells <- function(cells, sep = NULL, pattern = NULL) {
  quoted <- FALSE
  if (!is.list(cells)) {
    cells <- id_text(cells)
    cells[cells %in% c(NA, "NA")] <- ""
    quoted <- is.null(pattern) && are_bracketed(cells)
    if (quoted) cells <- substring(cells, 2, nchar(cells) - 1)
    if (identical(sep, ";")) pattern <- pattern %||% parting_semicolon(cells)
    if (!is.null(pattern)) cells <- gsub(pattern, "\x1f", cells, perl = TRUE)
    if (!is.null(pattern)) sep <- "\x1f"
    cells <- strsplit(cells, sep, fixed = TRUE)
  }
  cells <- lapply(cells, unlist, use.names = FALSE)
  item <- unlist(cells, use.names = FALSE) %||% character()
  if (is.character(item)) item <- gsub("^\\s+|\\s+$", "", item, perl = TRUE)
  if (quoted) item <- sub("^(['\"])(.*)\\1$", "\\2", item)
  filled <- !is_blank(item)
  list(item = item[filled], row = rep(seq_along(cells), lengths(cells))[filled])
}

# One that stands neither in square brackets nor in a DOI, which has no space.
# In a list without spaces, only a DOI's usual ending, as in ";2-A", is kept.
parting_semicolon <- function(cells) {
  spaced <- any(grepl("; ", cells, fixed = TRUE))
  inner <- if (spaced) "(?!10\\.)[^\\s;]" else "\\d(?![\\d.])"
  sprintf("(\\[[^][]*\\]|10\\.\\d+/([^\\s;|]|;%s)*+)(*SKIP)(*FAIL)|;", inner)
}

are_bracketed <- function(cells) all(grepl("^(\\[[^][]*\\])?$", cells))

# The mark that splits the cells into lists, or NULL. No id of the other end
# (`known`) may hold it.
list_separator <- function(cells, known) {
  if (!is.character(cells) && !is.factor(cells)) {
    return(NULL)
  }
  cells <- unique(column_sample(cells, numbers = FALSE))
  cells <- cells[cumsum(nchar(cells)) < 2e5 | seq_along(cells) <= 20]
  holds <- function(mark, text) any(grepl(mark, text, fixed = TRUE))
  marks <- Filter(function(mark) holds(mark, cells), c("|", ";", ",", " "))
  # A mark that comes as often in every entry parts its fields.
  bars <- function() nchar(gsub("[^|]", "", split_cells(cells, ";")$item))
  if (all(c("|", ";") %in% marks) && length(unique(bars())) == 1) {
    return(";")
  }
  Find(x = marks, function(sep) {
    !holds(sep, column_sample(known)) && lists_ids(cells, sep, known)
  })
}

# Whether the pieces are ids: codes, known ones, or recurring in lists of
# varying length. Names hold commas and spaces, so those need most to be known.
lists_ids <- function(cells, sep, known) {
  listed <- split_cells(cells, sep)
  sizes <- tabulate(listed$row)
  pieces <- listed$item[sizes[listed$row] > 1]
  is_known <- pieces %in% id_text(unique(known))
  varies <- length(unique(sizes[sizes > 0])) > 1
  are_codes <- varies && all(grepl("^\\S*[0-9]\\S*$", pieces))
  length(pieces) > 0 && (are_codes || if (sep %in% c(",", " ")) {
    are_bracketed(cells) || mean(is_known) > 0.5
  } else {
    any(is_known) || varies && anyDuplicated(listed$item) > 0
  })
}
