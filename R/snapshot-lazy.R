# Snapshots from a lazy dplyr table. The engine counts in one scan, and only
# the frequencies of the degrees are collected.

count_lazily <- function(x, columns, rules, nodes) {
  edges <- summarise_lazily(x, columns, rules, degree_query)
  edges$result <- list2DF(lapply(edges$result, as.double))
  if (isTRUE(edges$two_mode)) edges <- separate_counts(edges)
  counted <- edges$result
  if (sum(counted$received) == 0) abort_no_edges()
  edges$notes <- c(
    edges$notes, edges$direction_note, note_dropped(sum(counted$loops), "loop"),
    note_dropped(sum(counted$repeats), "repeated edge")
  )
  edges <- doubt_counts(edges, counted, rules)

  degree <- switch(edges$mode,
    "in" = counted$received,
    out = counted$sent,
    all = counted$received + counted$sent
  )
  seen <- sum(counted$nodes)
  if (!is.null(nodes) && !(is.numeric(nodes) && length(nodes) == 1)) {
    # One more id than `nodes` holds is enough to show that it lacks one.
    check_nodes_cover(nodes, lazy_labels(edges, length(nodes) + 1))
  }
  tally_degrees(
    c(0, degree), c(count_nodes(nodes, seen) - seen, counted$nodes),
    edges$mode, edges$source, edges$notes, edges$cautions, edges$two_mode
  )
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
