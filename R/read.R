#' Reading network files
#'
#' [pa_snapshot()], [pa_history()] and every estimator accept the path of a
#' file. Its format is found from its contents, and printing the result shows
#' what was assumed. Ids stay exactly as typed, so `007` and `7` are two nodes.
#' A file that has missing fields, is cut short or is truly ambiguous raises an
#' error. A smaller doubt raises a warning, which is also kept in the result's
#' `$cautions`.
#'
#' @section Formats:
#' | `format` | Files | Needs |
#' |---|---|---|
#' | `"edges"` | Edge lists; SNAP, KONECT, Network Repository, Gephi CSV | |
#' | `"adjacency"` | Delimited matrices, square or not | |
#' | `"adjlist"` | A node and its neighbours on each line (`.adjlist`) | |
#' | `"sif"` | Cytoscape's SIF (`.sif`) | |
#' | `"mtx"` | MatrixMarket | |
#' | `"pajek"` | Pajek networks, and projects with one network | |
#' | `"dl"` | UCINET DL: full and half matrices, edge and node lists | |
#' | `"gml"` | GML | |
#' | `"graphml"`, `"gexf"` | GraphML and GEXF | xml2 |
#' | `"json"` | Node-link JSON (NetworkX, D3, Cytoscape), or edges | jsonlite |
#' | `"xlsx"` | An edge list or matrix in Excel | readxl |
#' | `"parquet"` | An edge list in Parquet | nanoparquet |
#' | `"rds"` | A graph, table, matrix or history from [saveRDS()] | |
#'
#' Any of them may be inside gz, bz2, xz, zip or tar. Text may be UTF-8, UTF-16
#' or Windows-1252, with any line end, and split by spaces, tabs, commas,
#' semicolons or bars. As with [readRDS()], open only rds files that you trust.
#'
#' Bibliographic exports are read by [pa_records()]. Files in DOT, METIS,
#' DIMACS, BibTeX or RIS, git logs, and tables of nodes or degrees are refused
#' with an error that says what they are.
#'
#' @section Which columns hold the edges:
#' The two ends of an edge are taken from the columns that are named like a
#' source and a target, such as `from` and `to`, `citing_doi` and `cited_doi`,
#' `gene_a` and `gene_b`, or Neo4j's `_start` and `_end`. If the columns are
#' called `head` and `tail`, whichever comes first is the source. In a `.cites`
#' file the cited paper comes first.
#'
#' Without such names, the first two columns are taken. It is an error if one of
#' them seems to hold times, row numbers, weights or kinds of relation. Name the
#' columns in `from` and `to` to settle the matter. A fit prints any guess that
#' was made, with the first edge that it gives.
#'
#' If you name a column whose cells list several nodes, such as `a|b` or `a; b`,
#' each of those nodes gets an edge. A row with one end empty lists a node that
#' has no edge. So does a row whose target is -1, as PAFit writes it, or is `NA`
#' or `NULL` among ids that are numbers. If one end holds whole numbers and the
#' other ids such as `1.0`, as pandas writes them, the `.0` is dropped.
#'
#' @section Which column holds the time:
#' The time is found by the column's name, or because it holds dates or Unix
#' times. If several columns put the edges in the same order, the most precise
#' is taken. A date is joined to a column with the time of day, and a year to
#' columns with the month and the day. Failing all that, [pa_history()] takes
#' the third of three columns, unless it looks like a score.
#'
#' Among full dates, a year or a month stands for its first day. Text that runs
#' from `2001.1` to `2001.12` is read as months.
#'
#' @section What a format states:
#' * **Two modes.** In KONECT's `bip`, Pajek's and UCINET's two-mode files, and
#'   a matrix that is not square, rows and columns are different nodes. Where a
#'   matrix's row labels recur as column labels, they are matched instead.
#' * **Repeated edges.** A matrix's entries and the third column of a KONECT
#'   `positive` file count edges. Other weights, which include the values in
#'   Pajek and sparse MatrixMarket files, count only if named in `weight`.
#'   Several relations are counted together.
#' * **Removed edges.** A snapshot is the final state of a log that adds and
#'   removes edges. Such a log is KONECT's `dynamic`, has a column such as
#'   `increment` or `action`, or marks its rows with `+` and `-`. The same holds
#'   for the intervals in Pajek and GEXF. A history only grows, so it refuses
#'   such a log, and keeps the edges whose intervals have ended, with a warning.
#' * **Entry times.** A history takes them from the intervals of Pajek and GEXF,
#'   and from a node attribute called `time`, `timestamp` or `start`.
#'
#' @section Options:
#' Give these arguments by name, if the file leaves something unclear.
#'
#' * `format`: one string from the table.
#' * `header`: `TRUE` if the first row names the columns, and `FALSE` if not.
#' * `sep`: one character; `" "` means any run of spaces and tabs.
#' * `skip`: how many lines to pass over first.
#' * `comment`: the characters that start a comment line, or `""` for none. By
#'   default a line that starts with `#` or `%` is a comment, unless it reads as
#'   an edge between text ids, such as hashtags.
#' * `sheet`: the name or number of a worksheet.
#' * `member`: the name of a file in an archive.
#' * `encoding`: a name from [iconvlist()], such as `"CP1251"`. Without it, the
#'   labels of text in another code page are garbled, though they stay distinct.
#'
#' @section Limits:
#' A file may unpack to 20 GB (`options(prefattach.max_bytes)`), or 2 GB in
#' UTF-16, XML, GML or JSON, and must fit in memory. Beyond that, see
#' `vignette("databases")`. A delimited table may have 20,000 columns. Plain
#' text that is cut exactly at the end of a line, or within its last field, can
#' be noticed only if the file states its size.
#'
#' @inheritSection prefattach-package Glossary
#' @name network_files
#' @examples
#' path <- tempfile(fileext = ".csv")
#' writeLines(c("Cited;Citing", "a;b", "a;c", "b;c"), path)
#' pa_snapshot(path)
#' unlink(path)
NULL

# nolint start: object_name_linter. These are methods of as_edges().

#' @export
as_edges.character <- function(x, request, ...) {
  if (length(x) != 1) {
    return(NextMethod())
  }
  request$half_rows <- TRUE
  with_file(x, "x", ..., use = function(file, format, options) {
    edges <- format$read(file, request, options)
    edges$source <- paste0(file$name, ": ", edges$source)
    edges$from_file <- TRUE
    edges
  })
}

# nolint end

# A data frame, or a file that holds one, as a list of columns. Those of a text
# file or a worksheet are text. `...` are the options of a file.
read_table <- function(x, arg, ...) {
  if (rlang::is_string(x)) {
    x <- with_file(x, arg, ..., use = function(file, format, options) {
      if (is.null(format$load)) format <- file_formats()$edges
      withCallingHandlers(
        format$load(file, options),
        prefattach_error_no_edges = function(error) {
          pa_abort("no_edges", "The file of {.arg {arg}} has no rows.")
        }
      )
    })
  } else {
    check_no_dots(...)
  }
  if (is.matrix(x)) x <- list2DF(matrix_columns(x))
  table <- find_member(x, is.data.frame)
  if (is.null(table)) abort_argument(x, arg, "a data frame, or a table's file")
  flat_columns(table)
}

# Unpacks a file and finds its format, for as long as `use()` needs them.
with_file <- function(path, arg, ..., use, format = NULL, header = NULL,
                      sep = NULL, skip = NULL, comment = NULL, sheet = NULL,
                      member = NULL, encoding = NULL) {
  check_no_dots(...)
  options <- list(
    format = check_optional(format, check_choice, "format", readable_formats()),
    header = check_optional(header, check_flag, "header"),
    sep = check_optional(sep, check_separator),
    skip = check_optional(skip, check_count, "skip", min = 0, max = 1e6),
    comment = check_optional(comment, check_string, "comment"),
    sheet = sheet
  )
  check_optional(member, check_string, "member")
  check_optional(encoding, check_string, "encoding")
  check_path(path, arg)
  scratch <- tempfile("prefattach")
  dir.create(scratch)
  on.exit(unlink(scratch, recursive = TRUE))

  file <- unpack(list(path = path, name = basename(path)), member, scratch)
  file <- open_file(file, options$skip, scratch, encoding)
  format <- find_format(file, options$format)
  if (!is.null(format$package)) {
    need_package(format$package, paste("read", format$label, "files"))
  }
  unused <- setdiff(every_option, format$options)
  reason <- paste("it is not for", format$label, "files")
  check_unused(options[unused], reason)
  if (format$label %in% c("Parquet", "rds", "JSON", "GML", "XML", "GEXF")) {
    warn_ignored(options["skip"], reason)
  }
  if (format$label == "Excel" && !any(options$format %in% sheet_formats)) {
    warn_ignored(options["format"], reason)
  }
  use(file, format, options)
}

check_separator <- function(sep) {
  if (identical(sep, "")) sep <- " "
  if (!rlang::is_string(sep) || !grepl("^[^[:alnum:]\"\r\n]$", sep) ||
    nchar(sep, "bytes") != 1) {
    abort_argument(sep, "sep", "one character, such as \",\"")
  }
  sep
}

check_path <- function(path, arg) {
  if (is.na(path) || !file.exists(path) || dir.exists(path)) {
    pa_abort("file", c(
      "{.arg {arg}} was taken for a path, but there is no file {.val {path}}.",
      i = if (grepl("^[a-z]+://", path)) {
        "Download it first, with {.fn download.file}."
      } else if (dir.exists(path)) {
        "That is a folder. Name a file in it."
      } else {
        "Check the path; the working directory is {.val {getwd()}}."
      }
    ))
  }
  if (file.access(path, 4) != 0) {
    pa_abort("file", "There is no permission to read {.val {path}}.")
  }
}

# The table of file formats. A new format is a reader and a row.

# A format that holds an R object, which as_edges() then reads.
object_format <- function(label, detect, load, package = NULL) {
  read <- function(file, request, options) {
    edges <- as_edges(load(file, options), request)
    replace(edges, "source", paste(label, edges$source))
  }
  file_format(label, detect, read, package, load = load)
}

file_formats <- function() {
  c(
    binary_formats(), foreign_binaries(), foreign_exports(), text_formats(),
    foreign_texts(),
    list(
      edges = delimited_format(function(file) TRUE),
      adjacency = delimited_format(function(file) FALSE)
    )
  )
}

binary_formats <- function() {
  list(
    xlsx = file_format(
      "Excel", function(file) is_workbook(file$path), read_workbook, "readxl",
      c("header", "sheet"), load_workbook
    ),
    parquet = object_format(
      "Parquet", begins_with("PAR1\x15"), read_parquet, "nanoparquet"
    ),
    # "X" or "B" and a line end, then the version of R's serialisation.
    rds = object_format("rds", load = read_rds, begins_with(
      c(0x58, 0x0a, 0, 0), c(0x42, 0x0a, 2, 0), c(0x42, 0x0a, 3, 0)
    ))
  )
}

text_formats <- function() {
  list(
    mtx = file_format("MatrixMarket", is_matrix_market, read_matrix_market),
    gexf = file_format("GEXF", opens_with("^<gexf"), read_xml_graph, "xml2"),
    graphml = file_format(
      "XML", opens_with("^<(\\?xml|!--|!doctype|graphml|html)"),
      read_xml_graph, "xml2"
    ),
    json = object_format(
      "JSON", opens_with(json_opening), read_json, "jsonlite"
    ),
    pajek = file_format("Pajek", opens_with(pajek_opening), read_pajek),
    gml = file_format("GML", is_gml, read_gml),
    dl = file_format("UCINET DL", opens_with(ucinet_opening), read_ucinet),
    sif = file_format("SIF", is_sif, read_sif),
    adjlist = file_format(
      "adjacency list", is_adjacency_list, read_adjacency_list, NULL,
      c("header", "sep")
    )
  )
}

delimited_format <- function(detect) {
  options <- c("header", "sep", "comment")
  file_format("delimited", detect, read_delimited, NULL, options, load_text)
}

sheet_formats <- c("xlsx", "edges", "adjacency")

readable_formats <- function() setdiff(names(file_formats()), "")

find_format <- function(file, name) {
  formats <- file_formats()
  if (is.null(name) || is_workbook(file$path)) {
    return(Find(function(format) format$detect(file), formats))
  }
  formats[[name]]
}

# Binary files that hold a table or an R object.

read_rds <- function(file, options) {
  x <- or_unreadable(readRDS(file$path), "rds")
  # A string would be taken for another path, and a vector holds no edges.
  if (is.null(dim(x)) && !is.list(x) || inherits(x, "pa_snapshot")) {
    pa_abort("input", c(
      "The rds file holds {.obj_type_friendly {x}}, not a network's edges.",
      i = "Pass the result of {.fn readRDS}."
    ))
  }
  x
}

read_parquet <- function(file, options) {
  table <- or_unreadable(nanoparquet::read_parquet(file$path), "Parquet")
  is_long <- function(x) {
    rlang::is_bare_double(x) && any(abs(x) >= exact_limit, na.rm = TRUE)
  }
  # Older versions read every 64-bit integer as a double.
  settings <- names(formals(nanoparquet::parquet_options))
  if ("read_int64_type" %in% settings && any(vapply(table, is_long, NA))) {
    need_package("bit64", "read 64-bit ids")
    exact <- nanoparquet::parquet_options(read_int64_type = "integer64")
    table <- nanoparquet::read_parquet(file$path, options = exact)
  }
  table
}
