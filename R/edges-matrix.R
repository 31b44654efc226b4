# Edge sets from matrices: an edge list, or an adjacency matrix.

#' @export
as_edges.Matrix <- function(x, request, ...) {
  check_no_dots(...)
  edges_from_adjacency(x, request$columns)
}

#' @export
as_edges.table <- as_edges.Matrix

#' @export
as_edges.matrix <- function(x, request, ...) {
  check_no_dots(...)
  columns <- request$columns
  if (is_adjacency(x, columns)) {
    return(edges_from_adjacency(x, columns))
  }
  if (is.numeric(x) && ncol(x) > 4 && is.null(columns$from) &&
    !names_edge_ends(colnames(x))) {
    pa_abort("ambiguous", c(
      "{.arg x} is a {nrow(x)} by {ncol(x)} matrix: not square like an adjacency
       matrix, and wide for an edge list.",
      i = "If it is an edge list, give its columns in {.arg from} and
           {.arg to}."
    ))
  }
  table <- lapply(seq_len(ncol(x)), function(j) unname(x[, j]))
  # cbind() names only some columns, and that says nothing of the rest.
  if (all(nzchar(colnames(x)))) names(table) <- colnames(x)
  edges_from_table(table, request)
}

is_adjacency <- function(x, columns) {
  nrow(x) == ncol(x) && (is.numeric(x) || is.logical(x)) &&
    !asks_for_columns(columns) &&
    (!is.null(rownames(x)) || !names_edge_ends(colnames(x)))
}

edges_from_adjacency <- function(x, columns, source = "adjacency matrix") {
  no_time(columns$time, "part")
  check_unused(given_columns(columns), "an adjacency matrix has no such columns")
  if (length(dim(x)) != 2 || nrow(x) != ncol(x)) {
    pa_abort("input", c(
      "An adjacency matrix must be square, but {.arg x} is {nrow(x)} by
       {ncol(x)}.",
      i = "Pass a two-mode network as an edge list, with distinct ids for the
           two kinds of node."
    ))
  }
  cells <- nonzero_cells(x)
  aligned <- align_labels(rownames(x), colnames(x))
  edges <- new_edges(
    cells$row, (aligned$to_row %||% seq_len(nrow(x)))[cells$column], nrow(x),
    function() rownames(x) %||% colnames(x) %||% seq_len(nrow(x)), source,
    notes = aligned$notes, cautions = aligned$cautions %||% character(),
    where = function(i) paste0("at [", cells$row[i], ", ", cells$column[i], "]")
  )
  edges[c("weight", "entries")] <- list(cells$value, TRUE)
  edges
}

nonzero_cells <- function(x) {
  if (!inherits(x, "Matrix")) {
    at <- which(is.na(x) | x != 0, arr.ind = TRUE, useNames = FALSE)
    return(list(row = at[, 1], column = at[, 2], value = as.double(x[at])))
  }
  need_package("Matrix", "read a sparse matrix")
  # Spells out what symmetric, triangular and diagonal storage leaves implicit.
  general <- methods::as(methods::as(x, "CsparseMatrix"), "generalMatrix")
  cells <- Matrix::mat2triplet(Matrix::drop0(general))
  value <- as.double(cells$x %||% rep(1, length(cells$i)))
  list(row = cells$i, column = cells$j, value = value)
}

# Matches columns to rows by label where both have the same ones.
align_labels <- function(rows, columns) {
  if (is.null(rows) || is.null(columns) || identical(rows, columns)) {
    return(list())
  }
  to_row <- match(columns, rows)
  if (!anyNA(to_row) && !anyDuplicated(to_row)) {
    return(list(to_row = to_row, notes = "columns matched to rows by label"))
  }
  differ <- which(rows != columns)
  if (any(columns[differ] %in% rows)) {
    pa_abort("ambiguous", c(
      "The rows and columns of {.arg x} have different labels, in a different
       order: {.val {columns[differ[1]]}} and {.val {rows[differ[1]]}}.",
      i = "Give both the same labels, or remove them to match by position."
    ))
  }
  add_caution(list(), "labels", c(
    "Row {differ[1]} of the matrix is labelled {.val {rows[differ[1]]}}, but its
     column {.val {columns[differ[1]]}} ({length(differ)} such in all).",
    i = "Rows and columns were matched by position. Check the spelling."
  ))
}
