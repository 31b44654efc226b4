# separate_sides() for lazy tables: an id used at both ends is two nodes.

is_shared_id <- function(counted) counted$is_source * counted$is_target > 0

# `edges$result` is that of degree_query().
separate_counts <- function(edges) {
  counted <- edges$result
  shared <- is_shared_id(counted)
  if (!any(shared)) {
    return(edges)
  }
  targets <- counted[shared, ]
  targets[setdiff(names(targets), c("received", "nodes"))] <- 0
  counted$received[shared] <- 0
  edges$result <- rbind(counted, targets)
  edges$notes <- c(edges$notes, paste(
    "two-mode:", count_of(sum(targets$nodes), "id"),
    "used at both ends, kept apart"
  ))
  edges
}

# `ids` has a `node` and its roles in each row.
separate_labels <- function(ids) {
  shared <- is_shared_id(ids)
  text <- id_text(ids$node)
  c(text[!shared], outer(c("from:", "to:"), text[shared], paste0))
}
