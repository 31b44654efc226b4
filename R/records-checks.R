# Checks that make a misread export loud. They know no source's format: each
# compares the reading with something else that the data say. All take the
# `records` of read_records(), and may add a caution to them.

# Web of Science, OpenAlex and Crossref state how many references each record
# has. `found` has the number that was read, for each row of `table`.
check_stated_counts <- function(records, table, found) {
  columns <- c(
    "nr", "citedreferencecount", "referencedworkscount", "referencescount",
    "referencecount"
  )
  stated <- suppressWarnings(as.double(record_field(table, columns)))
  gap <- abs(stated - found)
  # A few references are withheld from most exports, or hold a separator.
  is_far <- sum(gap, na.rm = TRUE) > 0.05 * sum(stated, na.rm = TRUE)
  worst <- which.max(gap) # nolint: object_usage_linter.
  caution_if(records, is_far, "reference_count", c(
    "The export states that its records have
     {count_of(sum(stated, na.rm = TRUE), 'reference')}, but
     {format_count(sum(found[!is.na(stated)]))} were read. For example, record
     {.val {records$id[worst]}} states {stated[worst]}, and {found[worst]}
     {?was/were} read.",
    i = "Check {.arg items} and {.arg sep}, and that the export was not cut
         short. A spreadsheet cuts long cells."
  ))
}

# A list that was not split becomes one long item. It stands out from the other
# items, or if no list was split, from any name or reference.
check_item_lengths <- function(records, kind) {
  size <- nchar(records$items, "bytes")[records$item]
  typical <- stats::median(size)
  is_long <- if (kind == "authors") {
    size > min(max(4 * typical, 40), 60)
  } else {
    # Among ids, a reference that describes its work is long but is no list.
    size > min(max(4 * typical, 300), 500)
  }
  is_common <- sum(size[is_long]) > 0.2 * sum(size)
  caution_if(records, is_common, "long_items", c(
    "The {kind} of {.arg x} include {format_count(sum(is_long))} that
     {cli::qty(sum(is_long))}{?is/are} long enough to be a whole list, such as
     {.val {strtrim(records$items[records$item[which.max(size)]], 120)}}. Each
     was taken for one node.",
    i = "If they are lists, name their separator in {.arg sep}."
  ))
}

# `node` has the node of each edge that could stem from a placeholder or a
# fragment. Each record has at most one edge to a node.
check_common_item <- function(records, node, labels) {
  listing <- length(unique(records$row))
  counts <- tabulate(node)
  is_common <- listing >= 20 && max(counts) > listing / 2
  caution_if(records, is_common, "common_item", c(
    "{.val {strtrim(labels[which.max(counts)], 80)}} is listed by
     {format_count(max(counts))} of {count_of(listing, 'record')}.",
    i = "If it is a placeholder or a fragment, remove it. If the records were
         chosen because they list it, it is a hub by design, and alpha says
         little."
  ))
}

# Entries of a nested table that nothing identifies can't become edges. `found`
# has the number that was read from each cell.
check_lost_items <- function(records, cells, found, kind) {
  if (!is.list(cells)) {
    return(records)
  }
  is_table <- vapply(cells, is.data.frame, NA)
  lost <- sum(vapply(cells[is_table], nrow, 0) - found[is_table])
  caution_if(
    records, lost > 0, "unidentified",
    "Left out {format_count(lost)} of the {format_count(lost + sum(found))}
     {kind}, for which the export gives no id, DOI, name or description."
  )
}

# Whether each record repeats an earlier one. In an export, records that share
# an id are the same unless their titles differ, as when the id is a BibTeX key.
is_repeated_record <- function(table, id) {
  shared <- which(id %in% id[duplicated(id)])
  title <- text_key(record_titles(table)[shared])
  is_repeat <- rowidv(list(id[shared], title)) > 1 |
    duplicated(id[shared]) & title == ""
  seq_along(id) %in% shared[is_repeat]
}

check_shared_ids <- function(records) {
  shared <- records$id[duplicated(records$id)]
  records$id <- make.unique(records$id)
  caution_if(records, length(shared) > 0, "shared_ids", c(
    "Some records have the id of another, such as {.val {shared[1]}}, but a
     different title ({format_count(length(shared))} in all). They were kept as
     separate records.",
    i = "If they are the same, remove them. If another column identifies the
         records, name it in {.arg id}."
  ))
}

# In a table that is no export, a column with repeated values may be no id.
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
