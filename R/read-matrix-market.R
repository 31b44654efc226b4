# MatrixMarket. A stated size is only compared with what the file holds, so a
# false one allocates nothing.

read_matrix_market <- function(path, head, columns, how) {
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
    return(matrix_market_array(body, size, banner, columns, how))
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
    table, columns, how, paste0("MatrixMarket", if (two_mode) ", two-mode"),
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

check_entry_count <- function(stated, line, size_line) {
  if (stated != length(line)) {
    abort_malformed(max(line, size_line), paste0(
      "The file ends there after ", count_of(length(line), "value"),
      ", but its size line calls for ", format_count(stated), "."
    ))
  }
  if (stated == 0) abort_no_edges()
}

# Formats that number their nodes from 1 to `n`.
node_numbers <- function(ids, n, line) {
  if (!is.integer(ids)) ids <- suppressWarnings(as.double(ids))
  if (anyNA(ids) || min(ids) < 1 || max(ids) > n || any(ids != trunc(ids))) {
    bad <- which(!is_whole(ids) | ids < 1 | ids > n)[1]
    abort_malformed(line[bad], paste0(
      "Nodes must be numbered from 1 to ", format_count(n), "."
    ))
  }
  ids
}

# Values run down the columns; a symmetric array holds its lower triangle.
matrix_market_array <- function(body, size, banner, columns, how) {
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
  edges_from_adjacency(x, columns, how, "MatrixMarket array")
}
