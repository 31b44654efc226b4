# Which work each reference means.

doi_pattern <- "10\\.\\d+/[^\\s|]*[^\\s|,.;\\]]"

# A shorter title may be a journal's, or many papers'.
shortest_title <- 15

# The first match in each text, or NA.
first_match <- function(text, pattern) {
  at <- regexpr(pattern, text, perl = TRUE)
  found <- substring(text, at, at + attr(at, "match.length") - 1)
  replace(found, is.na(at) | at < 0, NA)
}

# Ids are written with and without their web address, and DOIs in either case.
id_key <- function(ids) {
  key <- sub("^https?://(openalex\\.org|(dx\\.)?doi\\.org)/|^doi: ?", "", ids,
    ignore.case = TRUE, perl = TRUE
  )
  is_coded <- grepl("^(10\\.\\d+/|[Ww]\\d+$)", key, perl = TRUE)
  replace(key, is_coded, tolower(key[is_coded]))
}

# Letters and digits alone, by which differently typed texts are compared.
text_key <- function(text) {
  gsub("[^\\p{L}\\p{N}]+", "", tolower(text), perl = TRUE)
}

# For each of the distinct `references`: the `record` that it means, or NA; a
# `key` that is the same for references to one work; and that work's `year`.
identify_references <- function(references, records) {
  doi <- tolower(first_match(references, doi_pattern))
  key <- id_key(references)
  # A description has fields, where an id has none.
  is_text <- grepl("\\||, |\\(\\d{4}\\)", references, perl = TRUE) &
    (is.na(doi) | key != doi)
  text <- ifelse(is_text, references, "")
  text <- gsub(paste0("(, DOI .*|", doi_pattern, ")"), "", text, perl = TRUE)
  year <- cited_year(text)
  description <- replace(text_key(text), !is_text | text == "", NA)
  # One reference may lack the DOI that another to the same work has.
  has_doi <- which(!is.na(doi) & grepl("[0-9]", text))
  twin <- has_doi[match(description, description[has_doi], incomparables = NA)]
  doi <- first_known(doi, doi[twin])

  fields <- strsplit(text, " *[|,] *| (?=\\(\\d{4}\\))", perl = TRUE)
  owner <- rep(seq_along(fields), lengths(fields))
  fields <- as.character(unlist(fields))
  by_field <- function(found) {
    found[!is.na(found)][match(seq_along(text), owner[!is.na(found)])]
  }
  lookup <- function(x, among) {
    match(x, among, incomparables = c(NA, among[duplicated(among)]))
  }
  long <- which(nchar(fields) >= shortest_title)
  titles <- rep(NA, length(fields))
  titles[long] <- paste(text_key(fields[long]), year[owner[long]])
  own_id <- id_key(records$id)
  record <- first_known(
    match(key, own_id, incomparables = NA), lookup(doi, records$doi),
    by_field(lookup(fields, replace(own_id, looks_numeric(own_id), NA))),
    lookup(description, records$description),
    by_field(lookup(titles, records$title))
  )
  key <- first_known(
    first_match(text, "(?<=\\|)pub\\.\\d+"), doi, description, key
  )
  list(record = record, key = key, year = year)
}

# A year in brackets, or else the first field that is one.
cited_year <- function(text) {
  year <- "(1[6-9]|20)\\d\\d"
  as.double(first_known(
    first_match(text, sprintf("(?<=\\()%s(?=\\))", year)),
    first_match(text, sprintf("(^|[,|] ?)\\K%s(?=[,|]|$)", year))
  ))
}

# What a reference may know a record by: its `id` and `doi`; the `description`
# that Web of Science gives it; and, as Scopus gives no DOIs, the start of its
# `title` with its year.
record_keys <- function(table, chosen, ids) {
  column <- function(...) {
    at <- first_or_null(which(plain_name(names(table)) %in% c(...)))
    text <- if (!is.null(at) && is.atomic(table[[at]])) id_text(table[[at]])
    text <- text %||% character(length(ids))
    replace(text, is_empty_cell(text), "")
  }
  year <- first_match(id_text(table[[chosen$time]]), "^\\d{4}")
  part <- function(mark, text) ifelse(text == "", "", paste0(mark, text))
  journal <- column("j9", "journalabbreviation")
  description <- text_key(paste(
    sub(";.*", "", column("au", "authors")), year, journal,
    part("v", column("vl", "volume")), part("p", column("bp", "startpage"))
  ))
  title <- text_key(sub(",.*", "", column("title", "ti", "articletitle")))
  list(
    id = ids, doi = tolower(first_match(column("doi", "di"), doi_pattern)),
    description = replace(description, journal == "", NA),
    title = replace(paste(title, year), nchar(title) < shortest_title, NA)
  )
}

first_or_null <- function(x) if (length(x) > 0) x[[1]]

is_empty_cell <- function(cells) {
  if (is.list(cells)) lengths(cells) == 0 else is_blank(cells) | cells %in% "NA"
}
