# Excel workbooks, through readxl. Cells become text, and then follow the same
# rules as a delimited file's.

read_workbook <- function(file, request, options) {
  columns <- request$columns
  sheet <- read_sheet(file$path, options$sheet)
  cells <- sheet$cells
  line <- which(rowSums(cells != "") > 0)
  line <- line[line > (options$skip %||% 0)]
  comment <- grepl("^[#%]+( |$)", cells[line, 1])
  line <- line[!comment]
  if (length(line) == 0) abort_no_edges()
  used <- which(colSums(cells[line, , drop = FALSE] != "") > 0)
  cells <- cells[line, min(used):max(used), drop = FALSE]
  as_rows <- function(at) lapply(at, function(i) cells[i, ])

  top <- seq_len(min(length(line), head_rows))
  if (is_grid(as_rows(top), columns, options$format)) {
    return(edges_from_grid(as_rows(seq_along(line)), line, columns))
  }
  after_gap <- diff(c(0, line[top])) > 1
  layout <- find_layout(as_rows(top), after_gap, columns, options$header)
  table <- lapply(seq_len(ncol(cells)), function(j) cells[, j])
  kept <- seq_along(line) >= layout$first & !repeats_header(table, layout)
  body <- list(
    table = lapply(table, `[`, kept), line = line[kept],
    notes = note_skipped(sum(comment), "comment line")
  )
  source <- paste("sheet", dQuote(sheet$name, FALSE))
  edges_from_layout(body, layout, request, source)
}

read_sheet <- function(path, sheet) {
  unreadable <- function(error) {
    pa_abort("malformed", c(
      "The file is not an Excel workbook, or is damaged.",
      i = "Save it again, as xlsx or CSV."
    ), parent = error)
  }
  names <- tryCatch(readxl::excel_sheets(path), error = unreadable)
  read <- function(name, rows = NA) {
    tryCatch(
      readxl::read_excel(
        path, name,
        range = readxl::cell_limits(c(1, 1), c(rows, NA)), col_names = FALSE,
        col_types = "list", .name_repair = "minimal", progress = FALSE
      ),
      error = unreadable
    )
  }
  name <- if (is.null(sheet)) {
    choose_sheet(names, function(name) sheet_text(read(name, 50)))
  } else {
    names[find_column(sheet, "sheet", names, "sheet")]
  }
  cells <- sheet_text(read(name))
  if (length(cells) == 0) abort_no_edges()
  list(name = name, cells = cells)
}

choose_sheet <- function(names, top_of) {
  if (length(names) == 1) {
    return(names)
  }
  tops <- lapply(names, top_of)
  guesses <- list(
    vapply(tops, function(top) any(top != ""), NA),
    grepl("^(edge|link)", names, ignore.case = TRUE),
    vapply(tops, function(top) {
      length(top) > 0 && any(apply(top, 1, names_edge_ends))
    }, NA)
  )
  for (guess in guesses) {
    if (sum(guess) == 1) {
      return(names[guess])
    }
  }
  pa_abort("ambiguous", c(
    "Can't tell which sheet of the workbook holds the network.",
    i = "Set {.arg sheet} to one of {.val {names}}."
  ))
}

sheet_text <- function(sheet) {
  cells <- unlist(sheet, recursive = FALSE, use.names = FALSE)
  type <- vapply(cells, function(cell) class(cell)[1], "")
  text <- character(length(cells))
  values <- function(of) unlist(cells[type %in% of])
  text[type %in% c("character", "logical")] <- vapply(
    cells[type %in% c("character", "logical")], as.character, ""
  )
  numbers <- as.double(values("numeric"))
  if (any(abs(numbers) >= 1e15)) {
    pa_abort("rounded_id", c(
      "The sheet has numbers past Excel's limit of 15 digits, which it has
       rounded.",
      i = "Export the data again, with long ids as text."
    ))
  }
  text[type == "numeric"] <- id_text(numbers)
  text[type == "POSIXct"] <- format(
    .POSIXct(as.double(values("POSIXct")), "UTC"), "%Y-%m-%d %H:%M:%OS3"
  )
  text[is.na(text)] <- ""
  matrix(trimws(text, whitespace = "[\\h\\v]"), nrow(sheet))
}
