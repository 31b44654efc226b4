#' Count the degrees of a network
#'
#' A snapshot is a table of degree counts, with a record of how they were
#' counted. It keeps no edges, so it is small for any network. Every snapshot
#' estimator starts by calling `pa_snapshot()`. Print the result to see what was
#' assumed and what was dropped.
#'
#' @section Inputs:
#' * **An igraph or network object**, or a `PAFit_net`, where a target of -1
#'   marks an isolated node.
#' * **An edge list**: a data frame or matrix with one edge a row. Ids are
#'   labels, never indices: 100, 101 and 102 are three nodes. Columns named like
#'   source and target are found in any order; otherwise the first two are used,
#'   if their contents allow: see `vignette("data")`.
#' * **An adjacency matrix**, dense or from the Matrix package. Entry
#'   `[i, j]` is the number of edges from `i` to `j`, and a symmetric matrix is
#'   undirected. Any square numeric matrix is read this way unless `from` or
#'   `to` is given, or its columns are named like an edge list's. A matrix that
#'   is not square is two-mode.
#' * **A file path**: see [network_files].
#' * **A lazy dplyr table** of edges. The database counts, and only the degree
#'   table enters R. See `vignette("databases")`.
#' * **A vector** with one degree a node, or a [table()] of such degrees.
#' * **A [pa_history]**, of which the final state is taken.
#'
#' An edge list held in R can have up to 2^31 - 1 rows. Counts in a degree
#' table are exact up to 2^53.
#'
#' @param x A network, in any form listed under Inputs.
#' @param ... For a file, the options in [network_files].
#' @param mode Which degree to count: `"in"`, `"out"` or `"all"`. `NULL` means
#'   in-degree, or total degree when the input says that it is undirected.
#'   Under `"all"` a loop counts twice, and an edge list that does not state
#'   its direction is taken as undirected.
#' @param from,to The name or number of the column of sources or targets.
#' @param weight The name or number of a column, or for a graph the name of an
#'   edge attribute, that holds whole edge multiplicities. Weights are used only
#'   when named here.
#' @param nodes A vector of all node labels, or their number, so that isolated
#'   nodes count.
#' @param multiple,loops `FALSE` counts repeated edges once, or drops loops.
#' @param directed `TRUE` or `FALSE` overrides what the input says.
#' @param two_mode `TRUE` if edges run from one kind of node to another, such as
#'   from users to films. Equal ids at the two ends are then different nodes,
#'   and only the side that gains edges is counted. `FALSE` says that all nodes
#'   are of one kind, and `NULL` leaves it to the input.
#' @param degree,count Numeric vectors of one length: `count[i]` nodes have
#'   degree `degree[i]`.
#' @return A `pa_snapshot`, with `$n_nodes` and `$n_edges`. [as.data.frame()]
#'   gives `degree` and `count` for the degrees that occur, ascending.
#' @export
#' @examples
#' edges <- data.frame(from = c("a", "b", "c", "c"), to = c("b", "a", "a", "d"))
#' pa_snapshot(edges)
#' as.data.frame(pa_snapshot(edges, mode = "all", multiple = FALSE))
#'
#' pa_degree_counts(degree = 0:3, count = c(50, 20, 6, 1))
pa_snapshot <- function(x, ..., mode = NULL, from = NULL, to = NULL,
                        weight = NULL, nodes = NULL, multiple = TRUE,
                        loops = TRUE, directed = NULL, two_mode = NULL) {
  rules <- counting_rules(mode, multiple, loops, directed, two_mode)
  request <- edge_request("degrees", from, to, weight)
  snapshot <- if (is_lazy_table(x)) {
    check_no_dots(...)
    count_lazily(x, request$columns, rules, nodes)
  } else if (holds_degrees(x)) {
    check_no_dots(...)
    snapshot_of_degrees(x, request$columns, rules, nodes)
  } else {
    count_degrees(as_edges(x, request, ...), rules, nodes)
  }
  if (inherits(x, "pa_history")) rules$two_mode <- two_mode %||% x$one_side
  one_side_if_asked(snapshot, rules)
}

one_side_if_asked <- function(snapshot, rules) {
  if (isTRUE(rules$two_mode)) gaining_side(snapshot) else snapshot
}

# The other side of a two-mode network can never gain an edge, so it is no
# rival. Under total degree both sides gain.
gaining_side <- function(snapshot) {
  snapshot$two_mode <- TRUE
  if (snapshot$mode == "all" || entry_degree(snapshot) > 0) {
    return(snapshot)
  }
  others <- snapshot$count[1]
  side <- new_snapshot(
    snapshot$degree[-1], snapshot$count[-1], snapshot$mode, snapshot$source,
    c(snapshot$notes, paste(
      "two-mode: left out", count_of(others, "node"), "that gain no edge"
    )),
    snapshot$cautions, TRUE
  )
  side$other_side <- others
  side
}
