# The counting rules of edges-rules.R, for the rows of lazy-edges.R. A dropped
# edge keeps its row at weight 0, since its ends are still nodes.

lazy_rules <- function(edges, rules) {
  rows <- edges$rows
  apart <- isTRUE(edges$two_mode)
  if (!rules$loops && !apart) {
    loops <- either(quote(source == target), quote(weight), 0L)
    rows <- redefine(rows, loops = loops, weight = bquote(weight - .(loops)))
  }
  if (rules$multiple) {
    return(rows)
  }
  if (!edges$directed && !apart) {
    forward <- either(quote(source < target), quote(forward), 0L)
    backward <- bquote(forward - .(forward))
    rows <- sort_ends(rows, forward = forward, backward = backward)
  }
  is_timed <- "time" %in% column_names(rows)
  if (is_timed) {
    rows <- redefine(rows, time = quote(case_when(weight > 0L ~ time)))
  }
  keys <- c("source", "target")
  if (!is.null(edges$is_edge) && apart) {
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
