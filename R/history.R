#' A network with the time of every edge
#'
#' Prepares a time-resolved network for [pa_temporal()] and [pa_growth()]. Every
#' snapshot estimator also accepts a history, and uses its final state.
#'
#' @section Ties and entry:
#' Rows may come in any order. Edges that share a time form one step, and all of
#' them see the degrees as they were before it, so row order never matters.
#'
#' A node enters at degree 0 just before the step of its first edge, at either
#' end, and competes for all of that step's edges. An earlier entry can be
#' given by a `PAFit_net` row with target -1, by an igraph vertex attribute
#' `time`, or by a `"node"` row (see Value). A node with no edge and no time
#' enters after the last edge.
#'
#' In the first step every node has degree 0, so it says nothing about
#' attachment. A large initial block, such as the network as it stood when
#' records began, therefore only sets the starting degrees.
#'
#' @param x A timed edge list (data frame, matrix or file: see
#'   [network_files]), an igraph or network object, or a `PAFit_net`. For the
#'   conversions, a `pa_history`.
#' @param time The name or number of the column, or the name of the edge
#'   attribute, that holds times: numbers, `Date`, `POSIXct` or ISO text. Text
#'   without a zone is taken as UTC. `NULL` looks for a name such as `time` or
#'   `date`, and else takes the third of three columns.
#' @param time_format One string: a [strptime()] format for other text. Dates
#'   such as 01/02/2024 need it, unless only one order of day and month fits.
#' @param multiple,loops `FALSE` keeps only the earliest edge of each pair, or
#'   drops loops.
#' @inheritParams pa_snapshot
#' @return A `pa_history`, with `$n_nodes` and `$n_edges`.
#'
#'   `as.data.frame()` gives `from`, `to`, `time` and `event`, in order of time.
#'   Edges have the event `"edge"`. A node that is isolated, or enters before
#'   its first edge, has a `"node"` row with `to` missing. `igraph::as.igraph()`
#'   gives a graph whose edges and vertices have the attribute `time`.
#'   `pa_history()` reads both back.
#' @export
#' @examples
#' edges <- data.frame(
#'   from = c("c", "b", "d", "d"), to = c("a", "a", "a", "b"),
#'   date = c("2024-02-01", "2024-01-15", "2024-03-09", "2024-03-09")
#' )
#' history <- pa_history(edges)
#' history
#' as.data.frame(history)
pa_history <- function(x, ..., time = NULL, mode = NULL, from = NULL, to = NULL,
                       weight = NULL, multiple = TRUE, loops = TRUE,
                       directed = NULL, time_format = NULL) {
  rules <- counting_rules(mode, multiple, loops, directed)
  check_optional(time_format, check_string, "time_format")
  if (holds_degrees(x) || is_lazy_table(x)) {
    pa_abort("input", c(
      "{.arg x} must hold edges and their times in R or in a file, not
       {.obj_type_friendly {x}}.",
      i = "For a snapshot, use {.fn pa_oneshot} or {.fn pa_likelihood}; for a
           lazy table, {.fn dplyr::collect} it first."
    ))
  }
  if (inherits(x, "pa_history") && nargs() == 1) {
    return(check_version(x))
  }
  request <- edge_request("times", from, to, weight, time)
  edges <- order_by_time(as_edges(x, request, ...), time_format)
  # Before entry times, since it may add nodes.
  edges <- settle_two_mode(edges, rules$two_mode)
  node_time <- entry_times(edges)
  edges <- repeat_by_weight(apply_rules(edges, rules))
  if (edges$time[1] == edges$time[length(edges$time)]) {
    pa_abort("single_time", c(
      "All edges of {.arg x} share a single {.arg time}, so it has no history.",
      i = "Check {.arg time}. For a snapshot, use {.fn pa_oneshot} or
           {.fn pa_likelihood}."
    ))
  }
  new_history(
    edges$from, edges$to, edges$time, node_time, all_labels(edges),
    edges$mode, edges$directed, edges$source, edges$notes, edges$cautions,
    edges$two_mode
  )
}

# Edges are in order of time. `node_time` is NA for "after the last edge".
new_history <- function(from, to, time, node_time, labels, mode, directed,
                        source, notes = character(), cautions = character(),
                        two_mode = NA) {
  structure(
    list(
      format_version = format_version,
      from = from, to = to, time = time, node_time = node_time, labels = labels,
      n_nodes = as.double(length(labels)), n_edges = as.double(length(from)),
      mode = mode, directed = directed, source = source, notes = notes,
      cautions = cautions, two_mode = two_mode
    ),
    class = "pa_history"
  )
}

# The earliest of `time`, which ascends, at which each of `n` nodes is named.
first_times <- function(node, time, n) {
  first <- rep(NA_real_, n)
  first[rev(node)] <- rev(as.double(time))
  first
}

first_edge_times <- function(x, n) {
  pmin(
    first_times(x$from, x$time, n), first_times(x$to, x$time, n),
    na.rm = TRUE
  )
}

entry_times <- function(edges) {
  n <- check_count(edges$n_nodes, "x", max = max(1e7, edges$n_coded))
  entry <- first_edge_times(edges, n)
  arrivals <- edges$arrivals
  if (!is.null(arrivals)) {
    rows <- order(arrivals$time)
    stated <- first_times(arrivals$node[rows], arrivals$time[rows], n)
    entry <- pmin(entry, stated, na.rm = TRUE)
  }
  like_time(entry, edges$time)
}

all_labels <- function(edges) {
  unnamed <- seq_len(edges$n_nodes - edges$n_coded)
  if (length(unnamed) == 0) {
    return(edges$labels())
  }
  c(id_text(edges$labels()), paste0("isolated:", unnamed))
}

repeat_by_weight <- function(edges) {
  if (is.null(edges$weight)) {
    return(edges)
  }
  if (sum(edges$weight) > 1e8) {
    pa_abort("too_large", c(
      "{.arg weight} adds up to {format_count(sum(edges$weight))} edges, past
       the limit of 100,000,000 for a weighted history.",
      i = "Leave it out, or use {.fn pa_snapshot}."
    ))
  }
  keep_edges(edges, rep(seq_along(edges$from), edges$weight))
}
