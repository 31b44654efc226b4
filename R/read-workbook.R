# Excel workbooks, through readxl. Cells become text, and then follow the same
# rules as a delimited file's.

read_workbook <- function(file, request, options) {
  columns <- request$columns
  sheet <- read_sheet(file, options$sheet)
  cells <- sheet$cells
  line <- which(rowSums(cells != "") > 0)
  line <- line[line > (options$skip %||% 0)]
  comment <- grepl("^[#%]+( |$)", cells[line, 1])
  line <- line[!comment]
  if (length(line) == 0) abort_no_edges()
  used <- which(colSums(cells[line, , drop = FALSE] != "") > 0)
  used <- min(used):max(used)
  cells <- cells[line, used, drop = FALSE]
  rounded <- attr(sheet$cells, "rounded")[line, used, drop = FALSE]
  as_rows <- function(at) lapply(at, function(i) cells[i, ])

  top <- seq_len(min(length(line), head_rows))
  if (is_grid(as_rows(top), columns, options$format)) {
    return(edges_from_grid(as_rows(seq_along(line)), line, columns))
  }
  after_gap <- diff(c(0, line[top])) > 1
  layout <- find_layout(as_rows(top), after_gap, columns, options$header)
  table <- lapply(seq_len(ncol(cells)), function(j) cells[, j])
  kept <- seq_along(line) >= layout$first & !repeats_header(table, layout)
  chosen <- place_columns(layout$names, columns)
  if (any(rounded[kept, c(chosen$from, chosen$to)])) {
    pa_abort("rounded_id", c(
      "Excel has rounded the sheet's ids, which pass its limit of 15 digits.",
      i = "Export the data again, with long ids as text."
    ))
  }
  body <- list(
    table = lapply(table, `[`, kept), line = line[kept],
    notes = note_skipped(sum(comment), "comment line")
  )
  source <- paste("sheet", dQuote(sheet$name, FALSE))
  edges_from_layout(body, layout, request, source)
}
