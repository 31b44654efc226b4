# Snapshots from input that holds degrees rather than edges.

#' @rdname pa_snapshot
#' @export
pa_degree_counts <- function(degree, count, mode = "in") {
  degree <- check_whole_numbers(degree, "degree", "degrees")
  count <- check_whole_numbers(count, "count", "counts of nodes")
  if (length(degree) != length(count)) {
    pa_abort("argument", c(
      "{.arg degree} has {length(degree)} value{?s}, but {.arg count} has
       {length(count)}.",
      i = "Give one count for each degree."
    ))
  }
  mode <- check_choice(mode, "mode", c("in", "out", "all"))
  tally_degrees(degree, count, mode, "degree table")
}

# Builds a snapshot from degrees in any order, repeated or not. `...` goes to
# new_snapshot().
tally_degrees <- function(degree, count, mode, source, ...) {
  ends <- sum(degree * count)
  if (ends == 0) abort_no_edges()
  if (max(ends, sum(count)) >= exact_limit) {
    pa_abort("too_large", c(
      "The numbers of nodes and edges must stay below the limit of 2^53.",
      i = "Check that the degrees and counts are what you meant."
    ))
  }
  if (ends %% ends_counted(mode) != 0) {
    pa_abort("argument", c(
      "Total degrees must add up to an even number, not {format_count(ends)}.",
      i = "If they are not a whole network's, leave out {.arg mode}."
    ))
  }
  present <- count > 0
  distinct <- sort(unique(degree[present]))
  totals <- rowsum(as.double(count[present]), match(degree[present], distinct))
  new_snapshot(distinct, totals, mode, source, ...)
}

# The distinct values of one degree a node, and how often each occurs.
degree_frequencies <- function(degree) {
  if (length(degree) > 0 && max(degree) <= max(length(degree), 1e6)) {
    count <- tabulate(degree + 1L)
    return(list(degree = which(count > 0) - 1, count = count[count > 0]))
  }
  distinct <- unique(degree)
  count <- tabulate(match(degree, distinct), length(distinct))
  list(degree = as.double(distinct), count = count)
}

holds_degrees <- function(x) {
  inherits(x, "pa_snapshot") || (is.numeric(x) && length(dim(x)) <= 1)
}

snapshot_of_degrees <- function(x, columns, rules, nodes) {
  check_unused(
    c(columns, list(
      multiple = if (!rules$multiple) FALSE, loops = if (!rules$loops) FALSE,
      directed = rules$directed
    )),
    "`x` holds degrees, not edges"
  )
  if (inherits(x, "pa_snapshot")) {
    check_version(x)
    check_unused(
      list(mode = if (!identical(rules$mode, x$mode)) rules$mode),
      paste("`x` has already counted", degree_name(x$mode))
    )
    if (is.null(nodes)) {
      return(x)
    }
    counted <- x
  } else {
    counted <- if (is.table(x)) read_degree_table(x) else read_degree_vector(x)
    counted$mode <- rules$mode %||% "in"
  }
  listed <- sum(as.double(counted$count))
  tally_degrees(
    c(0, counted$degree), c(count_nodes(nodes, listed) - listed, counted$count),
    counted$mode, counted$source, as.character(counted$notes),
    counted$cautions, counted$two_mode %||% NA
  )
}

read_degree_vector <- function(x) {
  degree <- check_whole_numbers(x, "x", "degrees")
  c(degree_frequencies(degree), source = "one degree a node, as given")
}

read_degree_table <- function(x) {
  degree <- suppressWarnings(as.double(names(x)))
  if (anyNA(degree) || length(degree) != length(x)) {
    pa_abort("not_count", c(
      "The names of table {.arg x} must be degrees, not
       {.val {names(x)[is.na(degree)][1]}}.",
      i = "If it counts the edges of each node, pass {.code as.vector(x)}."
    ))
  }
  list(
    degree = check_whole_numbers(degree, "x", "degrees"),
    count = check_whole_numbers(as.vector(x), "x", "counts of nodes"),
    source = "table of degrees"
  )
}
