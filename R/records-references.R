# Which work each reference means.

doi_pattern <- "10\\.\\d+/[^\\s|]*[^\\s|,.;\\]]"

# A shorter title may be a journal's, or many papers'.
shortest_title <- 15

# The first match in each text, or NA.
first_match <- function(text, pattern) {
  at <- regexpr(pattern, text, perl = TRUE)
  last <- at + attr(at, "match.length") - 1
  substring(replace(text, which(at < 0), NA), at, last)
}

doi_in <- function(text) text_key(first_match(text, doi_pattern), "[:punct:]")

# Ids are written with and without their web address, DOIs in either case, and
# numbers with the .0 that pandas adds.
id_key <- function(ids) {
  extra <- "^https?://(openalex\\.org|(dx\\.)?doi\\.org)/|^doi: ?|^\\d+\\K\\.0$"
  key <- sub(extra, "", ids, ignore.case = TRUE, perl = TRUE)
  is_coded <- grepl("^(10\\.\\d+/|w\\d+$)", key, perl = TRUE)
  replace(key, is_coded, toupper(key[is_coded]))
}

# Letters and digits alone, in upper case, by which differently typed texts are
# compared; and the marks that match `keep`.
text_key <- function(text, keep = "") {
  fold <- function(x) {
    toupper(gsub(sprintf("[^\\p{L}\\p{N}%s]+", keep), "", x, perl = TRUE))
  }
  is_plain <- grepl("^[ -~]*+$", text, perl = TRUE, useBytes = TRUE)
  text[!is_plain] <- fold(text[!is_plain])
  # ASCII is folded several times faster as bytes, where a zero ends each text.
  ascii <- intToUtf8(1:127, multiple = TRUE)
  becomes <- as.raw(c(0, match(fold(ascii), ascii, nomatch = 255)))
  bytes <- becomes[as.integer(writeBin(text[is_plain], raw())) + 1L]
  bytes <- bytes[bytes != as.raw(255)]
  replace(text, is_plain, readBin(bytes, "character", sum(is_plain)))
}

# For each of the distinct `references`: the `record` that it means, or NA; a
# `key` that is the same for references to one work; and that work's `year`.
identify_references <- function(references, records) {
  doi <- doi_in(references)
  key <- id_key(references)
  record <- match(key, id_key(records$id), incomparables = NA)
  # A description has fields, where an id has none.
  at <- which(grepl("\\||, |\\(\\d{4}\\)", references, perl = TRUE) &
    (is.na(doi) | key != doi))
  described <- read_descriptions(references[at], doi[at], records)
  doi[at] <- described$doi
  key[at] <- described$key
  record <- first_known(record, match_once(doi, records$doi))
  record[at] <- first_known(record[at], described$record)
  key <- first_known(first_match(references, "\\|\\Kpub\\.\\d+"), doi, key)
  year <- replace(rep(NA_real_, length(key)), at, described$year)
  list(record = record, key = key, year = year)
}

# As match(), but a value that comes twice tells nothing.
match_once <- function(x, among) {
  match(x, replace(among, among %in% among[duplicated(among)], NA), NA, NA)
}

# The same for references that describe their work, with the `doi` of each.
read_descriptions <- function(text, doi, records) {
  text <- sub(paste0(", DOI .*|", doi_pattern), "", text, perl = TRUE)
  year <- cited_year(text)
  key <- text_key(text)
  # One reference may lack the DOI that another to the same work has.
  has_doi <- which(!is.na(doi) & !is.na(year))
  doi <- first_known(doi, doi[has_doi][match(key, key[has_doi])])
  record <- match_once(key, records$description)

  # A field may be a record's id or title. Web of Science gives neither.
  open <- which(!grepl("^[^,|]*, \\d{4}, [^a-z]*(, |$)", text, perl = TRUE))
  marked <- gsub(" (?=\\(\\d{4}\\))|\\|", ",", text[open], perl = TRUE)
  fields <- strsplit(text_key(marked, keep = ","), ",", fixed = TRUE)
  owner <- rep(open, lengths(fields))
  fields <- as.character(unlist(fields))
  ids <- id_key(records$id)
  found <- match_once(fields, text_key(replace(ids, looks_numeric(ids), NA)))
  titled <- which(is.na(found) & fields %in% records$title)
  found[titled] <- match_once(
    paste(fields[titled], year[owner[titled]]),
    paste(records$title, records$year)
  )
  by_field <- found[!is.na(found)][match(seq_along(text), owner[!is.na(found)])]
  record <- first_known(record, by_field)
  list(record = record, doi = doi, key = key, year = year)
}

# A year in brackets, or else the first field that is one.
cited_year <- function(text) {
  year <- "(1[6-9]|20)\\d\\d"
  found <- first_match(text, sprintf("\\(\\K%s(?=\\))", year))
  field <- sprintf("(^|[,|] ?)\\K%s(?=[,|]|$)", year)
  found[is.na(found)] <- first_match(text[is.na(found)], field)
  as.double(found)
}

# What a reference may know a record by: its `id` and `doi`; the `description`
# that Web of Science gives it; and, as Scopus gives no DOIs, the start of its
# `title` with its `year`.
record_keys <- function(table, ids, time) {
  column <- function(...) record_field(table, c(...))
  year <- first_match(id_text(time), "^\\d{4}")
  part <- function(mark, text) ifelse(text == "", "", paste0(mark, text))
  journal <- column("j9", "journalabbreviation")
  description <- text_key(paste(
    sub(";.*", "", column("au", "authors")), year, journal,
    part("v", column("vl", "volume")), part("p", column("bp", "startpage"))
  ))
  title <- text_key(sub(",.*", "", column("title", "ti", "articletitle")))
  list(
    id = ids, doi = doi_in(column("doi", "di")),
    description = replace(description, journal == "", NA),
    title = replace(title, nchar(title) < shortest_title, NA), year = year
  )
}

# The first column with one of these `names` as text, and "" where it has none.
record_field <- function(table, names) {
  at <- first_or_null(which(plain_name(names(table)) %in% names))
  text <- if (!is.null(at) && is.atomic(table[[at]])) id_text(table[[at]])
  text <- text %||% character(length(table[[1]]))
  replace(text, is_empty_cell(text), "")
}

first_or_null <- function(x) if (length(x) > 0) x[[1]]

is_empty_cell <- function(cells) {
  if (is.list(cells)) lengths(cells) == 0 else is_blank(cells) | cells %in% "NA"
}
