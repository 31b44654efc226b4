# The counting rules: which degree, and which edges of an edge set count.

counting_rules <- function(mode, multiple, loops, directed, two_mode = NULL) {
  list(
    mode = check_optional(mode, check_choice, "mode", c("in", "out", "all")),
    multiple = check_flag(multiple, "multiple"),
    loops = check_flag(loops, "loops"),
    directed = check_optional(directed, check_flag, "directed"),
    two_mode = check_optional(two_mode, check_flag, "two_mode")
  )
}

degree_name <- function(mode) {
  c("in" = "in-degree", out = "out-degree", all = "total degree")[[mode]]
}

# Settles the mode and direction, then drops what the rules exclude.
apply_rules <- function(edges, rules) {
  check_mixed_direction(edges, rules)
  edges <- settle_two_mode(edges, rules$two_mode)
  if (edges$entries) edges <- settle_entries(edges, rules)
  settled <- settle_direction(edges$directed, rules, edges$mode)
  edges[c("mode", "directed")] <- settled[c("mode", "directed")]
  edges$notes <- c(edges$notes, settled$notes)
  edges$cautions[names(settled$cautions)] <- settled$cautions
  if (!is.null(edges$weight)) edges <- keep_edges(edges, edges$weight > 0)
  if (!rules$loops) edges <- drop_edges(edges, edges$from == edges$to, "loop")
  if (!rules$multiple) {
    edges <- drop_caution(drop_repeats(edges), "stored_twice")
  } else if (!edges$directed || isTRUE(edges$from_file)) {
    edges <- flag_mirrored(edges)
  }
  if (length(edges$from) == 0) abort_no_edges()
  doubt_reversed(edges)
}

settle_direction <- function(stated, rules, usual_mode = NULL) {
  directed <- rules$directed %||% stated
  notes <- character()
  if (is.na(directed)) {
    directed <- !identical(rules$mode, "all")
    notes <- if (directed) {
      "direction not stated, so taken as directed (else use mode = \"all\")"
    } else {
      "direction not stated, so taken as undirected"
    }
  }
  mode <- rules$mode %||% usual_mode %||% "in"
  settled <- list(
    mode = if (directed) mode else "all", directed = directed, notes = notes
  )
  if (!directed && !is.null(rules$mode) && mode != "all") {
    settled <- add_caution(settled, "undirected", c(
      "The network is undirected, so total degree is counted, not
       {degree_name(mode)}.",
      i = "Set {.code directed = TRUE} to read each edge as stored."
    ))
  }
  settled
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

flag_mirrored <- function(edges) {
  if (!is_mirrored(edges$from, edges$to, edges$weight)) {
    return(edges)
  }
  add_caution(edges, "stored_twice", c(
    "Each pair of nodes is stored twice, once in each direction, and is counted
     twice.",
    i = "For an undirected network, count each pair once with
         {.code mode = \"all\", multiple = FALSE}."
  ))
}

check_mixed_direction <- function(edges, rules) {
  if (edges$mixed && is.null(rules$directed) && !identical(rules$mode, "all")) {
    pa_abort("ambiguous", c(
      "{.arg x} mixes directed and undirected edges.",
      i = "Use {.code mode = \"all\"} for total degree, or
           {.code directed = TRUE} to read each edge as stored."
    ))
  }
}

# Turns the entries of an adjacency matrix into edges.
settle_entries <- function(edges, rules) {
  edges$weight <- entry_counts(edges$weight, rules$multiple, edges$where)
  symmetric <- is_mirrored(edges$from, edges$to, edges$weight)
  wants_direction <- any(rules$mode %in% c("in", "out"))
  edges$directed <- rules$directed %||% (!symmetric || wants_direction)
  edges$source <- paste0(
    edges$source, if (symmetric) ", symmetric", "; ",
    describe_direction(edges$directed)
  )
  edges$entries <- FALSE
  keep_edges(edges, edges$directed | !symmetric | edges$from <= edges$to)
}

entry_counts <- function(value, multiple, where) {
  if (!anyNA(value) && !multiple) {
    return(ceiling(abs(value)))
  }
  if (anyNA(value)) {
    pa_abort("not_count", c(
      "Adjacency matrix {.arg x} has a missing entry
       {where(which(is.na(value))[1])}, beside zeros.",
      i = "Set it to 0 if it stands for no edge."
    ))
  }
  fractional <- which(value != trunc(value))[1]
  if (!is.na(fractional)) {
    pa_abort("not_count", c(
      "Entries of adjacency matrix {.arg x} must be whole numbers of edges,
       but it has {value[fractional]} {where(fractional)}.",
      i = "Use {.code multiple = FALSE} to count each nonzero entry as one
           edge."
    ))
  }
  check_whole_numbers(value, "x", "numbers of edges", where)
}
