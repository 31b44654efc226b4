#' Count the degrees of a network
#'
#' A snapshot is a network at one moment, reduced to the number of nodes that
#' have each degree. It keeps no edges, so it is small for any network. Every
#' estimator that works from a snapshot starts by calling `pa_snapshot()`. Print
#' the result to see how the degrees were counted, what was assumed and what was
#' dropped.
#'
#' @section Inputs:
#' * **An igraph or network object**, or a `PAFit_net`, where a target of -1
#'   marks an isolated node.
#' * **An edge list**: a data frame or matrix with one edge in each row. Ids are
#'   labels and not positions, so 100, 101 and 102 are just three nodes. Columns
#'   that are named like a source and a target are found in any order. Otherwise
#'   the first two are used, if they look like ids. See `vignette("data")`.
#' * **An adjacency matrix**, dense or from the Matrix package. Entry
#'   `[i, j]` is the number of edges from `i` to `j`, and a symmetric matrix is
#'   undirected. Any square numeric matrix is read this way unless `from` or
#'   `to` is given, or its columns are named like an edge list's. A matrix that
#'   is not square is two-mode.
#' * **A list** of two tables, `nodes` and `edges`.
#' * **A file path**: see [network_files].
#' * **A lazy dplyr table** of edges. The database counts, and only the degree
#'   table enters R. See `vignette("databases")`.
#' * **A vector** with the degree of each node, or a [table()] of degrees.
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
#' @param multiple `FALSE` counts the repeated edges between two nodes once.
#' @param loops `FALSE` drops the edges from a node to itself.
#' @param directed `TRUE` or `FALSE` says whether edges have a direction,
#'   whatever the input states. `NULL` leaves that to the input.
#' @param two_mode `TRUE` if edges run from one kind of node to another, such as
#'   from users to films. Equal ids at the two ends are then different nodes,
#'   and only the side that gains edges is counted. `FALSE` says that all nodes
#'   are of one kind, and `NULL` leaves it to the input.
#' @param degree,count Numeric vectors of one length: `count[i]` nodes have
#'   degree `degree[i]`.
#' @return A `pa_snapshot`, with `$n_nodes` and `$n_edges`. [as.data.frame()]
#'   gives `degree` and `count` for the degrees that occur, ascending.
#' @inheritSection prefattach-package Glossary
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
  if (!inherits(x, "pa_history")) {
    return(one_side_if_asked(snapshot, rules))
  }
  if (!is.null(x$start_degree) && snapshot$mode != x$mode) {
    pa_abort("argument", "{.arg x} has a {.arg start_degree}, which counts
      {degree_name(x$mode)}, so its {.arg mode} can't be changed.")
  }
  rules$two_mode <- two_mode %||% x$one_side
  snapshot <- one_side_if_asked(snapshot, rules)
  snapshot$risk_set <- risk_set_marks(x)
  snapshot
}

one_side_if_asked <- function(snapshot, rules) {
  if (isTRUE(rules$two_mode)) gaining_side(snapshot) else snapshot
}

# Nodes on the other side of a two-mode network can never gain an edge, so they
# do not compete for one. Under total degree, both sides gain.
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
  with_guess(side, snapshot)
}

# Snapshots from a lazy dplyr table. The engine counts in one scan, and only
# the frequencies of the degrees are collected.

count_lazily <- function(x, columns, rules, nodes) {
  edges <- summarise_lazily(x, columns, rules, degree_query)
  edges$result <- list2DF(lapply(edges$result, as.double))
  if (isTRUE(edges$two_mode)) edges <- separate_counts(edges)
  counted <- edges$result
  if (sum(counted$received) == 0) abort_no_edges()
  edges <- add_note(
    edges, edges$direction_note, note_dropped(sum(counted$loops), "loop"),
    note_dropped(sum(counted$repeats), "repeated edge")
  )
  edges <- doubt_counts(edges, counted, rules)

  ends <- gaining_ends(edges$mode)
  degree <- rowSums(counted[c(from = "sent", to = "received")[ends]])
  seen <- sum(counted$nodes)
  if (!is.null(nodes) && !(is.numeric(nodes) && length(nodes) == 1)) {
    # One more id than `nodes` holds is enough to show that it lacks one.
    check_nodes_cover(nodes, lazy_labels(edges, length(nodes) + 1))
  }
  tally_with_isolated(degree, counted$nodes, count_nodes(nodes, seen), edges)
}

lazy_labels <- function(edges, most) {
  ids <- derive(node_query(edges), rlang::syms(rlang::set_names(
    c("node", "is_source", "is_target")
  )))
  ids <- fetch(utils::head(ids, most))
  if (isTRUE(edges$two_mode)) separate_labels(ids) else ids$node
}

# A row for each end of each edge: the edges that it `sent` and `received`, and
# the rows, dropped or not, that named it `as_source` and `as_target`.
lazy_ends <- function(rows) {
  by_side <- function(first, second) either(quote(side == 0L), first, second)
  backward <- if ("backward" %in% column_names(rows)) quote(backward) else 0L
  tallies <- rlang::syms(rlang::set_names(tallies_in(rows)))
  derive(repeat_rows(rows, 2), c(
    node = by_side(quote(source), quote(target)),
    sent = by_side(quote(weight), 0L),
    received = by_side(0L, quote(weight)),
    as_source = by_side(quote(forward), backward),
    as_target = by_side(backward, quote(forward)),
    lapply(tallies, by_side, 0L)
  ))
}

node_query <- function(edges) {
  ends <- lazy_ends(edges$rows)
  ends |>
    aggregate_by("node", each_of("sum", setdiff(column_names(ends), "node"))) |>
    redefine(
      is_source = either(quote(as_source > 0L), 1L, 0L),
      is_target = either(quote(as_target > 0L), 1L, 0L)
    )
}

# How many `nodes` have each out-degree, in-degree and role. If ids are numbers,
# also the `lowest` and `highest` of them.
degree_query <- function(edges) {
  totals <- c(
    nodes = quote(n()), each_of("sum", c("as_source", tallies_in(edges$rows)))
  )
  if (has_plain_numbers(edges$sample)) {
    totals$lowest <- quote(min(node, na.rm = TRUE))
    totals$highest <- quote(max(node, na.rm = TRUE))
  }
  keys <- c("sent", "received", "is_source", "is_target")
  aggregate_by(node_query(edges), keys, totals)
}
