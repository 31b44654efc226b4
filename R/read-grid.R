# Adjacency matrices in delimited text or a worksheet: a grid of numbers, with
# or without labels along its top and side. Rows are character vectors.

# Rows of one cell above a grid are its title.
grid_rows <- function(rows) {
  filled <- vapply(rows, function(row) sum(nzchar(row)), 0)
  lengths <- lengths(rows)
  width <- table_width(rows)
  is_title <- (filled < 2 & grepl("[[:alpha:]]", field_at(rows, 1))) |
    !lengths %in% (width - 0:1)
  which(cumsum(!is_title) > 0)
}

is_grid <- function(rows, columns, format) {
  if (any(format %in% c("edges", "adjacency"))) {
    return(format == "adjacency")
  }
  rows <- rows[grid_rows(rows)]
  if (!is.null(unlist(columns)) || length(rows) < 3 || names_edge_ends(rows[[1]])) {
    return(FALSE)
  }
  top <- rows[[1]]
  width <- table_width(rows)
  cells <- unlist(lapply(rows[-1], `[`, -1))
  if (width < 3 || !all(looks_numeric(cells) | cells %in% c("", "NA", "-"))) {
    return(FALSE)
  }
  has_corner <- length(top) < width || !looks_numeric(top[1])
  same_labels <- has_corner &&
    mean(field_at(rows[-1], 1) %in% utils::tail(top, width - 1)) > 0.6 &&
    length(rows) <= width
  binary <- all(unlist(rows[-1]) %in% c("0", "1")) &&
    (length(rows) - width) %in% 0:1
  same_labels || binary || (width > 4 && mean(cells %in% c("0", "", "0.0")) > 0.5)
}

read_delimited_grid <- function(path, start, layout, columns, how) {
  text <- read_all_lines(path)
  lines <- list(text = text, line = seq_along(text))
  lines <- content_lines(subset_lines(lines, lines$line >= start), layout)
  edges_from_grid(split_rows(lines$text, layout$sep), lines$line, columns, how)
}

edges_from_grid <- function(rows, line, columns, how) {
  kept <- grid_rows(rows)
  if (length(kept) < 2) abort_no_edges()
  rows <- rows[kept]
  line <- line[kept]
  top <- rows[[1]]
  width <- table_width(rows[-1])
  has_side <- length(top) < width || !nzchar(top[1]) ||
    !all(looks_numeric(field_at(rows[-1], 1))) ||
    (!looks_numeric(top[1]) && length(rows) == width)
  has_top <- length(top) < width || !all(looks_numeric(top[-1])) ||
    (has_side && length(rows) == width)
  body <- if (has_top) -1 else seq_along(rows)
  table <- as_columns(
    list(fields = unlist(rows[body]), width = lengths(rows[body])),
    width, line[body]
  )
  line <- line[body]
  n <- width - has_side
  if (length(line) != n) {
    abort_malformed(line[length(line)], paste0(
      "An adjacency matrix must be square, but this has ",
      count_of(length(line), "row"), " and ", count_of(n, "column"),
      ". If it is an edge list, set format = \"edges\"."
    ))
  }
  cells <- unlist(utils::tail(table, n))
  cells[cells %in% c("", "-")] <- "0"
  # Semicolon files write decimals with a comma; a thousands mark stays an error.
  cells <- sub("^([0-9]+),([0-9]{1,2})$", "\\1.\\2", cells)
  values <- parse_numbers(cells, "x", on_line(rep(line, n)))
  labels <- list(if (has_side) table[[1]], if (has_top) utils::tail(top, n))
  edges_from_adjacency(matrix(values, n, dimnames = labels), columns, how)
}
