#' Read a bibliographic export or a table of groups
#'
#' Turns a bibliographic export, or any table in which each row is a dated
#' record with a list of items, into a history of citations, of co-authors, or
#' of authors' records. Print the result to see which columns were used and how
#' many references were matched. To estimate attachment from an export's
#' citations, pass the export straight to [pa_estimate()].
#'
#' @section Sources:
#' These sources are recognised by their columns, and real files from each have
#' been read. For any other table, name the column of lists in `items`, and set
#' `id`, `time` and `sep` if they are not found.
#'
#' | Source | Files | References are matched by |
#' |---|---|---|
#' | Web of Science | Plain text, tab-delimited, Excel | DOI, or description |
#' | Scopus | CSV, in old and new styles | DOI, or title and year |
#' | OpenAlex | CSV, JSON, and openalexR's data frames | Id |
#' | Lens | CSV | Id |
#' | iCite | JSON | Id |
#' | Crossref | JSON | DOI, or description |
#' | PubMed | CSV | It lists authors but no references |
#' | Dimensions | CSV, Excel | Only its authors were tried on real files |
#' | bibliometrix | Old and new results of `convert2df()` | As its source |
#'
#' BibTeX, RIS and other tagged formats are refused, with advice on what to
#' export instead.
#'
#' Authors are identified by their ids if nearly all records have them, and
#' otherwise by name. Namesakes are then one node, and two spellings of a name
#' are two nodes. So are two descriptions of a cited work that has no DOI, if
#' they differ in more than case and punctuation. Placeholders, such as
#' `[Anonymous]` for an author or a bare year for a reference, are dropped with
#' a note.
#'
#' @section Checks:
#' A warning is raised, and kept in `$cautions`, in each of these cases:
#'
#' * The export states how many references each record has, and the numbers that
#'   were read differ from those by more than 5% in all.
#' * A fifth of the text lies in items that are long enough to be whole lists.
#' * More than half of 20 or more records list the same author, or the same work
#'   outside the records.
#' * Records share an id but not a title. They are kept as separate records.
#' * Some references have no DOI, id or description, and so were left out.
#'
#' @section Works outside the records:
#' Most references in a search's results point to works that the search did not
#' find. Such a work is seen only if a record cites it, and each spelling of it
#' is another node, so alpha comes out too high. A warning says so when most
#' cited works lie outside. `within = TRUE` keeps only the citations among the
#' records, which is what [pa_estimate()] does when it is given an export.
#'
#' A work outside the records enters the history in its year, if the reference
#' gives one, and otherwise when it is first cited.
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
#' @param sep One string that separates the items in a cell. `NULL` finds it.
#' @param within `TRUE` keeps only the citations among the records.
#' @param ... For a file, the options in [network_files] other than `sep`.
#' @inheritParams pa_history
#' @return A [pa_history]. For citations, `$matched` counts the `references`,
#'   and those of them that point to `records`.
#' @inheritSection prefattach-package Glossary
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
    citations = citation_edges(match_citations(records), within),
    coauthors = coauthor_edges(records),
    authors = author_edges(records)
  )
  history_from_records(edges, two_mode = if (network == "authors") TRUE)
}

history_from_records <- function(edges, two_mode = NULL) {
  rules <- counting_rules(NULL, TRUE, TRUE, NULL, two_mode)
  history <- history_from_edges(edges, rules, NULL)
  history$matched <- edges$matched
  history
}

# The dated records of `x`, each once. `kind` is "references" or "authors".
#
#   id, time    one value for each record
#   items       the distinct references or authors, as they were written
#   row, item   for each entry of a record's list, that record and the item
#   keys        for references, the record_keys()
#   source, notes, cautions, is_export, is_guess    how they were read
read_records <- function(x, given, kind, sep, time_format, ...) {
  table <- records_table(x, ...)
  chosen <- record_columns(table, given, kind)
  is_export <- !is.null(chosen$name)
  time <- record_times(table, chosen)
  id <- if (!is.null(chosen$id)) id_text(table[[chosen$id]])
  id <- id %||% character(length(time))
  unnamed <- which(is_empty_cell(id))
  id[unnamed] <- paste("record", unnamed)

  if (!is_export) check_true_copies(table[[chosen$items]], time, id)
  is_copy <- if (is_export) is_repeated_record(table, id) else duplicated(id)
  records <- list(
    source = describe_records(x, names(table), chosen),
    notes = note_dropped(sum(is_copy), "repeated record"),
    is_export = is_export, is_guess = !is_export && length(given) < 3
  )
  records <- doubt_time_text(records, time)
  time <- parse_known_times(time, in_row, time_format)
  records <- caution_if(
    records, anyNA(time), "undated",
    "Left out {count_of(sum(is.na(time)), 'record')} of
     {format_count(length(time))} with no time."
  )
  kept <- which(!is_copy & !is.na(time))
  table <- lapply(table, `[`, kept)
  records[c("id", "time")] <- list(id[kept], time[kept])
  records <- check_shared_ids(records)
  records <- add_items(records, table, chosen, kind, sep)
  if (kind == "references") {
    records$keys <- record_keys(table, records$id, records$time)
  }
  records
}

add_items <- function(records, table, chosen, kind, sep) {
  cells <- table[[chosen$items]]
  listed <- record_items(cells, sep, records$id, chosen$layout)
  items <- id_text(listed$items)
  is_unknown <- logical(length(items))
  if (records$is_export) is_unknown <- is_placeholder(items)
  if (all(is_unknown)) abort_no_items(kind)
  kept <- !is_unknown[listed$item]
  records$items <- items[!is_unknown]
  records$item <- cumsum(!is_unknown)[listed$item[kept]]
  records$row <- listed$row[kept]
  check_several_times(records$time[unique(records$row)])
  noun <- if (kind == "authors") "unknown author" else "unknown reference"
  records <- add_note(records, note_dropped(sum(!kept), noun))

  found <- tabulate(listed$row, length(cells))
  if (kind == "references") {
    records <- check_stated_counts(records, table, found)
  }
  records <- check_lost_items(records, cells, found, kind)
  check_item_lengths(records, kind)
}

records_table <- function(x, ...) {
  if (!is.character(x) || length(x) < 2) {
    return(read_table(x, "x", ...))
  }
  tables <- lapply(x, read_table, "x", ...)
  as.list(data.table::rbindlist(tables, fill = TRUE))
}

describe_records <- function(x, names, chosen) {
  at <- unlist(chosen[c("id", "items", "time")])
  paste0(
    if (is.character(x)) paste0(toString(basename(x), 60), ": "),
    paste(c(chosen$name, "records"), collapse = " "), "; ",
    toString(paste(names(at), "=", column_title(names, at)))
  )
}

# The citations of an export, for an estimator that was given the export itself.
# Those among the records are taken unless there are too few to fit at all.
export_history <- function(x) {
  records <- match_citations(read_records(x, list(), "references", NULL, NULL))
  is_inside <- records$to <= length(records$id)
  informative <- count_repeat_citations(
    records$to[is_inside], records$time[records$from[is_inside]]
  )
  within <- informative >= fewest_citations_to_fit || all(is_inside)
  history_from_records(citation_edges(records, within))
}

fewest_citations_to_fit <- 20

# How many citations go to a work that was cited at an earlier time. Only these
# say how the chance of being cited depends on degree.
count_repeat_citations <- function(to, time) {
  time <- as.double(time)
  sum(time > first_times(to, time, max(to, 1))[to])
}

# `f(x)`, or else for a bibliographic export `f()` of its citations. Arguments
# in `...` were meant for an edge list, so then the error names the call.
or_records <- function(x, f, ...) {
  if (...length() > 0) {
    return(f(x))
  }
  tryCatch(f(x), prefattach_error_records = function(e) f(export_history(x)))
}
