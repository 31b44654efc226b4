# What arrives when, from the rows of lazy-edges.R.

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
