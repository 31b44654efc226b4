#' Reading network files
#'
#' [pa_snapshot()], [pa_history()] and every estimator accept a file's path.
#' The format is found from the contents, and printing the result shows what was
#' assumed. Ids stay exactly as typed: `007`, `7` and `NA` are three nodes. A
#' file that is ragged, cut short or truly ambiguous is an error. A lesser doubt
#' is a warning, which stays with the result in `$cautions`.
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
#' or Latin-1, with any line end, and split by spaces, tabs, commas, semicolons
#' or bars. As with [readRDS()], open only rds files that you trust.
#'
#' DOT, METIS, DIMACS, bibliographic exports, and tables of nodes or degrees are
#' refused by name.
#'
#' @section Columns:
#' The ends are the columns named like a source and a target, such as `from` and
#' `to`, or `citing_doi` and `cited_doi`. Otherwise the first two are taken, and
#' their contents judged: a time, row number, weight or relation in place of a
#' node is an error. Naming `from` and `to` settles it. A `.cites` file has the
#' cited paper first.
#'
#' When `to` names a column whose cells list several targets, such as `a|b` or
#' `a; b`, each becomes an edge. A row with one end empty lists a node, if that
#' node has no other row. So does a target of -1, as PAFit writes it.
#'
#' A time is found by its name, or as the one column of dates or Unix times.
#' [pa_history()] otherwise takes the third of three columns, unless it holds
#' scores. A year or month among full dates means its first day.
#'
#' @section What a format states:
#' * **Two modes.** In KONECT's `bip`, Pajek's and UCINET's two-mode files, and
#'   a matrix that is not square, rows and columns are different nodes. Where a
#'   matrix's row labels recur as column labels, they are matched instead.
#' * **Repeated edges.** A matrix's entries and the third column of a KONECT
#'   `positive` file count edges. Other weights, which include the values in
#'   Pajek and sparse MatrixMarket files, count only if named in `weight`.
#'   Several relations are counted together.
#' * **Removed edges.** A snapshot is the final state of a KONECT `dynamic` file
#'   and of the intervals in Pajek and GEXF. A history only grows: it refuses
#'   the first, and keeps ended intervals with a warning.
#' * **Entry times.** A history takes them from the intervals of Pajek and GEXF,
#'   and from a node attribute called `time`, `timestamp` or `start`.
#'
#' @section Options:
#' Give these by name, where the file leaves something unclear.
#'
#' * `format`: one string from the table.
#' * `header`: `TRUE` or `FALSE`: whether the first row names the columns.
#' * `sep`: one character; `" "` means any run of spaces and tabs.
#' * `skip`: how many lines to pass over first.
#' * `comment`: the characters that start a comment line, or `""` for none. By
#'   default a line that starts with `#` or `%` is a comment, unless it reads as
#'   an edge between text ids, such as hashtags.
#' * `sheet`: the name or number of a worksheet.
#' * `member`: the name of a file in an archive.
#'
#' @section Limits:
#' A file may unpack to 20 GB (`options(prefattach.max_bytes)`), or 2 GB in
#' UTF-16, XML, GML or JSON, and must fit in memory. Beyond that, see
#' `vignette("databases")`. A delimited table may have 20,000 columns. Plain
#' text that is cut exactly at the end of a line, or within its last field, can
#' be noticed only if the file states its size.
#'
#' @name network_files
#' @examples
#' path <- tempfile(fileext = ".csv")
#' writeLines(c("Cited;Citing", "a;b", "a;c", "b;c"), path)
#' pa_snapshot(path)
#' unlink(path)
NULL

# nolint start: object_name_linter. These are methods of as_edges().

#' @export
as_edges.character <- function(x, request, ..., format = NULL, header = NULL,
                               sep = NULL, skip = NULL, comment = NULL,
                               sheet = NULL, member = NULL) {
  if (length(x) != 1) {
    return(NextMethod())
  }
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
  check_path(x)
  scratch <- tempfile("prefattach")
  dir.create(scratch)
  on.exit(unlink(scratch, recursive = TRUE))

  file <- unpack(list(path = x, name = basename(x)), member, scratch)
  edges <- read_file(open_file(file, options$skip, scratch), request, options)
  edges$source <- paste0(file$name, ": ", edges$source)
  edges$from_file <- TRUE
  edges
}

# nolint end

# What formats are detected by and read from. Text is looked at only when a
# format asks for it, as a binary file has none.
open_file <- function(file, skip, scratch) {
  file <- list2env(c(file, scratch = scratch))
  rlang::env_bind_lazy(
    file,
    text_path = as_byte_text(file$path, scratch),
    head = read_head(file$text_path, skip %||% 0),
    start = opening_text(file$head$text)
  )
  file
}

read_file <- function(file, request, options) {
  format <- find_format(file, options$format)
  if (!is.null(format$package)) {
    need_package(format$package, paste("read", format$label, "files"))
  }
  unused <- setdiff(every_option, format$options)
  check_unused(options[unused], paste("it is not for", format$label, "files"))
  format$read(file, request, options)
}

check_separator <- function(sep) {
  if (identical(sep, "")) sep <- " "
  if (!rlang::is_string(sep) || !grepl("^[^[:alnum:]\"\r\n]$", sep) ||
    nchar(sep, "bytes") != 1) {
    abort_argument(sep, "sep", "one character, such as \",\"")
  }
  sep
}

check_path <- function(path) {
  if (is.na(path) || !file.exists(path) || dir.exists(path)) {
    pa_abort("file", c(
      "{.arg x} must be a network or a file's path, but there is no file
       {.val {path}}.",
      i = if (grepl("^[a-z]+://", path)) {
        "Download it first, with {.fn download.file}."
      } else if (dir.exists(path)) {
        "That is a folder. Name the file in it that holds the edges."
      } else {
        "Check the path; the working directory is {.val {getwd()}}."
      }
    ))
  }
  if (file.access(path, 4) != 0) {
    pa_abort("file", "There is no permission to read {.val {path}}.")
  }
}
