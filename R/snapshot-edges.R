# Snapshots from an edge set (see edges.R).

count_degrees <- function(edges, how, nodes) {
  edges <- apply_rules(edges, how)
  if (is.numeric(nodes) && length(nodes) == 1) {
    nodes <- as.double(nodes)
  } else if (!is.null(nodes)) {
    check_nodes_cover(nodes, edges$labels())
  }
  n_nodes <- count_nodes(nodes, edges$n_nodes)

  ends <- list("in" = "to", out = "from", all = c("from", "to"))[[edges$mode]]
  counts <- lapply(edges[ends], count_codes, edges$top_code, edges$weight)
  counted <- degree_frequencies(Reduce(function(a, b) as.double(a) + b, counts))
  # A code that is never used may be a gap, not a node.
  linked <- counted$degree > 0
  tally_degrees(
    c(0, counted$degree[linked]),
    c(n_nodes - sum(counted$count[linked]), counted$count[linked]),
    edges$mode, edges$source, edges$notes
  )
}

# The number of nodes that `nodes` stands for, given that `seen` are known.
count_nodes <- function(nodes, seen) {
  if (is.null(nodes)) {
    return(seen)
  }
  total <- if (is.numeric(nodes) && length(nodes) == 1) {
    check_count(nodes, "nodes", max = exact_limit - 1)
  } else {
    length(check_node_labels(nodes))
  }
  if (total < seen) {
    pa_abort("nodes", c(
      "{.arg nodes} gives {count_of(total, 'node')}, but {.arg x} has
       {format_count(seen)}.",
      i = "Give all node labels or their number, or leave it out."
    ))
  }
  total
}

check_node_labels <- function(nodes) {
  labels <- id_text(check_ids(nodes, "`nodes`", at_position))
  if (anyDuplicated(labels)) {
    pa_abort("nodes", c(
      "{.arg nodes} lists {.val {labels[anyDuplicated(labels)]}} twice.",
      i = "Pass {.code unique(nodes)} if these are one node."
    ))
  }
  labels
}

check_nodes_cover <- function(nodes, labels) {
  absent <- setdiff(id_text(labels), check_node_labels(nodes))
  if (length(absent) > 0) {
    pa_abort("nodes", c(
      "{.arg nodes} lacks {count_of(length(absent), 'node')} of {.arg x}, such
       as {.val {absent[1]}}.",
      i = "It must list every node, not only the isolated ones."
    ))
  }
}
