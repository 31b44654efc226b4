# Snapshots from a lazy dplyr table. The engine counts in one scan, and only
# the frequencies of the degrees are collected.

count_lazily <- function(x, columns, rules, nodes) {
  edges <- lazy_edges(x, columns, rules)
  ends <- lazy_ends(edges$rows)
  counted <- lapply(fetch(degree_query(ends)), as.double)
  if (sum(counted$fault) > 0) abort_fault(edges)
  edges$notes <- c(
    edges$notes, note_dropped(sum(counted$loops), "loop"),
    note_dropped(sum(counted$repeats), "repeated edge")
  )
  if (rules$multiple && !edges$directed && !isTRUE(edges$two_mode)) {
    edges <- flag_mirrored_lazily(edges, counted)
  }
  if (sum(counted$received) == 0) abort_no_edges()

  degree <- switch(edges$mode,
    "in" = counted$received,
    out = counted$sent,
    all = counted$received + counted$sent
  )
  seen <- sum(counted$nodes)
  if (!is.null(nodes) && !(is.numeric(nodes) && length(nodes) == 1)) {
    # One more id than `nodes` holds is enough to show that it lacks one.
    ids <- fetch_distinct(ends, quote(node), most = length(nodes) + 1)
    check_nodes_cover(nodes, ids)
  }
  tally_degrees(
    c(0, degree), c(count_nodes(nodes, seen) - seen, counted$nodes),
    edges$mode, edges$source, edges$notes, edges$cautions, edges$two_mode
  )
}

# A row for each end of each edge.
lazy_ends <- function(rows) {
  tallies <- rlang::syms(rlang::set_names(tallies_in(rows)))
  seal(dplyr::transmute(
    repeat_rows(rows, 2),
    node = !!either(quote(side == 0L), quote(source), quote(target)),
    sent = .data$weight * (1L - .data$side),
    received = .data$weight * .data$side,
    !!!lapply(tallies, function(tally) bquote(.(tally) * side))
  ))
}

# How many `nodes` have each pair of out-degree and in-degree.
degree_query <- function(ends) {
  tallies <- each_of("sum", tallies_in(ends))
  ends |>
    aggregate_by("node", c(each_of("sum", c("sent", "received")), tallies)) |>
    aggregate_by(c("sent", "received"), c(nodes = quote(n()), tallies))
}

flag_mirrored_lazily <- function(edges, counted) {
  # The degrees rule out almost every network without another scan.
  if (any(counted$sent != counted$received) ||
    !is_mirrored_lazily(edges$rows)) {
    return(edges)
  }
  # The smallest such network draws the same caution.
  flag_mirrored(c(edges, list(from = 1:2, to = 2:1)))
}
