# Formats that declare their nodes, then list edges with attributes.

# `graph` has the ids `from` and `to`, the declared `nodes`, `directed`, and the
# `names` and `attribute()` of its `edge_data` and `node_data`.
declared_edges <- function(graph, source, columns) {
  if (length(graph$from) == 0) abort_no_edges()
  where <- function(i) paste("in element", format_count(i))
  ids <- list(graph$from, graph$to, as.character(graph$nodes))
  encoded <- encode_ids(lapply(ids, check_ids, "`x`", where))
  edges <- graph_edges(
    do.call(cbind, encoded$codes[1:2]), encoded$n_ids, encoded$labels,
    graph$directed, source, columns, graph$edge_data$names,
    graph$edge_data$attribute
  )
  declared <- encoded$codes[[3]]
  edges <- add_node_data(
    edges, declared, graph$node_data$names, graph$node_data$attribute
  )
  unknown <- setdiff(seq_len(encoded$n_ids), declared)
  if (length(declared) == 0 || length(unknown) == 0) {
    return(edges)
  }
  add_caution(edges, "undeclared", c(
    "Edges name {count_of(length(unknown), 'node')} that the file does not
     declare, such as {.val {encoded$labels()[unknown[1]]}}. They were added.",
    i = "Check their spelling."
  ))
}

# The attributes of `n` items, from each value's `owner` and `key`. An item's
# first value counts, and one without any has the key's value in `defaults`.
keyed_data <- function(n, owner, key, value, defaults = character()) {
  list(
    names = unique(c(names(defaults), key[!is.na(key)])),
    attribute = function(name) {
      at <- rev(which(key == name & !is.na(value)))
      values <- rep(unname(defaults[match(name, names(defaults))]), n)
      replace(values, owner[at], value[at])
    }
  )
}
