# Edge sets from this package's own histories.

# nolint start: object_name_linter. These are methods of as_edges().

#' @export
as_edges.pa_history <- function(x, request, ...) {
  check_no_dots(...)
  check_version(x)
  check_unused(
    given_columns(request$columns), "a history has no columns to choose from"
  )
  edges <- new_edges(
    x$from, x$to, x$n_nodes, function() x$labels, x$source, x$directed,
    time = x$time, notes = x$notes, two_mode = x$two_mode %||% NA,
    cautions = x$cautions %||% character(),
    arrivals = list(node = seq_along(x$labels), time = x$node_time)
  )
  edges$mode <- x$mode
  edges
}

# nolint end
