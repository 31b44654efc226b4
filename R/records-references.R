# Decides which work each reference means: one of the records, or another.

doi_pattern <- "10\\.\\d+/[^\\s|]*[^\\s|,.;\\]]"

before_doi_pattern <- "(?s)^(?:[^,1]++|,(?! DOI )|1(?!0\\.\\d+/))++"

doi_code <- function(text) text_code(text, doi_pattern, keep_punctuation = TRUE)

# What a reference may know each record by. Fields that a table lacks are "".
record_keys <- function(table, ids, time) {
  field <- function(...) record_field(table, c(...))
  author <- sub("[;|].*", "", field("au", "authors"), perl = TRUE)
  year <- first_match(id_text(time), "^\\d{4}")
  journal <- field("j9", "journalabbreviation", "ji")
  # bibliometrix's short reference is "author, year, journal", and it adds "-a"
  # where two are the same.
  short <- sub("-[a-z]$", "", field("sr"), perl = TRUE)
  is_built <- short == "" & journal != ""
  short[is_built] <- paste(author, year, journal)[is_built]
  # Scopus adds a title's translation in square brackets.
  title <- sub("(?<=.)\\[[^][]*\\]\\W*$", "", record_titles(table), perl = TRUE)
  # The record of a whole proceedings has no author, and is not what a reference
  # to one of its papers means.
  title[nzchar(author) & is_placeholder(author)] <- ""
  list(
    id = ids, doi = doi_code(field("doi", "di")), title = text_key(title),
    author = author, year = as.double(year),
    short = text_code(upper_case_if_accented(short)),
    volume = text_key(field("vl", "volume")),
    page = text_key(field("bp", "startpage"))
  )
}

# For each of the distinct `references`: the `record` that it means, or NA; a
# `key`, a number that is the same for references to one work; and its `year`.
identify_references <- function(references, records) {
  record <- match(references, records$id)
  key <- id_code(references)
  at <- which(is.na(record) & !is.na(key))
  record[at] <- first_known(
    match(key[at], id_code(records$id)), match_doi(key[at], records)
  )

  # A description has fields, where an id has none.
  at <- which(is.na(record) & is.na(key))
  at <- at[holds_pattern(references[at], "\\||[,.] |\\(\\d{4}\\)")]
  year <- rep(NA_real_, length(references))
  if (length(at) > 0) {
    works <- identify_descriptions(references[at], records)
    record[at] <- works$record
    key[at] <- works$key
    year[at] <- works$year
  }
  # Each id that is left gets a key that no other reference has.
  key[is.na(key)] <- -which(is.na(key))
  list(record = record, key = key, year = year)
}

# The text_code() of ids that are written in several ways, and NA for others.
# DOIs and OpenAlex's ids come in either case, with or without their web
# address, and numbers with or without the .0 that pandas adds.
id_code <- function(ids) {
  address <- "(?:https?://(?:openalex\\.org|(?:dx\\.)?doi\\.org)/|doi: ?)?"
  id <- "(?:10\\.\\d+/\\S+$|w\\d+$|\\d+(?=(?:\\.0)?$))"
  text_code(ids, paste0("(?i)^", address, "\\K", id), keep_punctuation = TRUE)
}

dimensions_id <- "\\|\\K(?i:pub)\\.\\d+"

identify_descriptions <- function(references, records) {
  text <- upper_case_if_accented(references)
  doi <- doi_code(text)
  # Web of Science gives an author, a year and a source, but no title.
  year <- cited_year(text, "^[^,|]*, ?\\K%s(?=,)")
  is_source <- !is.na(year)
  year[!is_source] <- cited_year(text[!is_source], year_places)
  # One reference may lack the DOI that another to the same work has.
  lacking <- which(is.na(doi))
  key <- doi
  key[lacking] <- text_code(text[lacking])
  key[!is.na(doi)] <- text_code(text[!is.na(doi)], before_doi_pattern)
  has_doi <- which(!is.na(doi) & !is.na(year) & !is.na(key))
  doi[lacking] <- doi[has_doi][match(key[lacking], key[has_doi])]
  record <- match_doi(doi, records)

  at <- which(is.na(record) & is_source)
  record[at] <- match_source(text[at], year[at], doi[at], records)
  at <- which(is.na(record) & !is_source)
  record[at] <- match_title(references[at], year[at], records)

  key <- first_known(doi, key)
  if (mostly_match(spaced_values(text, 200), dimensions_id)) {
    key <- first_known(text_code(text, dimensions_id), key)
  }
  # Another spelling of a reference that was matched means the same record.
  matched <- which(!is.na(record) & !is.na(key))
  record <- first_known(record, record[matched][match(key, key[matched])])
  list(record = record, key = key, year = year)
}

# Where a year may stand, best first: in brackets at the end, in other brackets
# than a DOI's, which digits follow, or as a field of its own.
year_places <- c(
  "\\(\\K%s(?=\\)$)", "\\(\\K%s(?=\\)\\D)", "(?:^|[,|] ?)\\K%s(?=[,|]|\\.?$)"
)

cited_year <- function(text, places) {
  code <- rep(NA_real_, length(text))
  for (pattern in sprintf(places, "(?:1[6-9]|20)\\d\\d")) {
    open <- which(is.na(code))
    code[open] <- text_code(text[open], pattern)
  }
  years <- 1600:2099
  as.double(years[match(code, text_code(as.character(years)))])
}

# As match(), but a key that is empty, or that different records share, tells
# nothing. Records with one title are copies, as from two databases, and then
# the first is taken.
match_record <- function(keys, record_keys, records) {
  first <- match(record_keys, record_keys)
  is_copy <- records$title != "" & records$title == records$title[first]
  shared <- record_keys[duplicated(record_keys) & !is_copy]
  is_void <- is_blank(record_keys) | record_keys %in% shared
  which(!is_void)[match(keys, record_keys[!is_void])]
}

match_doi <- function(doi, records) match_record(doi, records$doi, records)

# Whether two lists of authors start with the same surname. Databases differ in
# initials and in spaces, as in "van Eck NJ" and "VANECK N".
has_same_surname <- function(a, b) {
  starts_like <- function(x, y) {
    surname <- text_key(first_match(y, "[^\\s,]+"))
    !is_blank(surname) & startsWith(text_key(x), surname)
  }
  (starts_like(a, b) | starts_like(b, a)) %in% TRUE
}

# Matches references such as "Oak A, 2001, J MOSS, V1, P9", which may end early.
match_source <- function(text, year, doi, records) {
  if (length(text) == 0) {
    return(integer())
  }
  record <- match_volume_and_page(text, year, doi, records)
  open <- which(is.na(record))
  record[open] <- match_short_form(text[open], records)
  # Two different DOIs are two works, however alike their descriptions.
  replace(record, which(doi != records$doi[record]), NA)
}

# A journal's name is abbreviated in many ways, so it is not compared.
match_volume_and_page <- function(text, year, doi, records) {
  places <- text_code(paste0("V", records$volume, "P", records$page))
  places[records$volume == "" | records$page == ""] <- NA
  cited <- text_code(text, ", ?V\\d[^,]*, ?[Pp][^,]+")
  # Papers in different journals may share a year, a volume and a page.
  pairs <- equal_pairs(cited - year, places - records$year)
  names(pairs) <- c("reference", "record")
  is_other_work <- doi[pairs$reference] != records$doi[pairs$record]
  pairs <- lapply(pairs, `[`, !is_other_work %in% TRUE)
  author <- first_match(text[pairs$reference], "^[^,]*")
  agrees <- has_same_surname(author, records$author[pairs$record])
  pairs$record[agrees][match(seq_along(text), pairs$reference[agrees])]
}

# The positions in `x` and in `y` of every pair of equal values but NA.
equal_pairs <- function(x, y) {
  by_value <- order(y, na.last = NA)
  sorted <- y[by_value]
  first <- match(x, sorted)
  at <- which(!is.na(first))
  copies <- tabulate(match(sorted, sorted), length(sorted))[first[at]]
  list(rep(at, copies), by_value[sequence(copies, first[at])])
}

# An author may have several papers in one journal and year. So the first three
# fields decide only if the record and all such references agree in the rest.
match_short_form <- function(text, records) {
  short <- text_code(text, "^[^,]*,[^,]*,[^,]*")
  record <- match_record(short, records$short, records)
  at <- which(!is.na(record))
  found <- record[at]
  patterns <- c(
    volume = ", ?V\\K\\d[^,]*", page = ", ?[Pp]\\K[A-Za-z]?\\d[^,]*"
  )
  cited <- lapply(patterns, function(x) text_key(first_match(text[at], x)))
  for (field in names(cited)) {
    stated <- records[[field]][found]
    found[which(stated != "" & stated != cited[[field]])] <- NA
  }
  for (values in cited) {
    given <- which(!is.na(values) & !is.na(found))
    first <- values[given][match(found, found[given])]
    found[found %in% found[which(values != first)]] <- NA
  }
  replace(record, at, found)
}

# A shorter title may be a journal's, or that of many papers.
shortest_title <- 15

# Matches references that hold a record's title, as those of Scopus do, or hold
# its id among other fields.
match_title <- function(text, year, records) {
  if (length(text) == 0) {
    return(integer())
  }
  is_code <- grepl("[[:alpha:]].*[0-9]", records$id)
  ids <- replace(text_key(records$id), !is_code, "")
  found <- find_phrases(text, c(records$title, ids))
  record <- match_record(found$key, ids, records)

  at <- which(found$key %in% records$title)
  title <- found$key[at]
  before <- found$before[at]
  dated_titles <- paste(records$title, records$year)
  in_year <- function(year) {
    match_record(paste(title, year), dated_titles, records)
  }
  same_year <- in_year(year[at])
  # A paper may be cited by the year when it went online or into print.
  titled <- first_known(same_year, in_year(year[at] + 1), in_year(year[at] - 1))

  # A title comes straight after the authors. Further on, the same words name
  # the book or the proceedings that holds the work.
  ends_with_author <- grepl(author_ending, before, perl = TRUE)
  has_earlier_title <- grepl("(\\p{L}{2,} ){3}\\p{L}{3}", before, perl = TRUE)
  is_same_author <- has_same_surname(before, records$author[titled])
  is_sure <- is_same_author & (ends_with_author | !has_earlier_title) |
    ends_with_author & !is.na(same_year) & nchar(title) >= shortest_title
  replace(record, at, replace(titled, !is_sure %in% TRUE, NA))
}

# The end of a list of authors, which may be empty: initials, or "et al.".
author_ending <- "(^|[ .-]\\p{Lu}|\\p{Ll} \\p{Lu}{2,3}|(?i:et al| jr))\\W*$"
