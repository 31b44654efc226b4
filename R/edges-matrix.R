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
  edges_from_table(x, request)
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

# Whether most labels down the `side` of a table also stand along its `top`.
labels_recur <- function(side, top) {
  length(side) > 1 && length(side) <= 2 * length(top) &&
    mean(make.names(side) %in% make.names(top)) > 0.6
}

# Two or three edges in as many columns also make a square of numbers.
doubt_small_matrix <- function(edges, x) {
  is_small <- nrow(x) == ncol(x) && nrow(x) < 5 && is.null(rownames(x))
  # A list of edges has few zeros, where an adjacency matrix has many.
  lacks_zeros <- function() if (nrow(x) == 2) any(diag(x) != 0) else all(x > 0)
  like_ids <- is_small && any(x > 1) && lacks_zeros()
  caution_if(edges, like_ids, "square", c(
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
  table <- flat_columns(x)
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

# Edge sets from a matrix whose entry [i, j] counts the edges from i to j.

edges_from_adjacency <- function(x, columns, source = "adjacency matrix",
                                 two_mode = FALSE) {
  no_time(columns$time, "part")
  check_unused(given_columns(columns), "a matrix has no such columns")
  if (length(dim(x)) != 2) {
    pa_abort("input", c(
      "{.arg x} has {length(dim(x))} dimension{?s}, but a matrix has 2.",
      i = "Cross-tabulate only the two ends of the edges."
    ))
  }
  cells <- drop_absent_cells(nonzero_cells(x), x)
  nodes <- if (two_mode) {
    two_mode_nodes(rownames(x), colnames(x), dim(x))
  } else {
    matrix_nodes(x)
  }
  edges <- new_edges(
    cells$row, nodes$of_column[cells$column], nodes$n, nodes$labels,
    paste0(source, if (isTRUE(nodes$two_mode)) ", two-mode"),
    notes = c(cells$notes, nodes$notes), two_mode = nodes$two_mode %||% NA,
    cautions = c(character(), nodes$cautions),
    where = function(i) paste0("at [", cells$row[i], ", ", cells$column[i], "]")
  )
  edges[c("weight", "entries")] <- list(cells$value, TRUE)
  edges$sides <- nodes$sides
  edges <- doubt_totals(edges, x)
  if (isTRUE(nodes$two_mode)) doubt_incidence(edges, cells, dim(x)) else edges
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

# NA means "no edge" if it fills the diagonal, or if no cell is 0. Any other is
# an unobserved pair, which stays to be reported.
drop_absent_cells <- function(cells, x) {
  absent <- is.na(cells$value)
  if (!any(absent)) {
    return(cells)
  }
  if (length(absent) < prod(dim(x))) {
    on_diagonal <- absent & cells$row == cells$column
    fills_diagonal <- nrow(x) == ncol(x) && sum(on_diagonal) == nrow(x)
    absent <- on_diagonal & fills_diagonal
  }
  note <- note_count(sum(absent), "NA cell", "%s read as no edge")
  add_note(lapply(cells, `[`, !absent), note)
}

# Rows are the first nodes. Returns the node `of_column`, their number `n` and
# `labels`, with what there is to say about them.
matrix_nodes <- function(x) {
  rows <- rownames(x)
  columns <- colnames(x)
  if (!is.null(rows) && all(grepl("^V[0-9]+$", columns) & !columns %in% rows)) {
    columns <- NULL
  }
  # read.csv() changes the names along the top, but not those down the side.
  mangled <- match(columns, make.names(rows))
  changed <- !is.na(mangled) & !columns %in% rows
  columns[changed] <- rows[mangled[changed]]
  is_square <- nrow(x) == ncol(x)
  if (is_square && (!is.table(x) || setequal(rows, columns))) {
    square_nodes(rows, columns, nrow(x))
  } else if (any(columns %in% rows) && !anyDuplicated(rows)) {
    labelled_nodes(rows, columns, is.table(x))
  } else {
    two_mode_nodes(rows, columns, dim(x))
  }
}

# Matches columns to rows by label where both have the same ones.
square_nodes <- function(rows, columns, n) {
  nodes <- list(
    of_column = seq_len(n), n = n,
    labels = function() rows %||% columns %||% seq_len(n)
  )
  differ <- which(rows != columns)
  if (length(differ) == 0) {
    return(nodes)
  }
  to_row <- match(columns, rows)
  if (!anyNA(to_row) && !anyDuplicated(to_row)) {
    nodes$of_column <- to_row
    return(c(nodes, notes = "columns matched to rows by label"))
  }
  if (any(columns[differ] %in% rows)) {
    pa_abort("ambiguous", c(
      "The rows and columns of {.arg x} have different labels, in a different
       order: {.val {columns[differ[1]]}} and {.val {rows[differ[1]]}}.",
      i = "Give both the same labels, or remove them to match by position."
    ))
  }
  add_caution(nodes, "labels", c(
    "Row {differ[1]} of the matrix is labelled {.val {rows[differ[1]]}}, but its
     column {.val {columns[differ[1]]}} ({length(differ)} such in all).",
    i = "Rows and columns were matched by position.",
    i = if (length(differ) == n) {
      "If they are two kinds of node, set {.code two_mode = TRUE}."
    } else {
      "Check the spelling."
    }
  ))
}

# table(from, to) leaves out the nodes that never send or never receive. In any
# other matrix, a label on one side only may be a slip.
labelled_nodes <- function(rows, columns, is_table) {
  labels <- union(rows, columns)
  nodes <- list(
    of_column = match(columns, labels), n = length(labels),
    labels = function() labels, notes = "columns matched to rows by label"
  )
  if (all(grepl("^[0-9]+$|^[A-Z]$", labels))) {
    nodes$sides <- "the matrix is not square and its labels are only numbering"
  }
  caution_if(nodes, is.null(nodes$sides) && !is_table, "labels", c(
    "The matrix is not square. Labels on one side only, such as
     {.val {setdiff(labels, intersect(rows, columns))[1]}}, were taken for
     nodes.",
    i = "Remove any row or column that is not a node."
  ))
}

doubt_totals <- function(edges, x) {
  last <- unlist(lapply(dimnames(x), utils::tail, 1))
  totals <- last[grepl("^(totals?|sum|grandtotal)$", plain_name(last))]
  caution_if(edges, length(totals) > 0, "totals", c(
    "The matrix's {.val {totals[[1]]}} was taken for a node.",
    i = "If it adds up the others, remove it."
  ))
}

two_mode_nodes <- function(rows, columns, size) {
  numbered <- function(end) paste0(c("from:", "to:")[end], seq_len(size[end]))
  list(
    of_column = size[1] + seq_len(size[2]), n = sum(size), two_mode = TRUE,
    labels = function() c(rows %||% numbered(1), columns %||% numbered(2))
  )
}

doubt_incidence <- function(edges, cells, size) {
  are_pairs <- size[2] >= 5 && all(tabulate(cells$column, size[2]) == 2)
  caution_if(edges, are_pairs, "incidence", c(
    "Each column of the matrix has two entries, so it may stand for an edge, but
     it was taken for a node of a second kind.",
    i = "If columns are edges, pass the pairs of rows that they join."
  ))
}
