# The layouts of bibliographic exports, and the columns of a table of records.

# A layout is known by any of its `marks`, and the first that fits is taken.
# Each role lists the columns that may hold it, best first, as plain_name()
# spells them. `sep` parts the items where their cells do not show it.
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
    marks = c("sr", "srfull"), id = c("idoa", "ut", "sr"), time = "py",
    references = "cr", authors = "au"
  ),
  "Web of Science" = record_layout(
    marks = c("ut", "py"), id = "ut", time = "py", references = "cr",
    authors = c("au", "af")
  ),
  Scopus = record_layout(
    marks = c("eid", "authorsid"), id = "eid", time = "year",
    references = "references", authors = c("authorsid", "authors"), sep = ","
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

# What exports write in place of an author or a reference, which would else be
# a hub. The numbers are OpenAlex's ids for an unknown and a deleted author.
placeholder_pattern <- paste0(
  "(?i)^(\\W*(anonymous|none|null|nan|et al|na(\\W+(na|0000))*|",
  "no (author (name|id)|title) available|(\\[anonymous\\], )?no title captured",
  ")\\W*|(https://openalex.org/)?A(9999999999|5317838346)|[[:punct:] ]+)$"
)

# The `layout` of a table with its `name`, and the positions of its `id`,
# `items` and `time`. `given` has what the user named, and `kind` is
# "references" or "authors".
record_columns <- function(table, given, kind) {
  names <- plain_name(names(table))
  fits <- function(layout) {
    own <- c(layout$id, setdiff(layout[[kind]], any_layout[[kind]]))
    any(layout$marks %in% names) && any(own %in% names)
  }
  known <- Position(fits, record_layouts)
  layout <- if (is.na(known)) any_layout else record_layouts[[known]]
  chosen <- Map(find_column, given, names(given), list(names(table)))
  filled <- function(j) sum(!is_empty_cell(table[[j]]))
  present <- function(role) {
    at <- match(c(layout[[role]], any_layout[[role]]), names)
    Filter(filled, at[!is.na(at)])
  }
  chosen$items <- chosen$items %||% first_or_null(present(kind))
  ids <- setdiff(present("id"), chosen$items)
  # Beside tags of two letters, ID holds keywords.
  if ("py" %in% names) ids <- setdiff(ids, which(names(table) == "ID"))
  chosen$id <- chosen$id %||% first_or_null(ids)
  if (is.null(chosen$time)) {
    times <- present("time")
    free <- setdiff(seq_along(table), unlist(chosen))
    found <- list(time = times[which.max(vapply(times, filled, 0))])
    if (length(times) == 0) found <- find_time(table, free)
    chosen[c("time", "parts")] <- list(found$time, found$parts)
  }
  check_record_columns(chosen, names(table), kind)
  name <- if (!is.na(known)) names(record_layouts)[known]
  c(chosen, list(layout = layout, name = name))
}

# A record that Web of Science has in early access may have no year but that.
record_times <- function(table, chosen) {
  time <- joined_time(table, chosen)
  early <- record_field(table, c("ey", "ea", "earlyaccessdate"))
  at <- which(is_empty_cell(time) & nzchar(early))
  if (plain_name(names(table)[chosen$time]) %in% c("py", "publicationyear")) {
    time[at] <- as.integer(first_match(early[at], "\\d{4}"))
  }
  time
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

# The `item`s of all records, and the `row` of each.
record_items <- function(cells, sep, ids, layout) {
  if (is.list(cells)) {
    return(split_cells(cells))
  }
  cells <- id_text(cells)
  cells[is_empty_cell(cells)] <- ""
  top <- spaced_values(cells[cells != ""], 200)
  like <- function(style) is.null(sep) && mostly_match(top, style[["look"]])
  style <- Find(like, reference_styles)
  if (!is.null(style)) {
    return(split_cells(cells, pattern = style[["parting"]]))
  }
  split_cells(cells, sep %||% item_separator(cells, ids, layout))
}

# Lists of references that hold semicolons of their own, as between authors.
reference_styles <- list(
  Scopus = c(
    look = "\\(\\d{4}\\)$",
    # Not after an initial, of one byte or two.
    parting = "(?<![ .-][A-Z]\\.|[ .-][\\xc3-\\xd0].\\.);"
  ),
  Dimensions = c(look = "^\\[[^|]*\\](\\|[^|]*){8}", parting = ";(?= ?[[|])")
)

item_separator <- function(cells, ids, layout) {
  holding <- function(x) sum(grepl(x, cells, fixed = TRUE, useBytes = TRUE))
  if (identical(layout$sep, ";") && holding(";") > 0) {
    return(";")
  }
  sep <- list_separator(cells, ids)
  marks <- c(";", "|")[c(holding(";"), holding("|")) > 0]
  if (length(marks) > 0 && !any(sep %in% marks)) {
    sep <- marks[which.max(vapply(marks, holding, 0))]
  }
  if (all(grepl("^[0-9 ]*$", cells, perl = TRUE))) sep <- " "
  if (is.null(sep %||% layout$sep) && holding(",") > 0) {
    pa_abort("ambiguous", c(
      "Can't tell whether a comma parts the items in
       {.val {grep(',', cells, value = TRUE)[1]}}.",
      i = "Set {.code sep = \",\"} if so, or else {.code sep = \";\"}."
    ))
  }
  sep %||% layout$sep %||% ";"
}
