# Edge sets from matrices: an edge list, or an adjacency matrix.

edges_from_matrix <- function(x, columns, how) {
  if (is_adjacency(x, columns)) {
    return(edges_from_adjacency(x, columns, how))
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
  edges_from_table(table, columns, how)
}

names_edge_ends <- function(names) {
  any(has_role(names, "from")) && any(has_role(names, "to"))
}

is_adjacency <- function(x, columns) {
  if (inherits(x, "Matrix") || is.table(x)) {
    return(TRUE)
  }
  wants_columns <- !is.null(unlist(columns))
  nrow(x) == ncol(x) && (is.numeric(x) || is.logical(x)) && !wants_columns &&
    (!is.null(rownames(x)) || !names_edge_ends(colnames(x)))
}

edges_from_adjacency <- function(x, columns, how, source = "adjacency matrix") {
  if (!is.null(columns$time)) abort_no_time("part")
  check_unused(columns, "an adjacency matrix has no such columns")
  if (length(dim(x)) != 2 || nrow(x) != ncol(x)) {
    pa_abort("input", c(
      "An adjacency matrix must be square, but {.arg x} is {nrow(x)} by
       {ncol(x)}.",
      i = "Pass a two-mode network as an edge list, with distinct ids for the
           two kinds of node."
    ))
  }
  cells <- nonzero_cells(x)
  where <- function(i) paste0("at [", cells$row[i], ", ", cells$column[i], "]")
  value <- adjacency_values(cells$value, how, where)
  aligned <- align_labels(rownames(x), colnames(x))
  from <- cells$row
  to <- (aligned$to_row %||% seq_len(nrow(x)))[cells$column]

  symmetric <- is_mirrored(from, to, value)
  wants_direction <- any(how$mode %in% c("in", "out"))
  directed <- how$directed %||% (!symmetric || wants_direction)
  kept <- directed | !symmetric | from <= to
  new_edges(
    from[kept], to[kept], nrow(x),
    function() rownames(x) %||% colnames(x) %||% seq_len(nrow(x)),
    source = paste0(
      source, if (symmetric) ", symmetric", "; ", describe_direction(directed)
    ),
    directed = directed, weight = value[kept], notes = aligned$notes
  )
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

adjacency_values <- function(value, how, where) {
  if (anyNA(value) || how$multiple) {
    fractional <- which(value != trunc(value))[1]
    if (!is.na(fractional)) {
      pa_abort("not_count", c(
        "Entries of adjacency matrix {.arg x} must be whole numbers of edges,
         but it has {value[fractional]} {where(fractional)}.",
        i = "Use {.code multiple = FALSE} to count each nonzero entry as one
             edge."
      ))
    }
    return(check_whole_numbers(value, "x", "numbers of edges", where))
  }
  ceiling(abs(value))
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
  pa_warn("labels", c(
    "Row {differ[1]} of {.arg x} is labelled {.val {rows[differ[1]]}}, but its
     column {.val {columns[differ[1]]}}.",
    i = "Rows and columns were matched by position. Check the spelling."
  ))
  list(notes = paste(
    count_of(length(differ), "row label"),
    "unlike the column's; matched by position"
  ))
}
