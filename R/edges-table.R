# Edge sets from a list of columns, whether a data frame or a file's contents.

#' @export
as_edges.data.frame <- function(x, request, ...) {
  check_no_dots(...)
  edges_from_table(x, request)
}

# `table` may hold NULL for columns that are not wanted (see wanted_columns()).
# `node_ids` lists nodes that may have no edge. In a `bipartite` table the two
# ends are different nodes even where their ids are equal.
edges_from_table <- function(table, request, source = "edge list",
                             directed = NA, node_ids = NULL, bipartite = FALSE,
                             notes = character(), where = in_row) {
  table <- as.list(table)
  names <- rlang::names2(table)
  chosen <- choose_columns(table, request$columns, anyNA(directed))
  if (length(table[[chosen$from]]) == 0) abort_no_edges()
  column <- function(role) if (!is.null(chosen[[role]])) table[[chosen[[role]]]]

  node_rows <- which_node_rows(table, column("to"))
  if (length(node_rows) > 0) {
    node_ids <- column("from")[node_rows]
    node_time <- column("time")[node_rows]
    rows <- seq_along(column("to"))[-node_rows]
    table <- lapply(table, function(values) values[rows])
    where_before <- where
    where <- function(i) where_before(rows[i])
  }
  if (anyNA(directed)) directed <- stated_direction(table)

  ends <- list(column("from"), column("to"))
  encoded <- encode_ends(ends, node_ids, request$degrees_only, bipartite, where)
  new_edges(
    encoded$codes[[1]], encoded$codes[[2]], encoded$n_ids, encoded$labels,
    source = paste(
      c(source, describe_direction(directed), describe_columns(names, chosen)),
      collapse = "; "
    ),
    directed = directed, weight = column("weight"), time = column("time"),
    arrivals = if (length(node_rows) > 0) {
      list(node = encoded$codes[[3]], time = node_time)
    },
    notes = c(notes, chosen$notes, note_unused_weight(names, chosen)),
    where = where,
    top_code = encoded$top_code, two_mode = if (bipartite) TRUE else NA,
    cautions = chosen$cautions
  )
}

# The columns that edges_from_table() reads.
wanted_columns <- function(names, columns) {
  marks <- which(plain_name(names) %in% c("type", "event"))
  sort(unique(c(unlist(place_columns(names, columns)), marks)))
}

marking_column <- function(table, name) {
  at <- match(name, plain_name(rlang::names2(table)))
  if (!is.na(at) && !is.numeric(table[[at]])) as.character(table[[at]])
}

# as.data.frame() of a history marks the rows that hold a node, not an edge.
which_node_rows <- function(table, to) {
  rows <- which(marking_column(table, "event") == "node")
  rows[is.na(to[rows]) | as.character(to[rows]) %in% c("", "NA")]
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
  if (is.null(chosen$weight) && "weight" %in% plain_name(names)) {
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
