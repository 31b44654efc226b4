# Two-mode networks, where edges run from one kind of node to another. Each
# kind is often numbered from 1, so that equal ids are different nodes.

# `two_mode` is the user's word: TRUE, FALSE or NULL. Afterwards
# `edges$two_mode` is NA only if neither the user nor the input has said.
settle_two_mode <- function(edges, two_mode) {
  if (is.null(two_mode)) {
    return(doubt_two_mode(edges))
  }
  if (two_mode && !isTRUE(edges$two_mode)) edges <- separate_sides(edges)
  edges$two_mode <- two_mode
  drop_caution(edges, "two_mode")
}

doubt_two_mode <- function(edges) {
  if (is.null(edges$sides) || !is.na(edges$two_mode) ||
    length(shared_codes(edges)) == 0) {
    return(edges)
  }
  add_caution(edges, "two_mode", c(
    "The two ends may be different kinds of node that reuse the same ids, as
     {edges$sides}. Equal ids were taken for one node.",
    i = "Set {.code two_mode = TRUE} to keep them apart, or
         {.code two_mode = FALSE} if they are one kind."
  ))
}

shared_codes <- function(edges) intersect(edges$from, edges$to)

# Gives a second code to each id that is used at both ends.
separate_sides <- function(edges) {
  shared <- shared_codes(edges)
  if (length(shared) == 0) {
    return(edges)
  }
  copy <- match(edges$to, shared)
  moved <- which(!is.na(copy))
  has_gaps <- edges$top_code != edges$n_coded || min(edges$from, edges$to) < 1
  labels <- edges$labels
  edges$to[moved] <- as.integer(edges$top_code) + copy[moved]
  edges$labels <- function() {
    at <- if (has_gaps) match(shared, labels()) else shared
    text <- id_text(labels())
    c(replace(text, at, paste0("from:", text[at])), paste0("to:", text[at]))
  }
  for (field in c("top_code", "n_coded", "n_nodes")) {
    edges[[field]] <- edges[[field]] + length(shared)
  }
  edges$notes <- c(edges$notes, paste(
    "two-mode:", count_of(length(shared), "id"), "used at both ends, kept apart"
  ))
  edges
}
