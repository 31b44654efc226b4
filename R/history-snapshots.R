# The edge set of several snapshots of one network, matched by label.

is_snapshot_list <- function(x) {
  (rlang::is_bare_list(x) && !has_links(x)) ||
    (rlang::is_bare_character(x) && length(x) > 1)
}

# An edge's time is the number of the first snapshot that holds it.
edges_from_snapshots <- function(x, request, rules, ...) {
  is_column <- function(x) is.atomic(x) && is.null(dim(x)) && length(x) != 1
  if (length(x) < 2 || any(vapply(x, is_column, NA))) {
    pa_abort("input", c(
      "A list {.arg x} must hold two or more snapshots of a network, in order
       of time.",
      i = "Each is a graph, an edge list or a file. For a single edge list, pass
           a data frame."
    ))
  }
  sets <- lapply(unname(x), function(snapshot) {
    repeat_by_weight(apply_rules(as_edges(snapshot, request, ...), rules))
  })
  directed <- unique(vapply(sets, `[[`, NA, "directed"))
  if (length(directed) > 1) {
    pa_abort("ambiguous", c(
      "Some snapshots of {.arg x} are directed and some are not.",
      i = "Set {.arg directed} to read them all in one way."
    ))
  }
  labels_by_set <- lapply(sets, function(set) id_text(set$labels()))
  labels <- unique(unlist(labels_by_set))
  codes <- lapply(labels_by_set, match, labels)
  listed <- as.list(
    data.table::rbindlist(Map(numbered_edges, sets, codes, seq_along(sets)))
  )
  edge <- frankv(listed[c("from", "to", "copy")], ties.method = "dense")
  first <- !duplicated(edge)
  edges <- new_edges(
    listed$from[first], listed$to[first], length(labels), function() labels,
    paste(length(sets), "snapshots; the last is", sets[[length(sets)]]$source),
    directed,
    time = listed$time[first], two_mode = sets[[1]]$two_mode,
    arrivals = list(
      node = unlist(codes), time = rep(seq_along(codes), lengths(codes))
    ),
    notes = sets[[length(sets)]]$notes
  )
  for (set in sets) edges$cautions[names(set$cautions)] <- set$cautions
  edges$timing <- "snapshots"
  report_vanished(edges, sum(first) - sum(listed$time == length(sets)))
}

# The edges of snapshot `number`. Each copy of a repeated edge is numbered, so
# that a further copy in a later snapshot counts as a new edge.
numbered_edges <- function(set, codes, number) {
  set[c("from", "to")] <- list(codes[set$from], codes[set$to])
  ends <- stats::setNames(edge_pairs(set), c("from", "to"))
  c(ends, list(copy = rowidv(ends), time = rep(number, length(set$from))))
}

report_vanished <- function(edges, vanished) {
  if (all(edges$time == 1)) {
    pa_abort("single_time", c(
      "No snapshot of {.arg x} adds an edge to the first.",
      i = "List them in order of time, from the earliest."
    ))
  }
  total <- length(edges$from)
  caution_if(edges, vanished > 0, "vanished", c(
    "Edges vanish: the last snapshot lacks {format_count(vanished)} of the
     {format_count(total)} that were seen. They were kept, since a history only
     grows.",
    i = if (vanished > total / 4) {
      "Check that the snapshots are in order, and label their nodes alike."
    }
  ))
}
