# The edge set: what every kind of input becomes before it is counted.
#
#   from, to    node codes, 1 to `n_coded`; if only degrees are wanted, any
#               `n_coded` distinct codes from 0 to `top_code`
#   n_nodes     all nodes; those past `n_coded` are isolated and unnamed
#   labels      a function that gives the labels, in order of code
#   weight      whole multiplicities, or NULL
#   time        each edge's time as given, or NULL
#   arrivals    list(node, time) of nodes with a stated entry time, or NULL
#   node_data   a graph's node attributes, or NULL: see add_node_data()
#   directed    TRUE, FALSE, or NA if the input does not say
#   mixed       whether some edges are directed and some are not
#   entries     whether `weight` holds the unchecked entries of a matrix
#   two_mode    TRUE if the input states that its nodes are of two kinds, or NA
#   sides       why equal ids at the two ends may be different nodes, or NULL
#   ends_by     "named" or "guessed", if only the names or order of columns
#               says which end is the target; else NULL
#   notes       what was assumed or dropped
#   cautions    doubts: see add_caution()
#   where       a function that says where an edge stands in the input

# `directed` is one value, or one for each edge.
new_edges <- function(from, to, n_coded, labels, source, directed = NA,
                      weight = NULL, time = NULL, arrivals = NULL,
                      notes = character(), where = in_row, top_code = NULL,
                      two_mode = NA, cautions = character()) {
  if (!is.null(weight)) {
    if (is.character(weight)) weight <- parse_numbers(weight, "weight", where)
    weight <- check_whole_numbers(weight, "weight", "multiplicities", where)
  }
  list(
    from = from, to = to, n_coded = n_coded, n_nodes = n_coded, labels = labels,
    weight = weight, time = time, arrivals = arrivals,
    directed = common_direction(directed), mixed = length(unique(directed)) > 1,
    entries = FALSE, source = source, notes = notes, where = where,
    top_code = top_code %||% n_coded, two_mode = two_mode, cautions = cautions
  )
}

parse_numbers <- function(text, arg, where) {
  numbers <- suppressWarnings(as.double(text))
  bad <- which(is.na(numbers))[1]
  if (!is.na(bad)) {
    pa_abort("not_count", c(
      "{.arg {arg}} must hold numbers, but has {.val {text[bad]}}
       {where(bad)}.",
      i = "Write plain numbers, with no thousands mark or decimal comma."
    ))
  }
  numbers
}

common_direction <- function(directed) {
  if (length(unique(directed)) == 1) directed[[1]] else NA
}

describe_direction <- function(directed) {
  directed <- common_direction(directed)
  if (!is.na(directed)) if (directed) "directed" else "undirected"
}

keep_edges <- function(edges, rows) {
  for (field in c("from", "to", "weight", "time")) {
    edges[field] <- list(edges[[field]][rows])
  }
  edges
}

total_edges <- function(edges) {
  if (is.null(edges$weight)) length(edges$from) else sum(edges$weight)
}

note_dropped <- function(n, noun) {
  if (n > 0) paste("dropped", count_of(n, noun))
}

is_mirrored <- function(from, to, weight = NULL) {
  # The sums rule out almost every network without sorting.
  if (sum(from) != sum(to) || all(from == to)) {
    return(FALSE)
  }
  forward <- order(from, to, method = "radix")
  backward <- order(to, from, method = "radix")
  all(from[forward] == to[backward], to[forward] == from[backward]) &&
    all(weight[forward] == weight[backward])
}

abort_no_edges <- function() {
  pa_abort("no_edges", c(
    "{.arg x} has no edges, so there is no attachment to measure.",
    i = "Check that the network was loaded, and not filtered away."
  ))
}
