# The `rows` of lazy-edges.R, from a table whose columns are id_1, id_2, and
# perhaps count, stamp and event. Faults are counted by the query that counts
# the edges, and looked into only if there are any.

# `marked` says whether a target of -1 marks a node, or is NA until one is seen.
lazy_rows <- function(x, sample, marked = NA) {
  ids <- lazy_ids(x, sample)
  marks <- node_marks(ids, sample)
  is_node <- if (isTRUE(marked)) marks$pafit else marks$event
  if_edge <- function(value, otherwise) {
    if (is.null(is_node)) value else either(is_node, otherwise, value)
  }
  is_edge <- if (!is.null(is_node)) bquote(.(if_edge(1L, 0L)) == 1L)
  on_edges <- function(fault) {
    if (!is.null(fault)) conjunction(c(is_edge, fault))
  }
  weight <- lazy_weight(x, sample$count, is_edge)
  time <- if (!is.null(sample$stamp)) lazy_time(x, sample$stamp)
  faults <- Filter(Negate(is.null), list(
    id = disjunction(list(ids$missing[[1]], on_edges(ids$missing[[2]]))),
    rounded = disjunction(ids$rounded), weight = on_edges(weight$fault),
    time = on_edges(time$missing), mark = if (is.na(marked)) marks$pafit
  ))
  columns <- list(
    source = ids$values[[1]],
    target = if_edge(ids$values[[2]], ids$values[[1]]),
    weight = if_edge(weight$value, 0L), forward = if_edge(1L, 0L),
    fault = either(disjunction(faults), 1L, 0L)
  )
  columns$entry <- columns$time <- time$value
  list(
    rows = derive(x, columns),
    table = x, sample = sample, faults = faults, unmarked = marks$contrary,
    is_edge = is_edge, as_time = time$restore
  )
}

# When a row lists a node alone: by its `event`, or as `pafit` writes it, unless
# any row is `contrary` to that reading. See set_aside_nodes().
node_marks <- function(ids, sample) {
  event <- if (!is.null(sample$event)) {
    bquote(
      as.character(event) == "node" &
        (.(ids$missing[[2]]) | as.character(id_2) == "NA")
    )
  }
  marks <- if (is.character(sample$id_2)) {
    list(
      pafit = bquote(.(ids$values[[2]]) == "-1"),
      contrary = bquote(substr(.(ids$values[[1]]), 1L, 1L) == "-")
    )
  } else if (has_plain_numbers(sample)) {
    list(pafit = quote(id_2 == -1L), contrary = quote(id_1 < 0L | id_2 < -1L))
  }
  marks$contrary <- disjunction(c(marks$contrary, event))
  c(marks, event = event)
}

has_plain_numbers <- function(sample) {
  rlang::is_bare_numeric(sample$id_1) && rlang::is_bare_numeric(sample$id_2)
}

lazy_weight <- function(x, sample, is_edge) {
  if (is.null(sample)) {
    return(list(value = 1L))
  }
  number <- quote(count)
  if (is.character(sample)) {
    # Engines differ in what they make of text that is no number.
    parse_numbers(fetch_distinct(x, number, is_edge, 1e7), "weight", in_table)
    number <- call("as.numeric", number)
    if (!is.null(is_edge)) number <- either(is_edge, number, 0L)
  } else {
    check_whole_numbers(sample[0], "weight", "multiplicities")
  }
  fault <- bquote(
    is.na(.(number)) | .(number) < 0L | .(number) >= .(exact_limit) |
      .(number) != floor(.(number))
  )
  # Sums in the column's own type could overflow or round.
  value <- either(fault, 0L, call("as.integer64", number))
  list(value = value, fault = fault)
}

# An error, or else the edge set with its targets of -1 settled.
settle_faults <- function(edges) {
  flags <- lapply(c(edges$faults, unmarked = edges$unmarked), either, 1L, 0L)
  counts <- edges$table |>
    derive(flags) |>
    aggregate_by(character(), each_of("sum", names(flags))) |>
    fetch() |>
    vapply(as.double, 0)
  if (!isTRUE(counts["mark"] > 0)) abort_fault(edges, counts)
  marked <- counts[["unmarked"]] == 0
  settled <- lazy_rows(edges$table, edges$sample, marked)
  edges[names(settled)] <- settled
  if (marked) caution_marks(edges, counts[["mark"]]) else edges
}

caution_marks <- function(edges, n) {
  add_caution(edges, "isolated", c(
    "A target of -1 was taken to mark a node without an edge, as PAFit writes
     it ({count_of(n, 'row')}).",
    i = "If -1 is a node, give it another id."
  ))
}

abort_fault <- function(edges, counts) {
  first <- names(which.max(counts > 0))
  if (first == "weight") {
    value <- fetch_distinct(edges$table, quote(count), edges$faults$weight, 1)
    check_whole_numbers(as.double(value), "weight", "multiplicities", in_table)
  }
  if (first == "rounded") check_ids(exact_limit, "`x`", in_table)
  pa_abort(paste0("missing_", first), c(
    "{.arg x} has a missing {if (first == 'time') 'time' else 'node id'} in
     {count_of(counts[[first]], 'row')}.",
    i = "Remove such rows with {.fn dplyr::filter}."
  ))
}
