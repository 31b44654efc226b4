#' A history from one record a row
#'
#' Turns a bibliographic export, or any table in which each row is a dated
#' record with a list of items, into a history of citations, of co-authors, or
#' of authors' records. Print the result to see which columns were used and how
#' many references were matched. [pa_estimate()] reads an export's citations in
#' this way by itself.
#'
#' @section Layouts:
#' These are known by their columns. Any other table needs `items`, and `id`,
#' `time` and `sep` where they are not plain.
#'
#' | Source | Files | References matched by |
#' |---|---|---|
#' | Web of Science | Plain text, tab-delimited, Excel | DOI, or description |
#' | Scopus | CSV | DOI, or title and year |
#' | OpenAlex | CSV, JSON, and openalexR's data frames | Id |
#' | Lens, iCite | CSV, JSON | Id |
#' | Dimensions | CSV, Excel | Id or DOI |
#' | bibliometrix | The result of `convert2df()` | As its source |
#'
#' Authors are known by their ids where the export has them, and else by name.
#' Namesakes are then one node, and two spellings of a name are two. So are two
#' descriptions of a cited work that has no DOI, if they differ in more than
#' case and punctuation. Placeholders, such as `[Anonymous]` for an author or
#' `NO TITLE CAPTURED` for a reference, are dropped with a note.
#'
#' @section Works outside the records:
#' Most references in a search's results point to works that it did not find.
#' Only a sample of their citations is seen, and those that no record cites are
#' not seen at all, so alpha can come out too high. A caution says so when most
#' cited works lie outside. `within = TRUE` asks the narrower question of how
#' the records cite each other.
#'
#' A work outside enters in its year, if the reference gives one, and else when
#' it is first cited.
#'
#' @param x A data frame, whose columns may be lists or nested tables; or the
#'   path of a file, or of several that were exported in batches. A record that
#'   comes twice counts once.
#' @param network `"citations"` has an edge from each record to each of its
#'   references. `"coauthors"` joins each pair of a record's authors, once for
#'   every record that they share. `"authors"` has an edge from each record to
#'   each of its authors, so that an author's degree counts their records.
#' @param id,items,time The name or number of the column of each record's id,
#'   its references or authors, and its time. `NULL` takes it from the layout.
#'   Records without a time are left out, with a caution.
#' @param sep One string that parts the items in a cell, or `NULL` to find it.
#' @param within `TRUE` keeps only the citations among the records.
#' @param ... For a file, the options in [network_files] other than `sep`.
#' @inheritParams pa_history
#' @return A [pa_history]. For citations, `$matched` counts the `references`,
#'   and those of them that point to `records`.
#' @export
#' @examples
#' papers <- data.frame(
#'   id = c("W1", "W2", "W3", "W4"), year = 2001:2004,
#'   references = c("", "W1", "W1|W2", "W1|W3|W9"),
#'   authors = c("Oak", "Oak; Yew", "Elm; Oak; Yew", "Fir")
#' )
#' pa_records(papers)
#' pa_records(papers, "coauthors")
#'
#' meetings <- data.frame(day = 1:3, who = c("a+b", "a+b+c", "c+d"))
#' pa_records(meetings, "coauthors", items = "who", sep = "+")
pa_records <- function(x, network = c("citations", "coauthors", "authors"),
                       id = NULL, items = NULL, time = NULL, sep = NULL,
                       within = FALSE, ..., time_format = NULL) {
  network <- check_choice(network, "network", eval(formals()$network))
  check_flag(within, "within")
  check_optional(time_format, check_string, "time_format")
  if (!is.null(sep) && !(rlang::is_string(sep) && nzchar(sep))) {
    abort_argument(sep, "sep", "one string, such as \";\"")
  }
  given <- given_columns(list(id = id, items = items, time = time))
  kind <- if (network == "citations") "references" else "authors"
  records <- read_records(x, given, kind, sep, time_format, ...)
  if (network != "citations") {
    warn_ignored(list(within = if (within) TRUE), "it is for citations")
  }
  edges <- switch(network,
    citations = citation_edges(records, within),
    coauthors = coauthor_edges(records),
    authors = author_edges(records)
  )
  two_mode <- if (network == "authors") TRUE
  rules <- counting_rules(NULL, TRUE, TRUE, NULL, two_mode)
  history <- history_from_edges(edges, rules, NULL)
  history$matched <- edges$matched
  history
}

# The dated records of `x`, each once: their `id`, `time` and `keys`, and every
# `item` with its `row`; and what an edge set says of how they were read.
read_records <- function(x, given, kind, sep, time_format, ...) {
  table <- records_table(x, ...)
  chosen <- record_columns(table, given, kind)
  time <- record_times(table, chosen)
  id <- if (!is.null(chosen$id)) id_text(table[[chosen$id]])
  id <- id %||% character(length(time))
  unnamed <- which(is_empty_cell(id))
  id[unnamed] <- paste("record", unnamed)

  records <- list(source = describe_records(x, names(table), chosen))
  is_copy <- duplicated(id)
  if (is.null(chosen$name)) check_true_copies(table[[chosen$items]], time, id)
  records$notes <- note_dropped(sum(is_copy), "repeated record")
  records <- doubt_time_text(records, time)
  time <- parse_known_times(time, in_row, time_format)
  if (anyNA(time)) {
    records <- add_caution(
      records, "undated",
      "Left out {count_of(sum(is.na(time)), 'record')} of
       {format_count(length(time))} with no time."
    )
  }
  kept <- which(!is_copy & !is.na(time))
  table <- lapply(table, `[`, kept)
  listed <- record_items(table[[chosen$items]], sep, id, chosen$layout)
  if (!is.null(chosen$name)) {
    is_void <- grepl(placeholder_pattern, listed$item, perl = TRUE)
    listed <- lapply(listed, `[`, !is_void)
    noun <- if (kind == "authors") "unknown author" else "unknown reference"
    records <- add_note(records, note_dropped(sum(is_void), noun))
  }
  if (length(listed$item) == 0) abort_no_items(kind)
  c(records, list(
    id = id[kept], time = time[kept], item = id_text(listed$item),
    row = listed$row, is_export = !is.null(chosen$name),
    keys = if (kind == "references") record_keys(table, id[kept], time[kept]),
    is_guess = is.null(chosen$name) && length(given) < 3
  ))
}

records_table <- function(x, ...) {
  if (!is.character(x) || length(x) < 2) {
    return(read_table(x, "x", ...))
  }
  tables <- lapply(x, read_table, "x", ...)
  as.list(data.table::rbindlist(tables, fill = TRUE))
}

# In an export, a record that comes twice is the same one. In another table the
# column may be no id.
check_true_copies <- function(items, time, id) {
  first <- match(id, id)
  same <- as.logical(Map(identical, items, items[first])) & time == time[first]
  if (!all(same, na.rm = TRUE)) {
    pa_abort("columns", c(
      "Different records of {.arg x} have the id
       {.val {id[which.min(same)]}}.",
      i = "Name a column in {.arg id} that tells them apart."
    ))
  }
}

describe_records <- function(x, names, chosen) {
  at <- unlist(chosen[c("id", "items", "time")])
  paste0(
    if (is.character(x)) paste0(toString(basename(x), 60), ": "),
    paste(c(chosen$name, "records"), collapse = " "), "; ",
    toString(paste(names(at), "=", column_title(names, at)))
  )
}

# The edge set of `records`. Each edge is made by the record in `row`, and the
# nodes of `arrivals` have a time of their own.
record_edges <- function(records, from, to, row, labels, arrivals, directed) {
  if (length(from) == 0) abort_no_edges()
  edges <- new_edges(
    from, to, length(labels), function() labels, records$source, directed,
    time = records$time[row], arrivals = arrivals,
    notes = c(character(), records$notes),
    cautions = c(character(), records$cautions)
  )
  edges$guess <- if (records$is_guess) {
    paste0(
      sub(".*records; ", "", records$source), "; the first edge is ",
      labels[from[1]], " -> ", labels[to[1]], " at ", id_text(edges$time[1])
    )
  }
  edges
}

citation_edges <- function(records, within) {
  references <- unique(records$item)
  works <- identify_references(references, records$keys)
  n <- length(records$id)
  outside <- which(is.na(works$record))
  firsts <- outside[!duplicated(works$key[outside])]
  node <- first_known(works$record, n + match(works$key, works$key[firsts]))
  from <- records$row
  to <- node[match(records$item, references)]
  kept <- from != to & rowidv(list(from, to)) == 1
  records$notes <- c(
    records$notes, note_dropped(sum(from == to), "loop"),
    note_dropped(sum(!kept & from != to), "repeated reference")
  )
  matched <- c(references = sum(kept), records = sum(kept & to <= n))
  records <- report_matches(records, matched, unique(to[kept]) > n, within)
  if (within) {
    kept <- kept & to <= n
    firsts <- integer()
  }
  arrivals <- list(node = seq_len(n), time = records$time)
  dated <- which(!is.na(works$year[firsts]))
  in_calendar <- is.object(records$time) || holds_years(records$time)
  if (length(dated) > 0 && in_calendar) {
    years <- on_clock(works$year[firsts[dated]], records$time)
    time <- like_time(c(as.double(records$time), years), records$time)
    arrivals <- list(node = c(seq_len(n), n + dated), time = time)
  }
  edges <- record_edges(
    records, from[kept], to[kept], from[kept],
    make.unique(c(records$id, references[firsts])), arrivals, TRUE
  )
  c(edges, list(timing = "dates", matched = matched))
}

# `is_outside` has one value a cited work.
report_matches <- function(records, matched, is_outside, within) {
  if (within && matched[["records"]] == 0) {
    pa_abort("no_edges", c(
      "No reference was matched to a record, so {.code within = TRUE} leaves no
       edge.",
      x = "References look like {.val {records$item[1]}}, and ids like
           {.val {records$id[1]}}.",
      i = "Check {.arg id} and {.arg sep}."
    ))
  }
  records$notes <- c(records$notes, paste0(
    format_count(matched[["records"]]), " of ",
    count_of(matched[["references"]], "reference"), " matched one of the ",
    count_of(length(records$id), "record"),
    if (within && any(is_outside)) "; the others were left out"
  ))
  if (within || mean(is_outside) <= 0.5) {
    return(records)
  }
  add_caution(records, "outside", c(
    "{round(100 * mean(is_outside))}% of the cited works lie outside the
     records. Only a sample of their citations is seen, so alpha may be too
     high.",
    i = if (matched[["records"]] > 0) {
      "For the citations among the records, use
       {.code pa_records(x, within = TRUE)}."
    }
  ))
}

# Adds each item's `node`, and the `authors`. One counts once in a record.
with_authors <- function(records) {
  key <- records$item
  if (records$is_export) key <- text_key(key)
  kept <- rowidv(list(records$row, key)) == 1
  records <- add_note(records, note_dropped(sum(!kept), "repeated author"))
  key <- key[kept]
  records$row <- records$row[kept]
  records$authors <- records$item[kept][!duplicated(key)]
  records$node <- match(key, unique(key))
  records
}

author_edges <- function(records) {
  records <- with_authors(records)
  n <- length(records$id)
  id <- paste0(ifelse(records$id %in% records$authors, "from:", ""), records$id)
  record_edges(
    records, records$row, n + records$node, records$row, c(id, records$authors),
    list(node = seq_len(n), time = records$time), TRUE
  )
}

coauthor_edges <- function(records) {
  records <- with_authors(records)
  size <- tabulate(records$row)
  pairs <- choose(size, 2)
  if (sum(pairs) > 1e8) {
    pa_abort("too_large", c(
      "The records join {format_count(sum(pairs))} pairs of authors, past the
       limit of 100,000,000.",
      i = "Leave out those with the most authors, or use
           {.code pa_records(x, \"authors\")}."
    ))
  }
  if (sum(pairs[size > 50]) > sum(pairs) / 2) {
    records <- add_caution(records, "large_groups", c(
      "Most pairs come from {count_of(sum(size > 50), 'record')} with more than
       50 authors, so the estimate is mainly about those.",
      i = "Leave them out, or use {.code pa_records(x, \"authors\")}."
    ))
  }
  # Each author is joined to those listed before them.
  before <- sequence(size) - 1L
  later <- rep(seq_along(before), before)
  node <- records$node
  edges <- record_edges(
    records, node[later], node[later - sequence(before)], records$row[later],
    records$authors, list(node = node, time = records$time[records$row]), FALSE
  )
  c(edges, list(batched = TRUE))
}

# `f(x)`, or else for a bibliographic export `f()` of its citations. Arguments
# in `...` were meant for an edge list, so then the error names the call.
or_records <- function(x, f, ...) {
  if (...length() > 0) {
    return(f(x))
  }
  tryCatch(f(x), prefattach_error_records = function(error) f(pa_records(x)))
}
