# Every kind of input becomes an edge set (see edges.R) through as_edges(). A
# new kind is a new method: it takes `x`, a `request` from edge_request() and
# `...`, and returns new_edges(). Methods record what the input holds, and know
# nothing of the counting rules, which apply_rules() applies afterwards.
#
# `want` says what the caller will use:
#
#   "degrees"       only counts of the codes, which may then have gaps
#   "edges"         codes from 1 to `n_coded`, and no times
#   "times"         also `$time`; input without times is an error
#   "times_if_any"  also `$time` if the input has times, and else NULL. A
#                   weight, score or rating is never a time. A doubtful column
#                   is not used, and `$notes` says so.
#
# A `time` that is named is always read. order_by_time() parses the times.

edge_request <- function(want, from = NULL, to = NULL, weight = NULL,
                         time = NULL) {
  if (identical(time, NA)) time <- NULL
  time <- time %||% switch(want,
    times = time_needed,
    times_if_any = time_if_any
  )
  list(
    columns = list(from = from, to = to, weight = weight, time = time),
    degrees_only = want == "degrees"
  )
}

as_edges <- function(x, request, ...) UseMethod("as_edges")

#' @export
as_edges.default <- function(x, request, ...) {
  # A class such as AsIs hides a matrix or a path from dispatch.
  if (is.object(x) && (is.matrix(x) || rlang::is_scalar_character(x))) {
    return(as_edges(unclass(x), request, ...))
  }
  pa_abort("input", c(
    "{.arg x} must be a network, not {.obj_type_friendly {x}}.",
    i = "Pass a graph, an edge list, an adjacency matrix or a file path:
         see {.help pa_snapshot}."
  ))
}

# Edge sets from this package's own histories.

# nolint start: object_name_linter. These are methods of as_edges().

#' @export
as_edges.pa_history <- function(x, request, ...) {
  check_no_dots(...)
  check_version(x)
  check_unused(
    given_columns(request$columns), "a history has no columns to choose from"
  )
  edges <- new_edges(
    x$from, x$to, x$n_nodes, function() x$labels, x$source, x$directed,
    time = x$time, notes = x$notes, two_mode = x$two_mode %||% NA,
    cautions = x$cautions %||% character(),
    arrivals = list(node = seq_along(x$labels), time = x$node_time)
  )
  edges$mode <- x$mode
  edges
}

# nolint end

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

#' Histories and networkDynamic objects
#'
#' [pa_history()] and every estimator accept a `networkDynamic` object, and
#' `networkDynamic::as.networkDynamic()` turns a history into one.
#'
#' Each spell in which an edge is active counts as one edge, gained at its
#' onset, and a node enters when it is first active. Degrees never fall in this
#' package's models, so the ends of spells are ignored, with a note. Whatever
#' was always active takes a time just before the first onset, and so only sets
#' the starting degrees. If `time` names an edge attribute, that is used instead
#' of the spells.
#'
#' @param object A [pa_history].
#' @param ... Not used.
#' @return A `networkDynamic` object in which nodes and edges stay active once
#'   they enter. Its times are numbers: days since 1970 for dates, and seconds
#'   for date-times.
#' @name dynamic_networks
#' @examplesIf requireNamespace("networkDynamic", quietly = TRUE)
#' dynamic <- networkDynamic::as.networkDynamic(pa_generate(50, 2))
#' pa_history(dynamic)
NULL

# nolint start: object_name_linter. The class is another package's.

#' @rdname dynamic_networks
#' @exportS3Method networkDynamic::as.networkDynamic
as.networkDynamic.pa_history <- function(object, ...) {
  check_no_dots(...)
  check_version(object)
  net <- network::network.initialize(
    object$n_nodes,
    directed = object$directed, loops = any(object$from == object$to),
    multiple = TRUE
  )
  net <- network::add.edges(net, object$from, object$to)
  net <- network::set.vertex.attribute(net, "vertex.names", object$labels)
  time <- as.double(object$time)
  entry <- as.double(object$node_time)
  entry[is.na(entry)] <- time[length(time)]
  net <- networkDynamic::activate.edges(net, onset = time, terminus = Inf)
  net <- networkDynamic::activate.vertices(net, onset = entry, terminus = Inf)
  net
}

#' @export
as_edges.networkDynamic <- function(x, request, ...) {
  # nolint end
  columns <- request$columns
  if (!is.null(columns$time) && !is_automatic(columns$time)) {
    return(NextMethod())
  }
  need_package("networkDynamic", "read a networkDynamic object")
  request$columns["time"] <- list(NULL)
  edges <- as_edges.network(x, request, ...)
  observed <- setdiff(network::valid.eids(x), missing_edge_ids(x))
  spells <- spell_table(networkDynamic::get.edge.activity(x, observed))
  edges <- keep_edges(edges, spells$owner)
  edges$source <- sub("^network", "networkDynamic", edges$source)
  edges$notes <- c(edges$notes, note_spells(spells, length(observed)))
  if (is.null(columns$time)) edges else with_onsets(edges, spells, x)
}

missing_edge_ids <- function(x) {
  which(vapply(x$mel, function(edge) isTRUE(edge$atl$na), NA))
}

# `activity` has a matrix of onsets and ends for each edge or node, or NULL.
spell_table <- function(activity) {
  spells <- do.call(rbind, c(list(matrix(0, 0, 2)), activity))
  list(
    owner = rep(seq_along(activity), lengths(activity) / 2),
    onset = spells[, 1], end = spells[, 2]
  )
}

note_spells <- function(spells, n_edges) {
  ending <- sum(spells$end < max(spells$onset, -Inf))
  c(
    note_dropped(n_edges - length(unique(spells$owner)), "inactive edge"),
    if (ending > 0) {
      paste("ignored the end of", count_of(ending, "edge spell"))
    }
  )
}

with_onsets <- function(edges, spells, x) {
  nodes <- spell_table(networkDynamic::get.vertex.activity(x))
  onsets <- c(spells$onset, nodes$onset)
  start <- if (any(is.finite(onsets))) min(onsets[is.finite(onsets)]) - 1 else 0
  edges$time <- pmax(spells$onset, start)
  # Nodes are always active by default, which says nothing of when they entered.
  if (any(is.finite(nodes$onset))) {
    edges$arrivals <- list(node = nodes$owner, time = pmax(nodes$onset, start))
  }
  edges
}
