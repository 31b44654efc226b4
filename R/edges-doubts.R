# Signs in an edge set that its input was not read as it was meant.

# Characters that show as a space, and ones that show as nothing.
blank_marks <- "[\\h\\v]+"
hidden_marks <- paste0(
  "[\u0001-\u0008\u007f\u00ad", "\u200b-\u200f\u202a-\u202e\u2060\ufeff]"
)

doubt_twins <- function(edges) {
  labels <- id_text(edges$labels())
  odd <- grepl("[^ -~]|^ | $|  ", labels, perl = TRUE, useBytes = TRUE)
  odd[odd] <- validUTF8(labels[odd])
  if (!any(odd)) {
    return(edges)
  }
  shown <- gsub(hidden_marks, "", labels[odd], perl = TRUE)
  labels[odd] <- trimws(gsub(blank_marks, " ", shown, perl = TRUE))
  twins <- c(labels[duplicated(labels)], accent_twins(labels[odd]))
  if (length(twins) == 0) {
    return(edges)
  }
  add_caution(edges, "invisible", c(
    "Ids that differ only by spaces or invisible characters were kept as
     different nodes: {.val {twins[1]}} ({format_count(length(twins))} in
     all).",
    i = "If they are one node, spell them alike."
  ))
}

# An accent may be part of its letter, or a mark that follows it.
accent_twins <- function(labels) {
  marked <- grepl("[\u0300-\u036f]", labels, perl = TRUE)
  accented <- "[A-Za-z][\u0300-\u036f]+|[\u00c0-\u024f\u1e00-\u1eff]"
  outline <- function(text) gsub(accented, "?", text, perl = TRUE)
  if (any(marked)) {
    labels[marked][outline(labels[marked]) %in% outline(labels[!marked])]
  }
}

# Says so if each end uses nearly every number from one start to its own top.
sides_by_numbering <- function(ends) {
  is_numbered <- function(ids) rlang::is_bare_numeric(ids) && min(ids) %in% 0:1
  if (!all(vapply(ends, is_numbered, NA))) {
    return(NULL)
  }
  start <- vapply(ends, min, 0)
  top <- vapply(ends, max, 0)
  apart <- all(
    start[1] == start[2], min(top) >= 10, max(top) > 1.2 * min(top),
    max(top) < length(ends[[1]]) - 1
  )
  is_full <- function(i) mean(tabulate(ends[[i]], top[i]) > 0) > 0.9
  if (apart && is_full(1) && is_full(2)) {
    paste(
      "one is numbered up to", format_count(top[1]),
      "and the other up to", format_count(top[2])
    )
  }
}

# Attachment makes hubs among the targets. Hubs among the sources suggest that
# the file lists the target first. If the columns were named, it is only noted.
# So many `nodes` have each pair of degrees.
doubt_reversed <- function(edges, out = count_codes(edges$from, edges$top_code),
                           into = count_codes(edges$to, edges$top_code),
                           nodes = 1) {
  if (is.null(edges$ends_by) || edges$mode != "in") {
    return(edges)
  }
  if (max(out) < max(20, 4 * max(into)) ||
    sum(nodes * out^2) < 3 * sum(nodes * into^2)) {
    return(edges)
  }
  sizes <- paste(
    "up to", format_count(max(out)), "against", format_count(max(into))
  )
  if (edges$ends_by == "named") {
    edges$notes <- c(edges$notes, paste0(
      "out-degrees are far more skewed than in-degrees (", sizes, ")"
    ))
    return(edges)
  }
  add_caution(edges, "reversed", c(
    "Out-degrees are far more skewed than the in-degrees that were counted
     ({sizes}), so the target may come first, or the edges have no direction.",
    i = "Name the ends in {.arg from} and {.arg to}, or set
         {.code mode = \"all\"}."
  ))
}
