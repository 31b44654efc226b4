# Excel workbooks, through readxl. Cells become text, and then follow the same
# rules as a delimited file's.

read_workbook <- function(file, request, options) {
  sheet <- read_sheet(file, options)
  edges <- read_delimited(sheet, request, c(options["format"], sheet$options))
  if (length(sheet$rounded) > 0 && any(edges$labels() %in% sheet$rounded)) {
    pa_abort("rounded_id", c(
      "Excel has rounded the sheet's ids, which pass its limit of 15 digits.",
      i = "Export the data again, with long ids as text."
    ))
  }
  place <- paste("sheet", dQuote(sheet$sheet, FALSE))
  edges$source <- paste0(place, ", ", sub(", tab-separated", "", edges$source))
  edges
}

load_workbook <- function(file, options) {
  sheet <- read_sheet(file, options)
  load_text(sheet, sheet$options)
}

# A worksheet as a text file with a line for each row, with the `options` to
# read it by, and the numbers in it that Excel has `rounded` to 15 digits.
read_sheet <- function(file, options) {
  path <- file$path
  sheet <- options$sheet
  names <- or_unreadable(readxl::excel_sheets(path), "Excel")
  read <- function(name, last = NA) {
    or_unreadable(format = "Excel", readxl::read_excel(
      path, name,
      range = readxl::cell_limits(c(1, 1), c(last, last)), col_names = FALSE,
      col_types = "list", .name_repair = "minimal", progress = FALSE
    ))
  }
  name <- if (is.null(sheet)) {
    choose_sheet(names, function(name) sheet_text(read(name, 50)))
  } else {
    names[find_column(sheet, "sheet", names, "sheet")]
  }
  check_sheet_extent(file, match(name, names))
  cells <- sheet_text(read(name))
  used <- which(colSums(cells != "") > 0)
  if (length(used) == 0) abort_no_edges()
  text <- cells[, min(used):max(used), drop = FALSE]
  odd <- grepl("[\t\r\n\"]|^[#%]+[^#% ]", text)
  text[odd] <- sprintf('"%s"', gsub("\\s", " ", gsub('"', '""', text[odd])))
  path <- tempfile(tmpdir = file$scratch)
  lines <- do.call(paste, c(matrix_columns(text), sep = "\t"))
  writeLines(enc2utf8(lines), path, useBytes = TRUE)
  as_text <- list(
    path = path, name = "", sheet = name, rounded = attr(cells, "rounded"),
    options = list(sep = "\t", header = options$header)
  )
  open_file(as_text, options$skip, file$scratch)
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
  sole_match(names, guesses) %||% pa_abort("ambiguous", c(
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
  text[type == "numeric"] <- id_text(numbers)
  text[type == "POSIXct"] <- format(
    .POSIXct(as.double(values("POSIXct")), "UTC"), "%Y-%m-%d %H:%M:%OS3"
  )
  text[is.na(text)] <- ""
  structure(
    matrix(trimws(text, whitespace = "[\\h\\v]"), nrow(sheet)),
    rounded = id_text(numbers[abs(numbers) >= 1e15])
  )
}

# readxl fills the whole rectangle up to the last cell, however empty it is. So
# the cells' addresses are looked at first, in the XML of sheet number `index`.
check_sheet_extent <- function(file, index) {
  xml <- if (container_of(file$path) == "zip") sheet_xml(file, index)
  filled <- "<(?:\\w+:)?c\\s[^>]*?\\br=\"\\K[A-Z]+[0-9]+(?=\"[^>]*(?<!/)>)"
  cells <- all_matches(xml, filled)
  row <- as.double(sub("^[A-Z]+", "", cells))
  letters <- sub("[0-9]+$", "", cells)
  used <- unique(letters)
  # The letters of a column are a number in base 26.
  column <- vapply(strsplit(used, ""), function(digits) {
    sum(match(rev(digits), LETTERS) * 26^(seq_along(digits) - 1))
  }, 0)
  area <- max(row, 0) * max(column, 0)
  if (area > max(2e5, 4 * length(unique(row)) * length(used))) {
    column <- column[match(letters, used)]
    distance <- row / stats::median(row) + column / stats::median(column)
    cells <- cells[which.max(distance)]
    pa_abort("too_large", c(
      "The sheet has a stray cell, {cells}, far from its table.",
      i = "Delete that cell's row or column, or save the table as CSV."
    ))
  }
}

sheet_xml <- function(file, index) {
  listing <- zip_listing(file$path)
  part <- function(name) {
    at <- match(name, listing$name)
    if (is.na(at)) {
      return("")
    }
    check_file_size(listing$Length[at], max_string_bytes)
    path <- unzip_member(file$path, listing[at, ], tempfile("", file$scratch))
    readChar(path, listing$Length[at], useBytes = TRUE)
  }
  ids <- all_matches(part("xl/workbook.xml"), "sheet\\s[^>]*:id=\"\\K[^\"]*")
  links <- all_matches(part("xl/_rels/workbook.xml.rels"), "<[^>]*>")
  link <- links[grepl(paste0("Id=\"", ids[index], "\""), links, fixed = TRUE)]
  part(sub(".*Target=\"(/?xl/)?([^\"]*).*", "xl/\\2", link[1]))
}
