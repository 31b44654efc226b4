# Splits the cells of a table of records into references or authors. Every rule
# is chosen by what most cells do, so that one odd cell can't change the rest.

# The list_items() of all records. `sep` is the user's choice.
record_items <- function(cells, sep, ids, layout) {
  if (is.list(cells)) {
    return(list_items(cells))
  }
  cells <- id_text(cells)
  cells[is_empty_cell(cells)] <- ""
  if (!is.null(sep)) {
    return(list_items(cells, sep))
  }
  sample <- spaced_values(cells[cells != ""], 200)
  pattern <- reference_separator(sample)
  if (!is.null(pattern)) {
    list_items(cells, pattern = pattern)
  } else if (length(layout$sep) > 1) {
    list_items(cells, pattern = paste(layout$sep, collapse = "|"))
  } else {
    list_items(cells, item_separator(cells, ids, layout))
  }
}

# References that describe their work hold commas and semicolons of their own.
# This is the regular expression for what separates two of them, or NULL if the
# `cells` are in no known style.
reference_separator <- function(cells) {
  is_dimensions <- mostly_match(cells, "^\\[[^|]*\\](\\|[^|]*){8}")
  is_wos <- mostly_match(cells, ", \\d{4}, [^a-z,;]{3}")
  is_scopus <- mostly_match(cells, "(^| )\\(\\d{4}\\)")
  if (is_dimensions) {
    ";(?= ?[[|])"
  } else if (is_scopus) {
    scopus_separator(cells)
  } else if (is_wos) {
    wos_separator(cells)
  }
}

# Recent exports put semicolons between a reference's authors as well. Each
# match passes over those, which follow initials, and ends at the next one.
scopus_separator <- function(cells) {
  if (!mostly_match(cells, "\\(\\d{4}\\)$")) {
    return(semicolon_pattern(cells))
  }
  # An accented initial takes two bytes.
  with_stops <- "[^;]*+(?<=[ .-][A-Z]\\.|[ .-][\\xc3-\\xd0].\\.| Jr\\.)"
  without_stops <- "[^;,(0-9]++(?<=[ .-][A-Z]| [A-Z]{2}| [A-Z]{3})"
  sprintf("\\G(?:(?:%s|%s);)*+[^;]*+\\K;", with_stops, without_stops)
}

# Web of Science writes "; " between references. bibliometrix writes a bare
# semicolon, and once wrote a full stop and three spaces.
wos_separator <- function(cells) {
  if (count_holding(cells, "\\.   ") > count_holding(cells, ";") / 2) {
    "\\.   "
  } else if (has_spaced_semicolons(cells)) {
    semicolon_pattern(cells)
  } else {
    # Here "; " is part of a title, unless a reference with a year follows it.
    semicolon_pattern(cells, ";(?! )|; (?=[^;]*\\d{4})")
  }
}

# The separator of plain items, such as ids or names.
item_separator <- function(cells, ids, layout) {
  sample <- spaced_values(cells[cells != ""], 1000)
  if (all(holds_pattern(cells, "^[0-9 ]*$"))) {
    return(" ")
  }
  marks <- c(";" = ";", "|" = "\\|", "," = ",")
  holding <- vapply(marks, count_holding, 0, cells = sample)
  commonest <- names(which.max(holding[c(";", "|")]))
  # Names hold commas, so a rarer mark beats a comma unless it is a stray one.
  if (holding[[commonest]] > holding[[","]] / 10) {
    return(commonest)
  }
  is_stray <- holds_pattern(sample, "[;|]")
  sep <- list_separator(sample[!is_stray], ids) %||% layout$sep
  if (is.null(sep) && holding[[","]] > 0) {
    pa_abort("ambiguous", c(
      "Can't tell whether a comma separates the items in
       {.val {grep(',', cells, value = TRUE)[1]}}.",
      i = "Set {.code sep = \",\"} if so, or else {.code sep = \";\"}."
    ))
  }
  sep %||% ";"
}

# Whether each item is what exports write in place of an author or a reference.
# Taken for a node, it would become a hub.
is_placeholder <- function(items) {
  words <- c(
    "anonymous", "none", "null", "nan", "na", "undefined", "et al",
    "no title captured", "no (?:author name|author id|title) available"
  )
  # Among ids that are numbers, one of four digits is no year.
  if (!mostly_match(spaced_values(items, 200), "^[\\d.]+$")) {
    words <- c(words, "\\d{4}")
  }
  # These are OpenAlex's ids for an unknown author, and for deleted entries.
  ids <- "(?:https://openalex.org/)?(?:A9999999999|A5317838346|W4285719527)"
  pattern <- sprintf(
    "(?i)^(?:(?:[[:punct:] ]|\\b(?:%s)\\b)++|%s)$",
    paste(words, collapse = "|"), ids
  )
  holds_pattern(items, pattern)
}
