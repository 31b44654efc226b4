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
         {.arg nodes}, and their dates in {.arg node_time}.",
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

# The rest take the `view` of judge_ends().

check_not_attributes <- function(view) {
  degrees <- has_word(view$names, c("degree", "indegree", "outdegree"))
  if (any(degrees[view$ends], view$unshared & degrees)) {
    abort_degree_table()
  }
  if (starts_with_titles(view) &&
    any(view$unshared, identical(view$samples[[1]], view$samples[[2]]))) {
    abort_node_table("it starts with each node's id and name")
  }
  if (view$unshared && has_key(view) && is_measured(view, view$ends[2])) {
    abort_node_table("each id comes once, beside a date or a measurement")
  }
}

starts_with_titles <- function(view) {
  titles <- c("id", "node", "nodeid", "vertex", "label", "name", "title")
  all(plain_name(view$names[1:2]) %in% titles) &&
    !anyDuplicated(view$table[[1]])
}

# Whether each row has an id of its own.
has_key <- function(view) {
  named <- plain_name(view$names[1]) == "id"
  key <- view$table[[if (named) 1 else view$ends[1]]]
  length(key) > 2 && !anyDuplicated(column_sample(key)) && !anyDuplicated(key)
}

is_measured <- function(view, j) {
  values <- view$samples[[j]]
  holds_dates(values) || holds_fractions(values) ||
    has_role(view$names[j], "time") && holds_years(values)
}

# Whether the ends may be a node and its class, or two of its attributes. A few
# small numbers are ids too, but only by chance.
may_list_nodes <- function(view) {
  first <- view$samples[[view$ends[1]]]
  second <- view$samples[[view$ends[2]]]
  kinds <- length(unique(second))
  is_small <- is.numeric(first) && is.numeric(second) &&
    max(kinds, stats::median(second)) <= length(second) / 8 &&
    any(second >= first[seq_along(second)], na.rm = TRUE)
  kinds > 1 && any(view$unshared, is_small, starts_with_titles(view)) &&
    has_key(view)
}

# Whether numbers stand beside row labels, under an empty corner.
may_be_matrix <- function(view) {
  view$names[1] %in% c("", "X", "...1") && !1 %in% view$ends &&
    is.character(view$samples[[1]]) &&
    all(vapply(view$samples[view$ends], is.numeric, NA))
}
