# Times for edges that have none, from the order of their nodes or rows.

# Sets `edges$timing` to what the times came from.
supply_times <- function(edges, rules, node_time, order, format) {
  if (!is.null(order)) {
    return(order_edges(edges, rules, order))
  }
  if (is.null(node_time)) {
    return(edges)
  }
  time <- match_node_times(node_time, edges, format)
  if (!is.null(edges$time)) {
    edges$arrivals <- list(node = seq_along(time), time = time)
    return(edges)
  }
  against <- against_dates(edges, rules, time)
  if (!is.null(against)) {
    edges <- add_caution(edges, "node_time", c(
      "Each edge was given its sender's date, but {against}.",
      i = "That suits citations, not networks whose nodes go on making edges."
    ))
  }
  time_by_nodes(edges, rules, time, "dates")
}

has_arrows <- function(edges, rules) {
  directed <- rules$directed %||% edges$directed
  if (is.na(directed)) !identical(rules$mode, "all") else directed
}

# What speaks against each edge having its sender's date, in words, or NULL.
against_dates <- function(edges, rules, time) {
  if (!has_arrows(edges, rules)) {
    return(NULL)
  }
  arrows <- arrows_of(edges, rules$mode %||% edges$mode)
  forward <- share_backward(arrows, -as.double(time))
  if (forward > 0.1) {
    paste0(
      round(100 * forward), "% of edges point to a younger node",
      if (forward > 0.9) " (if the list is reversed, set mode = \"out\")"
    )
  }
}

# What speaks against the nodes having arrived in order of `id`, each with its
# edges, or NULL.
against_order <- function(edges, rules, id) {
  if (has_arrows(edges, rules)) {
    against_ids(arrows_of(edges, rules$mode %||% edges$mode), id)
  } else {
    against_undirected_ids(arrows_along(edges, id), id)
  }
}

order_edges <- function(edges, rules, order) {
  if (order == "rows") {
    edges[c("time", "timing")] <- list(seq_along(edges$from), order)
    return(edges)
  }
  id <- numeric_labels(edges$labels())
  if (order == "ids") {
    position <- id %||% frank(id_text(edges$labels()))
    against <- against_order(edges, rules, position)
  } else {
    if (!has_arrows(edges, rules)) {
      pa_abort("argument", c(
        "{.code order = \"citations\"} needs a directed network.",
        i = "It recovers the order of the nodes from the arrows."
      ))
    }
    arrows <- arrows_of(edges, rules$mode %||% edges$mode)
    ranks <- citation_ranks(arrows)
    position <- drawn_order(arrows, ranks)
    against <- against_citations(arrows, id) %||% against_ranks(arrows, ranks)
  }
  if (!is.null(against)) {
    edges <- add_caution(
      edges, "order", "The order of the nodes may be far off: {against}."
    )
  }
  time_by_position(edges, rules, position, order)
}

time_by_position <- function(edges, rules, position, timing) {
  place <- frank(position, ties.method = "dense")
  time_by_nodes(edges, rules, as.double(place), timing)
}

# An edge is made when its sender arrives, or else the later of its two ends.
time_by_nodes <- function(edges, rules, time, timing) {
  edges$time <- if (has_arrows(edges, rules)) {
    time[edges[[end_roles(rules$mode %||% edges$mode)[["sender"]]]]]
  } else {
    pmax(time[edges$from], time[edges$to])
  }
  edges$arrivals <- list(node = seq_along(time), time = time)
  edges$timing <- timing
  if (anyNA(edges$time)) drop_undated(edges) else edges
}

drop_undated <- function(edges) {
  undated <- is.na(edges$time)
  if (mean(undated) > 0.5) {
    pa_abort("node_time", c(
      "{.arg node_time} leaves {format_count(sum(undated))} of
       {count_of(length(undated), 'edge')} without a date.",
      i = "Check that its ids are those of {.arg x}, or leave it out."
    ))
  }
  add_caution(
    keep_edges(edges, !undated), "undated",
    "Left out {count_of(sum(undated), 'edge')} of
     {format_count(length(undated))}, made by nodes that {.arg node_time} does
     not date."
  )
}

has_recovered_ages <- function(history) identical(history$timing, "citations")

timing_sources <- c(
  dates = "the dates of the nodes that made them",
  ids = "the order of the ids", rows = "the order of the rows",
  citations = "an order recovered from the arrows",
  snapshots = "the first snapshot that holds them"
)
