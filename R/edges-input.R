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
  edges$start_degree <- x$start_degree
  edges$node_data <- column_data(x$node_data, seq_along(x$labels))
  with_guess(edges, x)
}

# Tables of nodes and of edges, at any depth, as in the JSON of NetworkX, D3,
# Cytoscape and VOSviewer, and what openalexR's oa_snowball() returns.
#' @export
as_edges.list <- function(x, request, ...) {
  check_no_dots(...)
  graph <- find_member(x, has_links)
  if (is.null(graph)) {
    # An API wraps its table of results.
    table <- find_member(x, is.data.frame)
    has_named_target <- !is.null(request$columns$to) && !is.null(table) &&
      rlang::is_named(x)
    if (names_records(names(table)) || has_named_target) {
      return(as_edges(table, request))
    }
    pa_abort(c("format", "input"), c(
      "{.arg x} is a list or JSON with no {.field links} or {.field edges}.",
      i = "Pass a data frame of edges, or snapshots to {.fn pa_history}."
    ))
  }
  directed <- c(graph[["directed"]], x[["directed"]], NA)[1]
  node_link_edges(
    flat_columns(first_named(graph, "links", "edges")),
    flat_columns(first_named(graph, "nodes", "items", "vertices")),
    as.logical(directed), request
  )
}

# nolint end

# Edge sets from the graph objects of other packages.

# `attribute()` fetches one of `names`, the graph's edge attributes.
graph_edges <- function(ends, n_nodes, labels, directed, source, columns, names,
                        attribute) {
  check_unused(columns[c("from", "to")], "a graph knows the ends of its edges")
  spec <- columns$time
  if (is_automatic(spec)) {
    columns$time <- find_time_attribute(as.character(names), attribute)
  }
  values <- function(role) {
    if (!is.null(columns[[role]])) {
      at <- find_column(columns[[role]], role, names, "edge attribute")
      stats::setNames(list(attribute(names[at])), names[at])
    }
  }
  time <- values("time")
  found <- list(time = if (!is.null(time)) 1)
  if (!is.null(time) && !needs_time(spec)) {
    found <- drop_bad_time(found, time, complete = TRUE)
  }
  with_guess(origin = found, new_edges(
    as.integer(ends[, 1]), as.integer(ends[, 2]), n_nodes, labels,
    source = paste(c(source, describe_direction(directed)), collapse = "; "),
    directed = directed, weight = values("weight")[[1]],
    time = joined_time(time, found),
    notes = c(found$notes, note_unused_weight(names, columns)),
    where = function(i) paste("at edge", format_count(i))
  ))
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
  data <- column_data(igraph::vertex_attr(x), seq_len(n_nodes))
  add_node_data(edges, data, "time")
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
  missing <- network::network.naedgecount(x)
  edges <- add_note(edges, note_dropped(missing, "missing edge"))
  data <- list(
    node = seq_len(edges$n_nodes), names = network::list.vertex.attributes(x),
    attribute = function(name) network::get.vertex.attribute(x, name)
  )
  add_node_data(edges, data, entry = NULL)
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
  graph <- flat_columns(graph)
  time <- request$columns$time
  if (!is.null(time) && !is_automatic(time)) {
    find_column(time, "time", c("from", "to", "time"))
  }
  alone <- graph[[2]] %in% -1
  directed <- !identical(x$type, "undirected")
  where <- function(i) in_row(which(!alone)[i])
  ids <- encode_ends(
    list(graph[[1]][!alone], graph[[2]][!alone]), graph[[1]][alone],
    request$degrees_only, FALSE, where
  )
  new_edges(
    ids$codes[[1]], ids$codes[[2]], ids$n_ids, ids$labels,
    paste0("PAFit_net; ", describe_direction(directed)), directed,
    time = if (!is.null(time)) graph[[3]][!alone], where = where,
    arrivals = if (any(alone)) {
      list(node = ids$codes[[3]], time = graph[[3]][alone])
    },
    top_code = ids$top_code
  )
}

# nolint end

# Keeps the nodes' attributes: `data$attribute()` fetches one of `data$names`
# for the codes `data$node`. One named in `entry` gives the entry times.
add_node_data <- function(edges, data,
                          entry = c("time", "timestamp", "start")) {
  edges$node_data <- data
  found <- data$names[plain_name(data$names) %in% entry]
  if (!is.null(edges$time) && length(found) > 0) {
    edges$arrivals <- list(node = data$node, time = data$attribute(found[1]))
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
#' @inheritSection prefattach-package Glossary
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
  is_missing <- vapply(x$mel, function(edge) isTRUE(edge$atl$na), NA)
  observed <- setdiff(network::valid.eids(x), which(is_missing))
  spells <- spell_table(networkDynamic::get.edge.activity(x, observed))
  edges <- keep_edges(edges, spells$owner)
  edges$source <- sub("^network", "networkDynamic", edges$source)
  ending <- sum(spells$end < max(spells$onset, -Inf))
  inactive <- length(observed) - length(unique(spells$owner))
  edges <- add_note(
    edges, note_dropped(inactive, "inactive edge"),
    note_count(ending, "edge spell", "ignored the end of %s")
  )
  if (is.null(columns$time)) edges else with_onsets(edges, spells, x)
}

# `activity` has a matrix of onsets and ends for each edge or node, or NULL.
spell_table <- function(activity) {
  spells <- do.call(rbind, c(list(matrix(0, 0, 2)), activity))
  list(
    owner = rep(seq_along(activity), lengths(activity) / 2),
    onset = spells[, 1], end = spells[, 2]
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

# The `node_data` of a table whose rows are the nodes with these codes.
column_data <- function(table, node) {
  list(node = node, names = names(table), attribute = function(x) table[[x]])
}

has_links <- function(x) {
  rlang::is_bare_list(x) && any(c("links", "edges") %in% names(x))
}

# `x` or the first thing within its plain lists that passes `test`, or NULL.
find_member <- function(x, test) {
  members <- if (rlang::is_bare_list(x)) x
  if (test(x)) x else Find(Negate(is.null), lapply(members, find_member, test))
}

# The first element of `x` that has one of the names in `...`, or NULL.
first_named <- function(x, ...) {
  name <- intersect(c(...), names(x))
  if (length(name) > 0) x[[name[1]]]
}

node_link_edges <- function(links, nodes, directed, request) {
  if (length(links) < 2) abort_no_edges()
  ids <- first_named(nodes, "id", "key", "name")
  chosen <- place_columns(rlang::names2(links), request$columns)
  ends <- c(chosen$from, chosen$to)
  # D3 and early NetworkX refer to a node by its place in the list, from 0.
  places <- as.character(seq_len(max(lengths(nodes), 0)) - 1L)
  used <- unlist(links[ends], use.names = FALSE)
  if (!all(used %in% ids) && all(used %in% places)) {
    if (any(is.null(ids), duplicated(ids), is.na(ids))) ids <- places
    links[ends] <- lapply(links[ends], function(end) ids[match(end, places)])
  }
  has_dates <- any(has_role(names(nodes), "time"))
  if (has_dates && identical(request$columns$time, time_needed)) {
    request$columns$time <- time_if_any
  }
  edges <- edges_from_table(links, request, "node-link list", directed, ids)
  if (length(nodes) > 0) {
    ids <- ids %||% nodes[[node_id_column(nodes, edges$labels())]]
  }
  node <- match(id_text(ids), id_text(edges$labels()))
  add_node_data(edges, column_data(nodes, node))
}
