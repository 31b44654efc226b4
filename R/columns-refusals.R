# Tables that are not edge lists.

# Fields of Scopus, Web of Science, OpenAlex, Dimensions and PubMed exports.
record_fields <- c(
  "authors", "title", "articletitle", "sourcetitle", "journal", "journalbook",
  "abstract", "doi", "eid", "pmid", "citedby", "citedbycount", "timescited",
  "publicationyear", "pubyear", "documenttype", "references",
  "referencedworks", "citedreferences", "au", "ti", "so", "py", "cr", "tc", "ut"
)

check_not_records <- function(names) {
  fields <- names[plain_name(names) %in% record_fields]
  if (length(fields) >= 3) {
    pa_abort("records", c(
      "{.arg x} is a bibliographic export, with one paper a row, not an edge
       list: it has the columns {.val {utils::head(fields, 4)}}.",
      i = "If a column lists each paper's references by the ids in another, name
           the ids in {.arg from} and the references in {.arg to}.",
      i = "If it holds each paper's count of citations, pass that column alone."
    ))
  }
}

abort_node_table <- function(reason) {
  pa_abort("node_table", c(
    "{.arg x} looks like a table of nodes, not an edge list: {reason}.",
    i = "Pass the table that holds the edges. Its nodes' ids can go in
         {.arg nodes}, and their dates in {.arg node_time} of {.fn pa_history}.",
    i = "If it does hold edges, name their ends in {.arg from} and {.arg to}."
  ))
}

check_not_degree_names <- function(names) {
  counts_degrees <- length(names) == 2 && plain_name(names[2]) == "freq"
  if (counts_degrees || any(has_role(names[1:2], "degree")) ||
    (any(has_role(names, "degree")) && any(has_role(names, "count")))) {
    abort_degree_table()
  }
}

# Distinct rising degrees beside counts that fall away.
check_not_degree_values <- function(degree, count) {
  if (length(degree) < 4 || length(degree) > 1e5) {
    return()
  }
  degree <- suppressWarnings(as.double(degree))
  count <- suppressWarnings(as.double(count))
  plausible <- all(is_whole(c(degree, count)), degree >= 0, count >= 0) &&
    !is.unsorted(degree, strictly = TRUE) &&
    max(count) > 2 * stats::median(count)
  if (plausible && stats::cor(degree, count, method = "spearman") < -0.7) {
    abort_degree_table()
  }
}

abort_degree_table <- function() {
  pa_abort("degree_table", c(
    "{.arg x} looks like a table of degrees, not an edge list.",
    i = "For degrees and counts, use {.code pa_degree_counts(degree, count)};
         for one degree a node, pass that column alone.",
    i = "If it does hold edges, name their ends in {.arg from} and {.arg to}."
  ))
}
