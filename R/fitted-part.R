# The part of a snapshot that is fitted: the nodes of `min_degree` or more.
# Nodes flow into that degree as if they entered the network there.

cut_snapshot <- function(snapshot, min_degree) {
  kept <- snapshot$degree >= (min_degree %||% 0)
  if (all(kept)) {
    return(snapshot)
  }
  new_snapshot(
    snapshot$degree[kept], snapshot$count[kept], snapshot$mode, snapshot$source
  )
}

# The part's `snapshot` and its `growth`. The part is taken to have gained its
# nodes and edges in proportion to the whole network.
fitted_part <- function(snapshot, growth, min_degree) {
  part <- cut_snapshot(snapshot, min_degree)
  if (!is.null(growth) && part$n_nodes < snapshot$n_nodes) {
    whole <- gained_totals(growth, snapshot)
    nodes <- whole$nodes * part$n_nodes / snapshot$n_nodes
    ends <- nodes * entry_degree(part) +
      whole$edges * gained_edges(part) / gained_edges(snapshot)
    growth <- list(nodes = nodes, edges = ends / ends_counted(part$mode))
  }
  list(snapshot = part, growth = growth)
}

has_enough_degrees <- function(snapshot) sum(snapshot$degree > 0) >= 3

fitted_snapshot <- function(fit) cut_snapshot(fit$snapshot, fit$min_degree)

add_lower_degrees <- function(part, whole, min_degree) {
  below <- whole$degree < min_degree
  new_snapshot(
    c(whole$degree[below], part$degree), c(whole$count[below], part$count),
    part$mode, part$source
  )
}
