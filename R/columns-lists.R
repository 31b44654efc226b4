# Cells that list several ids.

# The `item`s of all cells, end to end, and the `row` of each. Cells are lists,
# or text that is split at `sep` or else at the regular expression `pattern`.
split_cells <- function(cells, sep = NULL, pattern = NULL) {
  if (is.list(cells)) {
    cells <- lapply(cells, nested_ids)
    item <- unlist(cells, use.names = FALSE) %||% character()
    if (is.character(item)) item <- trimws(item)
  } else {
    # Text may be written as lists are in Python, JSON, SQL or R: ['a', 'b'].
    cells <- id_text(cells)
    cells[cells %in% c(NA, "NA")] <- ""
    check_no_objects(cells)
    quoted <- is.null(pattern) && are_bracketed(cells)
    if (quoted) cells <- sub(bracket_pattern, "\\1", cells, perl = TRUE)
    if (identical(sep, ";")) pattern <- pattern %||% parting_semicolon(cells)
    parting <- paste0(pattern %||% sprintf("\\Q%s\\E", sep), " *")
    # As bytes, long cells are split three times faster.
    cells <- gsub(parting, "\x1f", cells, perl = TRUE, useBytes = TRUE)
    cells <- strsplit(cells, "\x1f", fixed = TRUE, useBytes = TRUE)
    item <- as.character(unlist(cells))
    odd <- !grepl("^[!-~][ -~]*+(?<! )\\z", item, perl = TRUE, useBytes = TRUE)
    item[odd] <- trimws(`Encoding<-`(item[odd], "UTF-8"))
    if (quoted) item <- sub("^(['\"])(.*)\\1$", "\\2", item)
  }
  filled <- !is_blank(item)
  list(item = item[filled], row = rep(seq_along(cells), lengths(cells))[filled])
}

# One that stands neither in square brackets nor in a DOI, which has no space.
# In a list without spaces, only a DOI's usual ending, as in ";2-A", is kept.
parting_semicolon <- function(cells) {
  spaced <- any(grepl("; ", cells, fixed = TRUE, useBytes = TRUE))
  inner <- if (spaced) "(?!10\\.)[^\\s;]" else "\\d(?![\\d.])"
  doi <- sprintf("10\\.\\d+/(?:[^\\s;|]++|;%s)*+", inner)
  sprintf("(\\[[^][]*\\]|%s)(*SKIP)(*FAIL)|;", doi)
}

bracket_pattern <-
  "^(?|\\[([^][]*)\\]|\\{(.*)\\}|c?\\((.*)\\)|(?:set|character)\\(0?\\)())$"

# R alone writes a list of one without its brackets.
are_bracketed <- function(cells) {
  cells <- spaced_values(cells[nzchar(cells)], 1000)
  all(grepl(bracket_pattern, cells, perl = TRUE)) ||
    any(grepl("^c\\(.*, .*\\)$", cells))
}

check_no_objects <- function(cells) {
  objects <- cells[startsWith(cells, "[{")]
  if (length(objects) > 0) {
    pa_abort("lists", c(
      "Cells of {.arg x} hold records as text, such as
       {.val {strtrim(objects[1], 40)}}.",
      i = "Parse them into a list column, or save the table as JSON."
    ))
  }
}

list_marks <- c("|", ";", "\n", ",", " ")

# The mark that splits the cells into lists, or NULL. No id of the other end
# (`known`) may hold it.
list_separator <- function(cells, known) {
  if (!is.character(cells) && !is.factor(cells)) {
    return(NULL)
  }
  cells <- unique(column_sample(cells, numbers = FALSE))
  cells <- cells[cumsum(nchar(cells)) < 2e5 | seq_along(cells) <= 20]
  holds <- function(mark, text) any(grepl(mark, text, fixed = TRUE))
  marks <- Filter(function(mark) holds(mark, cells), list_marks)
  # A mark that comes as often in every entry parts its fields.
  bars <- function() nchar(gsub("[^|]", "", split_cells(cells, ";")$item))
  if (all(c("|", ";") %in% marks) && length(unique(bars())) == 1) {
    return(";")
  }
  Find(x = marks, function(sep) {
    !holds(sep, column_sample(known)) && lists_ids(cells, sep, known)
  })
}

# Whether the pieces are ids. Names hold commas and spaces, so those marks need
# pieces that are codes or mostly known; the others, lists of varying length.
lists_ids <- function(cells, sep, known) {
  listed <- split_cells(cells, sep)
  sizes <- tabulate(listed$row)
  pieces <- listed$item[sizes[listed$row] > 1]
  is_known <- pieces %in% id_text(unique(known))
  varies <- length(unique(sizes[sizes > 0])) > 1
  are_all <- function(pattern) all(grepl(pattern, pieces))
  is_weak <- sep == " " | sep == "," & any(grepl(" ", cells, fixed = TRUE))
  is_usual <- anyDuplicated(listed$item) > 0 | mean(sizes > 1) > 1 / 3
  length(pieces) > 0 && any(
    varies & are_all("^\\S*([0-9]|://)\\S*$"), sep != "," & are_all("^[0-9]+$"),
    # A pair in round brackets may be one place.
    are_bracketed(cells) & (varies | !startsWith(cells[1], "(")),
    mean(is_known) > 0.5,
    !is_weak & (varies & is_usual | sep != "," & any(is_known))
  )
}

# Whether commas part so varying a number of names that they may be lists.
may_list_names <- function(cells) {
  commas <- gsub("[^,]", "", column_sample(cells, numbers = FALSE))
  length(unique(commas)) > 2 && mean(nzchar(commas)) > 1 / 3
}

# The fields by which an item that is itself a record is known, best first.
nested_fields <- c(
  "author.id", "au_id", "researcher_id", "lens_id", "id", "doi", "DOI",
  "author.display_name", "au_display_name", "display_name", "fullName", "name"
)

# A cell may hold a table of its items, or a list of their fields.
nested_ids <- function(cell) {
  if (!is.list(cell)) {
    cell
  } else if (is.data.frame(cell)) {
    if (nrow(cell) > 0) best_field(flat_columns(cell))
  } else {
    unlist(lapply(cell, function(item) {
      if (is.list(item)) best_field(as.list(unlist(item))) else item
    }))
  }
}

best_field <- function(fields) {
  known <- fields[intersect(nested_fields, names(fields))]
  if (length(known) == 0) {
    # Such as a first and a last name.
    texts <- Filter(is.atomic, fields)
    named <- grepl("name", names(texts), ignore.case = TRUE)
    return(do.call(paste, unname(texts[named | !any(named)])))
  }
  do.call(first_known, unname(lapply(known, id_text)))
}
