# MatrixMarket. A stated size is only compared with what the file holds, so a
# false one allocates nothing.

is_matrix_market <- function(file) {
  top <- utils::head(grep("\\S", file$head$text, value = TRUE), 10)
  any(grepl("^\\s*%+ *MatrixMarket", top, ignore.case = TRUE)) ||
    has_extension(file$name, "mtx")
}

read_matrix_market <- function(file, request, options) {
  head <- file$head
  opening <- tolower(trimws(head$text))
  banner <- c(grep("^%+ *matrixmarket", opening, value = TRUE), "")[1]
  content <- subset_lines(head, grepl("^\\s*[^%[:space:]]", head$text))
  if (length(content$text) == 0) abort_no_edges()
  check_line_widths(content)
  rows <- split_rows(content$text, " ")
  is_array <- grepl("\\barray\\b", banner)
  # An array states its rows and columns, and a sparse matrix its entries too.
  n_sizes <- if (is_array) 2 else 3
  size <- commented_size(file, content$line[1], rows[[1]], n_sizes)
  entries <- if (is.null(size)) -1 else seq_along(rows)
  size <- check_size(size %||% rows[[1]], n_sizes, banner, content$line[1])
  line <- content$line[entries]
  body <- matrix_market_body(file$text_path, rows[entries], line)
  if (is_array) {
    return(matrix_market_array(body, size, banner, request$columns))
  }
  check_entry_count(size[3], body$line, content$line[1])
  matrix_market_entries(body, size, banner, request)
}

# Network Repository's copies may have their size line as the last comment. It
# counts if the `row` on the next `line` is an entry instead.
commented_size <- function(file, line, row, n) {
  comment <- trimws(file$head$text[file$head$line == line - 1])
  size <- strsplit(c(sub("^%+\\s*", "", comment), "")[1], "\\s+")[[1]]
  if (length(size) != n || !all(grepl("^[0-9]+$", size))) {
    return(NULL)
  }
  n_rows <- function() .Call(ffi_census, file$text_path, line - 1L, 0L)$lines
  if (length(row) != n || isTRUE(as.double(size[3]) == n_rows())) size
}

check_size <- function(text, n, banner, line) {
  size <- suppressWarnings(as.double(text))
  if (length(size) != n ||
    !all(is_whole(size) & size >= 0 & size < exact_limit / 2)) {
    abort_malformed(line, "It should count the rows, columns and entries.")
  }
  if (is_triangle(banner) && size[1] != size[2]) {
    abort_malformed(line, "A symmetric matrix must be square.")
  }
  size
}

# Symmetric, skew-symmetric and Hermitian files hold the lower triangle.
is_triangle <- function(banner) grepl("symmetric|hermitian", banner)

value_columns <- function(banner) if (grepl("complex", banner)) 2 else 1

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

# One column of values, or the modulus of a real and an imaginary one.
matrix_market_values <- function(parts, line) {
  parts <- lapply(parts, parse_numbers, "x", on_line(line))
  if (length(parts) == 1) {
    return(parts[[1]])
  }
  Mod(complex(real = parts[[1]], imaginary = parts[[2]]))
}

matrix_market_entries <- function(body, size, banner, request) {
  if (length(body$table) < 2) {
    abort_malformed(body$line[1], "An entry needs a row and a column.")
  }
  table <- list(
    from = node_numbers(body$table[[1]], size[1], body$line),
    to = node_numbers(body$table[[2]], size[2], body$line)
  )
  stored <- TRUE
  if (length(body$table) == 2 + value_columns(banner)) {
    table$weight <- matrix_market_values(body$table[-(1:2)], body$line)
    stored <- table$weight != 0
    if (!all(stored)) table <- lapply(table, `[`, stored)
  }
  two_mode <- size[1] != size[2]
  edges <- edges_from_table(
    table, request, paste0("MatrixMarket", if (two_mode) ", two-mode"),
    directed = !is_triangle(banner), bipartite = two_mode,
    notes = note_skipped(sum(!stored), "explicit zero"),
    where = on_line(body$line[stored])
  )
  edges$n_nodes <- if (two_mode) size[1] + size[2] else size[1]
  edges
}

# Values run down the columns. A skew-symmetric array has no diagonal.
matrix_market_array <- function(body, size, banner, columns) {
  has_diagonal <- !grepl("skew", banner)
  triangle <- size[1] * (size[1] - 1) / 2 + has_diagonal * size[1]
  check_entry_count(
    if (is_triangle(banner)) triangle else prod(size), body$line, 1
  )
  if (length(body$table) != value_columns(banner)) {
    abort_malformed(body$line[1], "Each line of an array must hold one value.")
  }
  values <- matrix_market_values(body$table, body$line)
  x <- matrix(0, size[1], size[2])
  if (is_triangle(banner)) {
    x[lower.tri(x, has_diagonal)] <- if (has_diagonal) values else abs(values)
    x[upper.tri(x)] <- t(x)[upper.tri(x)]
  } else {
    x[] <- values
  }
  edges_from_adjacency(x, columns, "MatrixMarket array")
}
