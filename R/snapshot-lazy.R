# Snapshots from a lazy dplyr table. The engine counts in one scan, and only
# the frequencies of the degrees are collected.

count_lazily <- function(x, columns, rules, nodes) {
  edges <- summarise_lazily(x, columns, rules, degree_query)
  counted <- list2DF(lapply(edges$result, as.double))
  if (sum(counted$received) == 0) abort_no_edges()
  edges$notes <- c(
    edges$notes, note_dropped(sum(counted$loops), "loop"),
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
    most <- length(nodes) + 1
    ids <- fetch_distinct(lazy_ends(edges$rows), quote(node), most = most)
    check_nodes_cover(nodes, ids)
  }
  tally_degrees(
    c(0, degree), c(count_nodes(nodes, seen) - seen, counted$nodes),
    edges$mode, edges$source, edges$notes, edges$cautions, edges$two_mode
  )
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

# How many `nodes` have each out-degree, in-degree and role. If ids are numbers,
# also the `lowest` and `highest` of them.
degree_query <- function(edges) {
  ends <- lazy_ends(edges$rows)
  span <- c(
    lowest = quote(min(node, na.rm = TRUE)),
    highest = quote(max(node, na.rm = TRUE))
  )
  ends |>
    aggregate_by("node", each_of("sum", setdiff(column_names(ends), "node"))) |>
    redefine(
      is_source = either(quote(as_source > 0L), 1L, 0L),
      is_target = either(quote(as_target > 0L), 1L, 0L)
    ) |>
    aggregate_by(c("sent", "received", "is_source", "is_target"), c(
      nodes = quote(n()), each_of("sum", c("as_source", tallies_in(ends))),
      if (has_plain_numbers(edges$sample)) span
    ))
}
