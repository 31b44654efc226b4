# Edge sets from the graph objects of other packages.

# `attribute()` fetches one of `names`, the graph's edge attributes.
graph_edges <- function(ends, n_nodes, labels, directed, source, columns, names,
                        attribute) {
  check_unused(columns[c("from", "to")], "a graph knows the ends of its edges")
  spec <- columns$time
  if (is_automatic(spec)) {
    columns$time <- named_column(names, "time", NULL) %||%
      no_time(spec, "edge attribute")
  }
  values <- function(role) {
    if (!is.null(columns[[role]])) {
      at <- find_column(columns[[role]], role, names, "edge attribute")
      attribute(names[at])
    }
  }
  time <- values("time")
  unusable <- if (!is.null(time) && !needs_time(spec)) {
    note_unusable_time(time, dQuote(names[columns$time], FALSE))
  }
  new_edges(
    as.integer(ends[, 1]), as.integer(ends[, 2]), n_nodes, labels,
    source = paste(c(source, describe_direction(directed)), collapse = "; "),
    directed = directed, weight = values("weight"),
    time = if (is.null(unusable)) time,
    notes = c(unusable, note_unused_weight(names, columns)),
    where = function(i) paste("at edge", format_count(i))
  )
}

# nolint start: object_name_linter. These are methods of as_edges().

#' @export
as_edges.igraph <- function(x, request, ...) {
  check_no_dots(...)
  need_package("igraph", "read an igraph object")
  n_nodes <- igraph::vcount(x)
  edges <- graph_edges(
    igraph::as_edgelist(x, names = FALSE), n_nodes,
    function() igraph::vertex_attr(x, "name") %||% seq_len(n_nodes),
    igraph::is_directed(x), "igraph object", request$columns,
    igraph::edge_attr_names(x), function(name) igraph::edge_attr(x, name)
  )
  kind <- igraph::vertex_attr(x, "type")
  if (is.logical(kind) && isTRUE(all(kind[edges$from] != kind[edges$to]))) {
    edges$two_mode <- TRUE
  }
  add_node_data(
    edges, seq_len(n_nodes), igraph::vertex_attr_names(x),
    function(name) igraph::vertex_attr(x, name), "time"
  )
}

#' @export
as_edges.network <- function(x, request, ...) {
  check_no_dots(...)
  need_package("network", "read a network object")
  if (network::is.hyper(x)) {
    pa_abort("input", c(
      "{.arg x} is a hypergraph, but each edge must join two nodes.",
      i = "Convert it to a two-mode network."
    ))
  }
  # Deleted edges leave gaps, and edges marked as missing are not observed.
  attribute <- function(name) {
    network::get.edge.attribute(x, name,
      na.omit = TRUE, null.na = TRUE,
      deleted.edges.omit = TRUE
    )
  }
  edges <- graph_edges(
    network::as.matrix.network.edgelist(x), network::network.size(x),
    function() network::network.vertex.names(x), network::is.directed(x),
    "network object", request$columns,
    setdiff(network::list.edge.attributes(x), "na"), attribute
  )
  if (network::is.bipartite(x)) edges$two_mode <- TRUE
  edges$notes <- c(
    edges$notes, note_dropped(network::network.naedgecount(x), "missing edge")
  )
  add_node_data(
    edges, seq_len(edges$n_nodes), network::list.vertex.attributes(x),
    function(name) network::get.vertex.attribute(x, name), NULL
  )
}

#' @export
as_edges.PAFit_net <- function(x, request, ...) {
  check_no_dots(...)
  check_unused(
    request$columns[c("from", "to", "weight")], "a PAFit_net has fixed columns"
  )
  graph <- if (is.list(x)) x$graph
  if (!(is.matrix(graph) || is.data.frame(graph)) || ncol(graph) != 3) {
    pa_abort("input", c(
      "{.code x$graph} must have three columns: from, to and time.",
      i = "Make {.arg x} with {.code PAFit::as.PAFit_net()}."
    ))
  }
  graph <- as.data.frame(graph)
  isolated <- graph[[2]] %in% -1
  table <- list(
    from = graph[[1]], to = replace(graph[[2]], isolated, NA),
    time = graph[[3]], event = c("edge", "node")[isolated + 1]
  )
  edges_from_table(
    table, request, "PAFit_net",
    directed = !identical(x$type, "undirected")
  )
}

# nolint end

# Keeps the nodes' attributes as `node_data`: `attribute()` fetches one of
# `names` for the codes `node`. One named in `entry` gives the entry times.
add_node_data <- function(edges, node, names, attribute,
                          entry = c("time", "timestamp", "start")) {
  edges$node_data <- list(node = node, names = names, attribute = attribute)
  found <- names[plain_name(names) %in% entry]
  if (!is.null(edges$time) && length(found) > 0) {
    edges$arrivals <- list(node = node, time = attribute(found[1]))
  }
  edges
}
