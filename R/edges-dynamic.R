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
