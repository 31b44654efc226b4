# Edge sets from a list of columns, whether a data frame or a file's contents.

# `table` may hold NULL for columns that are not wanted (see wanted_columns()).
# `node_ids` lists nodes that may have no edge. In a `bipartite` table the two
# ends are different nodes even where their ids are equal.
edges_from_table <- function(table, request, source = "edge list",
                             directed = NA, node_ids = NULL, bipartite = FALSE,
                             notes = character(), where = in_row) {
  table <- flat_columns(table)
  names <- rlang::names2(table)
  # A format that states its direction has also fixed its columns.
  is_plain <- anyNA(directed)
  chosen <- choose_columns(table, request$columns)
  if (length(table[[chosen$from]]) == 0) abort_no_edges()
  if (is_plain) directed <- stated_direction(table)

  rows <- rows_by_role(table, chosen, where)
  rows <- split_lists(rows, "to", request$columns)
  rows <- split_lists(rows, "from", request$columns)
  rows <- set_aside_nodes(rows, isTRUE(request$half_rows), is_plain)
  ends <- unname(rows$table[c("from", "to")])
  encoded <- encode_ends(
    ends, join_ids(rows$node_ids, node_ids), request$degrees_only, bipartite,
    rows$where
  )
  edges <- with_guess(origin = chosen, new_edges(
    encoded$codes[[1]], encoded$codes[[2]], encoded$n_ids, encoded$labels,
    describe_source(source, directed, names, chosen), directed,
    weight = rows$table$weight, time = rows$table$time,
    arrivals = if (length(rows$node_time) > 0 && !bipartite) {
      node <- encoded$codes[[3]][seq_along(rows$node_time)]
      list(node = node, time = rows$node_time)
    },
    notes = c(notes, rows$notes, note_unused_weight(names, chosen)),
    where = rows$where, top_code = encoded$top_code,
    two_mode = if (bipartite) TRUE else NA, cautions = rows$cautions
  ))
  if (is_plain) edges$sides <- chosen$sides %||% sides_by_numbering(ends)
  if (anyNA(directed)) edges$ends_by <- chosen$ends_by
  if (!is.null(chosen$change)) {
    edges <- settle_removals(edges, rows$table$change, request$columns)
  }
  if (all(vapply(ends, is.numeric, NA))) edges else doubt_twins(edges)
}

describe_source <- function(source, directed, names, chosen) {
  columns <- describe_columns(names, chosen)
  paste(c(source, describe_direction(directed), columns), collapse = "; ")
}

# The columns that edges_from_table() needs, judged by their `names` and a
# `sample` of the first rows. Reading the others would be slow.
wanted_columns <- function(names, columns, sample) {
  chosen <- place_columns(names, columns)
  is_sign <- vapply(sample, holds_signs, NA)
  marks <- which(plain_name(names) %in% change_names | is_sign)
  first <- seq_len(min(length(names), judged_columns))
  # Any of the first columns may be a rival to ends that were guessed. In a file
  # without names, only one that shares ids with another column can be, unless a
  # guessed end merely numbers the rows.
  numbers_rows <- vapply(sample[c(chosen$from, chosen$to)], counts_rows, NA)
  shares_ids <- function(j) {
    any(sample[[j]] %in% unlist(sample[setdiff(first, j)]))
  }
  rivals <- if (length(chosen$guessed) > 0) {
    if (any(nzchar(names), numbers_rows)) first else Filter(shares_ids, first)
  }
  free <- setdiff(seq_along(names), positions(chosen))
  times <- if (is_automatic(columns$time) || length(c(marks, chosen$change))) {
    found <- find_time(stats::setNames(sample, names), free)
    named <- which(has_role(names, "time"))
    c(unlist(found), named, if (length(free) == 1) free)
  }
  neo4j_ids <- which(names == "_id")
  sort(unique(c(positions(chosen), marks, rivals, times, neo4j_ids)))
}

# Gephi gives each edge's direction in a column called Type.
stated_direction <- function(table) {
  type <- tolower(unique(marking_column(table, "type")))
  type <- setdiff(type, c("", NA))
  if (length(type) == 0 || !all(type %in% c("directed", "undirected"))) {
    return(NA)
  }
  type == "directed"
}

note_unused_weight <- function(names, chosen) {
  if (is.null(c(chosen$weight, chosen$change)) &&
    "weight" %in% plain_name(names)) {
    "weights are not used unless named in `weight`"
  }
}

encode_ends <- function(ids, node_ids, degrees_only, bipartite, where) {
  if (length(ids[[1]]) == 0) abort_no_edges()
  if (length(node_ids) > 0) ids[[3]] <- check_ids(node_ids, "`x`", at_position)
  as_given <- if (degrees_only && !bipartite) ids_as_codes(ids)
  if (!is.null(as_given)) {
    return(as_given)
  }
  ids[1:2] <- lapply(ids[1:2], check_ids, "`x`", where)
  if (bipartite) encode_two_sides(ids) else encode_ids(ids)
}

encode_two_sides <- function(ids) {
  left <- encode_ids(ids[1])
  right <- encode_ids(ids[2])
  list(
    codes = list(left$codes[[1]], right$codes[[1]] + left$n_ids),
    n_ids = left$n_ids + right$n_ids,
    labels = function() {
      c(
        paste0("from:", id_text(left$labels())),
        paste0("to:", id_text(right$labels()))
      )
    }
  )
}
