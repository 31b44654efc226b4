# The edge set of a lazy table. It has the fields of edges.R that describe the
# whole, and in place of the vectors a query, `rows`, with these columns:
#
#   source, target  ids, of one type
#   weight          how many edges the row counts for
#   edge            0 if the row only states a node, which is then both ends
#   fault           1 if R would refuse the row: see abort_fault()
#   entry, time     if wanted: when the ends had entered, and the edge's time
#   loops, repeats  if they are dropped: how many were

sample_rows <- 1000

# NULL if a time is asked for and there is none.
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
  edges$notes <- c(
    chosen$notes, note_unused_weight(names, chosen), edges$notes
  )
  edges$cautions <- c(chosen$cautions, edges$cautions)
  edges$two_mode <- rules$two_mode %||% NA
  edges$rows <- lazy_rules(edges, rules)
  edges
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
