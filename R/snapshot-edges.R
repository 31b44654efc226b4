# Snapshots from an edge set (see edges.R).

count_degrees <- function(edges, rules, nodes) {
  edges <- apply_rules(edges, rules)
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
    edges$mode, edges$source, edges$notes, edges$cautions, edges$two_mode
  )
}
