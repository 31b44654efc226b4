# MatrixMarket. A stated size is only compared with what the file holds, so a
# false one allocates nothing.

is_matrix_market <- function(file) {
  top <- utils::head(grep("\\S", file$head$text, value = TRUE), 10)
  any(grepl("^\\s*%+ *MatrixMarket", top, ignore.case = TRUE)) ||
    grepl("\\.mtx(\\.(gz|bz2|xz))?$", file$name, ignore.case = TRUE)
}

read_matrix_market <- function(file, request, options) {
  path <- file$text_path
  head <- file$head
  banner <- tolower(c(grep("^%+ *matrixmarket", trimws(head$text),
    ignore.case = TRUE, value = TRUE
  ), "")[1])
  content <- subset_lines(head, grepl("^\\s*[^%[:space:]]", head$text))
  if (length(content$text) == 0) abort_no_edges()
  rows <- split_rows(content$text, " ")
  is_array <- grepl("\\barray\\b", banner)
  size <- suppressWarnings(as.double(rows[[1]]))
  if (length(size) != 3 - is_array ||
    !all(is_whole(size) & size >= 0 & size < exact_limit / 2)) {
    abort_malformed(
      content$line[1], "It should count the rows, columns and entries."
    )
  }
  symmetric <- grepl("symmetric|hermitian", banner)
  body <- matrix_market_body(path, rows[-1], content$line[-1])
  if (is_array) {
    return(matrix_market_array(body, size, banner, request$columns))
  }
  check_entry_count(size[3], body$line, content$line[1])
  if (length(body$table) < 2) {
    abort_malformed(body$line[1], "An entry needs a row and a column.")
  }

  table <- list(
    from = node_numbers(body$table[[1]], size[1], body$line),
    to = node_numbers(body$table[[2]], size[2], body$line)
  )
  stored <- TRUE
  if (length(body$table) == 3) {
    table$weight <- parse_numbers(body$table[[3]], "x", on_line(body$line))
    stored <- table$weight != 0
    if (!all(stored)) table <- lapply(table, `[`, stored)
  }
  two_mode <- size[1] != size[2]
  edges <- edges_from_table(
    table, request, paste0("MatrixMarket", if (two_mode) ", two-mode"),
    directed = !symmetric, bipartite = two_mode,
    notes = note_skipped(sum(!stored), "explicit zero"),
    where = on_line(body$line[stored])
  )
  edges$n_nodes <- size[1] + two_mode * size[2]
  edges
}

matrix_market_body <- function(path, rows, line) {
  if (length(rows) == 0) {
    return(list(line = integer()))
  }
  width <- length(rows[[1]])
  layout <- list(
    sep = " ", start = line[1], width = width, names = character(width),
    sample = rows
  )
  read_body(path, layout, seq_len(width), ids = 1:2)
}

# Values run down the columns; a symmetric array holds its lower triangle.
matrix_market_array <- function(body, size, banner, columns) {
  symmetric <- grepl(" symmetric", banner)
  cells <- if (symmetric) size[1] * (size[1] + 1) / 2 else prod(size)
  check_entry_count(cells, body$line, 1)
  values <- parse_numbers(body$table[[1]], "x", on_line(body$line))
  x <- matrix(0, size[1], size[2])
  if (symmetric && size[1] == size[2]) {
    x[lower.tri(x, diag = TRUE)] <- values
    x[upper.tri(x)] <- t(x)[upper.tri(x)]
  } else {
    x[] <- values
  }
  edges_from_adjacency(x, columns, "MatrixMarket array")
}
