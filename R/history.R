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
#' Without `start_degree`, every node has degree 0 in the first step, so that
#' step says nothing about attachment. A large initial block, such as the
#' network as it stood when records began, only sets the starting degrees.
#'
#' @section Who can gain an edge:
#' By default no node ever leaves, and every node has degree 0 when the record
#' begins. Where either is false, alpha is distorted. `node_exit` and
#' `start_degree` put that right, in every function that takes a history.
#'
#' A node with a starting degree can gain edges from the first step, even if no
#' edge of `x` names it. Its age counts from its date in `node_time`, or in the
#' earlier network if that is a `pa_history`, and otherwise from the first edge.
#' Only the degrees of an earlier network are used: terms of [pa_model()] such
#' as `recency` and `closure` see only the edges of `x`. A snapshot of the
#' history includes the starting degrees.
#'
#' @section Networks without times:
#' Where each node makes its edges on arrival, as a paper does, the order of the
#' nodes is the history. With `node_time`, an edge takes its sender's date, or
#' if undirected the later of its two. Edges from undated nodes are left out,
#' with a warning. `order` does the same from the ids or from the arrows, and
#' warns if the arrows speak against it.
#'
#' A list of snapshots is matched by node label. An edge's time is the number of
#' the first snapshot that holds it. Edges that vanish later are kept, and
#' reported. Fit such a history with [pa_estimate()], or `ties = "unknown"`.
#'
#' @param x A timed edge list (data frame, matrix or file: see
#'   [network_files]), an igraph or network object, a `PAFit_net`, or a list of
#'   snapshots (or vector of their files) in order of time. For the
#'   conversions, a `pa_history`.
#' @param time The name or number of the column, or the name of the edge
#'   attribute, that holds times: numbers, `Date`, `POSIXct` or ISO text. Text
#'   without a zone is taken as UTC. `NULL` looks for it (see [network_files]),
#'   and else for a vertex attribute such as `year`. A weight or a score is
#'   never taken for a time.
#' @param time_format One string: a [strptime()] format for other text. Dates
#'   such as 01/02/2024 need it, unless only one order of day and month fits.
#'   Without it, a year of two digits lies between 1951 and 2050.
#' @param node_time When each node arrived: a vector named by node, a table of
#'   nodes and times or its file, or the name of a vertex attribute.
#'   If the edges have times too, it only says when nodes enter.
#' @param order For input without dates. `"ids"`: nodes arrived in the order of
#'   their ids. `"rows"`: edges arrived in the order listed. `"citations"`:
#'   recover the order of the nodes from the arrows (`vignette("methods")`).
#' @param node_exit The last time at which each node can gain an edge, in any
#'   form that `node_time` takes. A node that is not listed never leaves, and
#'   one that leaves on a date can gain edges until the end of that day. An edge
#'   to a node that has left is an error.
#' @param start_degree The edges that nodes had when the record began: a vector
#'   named by node, a table of nodes with a column `degree` or its file, the
#'   name of a vertex attribute, or the earlier network itself.
#' @param multiple,loops `FALSE` keeps only the earliest edge of each pair, or
#'   drops loops.
#' @inheritParams pa_snapshot
#' @return A `pa_history`, with `$n_nodes` and `$n_edges`. `$node_data` has a
#'   graph's vertex attributes, a row for each of `$labels`, or is `NULL`.
#'
#'   `as.data.frame()` gives `from`, `to`, `time` and `event`, in order of time.
#'   Edges have the event `"edge"`. A node that is isolated, or enters before
#'   its first edge, has a `"node"` row with `to` missing. `igraph::as.igraph()`
#'   gives a graph whose edges and vertices have the attribute `time`.
#'   `pa_history()` reads both back.
#' @inheritSection prefattach-package Glossary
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
                       directed = NULL, time_format = NULL, two_mode = NULL,
                       node_time = NULL, order = NULL, node_exit = NULL,
                       start_degree = NULL) {
  rules <- counting_rules(mode, multiple, loops, directed, two_mode)
  if (holds_degrees(x) || is_lazy_table(x)) {
    pa_abort("input", c(
      "{.arg x} must hold edges and their times in R or in a file, not
       {.obj_type_friendly {x}}.",
      i = "For a snapshot, use {.fn pa_estimate}; for a lazy table,
           {.fn dplyr::collect} it first."
    ))
  }
  if (inherits(x, "pa_history") && nargs() == 1) {
    return(check_version(x))
  }
  columns <- list(from = from, to = to, weight = weight, time = time)
  edges <- read_timed_edges(
    x, "times", columns, rules, node_time, order, time_format, ...
  )
  with_risk_set(
    history_from_edges(edges, rules, time_format), x, node_exit, start_degree,
    node_time, time_format, columns, rules
  )
}

# The edge set of `x`, with times from whichever source the arguments name.
read_timed_edges <- function(x, want, columns, rules, node_time, order,
                             time_format, ...) {
  check_optional(time_format, check_string, "time_format")
  check_optional(order, check_choice, "order", c("ids", "rows", "citations"))
  request <- function(want) do.call(edge_request, c(want, columns))
  dates <- list(time = columns$time, node_time = node_time)
  if (is_snapshot_list(x)) {
    reason <- "the snapshots give the order"
    check_unused(c(dates, list(order = order)), reason)
    warn_ignored(list(time_format = time_format), reason)
    return(edges_from_snapshots(x, request("edges"), rules, ...))
  }
  if (!is.null(node_time)) want <- "times_if_any"
  if (!is.null(order)) {
    check_unused(dates, "`order` is for input without dates")
    want <- "edges"
  }
  edges <- as_edges(x, request(want), ...)
  if (inherits(x, "pa_history")) {
    for (name in c("timing", "one_side", "batched")) edges[[name]] <- x[[name]]
  }
  if (is.null(columns$time) && !inherits(x, "pa_history")) {
    edges <- doubt_target_times(edges, rules, is_needed = want == "times")
  }
  if (want == "times" && is.null(edges$time)) {
    node_time <- node_date_name(edges) %||% no_time(time_needed, "attribute")
  }
  if (is.null(node_time)) edges <- settle_time_format(edges, time_format)
  supply_times(edges, rules, node_time, order, time_format)
}

history_from_edges <- function(edges, rules, time_format) {
  edges <- order_by_time(edges, time_format)
  free_memory(length(edges$from))
  # This may add nodes, so it comes before their times of entry are found.
  edges <- settle_two_mode(edges, rules$two_mode)
  node_time <- entry_times(edges)
  edges <- repeat_by_weight(apply_rules(edges, rules))
  if (edges$time[1] == edges$time[length(edges$time)]) {
    pa_abort("single_time", c(
      "All edges of {.arg x} share a single {.arg time}, so it has no history.",
      i = "Check {.arg time}. For a snapshot, use {.fn pa_estimate}."
    ))
  }
  history <- new_history(
    edges$from, edges$to, edges$time, node_time, all_labels(edges),
    edges$mode, edges$directed, edges$source, edges$notes, edges$cautions,
    edges$two_mode
  )
  history$timing <- edges$timing
  history$one_side <- rules$two_mode %||% edges$one_side
  history$node_data <- node_attributes(edges)
  history$batched <- edges$batched
  with_guess(history, edges)
}

# If all edges to a node share a time, and those from a node do not, the time
# dates the node that gains them. It may be the year of the cited paper.
doubt_target_times <- function(edges, rules, is_needed) {
  time <- spaced_values(edges$time, 1e5)
  if (!is.atomic(time) || length(time) == 0 || !has_arrows(edges, rules)) {
    return(edges)
  }
  # For each later edge at a node, whether it has the time of the first one.
  same <- lapply(end_roles(rules$mode), function(end) {
    node <- spaced_values(edges[[end]], 1e5)
    (time == time[match(node, node)])[duplicated(node)]
  })
  # A few slips in the dates are allowed for, if the sender's end has no claim.
  agreement <- vapply(same, mean, 0)
  is_clear <- agreement[["gainer"]] > 0.95 & agreement[["sender"]] < 0.8
  has_slips <- agreement[["gainer"]] > 0.8 & agreement[["sender"]] < 0.3
  dates_targets <- length(same$gainer) >= 2 && isTRUE(is_clear | has_slips)
  if (dates_targets && !is_needed) edges$time <- edges$arrivals <- NULL
  caution_if(edges, dates_targets, "target_time", c(
    "All the edges that a node gains share one time, so it seems to date that
     node, such as the cited paper, and not the edges.
     {if (is_needed) 'It was used all the same.' else 'It was not used.'}",
    i = "Pass the dates of all nodes in {.arg node_time}, or reverse the edges
         if the other end attracts. To insist, name the column in {.arg time}."
  ))
}

# A format applies to text. But a date such as 01022024 in a file has been read
# as a number, so it is spelled out again.
settle_time_format <- function(edges, format) {
  time <- edges$time
  if (is.null(format) || is.character(time) || is.factor(time)) {
    return(edges)
  }
  if (rlang::is_bare_numeric(time)) {
    text <- spell_dates(time, format)
    if (!anyNA(parse_by_format(unique(text), format))) {
      return(replace(edges, "time", list(text)))
    }
  }
  warn_ignored(list(time_format = format), "no time is text")
  edges
}
