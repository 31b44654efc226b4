# The edge set: what every kind of input becomes before it is counted.
#
#   from, to    node codes, 1 to `n_coded`; if `how$degrees_only`, any `n_coded`
#               distinct codes from 0 to `top_code`
#   n_nodes     all nodes; those past `n_coded` are isolated and unnamed
#   labels      a function that gives the labels, in order of code
#   weight      whole multiplicities, or NULL
#   time        each edge's time as given, or NULL
#   arrivals    list(node, time) of nodes with a stated entry time, or NULL
#   directed    TRUE, FALSE, or NA if the input does not say
#   where       a function that says where an edge stands in the input

new_edges <- function(from, to, n_coded, labels, source, directed = NA,
                      weight = NULL, time = NULL, arrivals = NULL,
                      notes = character(), where = in_row, top_code = NULL) {
  if (!is.null(weight)) {
    if (is.character(weight)) weight <- parse_numbers(weight, "weight", where)
    weight <- check_whole_numbers(weight, "weight", "multiplicities", where)
  }
  list(
    from = from, to = to, n_coded = n_coded, n_nodes = n_coded, labels = labels,
    weight = weight, time = time, arrivals = arrivals, directed = directed,
    source = source, notes = notes, where = where,
    top_code = top_code %||% n_coded
  )
}

# `columns` names the wanted from, to, weight and time. A `time` of NA asks for
# the obvious column. `how` holds the counting rules.
as_edges <- function(x, columns, how, ...) {
  if (rlang::is_scalar_character(x)) {
    return(read_edges(x, columns, how, ...))
  }
  check_no_dots(...)
  if (inherits(x, "pa_history")) {
    edges_from_history(x, columns, how)
  } else if (inherits(x, "igraph")) {
    edges_from_igraph(x, columns)
  } else if (inherits(x, "network")) {
    edges_from_network(x, columns)
  } else if (inherits(x, "PAFit_net")) {
    edges_from_pafit(x, columns)
  } else if (is.data.frame(x)) {
    edges_from_table(x, columns, how)
  } else if (is.matrix(x) || inherits(x, "Matrix")) {
    edges_from_matrix(x, columns, how)
  } else {
    pa_abort("input", c(
      "{.arg x} must be a network, not {.obj_type_friendly {x}}.",
      i = "Pass a graph, an edge list, an adjacency matrix or a file path:
           see {.help pa_snapshot}."
    ))
  }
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

# Settles the mode and direction, then drops what the rules exclude.
apply_rules <- function(edges, how) {
  rules <- settle_direction(edges$directed, how, edges$mode)
  edges[c("mode", "directed")] <- rules[c("mode", "directed")]
  edges$notes <- c(edges$notes, rules$notes)
  if (!is.null(edges$weight)) edges <- keep_edges(edges, edges$weight > 0)
  if (!how$loops) edges <- drop_edges(edges, edges$from == edges$to, "loop")
  if (!how$multiple) {
    edges <- drop_repeats(edges)
  } else if (!edges$directed || isTRUE(edges$from_file)) {
    edges <- flag_mirrored(edges)
  }
  if (length(edges$from) == 0) abort_no_edges()
  edges
}

settle_direction <- function(stated, how, usual_mode = NULL) {
  directed <- how$directed %||% stated
  notes <- character()
  if (is.na(directed)) {
    directed <- !identical(how$mode, "all")
    notes <- if (directed) {
      "direction not stated, so taken as directed (else use mode = \"all\")"
    } else {
      "direction not stated, so taken as undirected"
    }
  }
  mode <- how$mode %||% usual_mode %||% "in"
  if (!directed && !is.null(how$mode) && mode != "all") {
    pa_warn("undirected", c(
      "{.arg x} is undirected, so total degree is counted, not
       {degree_name(mode)}.",
      i = "Set {.code directed = TRUE} to read each edge as stored."
    ))
  }
  list(mode = if (directed) mode else "all", directed = directed, notes = notes)
}

# The direction of input that gives one for each edge.
common_direction <- function(is_directed, how) {
  if (all(is_directed) || !any(is_directed)) {
    return(all(is_directed))
  }
  if (is.null(how$directed) && !identical(how$mode, "all")) {
    pa_abort("ambiguous", c(
      "{.arg x} mixes directed and undirected edges.",
      i = "Use {.code mode = \"all\"} for total degree, or
           {.code directed = TRUE} to read each edge as stored."
    ))
  }
  NA
}

describe_direction <- function(directed) {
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

drop_edges <- function(edges, dropped, noun, before = total_edges(edges)) {
  force(before)
  edges <- keep_edges(edges, !dropped)
  edges$notes <- c(edges$notes, note_dropped(before - total_edges(edges), noun))
  edges
}

# Keeps the first edge of each pair.
drop_repeats <- function(edges) {
  pairs <- if (edges$directed) {
    edges[c("from", "to")]
  } else {
    list(pmin(edges$from, edges$to), pmax(edges$from, edges$to))
  }
  before <- total_edges(edges)
  edges["weight"] <- list(NULL)
  drop_edges(edges, data.table::rowidv(pairs) > 1, "repeated edge", before)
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

flag_mirrored <- function(edges) {
  if (!is_mirrored(edges$from, edges$to, edges$weight)) {
    return(edges)
  }
  pa_warn("stored_twice", c(
    "{.arg x} stores each pair of nodes twice, once in each direction.",
    i = "For an undirected network, count each pair once with
         {.code mode = \"all\", multiple = FALSE}."
  ))
  edges$notes <- c(edges$notes, paste(
    "each pair is stored twice, and counted twice",
    "(see mode = \"all\", multiple = FALSE)"
  ))
  edges
}
