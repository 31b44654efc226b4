# The argument `nodes`, by which isolated nodes count.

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
