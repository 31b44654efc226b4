# Every kind of input becomes an edge set (see edges.R) through as_edges(). A
# new kind is a new method: it takes `x`, a `request` from edge_request() and
# `...`, and returns new_edges(). Methods record what the input holds, and know
# nothing of the counting rules, which apply_rules() applies afterwards.
#
# `want` says what the caller will use:
#
#   "degrees"       only counts of the codes, which may then have gaps
#   "edges"         codes from 1 to `n_coded`, and no times
#   "times"         also `$time`; input without times is an error
#   "times_if_any"  also `$time` if the input has times, and else NULL. A
#                   weight, score or rating is never a time. A doubtful column
#                   is not used, and `$notes` says so.
#
# A `time` that is named is always read. order_by_time() parses the times.

edge_request <- function(want, from = NULL, to = NULL, weight = NULL,
                         time = NULL) {
  if (identical(time, NA)) time <- NULL
  time <- time %||% switch(want,
    times = time_needed,
    times_if_any = time_if_any
  )
  list(
    columns = list(from = from, to = to, weight = weight, time = time),
    degrees_only = want == "degrees"
  )
}

as_edges <- function(x, request, ...) UseMethod("as_edges")

#' @export
as_edges.default <- function(x, request, ...) {
  # A class such as AsIs hides a matrix or a path from dispatch.
  if (is.object(x) && (is.matrix(x) || rlang::is_scalar_character(x))) {
    return(as_edges(unclass(x), request, ...))
  }
  pa_abort("input", c(
    "{.arg x} must be a network, not {.obj_type_friendly {x}}.",
    i = "Pass a graph, an edge list, an adjacency matrix or a file path:
         see {.help pa_snapshot}."
  ))
}
