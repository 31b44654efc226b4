# Cells that list several ids.

# The `item`s of all cells, end to end, and the `row` of each.
split_cells <- function(cells, sep = NULL) {
  listed <- list_items(cells, sep)
  list(item = listed$items[listed$item], row = listed$row)
}

# The distinct `items` of all cells, and for each entry its `item` and `row`.
# Cells are lists, or text that is split at `sep` or else at the regular
# expression `pattern`.
list_items <- function(cells, sep = NULL, pattern = NULL) {
  if (is.list(cells)) {
    cells <- lapply(cells, nested_ids)
    entries <- unlist(cells, use.names = FALSE) %||% character()
    return(number_items(entries, rep(seq_along(cells), lengths(cells))))
  }
  cells <- id_text(cells)
  cells[cells %in% c(NA, "NA")] <- ""
  check_no_objects(cells)
  # Text may be written as lists are in Python, JSON, SQL or R: ['a', 'b'].
  is_quoted <- is.null(pattern) && are_bracketed(cells)
  if (is_quoted) cells <- sub(bracket_pattern, "\\1", cells, perl = TRUE)
  if (identical(sep, ";")) pattern <- pattern %||% semicolon_pattern(cells)
  listed <- split_items(cells, pattern %||% sprintf("\\Q%s\\E", sep))
  if (!is_quoted) {
    return(listed)
  }
  unquoted <- sub("^(['\"])(.*)\\1$", "\\2", listed$items)
  number_items(unquoted[listed$item], listed$row)
}

# As list_items(), for `entries` that are already apart.
number_items <- function(entries, row) {
  items <- unique(entries)
  item <- match(entries, items)
  if (is.character(items)) {
    is_padded <- holds_pattern(items, "^\\s|\\s$")
    items[is_padded] <- trimws(items[is_padded])
  }
  distinct <- unique(items[!is_blank(items)])
  item <- match(items, distinct)[item]
  list(items = distinct, item = item[!is.na(item)], row = row[!is.na(item)])
}

# Matches a semicolon that separates two items, and so stands neither in square
# brackets nor in a DOI. Where items are separated by "; ", any bare semicolon
# may be part of a DOI. Elsewhere only a DOI's usual ending, as in ";2-A", is.
semicolon_pattern <- function(cells, separator = ";") {
  in_doi <- if (has_spaced_semicolons(cells)) {
    "(?!10\\.)[^\\s;]"
  } else {
    "\\d(?:-\\S|(?![\\w.]))"
  }
  doi <- sprintf("10\\.\\d+/(?:[^\\s;|]++|;%s)*+", in_doi)
  sprintf("(?:\\[[^][]*\\]|%s)(*SKIP)(*FAIL)|%s", doi, separator)
}

# Whether more cells put a space after a semicolon than run on without one.
has_spaced_semicolons <- function(cells) {
  cells <- spaced_values(cells[nzchar(cells)], 200)
  count_holding(cells, "; ") > count_holding(cells, ";(?!\\s|$|2\\b)")
}

count_holding <- function(cells, pattern) sum(holds_pattern(cells, pattern))

bracket_pattern <-
  "^(?|\\[([^][]*)\\]|\\{(.*)\\}|c?\\((.*)\\)|(?:set|character)\\(0?\\)())$"

# Whether the cells are written as lists are in a programming language. R writes
# a list of one item without its brackets, so one c(...) is enough.
are_bracketed <- function(cells) {
  cells <- spaced_values(cells[nzchar(cells)], 1000)
  all(grepl(bracket_pattern, cells, perl = TRUE)) ||
    any(holds_pattern(cells, "^c\\(.*, .*\\)$"))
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
  # If every entry has the same number of bars, they separate its fields.
  bars <- function() nchar(gsub("[^|]", "", split_cells(cells, ";")$item))
  if (all(c("|", ";") %in% marks) && length(unique(bars())) == 1) {
    return(";")
  }
  Find(x = marks, function(sep) {
    !holds(sep, column_sample(known)) && lists_ids(cells, sep, known)
  })
}

# Whether splitting the cells at `sep` gives ids. Names hold commas and spaces,
# so for those marks the pieces must look like codes, or be mostly `known` ids.
# For other marks it is enough that the lists vary in length.
lists_ids <- function(cells, sep, known) {
  listed <- split_cells(cells, sep)
  sizes <- tabulate(listed$row)
  pieces <- listed$item[sizes[listed$row] > 1]
  if (length(pieces) == 0) {
    return(FALSE)
  }
  is_known <- pieces %in% id_text(unique(known))
  length_varies <- length(unique(sizes[sizes > 0])) > 1

  are_codes <- length_varies & all(grepl("^\\S*([0-9]|://)\\S*$", pieces))
  # Between two numbers, a comma may be a decimal mark.
  are_numbers <- sep != "," & all(grepl("^[0-9]+$", pieces))
  # A pair in round brackets may be the coordinates of one place.
  are_in_brackets <- are_bracketed(cells) &
    (length_varies | !startsWith(cells[1], "("))
  may_be_in_names <- sep == " " |
    sep == "," & any(grepl(" ", cells, fixed = TRUE))
  are_common <- anyDuplicated(listed$item) > 0 | mean(sizes > 1) > 1 / 3
  are_like_lists <- length_varies & are_common | sep != "," & any(is_known)
  any(
    are_codes, are_numbers, are_in_brackets, mean(is_known) > 0.5,
    are_like_lists & !may_be_in_names
  )
}

# Whether the number of commas varies so much that the cells may list names.
may_list_names <- function(cells) {
  commas <- gsub("[^,]", "", column_sample(cells, numbers = FALSE))
  length(unique(commas)) > 2 && mean(nzchar(commas)) > 1 / 3
}

# The fields by which an item that is itself a record is known, best first.
nested_fields <- c(
  "author.id", "au_id", "researcher_id", "lens_id", "id", "doi", "DOI",
  "author.display_name", "au_display_name", "display_name", "fullName", "name",
  "unstructured"
)

# A cell may hold a table of its items, or a list of their fields.
nested_ids <- function(cell) {
  if (!is.list(cell)) {
    cell
  } else if (is.data.frame(cell)) {
    if (nrow(cell) > 0) identify_items(flat_columns(cell))
  } else {
    unlist(lapply(cell, function(item) {
      if (is.list(item)) identify_items(as.list(unlist(item))) else item
    }))
  }
}

# One text for each item of a nested table: the best of its `nested_fields` that
# is filled in, or else its description. NA if it has neither.
identify_items <- function(fields) {
  fields <- lapply(Filter(is.atomic, fields), id_text)
  best <- fields[intersect(nested_fields, names(fields))]
  if (length(best) > 0 && !anyNA(best[[1]])) {
    return(best[[1]])
  }
  names <- plain_name(names(fields))
  is_name <- grepl("name|^given$|^family$", names)
  parts <- if (any(is_name)) {
    fields[is_name]
  } else if (any(c("key", "unstructured", "journaltitle") %in% names)) {
    reference_parts(stats::setNames(fields, names))
  } else if (length(best) == 0) {
    fields
  }
  if (length(parts) > 0) {
    best$description <- join_known(parts, if (any(is_name)) " " else ", ")
  }
  do.call(first_known, unname(best))
}

# The fields of one of Crossref's references, in Web of Science's order. Its
# "key" is left out, since that only numbers a record's references.
reference_parts <- function(fields) {
  marks <- c(
    author = "", articletitle = "", year = "", journaltitle = "",
    volumetitle = "", seriestitle = "", volume = "V", firstpage = "P"
  )
  marks <- marks[names(marks) %in% names(fields)]
  add_mark <- function(mark, text) replace(paste0(mark, text), is.na(text), NA)
  Map(add_mark, marks, fields[names(marks)])
}

# Pastes the `parts` that are not missing, row by row.
join_known <- function(parts, joint) {
  join <- function(a, b) {
    first_known(ifelse(is.na(a) | is.na(b), NA, paste(a, b, sep = joint)), a, b)
  }
  Reduce(join, parts)
}
