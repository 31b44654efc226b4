# Matrices and data frames, either of which may be an edge list or an adjacency
# matrix.

# nolint start: object_name_linter. These are methods of as_edges().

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
  if (is_network_edgelist(x)) {
    return(edges_from_edgelist(x, request))
  }
  if (is_adjacency(x, columns)) {
    return(doubt_small_matrix(edges_from_adjacency(x, columns), x))
  }
  if (is.numeric(x) && ncol(x) > 4 && is.null(columns$from) &&
    !names_edge_ends(colnames(x))) {
    pa_abort("ambiguous", c(
      "{.arg x} is a {nrow(x)} by {ncol(x)} matrix: not square like an adjacency
       matrix, and wide for an edge list.",
      i = "If each row is an edge, name its ends in {.arg from} and {.arg to}.
           If rows and columns are two kinds of node, pass
           {.code Matrix::Matrix(x)}."
    ))
  }
  edges_from_table(matrix_columns(x), request)
}

#' @export
as_edges.data.frame <- function(x, request, ...) {
  check_no_dots(...)
  if (is_network_edgelist(x)) {
    return(edges_from_edgelist(x, request))
  }
  cells <- if (!asks_for_columns(request$columns)) frame_cells(x)
  if (is.null(cells)) {
    return(edges_from_table(x, request))
  }
  edges_from_adjacency(cells, request$columns, "data frame read as a matrix")
}

# nolint end

matrix_columns <- function(x) {
  table <- lapply(seq_len(ncol(x)), function(j) unname(x[, j]))
  # cbind() names only some columns, and that says nothing of the rest.
  if (all(nzchar(colnames(x)))) names(table) <- colnames(x)
  table
}

is_adjacency <- function(x, columns) {
  if (!(is.numeric(x) || is.logical(x)) || asks_for_columns(columns)) {
    return(FALSE)
  }
  if (nrow(x) == ncol(x)) {
    return(!is.null(rownames(x)) || !names_edge_ends(colnames(x)))
  }
  !names_edge_ends(colnames(x)) && holds_cells(x)
}

# Whether numbers are a matrix's entries. An edge list's first two columns hold
# ids, so they are neither 0 and 1 nor mostly empty.
holds_cells <- function(x) {
  if (ncol(x) < 3 || nrow(x) < 2) {
    return(FALSE)
  }
  first <- x[, 1:2]
  is_empty <- function(cells) is.na(cells) | cells == 0
  if (all(is_empty(first) | first == 1)) {
    return(any(is_empty(x)) && (ncol(x) > 4 || all(is_empty(x) | x == 1)))
  }
  is_square <- all(nrow(x) == ncol(x), ncol(x) > 4)
  (is_square || all(colMeans(is_empty(first)) >= 0.3)) &&
    mean(is_empty(x)) >= 0.4
}

# The matrix that read.csv() has made into data frame `x`, or NULL.
frame_cells <- function(x) {
  is_cell <- vapply(x, function(column) {
    rlang::is_bare_numeric(column) || is.logical(column)
  }, NA)
  if (!all(ncol(x) >= 3, nrow(x) >= 2, is_cell[-1]) ||
    names_edge_ends(names(x))) {
    return(NULL)
  }
  x <- as.data.frame(x)
  side <- if (.row_names_info(x) > 0) rownames(x)
  if (any(!is_cell[1], names(x)[1] %in% c("X", "...1")) ||
    labels_recur(x[[1]], names(x)[-1])) {
    side <- x[[1]]
    x <- x[-1]
  }
  if (frame_holds_cells(x, side)) {
    labels <- list(check_optional(side, id_text), names(x))
    matrix(as.double(unlist(x, use.names = FALSE)), nrow(x), dimnames = labels)
  }
}

frame_holds_cells <- function(x, side) {
  # The first rows spare a long edge list from being copied.
  top <- as.matrix(utils::head(x, max(1000, ncol(x))))
  fits <- labels_recur(side, names(x)) ||
    holds_cells(top) && holds_cells(as.matrix(x))
  fits && !anyDuplicated(side)
}

labels_recur <- function(side, top) {
  length(side) > 1 && length(side) <= 2 * length(top) &&
    mean(make.names(side) %in% make.names(top)) > 0.6
}

# Two or three edges in as many columns also make a square of numbers.
doubt_small_matrix <- function(edges, x) {
  is_small <- nrow(x) == ncol(x) && nrow(x) < 5 && is.null(rownames(x))
  if (!is_small || !isTRUE(any(x > 1)) ||
    !isTRUE(if (nrow(x) == 2) any(diag(x) != 0) else all(x > 0))) {
    return(edges)
  }
  add_caution(edges, "square", c(
    "The {nrow(x)} by {nrow(x)} matrix was read as an adjacency matrix, but may
     be a list of {nrow(x)} edges.",
    i = "For edges, set {.code from = 1, to = 2}; for an adjacency matrix, give
         it row names."
  ))
}

# The network package numbers the nodes, and keeps the rest in attributes.
is_network_edgelist <- function(x) {
  !is.null(attr(x, "vnames")) && is_number(attr(x, "n"))
}

edges_from_edgelist <- function(x, request) {
  table <- if (is.matrix(x)) matrix_columns(x) else as.list(x)
  names(table) <- c("from", "to", rlang::names2(table)[-(1:2)])
  edges <- edges_from_table(
    table, request, "network edge list", attr(x, "directed") %||% NA,
    node_ids = seq_len(attr(x, "n"))
  )
  numbers <- edges$labels
  edges$labels <- function() attr(x, "vnames")[numbers()]
  if (isTRUE(attr(x, "bipartite") > 0)) edges$two_mode <- TRUE
  edges
}
