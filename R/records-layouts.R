# The layouts of bibliographic exports, and the columns of a table of records.

# A layout is known by any of its `marks`, and the first that fits is taken.
# Each role lists the columns that may hold it, best first, as plain_name()
# spells them. `sep` separates the items where their cells do not show it.
record_layout <- function(marks, id, time, references, authors, sep = ";") {
  as.list(environment())
}

record_layouts <- list(
  "Web of Science" = record_layout(
    marks = c("utuniquewosid", "utuniqueid"),
    id = c("utuniquewosid", "utuniqueid"), time = "publicationyear",
    references = "citedreferences", authors = "authors"
  ),
  bibliometrix = record_layout(
    marks = c("sr", "srfull", "db"), id = c("idoa", "ut", "sr"), time = "py",
    references = c("cr", "crraw"), authors = c("auid", "au")
  ),
  "Web of Science" = record_layout(
    marks = c("ut", "py"), id = "ut", time = "py", references = "cr",
    authors = c("au", "af")
  ),
  Scopus = record_layout(
    marks = c("eid", "authorsid"), id = "eid", time = "year",
    references = "references", authors = c("authorsid", "authors"), sep = ","
  ),
  PubMed = record_layout(
    marks = c("nihmsid", "journalbook"), id = "pmid", time = "publicationyear",
    references = NULL, authors = "authors", sep = c(",", ";")
  ),
  # The JSON, and rcrossref's data frames.
  Crossref = record_layout(
    marks = c("isreferencedbycount", "issueddateparts"), id = "doi",
    time = c("issueddateparts", "publisheddateparts", "issued"),
    references = "reference", authors = "author"
  ),
  Lens = record_layout(
    marks = "lensid", id = "lensid",
    time = c("datepublished", "publicationyear", "yearpublished"),
    references = "references", authors = "authors"
  ),
  Dimensions = record_layout(
    marks = c("publicationid", "referenceids"), id = c("publicationid", "id"),
    time = c("pubyear", "year"),
    references = c("citedreferences", "referenceids"), authors = "authors"
  ),
  # The CSV, the JSON, and openalexR's data frames.
  OpenAlex = record_layout(
    marks = c(
      "referencedworks", "authorships", "authorshipsauthorid", "citedbycount",
      "authorshipsauthordisplayname", "workid"
    ),
    id = c("id", "workid"),
    time = c("publicationdate", "publicationyear", "date", "year"),
    references = c("referencedworks", "cites"),
    authors = c(
      "authorships", "authorshipsauthorid", "authorids",
      "authorshipsauthordisplayname", "author"
    ),
    sep = "|"
  ),
  iCite = record_layout(
    marks = c("relativecitationratio", "rcr", "citedby", "citedpmids"),
    id = "pmid", time = c("year", "pubyear"),
    references = c("references", "citedpmids"), authors = "authors", sep = ","
  )
)

any_layout <- record_layout(
  marks = NULL, id = c("id", "pmid", "key", "paper", "paperid", "doi"),
  time = NULL, references = c("references", "refs", "citedreferences", "cites"),
  authors = c("authors", "author", "members"), sep = NULL
)

# The `layout` of a table with its `name`, and the positions of its `id`,
# `items` and `time`. `given` has what the user named, and `kind` is
# "references" or "authors".
record_columns <- function(table, given, kind) {
  names <- plain_name(names(table))
  fits <- function(layout) {
    typical <- c(layout$id, setdiff(layout[[kind]], any_layout[[kind]]))
    any(layout$marks %in% names) && any(typical %in% names)
  }
  known <- Position(fits, record_layouts)
  layout <- if (is.na(known)) any_layout else record_layouts[[known]]
  chosen <- Map(find_column, given, names(given), list(names(table)))
  candidates <- function(role) {
    at <- match(c(layout[[role]], any_layout[[role]]), names)
    at[!is.na(at)]
  }
  chosen$items <- chosen$items %||% first_filled(table, candidates(kind), 0.9)
  ids <- setdiff(candidates("id"), chosen$items)
  # Beside tags of two letters, ID holds keywords.
  if ("py" %in% names) ids <- setdiff(ids, which(names(table) == "ID"))
  chosen$id <- chosen$id %||% first_filled(table, ids, 0.5)
  chosen$time <- chosen$time %||% first_filled(table, candidates("time"), 1)
  if (is.null(chosen$time)) {
    found <- find_time(table, setdiff(seq_along(table), unlist(chosen)))
    chosen[c("time", "parts")] <- list(found$time, found$parts)
  }
  check_record_columns(chosen, names(table), kind)
  name <- if (!is.na(known)) names(record_layouts)[known]
  c(chosen, list(layout = layout, name = name))
}

# The first of the columns `at` that is filled in at least `share` as often as
# the fullest of them. NULL if all are empty.
first_filled <- function(table, at, share) {
  filled <- vapply(table[at], function(cells) sum(!is_empty_cell(cells)), 0)
  first_or_null(at[filled > 0 & filled >= share * max(filled, 0)])
}

# A record that Web of Science has in early access may have no year but that.
record_times <- function(table, chosen) {
  time <- joined_time(table, chosen)
  if (is.list(time)) time <- join_date_parts(time, names(table)[chosen$time])
  early <- record_field(table, c("ey", "ea", "earlyaccessdate"))
  at <- which(is_empty_cell(time) & nzchar(early))
  if (plain_name(names(table)[chosen$time]) %in% c("py", "publicationyear")) {
    time[at] <- as.integer(first_match(early[at], "\\d{4}"))
  }
  time
}

# Crossref gives each date as a list: a year, and perhaps a month and a day.
# Unless every date is whole, only the years can be compared.
join_date_parts <- function(cells, name) {
  parts <- lapply(lapply(cells, unlist), function(x) x[!is.na(x)])
  is_date <- function(x) length(x) <= 3 && all(is_digits(x))
  if (any(lengths(parts) > 1 & !vapply(parts, is_date, NA))) {
    pa_abort("time", c(
      "Column {.val {name}} of {.arg x} holds several values in a cell, so it
       can't date the records.",
      i = "Name a column with one date or year for each record in {.arg time}."
    ))
  }
  if (any(lengths(parts) %in% 1:2)) parts <- lapply(parts, utils::head, 1)
  vapply(parts, paste, "", collapse = "-")
}

abort_no_items <- function(kind) {
  pa_abort("no_edges", c(
    "The records of {.arg x} list no {kind}.",
    i = "An export holds them only if they were asked for."
  ))
}

check_record_columns <- function(chosen, names, kind) {
  needs <- c(items = paste("each record's", kind), time = "each record's time")
  for (role in names(needs)[lengths(chosen[names(needs)]) == 0]) {
    pa_abort("columns", c(
      "No column of {.arg x} was found to hold {needs[[role]]}.",
      i = "Name it in {.arg {role}}. The columns are {.val {names}}.",
      i = if (role == "items" && kind == "references") {
        "An export holds references only if they were asked for. Without them,
         try {.code pa_records(x, \"coauthors\")}."
      }
    ))
  }
  is_citing <- grepl("^citedby|^citing", plain_name(names[chosen$items]))
  if (kind == "references" && is_citing) {
    pa_abort("columns", c(
      "{.arg items} must list each record's references, but
       {.val {names[chosen$items]}} lists the works that cite it.",
      i = "Those have no dates here. For a snapshot, pass {.arg x} to
           {.fn pa_estimate} with that column in {.arg from} and the ids in
           {.arg to}."
    ))
  }
}

# The first column with one of these `names` as text, and "" where it has none.
# Of a cell that is a list, such as Crossref's titles, the first entry is taken.
record_field <- function(table, names) {
  at <- first_or_null(stats::na.omit(match(names, plain_name(names(table)))))
  if (is.null(at)) {
    return(character(length(table[[1]])))
  }
  cells <- table[[at]]
  if (is.list(cells)) {
    first_entry <- function(cell) if (is.atomic(cell)) id_text(cell)[1] else ""
    cells <- vapply(cells, first_entry, "")
  }
  text <- id_text(cells)
  replace(text, is_empty_cell(text), "")
}

record_titles <- function(table) {
  record_field(table, c("title", "ti", "articletitle", "displayname"))
}

first_or_null <- function(x) if (length(x) > 0) x[[1]]

is_empty_cell <- function(cells) {
  if (is.list(cells)) lengths(cells) == 0 else is_blank(cells) | cells %in% "NA"
}
