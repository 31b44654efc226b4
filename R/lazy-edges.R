# The edge set of a lazy table. It has the fields of edges.R that describe the
# whole, and in place of the vectors a query, `rows`, with these columns:
#
#   source, target  ids, of one type
#   weight          how many edges the row counts for
#   forward         how many rows it stands for; 0 if it only states a node,
#                   which is then both ends
#   backward        if ends were sorted: how many rows had them the other way
#   fault           1 if the row needs a closer look: see lazy-rows.R
#   entry, time     if wanted: when the ends had entered, and the edge's time
#   loops, repeats  if they are dropped: how many were

sample_rows <- 1000

# Runs the query that `summarise` makes of the edge set. Returns the edge set
# with the `result`, or NULL if a time is asked for and there is none.
summarise_lazily <- function(x, columns, rules, summarise) {
  edges <- lazy_edges(x, columns, rules)
  while (!is.null(edges)) {
    edges$result <- fetch(summarise(edges))
    if (sum(as.double(edges$result$fault)) == 0) break
    edges <- settle_faults(edges)
    edges$rows <- lazy_rules(edges, rules)
  }
  edges
}

lazy_edges <- function(x, columns, rules) {
  need_package("dplyr", "count the edges of a lazy table")
  x <- seal(x)
  sample <- fetch(utils::head(x, sample_rows))
  if (nrow(sample) == 0) abort_no_edges()
  chosen <- choose_columns(sample, columns, nrow(sample) < sample_rows)
  if (!is.null(columns$time) && is.null(chosen$time)) {
    return(NULL)
  }
  names <- names(sample)
  chosen <- doubt_sample(sample, chosen, columns)
  # Fixed names from here on, so that none of the user's can shadow them.
  used <- c(
    id_1 = chosen$from, id_2 = chosen$to, count = chosen$weight,
    stamp = chosen$time, marking_columns(sample)
  )
  x <- seal(dplyr::select(x, !!!used))
  sample <- stats::setNames(as.list(sample)[used], names(used))

  edges <- lazy_rows(x, sample)
  directed <- lazy_direction(x, sample, edges$is_edge)
  edges$mixed <- length(unique(directed)) > 1
  edges$directed <- common_direction(directed)
  edges <- settle_direction(edges, rules)
  edges$source <- describe_source("lazy table", directed, names, chosen)
  edges$direction_note <- edges$notes
  edges$notes <- c(chosen$notes, note_unused_weight(names, chosen))
  edges$cautions <- c(chosen$cautions, edges$cautions)
  edges$two_mode <- rules$two_mode %||% NA
  edges$sides <- chosen$sides
  if (anyNA(directed)) edges$ends_by <- chosen$ends_by
  edges$rows <- lazy_rules(edges, rules)
  with_guess(edges, chosen)
}

# Some checks need the ids themselves, so they see only the first rows.
doubt_sample <- function(sample, chosen, columns) {
  rows <- split_lists(rows_by_role(sample, chosen, in_table), "to", columns)
  if (!is.null(c(rows$is_split, chosen$change))) {
    pa_abort("input", c(
      "Rows that list several targets, or remove an edge, can't be counted in a
       lazy table.",
      i = "Give each edge a row in the database, or {.fn dplyr::collect} the
           table."
    ))
  }
  absent <- if (is.null(rows$table$event)) settle_typed_ids(rows)$absent
  rows <- caution_if(rows, !is.null(absent), "missing_id", c(
    "Among ids that are numbers, {.val {absent}} was kept as a node.",
    i = "If it stands for a missing id, remove those rows."
  ))
  text <- Filter(Negate(is.numeric), sample[c(chosen$from, chosen$to)])
  rows$labels <- function() unique(unlist(lapply(text, as.character)))
  replace(chosen, "cautions", list(doubt_twins(rows)$cautions))
}

marking_columns <- function(sample) {
  marks <- c("type", "event")
  marks <- Filter(function(mark) !is.null(marking_column(sample, mark)), marks)
  stats::setNames(match(marks, plain_name(names(sample))), marks)
}

lazy_direction <- function(x, sample, is_edge) {
  types <- as.character(sample$type)
  types[which(sample$event == "node")] <- NA
  is_other <- !tolower(types) %in% c("directed", "undirected", "", NA)
  if (is.null(sample$type) || any(is_other)) {
    return(NA)
  }
  stated_direction(list(type = fetch_distinct(x, quote(type), is_edge)))
}

# The counting rules of edges-rules.R, as queries. A dropped edge keeps its row
# at weight 0, since its ends are still nodes.

lazy_rules <- function(edges, rules) {
  rows <- edges$rows
  is_two_mode <- isTRUE(edges$two_mode)
  if (!rules$loops && !is_two_mode) {
    loops <- either(quote(source == target), quote(weight), 0L)
    rows <- redefine(rows, loops = loops, weight = bquote(weight - .(loops)))
  }
  if (rules$multiple) {
    return(rows)
  }
  if (!edges$directed && !is_two_mode) {
    forward <- either(quote(source < target), quote(forward), 0L)
    backward <- bquote(forward - .(forward))
    rows <- sort_ends(rows, forward = forward, backward = backward)
  }
  is_timed <- "time" %in% column_names(rows)
  if (is_timed) {
    rows <- redefine(rows, time = quote(case_when(weight > 0L ~ time)))
  }
  keys <- c("source", "target")
  if (!is.null(edges$is_edge) && is_two_mode) {
    # A row that states a node is no copy of the edge between equal ids.
    rows <- redefine(rows, stated = either(quote(forward == 0L), 1L, 0L))
    keys <- c(keys, "stated")
  }
  once <- either(quote(weight > 0L), 1L, 0L)
  rows |>
    aggregate_by(keys, c(
      each_of("sum", setdiff(column_names(rows), c(keys, "entry", "time"))),
      if (is_timed) each_of("min", c("entry", "time"))
    )) |>
    redefine(weight = once, repeats = bquote(weight - .(once)))
}

tallies_in <- function(rows) {
  intersect(c("fault", "loops", "repeats"), column_names(rows))
}

sort_ends <- function(rows, ...) {
  in_order <- quote(source < target)
  redefine(
    rows,
    source = either(in_order, quote(source), quote(target)),
    target = either(in_order, quote(target), quote(source)), ...
  )
}

# Whether every edge between two nodes is stored in both directions.
is_mirrored_lazily <- function(rows) {
  pairs <- rows |>
    dplyr::filter(.data$source != .data$target, .data$weight > 0L) |>
    seal() |>
    sort_ends(excess = either(quote(source < target), 1L, -1L)) |>
    aggregate_by(c("source", "target", "weight"), each_of("sum", "excess"))
  identical(as.double(fetch_distinct(pairs, quote(excess), most = 2)), 0)
}

# separate_sides() for lazy tables: an id used at both ends is two nodes.

is_shared_id <- function(counted) counted$is_source * counted$is_target > 0

# `edges$result` is that of degree_query().
separate_counts <- function(edges) {
  counted <- edges$result
  shared <- is_shared_id(counted)
  if (!any(shared)) {
    return(edges)
  }
  targets <- counted[shared, ]
  targets[setdiff(names(targets), c("received", "nodes"))] <- 0
  counted$received[shared] <- 0
  edges$result <- rbind(counted, targets)
  add_note(edges, note_kept_apart(sum(targets$nodes)))
}

# Each row of `ids` has a `node`, and whether it `is_source` and `is_target`.
separate_labels <- function(ids) {
  shared <- is_shared_id(ids)
  text <- id_text(ids$node)
  c(text[!shared], outer(c("from:", "to:"), text[shared], paste0))
}

# The doubts of edges-rules.R, raised from the result of degree_query().

doubt_counts <- function(edges, counted, rules) {
  edges$sides <- edges$sides %||% sides_by_counts(counted)
  edges <- doubt_two_mode(edges, any(is_shared_id(counted)))
  is_undirected <- !edges$directed && !isTRUE(edges$two_mode)
  # The degrees rule out almost every network without another scan.
  may_be <- all(rules$multiple, is_undirected, counted$sent == counted$received)
  edges <- flag_mirrored(edges, may_be && is_mirrored_lazily(edges$rows))
  doubt_reversed(edges, counted$sent, counted$received, counted$nodes)
}

sides_by_counts <- function(counted) {
  ends <- list(counted$is_source > 0, counted$is_target > 0)
  by_end <- function(f, x) vapply(ends, function(end) f(x[end]), 0)
  if (!is.null(counted$lowest) && any(is_shared_id(counted))) {
    start <- by_end(min, counted$lowest)
    used <- function(i) by_end(sum, counted$nodes)[i] - (start[i] == 0)
    top <- by_end(max, counted$highest)
    sides_by_range(start, top, sum(counted$as_source), used)
  }
}

# The growth curve: how many nodes and edges arrive at each time.

# The `nodes` and `edges` that are new at each `time`. Every row is used three
# times: for each of its ends, and as an edge.
lazy_arrivals <- function(edges) {
  uses <- edges$rows |>
    repeat_rows(3) |>
    redefine(
      node = quote(case_when(side == 0L ~ source, side == 1L ~ target)),
      moment = quote(case_when(side == 2L ~ time)),
      time = either(quote(side == 2L), quote(time), quote(entry)),
      nodes = either(quote(side == 2L), 0L, 1L),
      edges = either(quote(side == 2L), quote(weight), 0L)
    )
  firsts <- if (isTRUE(edges$two_mode)) {
    first_arrivals_apart(uses, edges$mode)
  } else {
    first_arrivals(uses)
  }
  firsts |>
    dplyr::filter(.data$nodes + .data$edges + .data$fault > 0L) |>
    seal() |>
    aggregate_by("time", each_of("sum", c("nodes", "edges", "fault")))
}

# For two modes, where an id that is used at both ends is two nodes, and only
# the side that gains edges counts.
first_arrivals_apart <- function(uses, mode) {
  at_source <- quote(side == 0L & forward > 0L)
  at_target <- quote(side == 1L & forward > 0L)
  shared <- quote(as_source > 0L & as_target > 0L)
  counts <- switch(mode,
    "in" = bquote(received > 0L & side == .(either(shared, 1L, 0L))),
    out = quote(sent > 0L & side == 0L),
    all = bquote(nodes > 0L & side <= .(either(shared, 1L, 0L)))
  )
  uses |>
    redefine(
      as_source = either(at_source, 1L, 0L),
      as_target = either(at_target, 1L, 0L),
      sent = either(at_source, quote(weight), 0L),
      received = either(at_target, quote(weight), 0L),
      source_time = quote(case_when(side == 0L ~ time)),
      target_time = bquote(case_when(.(at_target) ~ time))
    ) |>
    first_arrivals(c(
      each_of("min", c("source_time", "target_time")),
      each_of("max", c("as_source", "as_target", "sent", "received"))
    )) |>
    repeat_rows(2) |>
    redefine(
      nodes = either(counts, 1L, 0L), edges = quote(edges * side),
      time = either(
        shared,
        either(quote(side == 0L), quote(source_time), quote(target_time)),
        quote(time)
      )
    )
}

first_arrivals <- function(uses, more = NULL) {
  aggregate_by(uses, c("node", "moment"), c(
    each_of("min", "time"), each_of("max", c("nodes", "fault")),
    each_of("sum", "edges"), more
  ))
}
