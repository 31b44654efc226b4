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
  chosen <- doubt_sample(sample, chosen, named = !is.null(columns$to))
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
  check_mixed_direction(edges, rules)
  edges <- c(edges, settle_direction(common_direction(directed), rules))
  edges$source <- paste(collapse = "; ", c(
    "lazy table", describe_direction(directed), describe_columns(names, chosen)
  ))
  edges$direction_note <- edges$notes
  edges$notes <- c(chosen$notes, note_unused_weight(names, chosen))
  edges$cautions <- c(chosen$cautions, edges$cautions)
  edges$two_mode <- rules$two_mode %||% NA
  edges$sides <- chosen$sides
  if (anyNA(directed) && is.null(columns$to)) {
    edges$ends_by <- if (length(chosen$guessed) == 2) "guessed" else "named"
  }
  edges$rows <- lazy_rules(edges, rules)
  edges
}

# The doubts that need the ids themselves can be raised on the first rows only.
doubt_sample <- function(sample, chosen, named) {
  rows <- split_targets(c(chosen, list(table = as.list(sample))), chosen, named)
  if (!is.null(rows$childless)) {
    pa_abort("input", c(
      "Cells of {.arg to} list several targets, which can't be split in a lazy
       table.",
      i = "Give each target a row in the database, or {.fn dplyr::collect} the
           table."
    ))
  }
  text <- Filter(Negate(is.numeric), sample[c(chosen$from, chosen$to)])
  rows$labels <- function() unique(unlist(lapply(text, as.character)))
  chosen$cautions <- doubt_twins(rows)$cautions
  chosen
}

marking_columns <- function(sample) {
  marks <- c("type", "event")
  marks <- Filter(function(mark) !is.null(marking_column(sample, mark)), marks)
  stats::setNames(match(marks, plain_name(names(sample))), marks)
}

lazy_direction <- function(x, sample, is_edge) {
  types <- as.character(sample$type)
  types[which_node_rows(sample, sample$id_2)] <- NA
  is_other <- !tolower(types) %in% c("directed", "undirected", "", NA)
  if (is.null(sample$type) || any(is_other)) {
    return(NA)
  }
  stated_direction(list(type = fetch_distinct(x, quote(type), is_edge)))
}
