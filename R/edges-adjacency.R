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
    absent <- absent & cells$row == cells$column
    absent <- absent & nrow(x) == ncol(x) & sum(absent) == nrow(x)
  }
  c(lapply(cells, `[`, !absent), list(notes = if (any(absent)) {
    paste(count_of(sum(absent), "NA cell"), "read as no edge")
  }))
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
    nodes$sides <- "the matrix is not square and its labels only count"
  } else if (!is_table) {
    nodes <- add_caution(nodes, "labels", c(
      "The matrix is not square. Labels on one side only, such as
       {.val {setdiff(labels, intersect(rows, columns))[1]}}, were taken for
       nodes.",
      i = "Remove any row or column that is not a node."
    ))
  }
  nodes
}

doubt_totals <- function(edges, x) {
  last <- unlist(lapply(dimnames(x), utils::tail, 1))
  totals <- last[grepl("^(totals?|sum|grandtotal)$", plain_name(last))]
  if (length(totals) == 0) {
    return(edges)
  }
  add_caution(edges, "totals", c(
    "The matrix's {.val {totals[[1]]}} was taken for a node.",
    i = "If it adds up the others, remove it."
  ))
}

two_mode_nodes <- function(rows, columns, size) {
  list(
    of_column = size[1] + seq_len(size[2]), n = sum(size), two_mode = TRUE,
    labels = function() {
      c(
        rows %||% paste0("from:", seq_len(size[1])),
        columns %||% paste0("to:", seq_len(size[2]))
      )
    }
  )
}

doubt_incidence <- function(edges, cells, size) {
  if (size[2] < 5 || any(tabulate(cells$column, size[2]) != 2)) {
    return(edges)
  }
  add_caution(edges, "incidence", c(
    "Each column of the matrix has two entries, so it may stand for an edge, but
     it was taken for a node of a second kind.",
    i = "If columns are edges, pass the pairs of rows that they join."
  ))
}
