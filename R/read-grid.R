# Adjacency matrices in delimited text: a grid of numbers, with or
# without labels along its top and side. Rows are character vectors.

# The positions of the grid's rows, without any lines of title above it.
grid_rows <- function(rows) {
  filled <- vapply(rows, function(row) sum(nzchar(row)), 0)
  lengths <- lengths(rows)
  width <- table_width(rows)
  is_title <- (filled < 2 & grepl("[[:alpha:]]", field_at(rows, 1))) |
    !lengths %in% (width - 0:1)
  which(cumsum(!is_title) > 0)
}

is_grid <- function(rows, columns, options) {
  is_grid <- if (any(options$format %in% c("edges", "adjacency"))) {
    options$format == "adjacency"
  } else {
    looks_like_grid(rows, columns)
  }
  if (is_grid) warn_ignored(options["header"], "a matrix shows its own labels")
  is_grid
}

looks_like_grid <- function(rows, columns) {
  rows <- drop_trailing_separator(rows[grid_rows(rows)])
  width <- table_width(rows)
  could_be <- !asks_for_columns(columns) && min(length(rows), width) >= 3 &&
    !names_edge_ends(rows[[1]])
  could_be && (has_grid_labels(rows, width) || has_grid_values(rows, width))
}

# The labels along the top recur down one side. A few bad cells must not turn
# such a matrix into an edge list: they are reported later.
has_grid_labels <- function(rows, width) {
  top <- rows[[1]]
  cells <- unlist(lapply(rows[-1], `[`, -c(1, width)))
  repeats_top <- function(side) {
    mean(unique(side) %in% top) > 0.6 && length(unique(side)) > length(side) / 2
  }
  has_corner <- length(top) < width || !looks_numeric(top[1])
  has_corner && length(rows) <= width + 1 && mean(is_grid_cell(cells)) > 0.6 &&
    (repeats_top(field_at(rows[-1], 1)) ||
      repeats_top(field_at(rows[-1], width)))
}

has_grid_values <- function(rows, width) {
  body <- rows[-1][lengths(rows[-1]) == width]
  cells <- matrix(as.character(unlist(body)), ncol = width, byrow = TRUE)
  has_side <- !anyDuplicated(cells[, 1]) &&
    (!all(looks_numeric(cells[, 1])) || length(rows[[1]]) < width ||
      !looks_numeric(rows[[1]][1]))
  if (has_side) cells <- cells[, -1, drop = FALSE]
  values <- suppressWarnings(array(as.double(grid_text(cells)), dim(cells)))
  is_square <- (length(rows) - width) %in% 0:1 && width > 4
  length(cells) > 0 && mean(is_grid_cell(cells)) > 0.95 &&
    all(is_grid_cell(cells[, 1])) &&
    (holds_cells(values) || is_square && mean(values %in% 0) > 0.5)
}

# The cells as text that as.double() can read. A comma before one or two digits
# is a decimal mark. Before three it is ambiguous, and will raise an error.
grid_text <- function(cells) {
  cells[cells %in% c("", "-")] <- "0"
  sub("^([0-9]+),([0-9]{1,2})$", "\\1.\\2", cells)
}

is_grid_cell <- function(text) looks_numeric(text) | text %in% c("", "NA", "-")

# Spreadsheets leave empty columns at the right.
drop_trailing_separator <- function(rows) {
  spare <- vapply(rows, function(row) {
    length(row) - max(0, which(nzchar(row)))
  }, 0)
  if (length(rows) > 0 && min(spare) > 0) {
    rows <- lapply(rows, utils::head, -min(spare))
  }
  rows
}

edges_from_grid <- function(rows, line, columns) {
  kept <- grid_rows(rows)
  if (length(kept) < 2) abort_no_edges()
  rows <- drop_trailing_separator(rows[kept])
  line <- line[kept]
  top <- rows[[1]]
  width <- table_width(rows[-1])
  is_square <- length(rows) == width
  side <- field_at(rows[-1], 1)
  # A corner that is missing or empty has labels both beside it and below it.
  has_empty_corner <- length(top) < width || !nzchar(top[1])
  has_named_corner <- is_square && !looks_numeric(top[1]) &&
    !anyDuplicated(side)
  has_side <- any(has_empty_corner, has_named_corner, !is_grid_cell(side))
  has_top <- any(has_empty_corner, !is_grid_cell(top[-1]), is_square & has_side)
  body <- if (has_top) -1 else seq_along(rows)
  line <- line[body]
  table <- as_columns(joined_rows(rows[body]), width, line)
  n <- width - has_side
  cells <- grid_text(unlist(utils::tail(table, n)))
  labels <- list(if (has_side) table[[1]], if (has_top) utils::tail(top, n))
  if (length(line) != n) check_rectangle(cells, labels, line, n)
  values <- rep(NA_real_, length(cells))
  known <- cells != "NA"
  values[known] <- parse_numbers(
    cells[known], "x", on_line(rep(line, n)[known])
  )
  edges_from_adjacency(matrix(values, ncol = n, dimnames = labels), columns)
}

# A square matrix that has lost its last rows, or gained a column of remarks,
# is not a two-mode one.
check_rectangle <- function(cells, labels, line, n) {
  side <- labels[[1]]
  is_cut <- !is.null(side) && !all(looks_numeric(side)) &&
    identical(side, labels[[2]][seq_along(side)])
  if (is_cut || !all(is_grid_cell(cells))) {
    abort_malformed(line[length(line)], paste0(
      "This adjacency matrix should be square, but has ",
      count_of(length(line), "row"), " and ", count_of(n, "column"), "."
    ))
  }
}
