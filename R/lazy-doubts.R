# The doubts of edges-doubts.R, raised from the result of degree_query().

doubt_counts <- function(edges, counted, rules) {
  if (is.na(edges$two_mode) && any(is_shared_id(counted))) {
    edges$sides <- edges$sides %||% sides_by_counts(counted)
    edges <- doubt_two_mode(as_if(edges, from = 1, to = 1))
  }
  is_undirected <- !edges$directed && !isTRUE(edges$two_mode)
  # The degrees rule out almost every network without another scan.
  if (all(rules$multiple, is_undirected, counted$sent == counted$received) &&
    is_mirrored_lazily(edges$rows)) {
    edges <- flag_mirrored(as_if(edges, from = 1:2, to = 2:1))
  }
  doubt_reversed(edges, counted$sent, counted$received, counted$nodes)
}

# The engine has found a sign. The fewest edges that show it draw its caution.
as_if <- function(edges, ...) utils::modifyList(edges, list(...))

sides_by_counts <- function(counted) {
  if (is.null(counted$lowest)) {
    return(NULL)
  }
  ends <- list(counted$is_source > 0, counted$is_target > 0)
  over <- function(f, x) vapply(ends, function(end) f(x[end]), 0)
  start <- over(min, counted$lowest)
  top <- over(max, counted$highest)
  apart <- all(
    start %in% 0:1, start[1] == start[2], min(top) >= 10,
    max(top) > 1.2 * min(top), max(top) < sum(counted$as_source) - 1,
    over(sum, counted$nodes) - (start == 0) > 0.9 * top
  )
  if (apart) {
    paste(
      "one is numbered up to", format_count(top[1]),
      "and the other up to", format_count(top[2])
    )
  }
}
