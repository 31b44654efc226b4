#' Reading network files
#'
#' [pa_snapshot()], [pa_history()] and every estimator accept a file's path.
#' The format is found from the contents, and printing the result shows what was
#' assumed. Ids stay exactly as typed: `007` and `7` are two nodes. A file that
#' is ragged, cut short or truly ambiguous is an error. A lesser doubt is a
#' warning, which stays with the result in `$cautions`.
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
#' DOT, METIS, DIMACS, and tables of nodes or degrees are refused by name.
#' Bibliographic exports are read by [pa_records()].
#'
#' @section Columns:
#' The ends are the columns named like a source and a target, such as `from` and
#' `to`, `citing_doi` and `cited_doi`, or `gene_a` and `gene_b`. Of `head` and
#' `tail`, the first is the source. Otherwise the first two are taken, and their
#' contents judged: a time, row number, weight or relation in place of a node is
#' an error. Naming `from` and `to` settles it. A `.cites` file has the cited
#' paper first. A fit prints any such guess, with the first edge that it gives.
#'
#' When `from` or `to` names a column whose cells list several nodes, such as
#' `a|b` or `a; b`, each becomes an edge. A row with one end empty lists a node
#' and no edge. So does a target of -1, as PAFit writes it, and `NA` or `NULL`
#' among ids that are numbers. A whole column of ids such as `1.0` beside one of
#' whole numbers, as pandas writes it, is read without the `.0`.
#'
#' A time is found by its name, or as a column of dates or Unix times. Of
#' several that agree, the finest is taken. A date is joined to its clock, and a
#' year to its month and day. [pa_history()] otherwise takes the third of three
#' columns, unless it holds scores. A year or month among full dates means its
#' first day. Text from `2001.1` to `2001.12` counts months.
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
#'   removes edges (KONECT's `dynamic`, or a column such as `increment` or
#'   `action`), and of the intervals in Pajek and GEXF. A history only grows: it
#'   refuses such a log, and keeps ended intervals with a warning.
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
#
#   label     its name in messages
#   detect    function(file): whether the file is of this format. The first
#             format that says so is taken. See open_file() for `file`.
#   read      function(file, request, options): the edge set
#   package   the suggested package that `read` needs
#   options   those of header, sep, comment and sheet that apply
#   load      function(file, options): the table or other object that it holds

file_format <- function(label, detect, read, package = NULL, options = NULL,
                        load = NULL) {
  as.list(environment())
}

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

readable_formats <- function() setdiff(names(file_formats()), "")

find_format <- function(file, name) {
  formats <- file_formats()
  if (is.null(name) || is_workbook(file$path)) {
    return(Find(function(format) format$detect(file), formats))
  }
  formats[[name]]
}

# Sound files of kinds that can't be read here. Each is refused by name, since
# as delimited text it would seem damaged, or give a wrong network.

every_option <- c("header", "sep", "comment", "sheet")

sheet_formats <- c("xlsx", "edges", "adjacency")

# A row for the table of formats.
foreign_format <- function(what, detect, advice) {
  refuse <- function(...) {
    pa_abort("format", c("The file is {what}.", i = advice))
  }
  file_format(what, detect, refuse, NULL, every_option, refuse)
}

foreign_binaries <- function() {
  list(
    foreign_format(
      "an R workspace", begins_with("RDX2\n", "RDX3\n"),
      "Use {.fn load}, and pass the network that it holds."
    ),
    foreign_format(
      "in a binary format that can't be read: Arrow, SQLite, HDF5 or MATLAB",
      begins_with("ARROW1", "SQLite f", c(0x89, 0x48, 0x44, 0x46), "MATLAB 5"),
      "Load it with the package for that format, and pass the edges."
    ),
    foreign_format(
      "packed with 7-Zip, RAR or Zstandard",
      begins_with(c(0x37, 0x7a, 0xbc, 0xaf), "Rar!\x1a", c(0x28, 0xb5, 0x2f)),
      "Unpack it with another program first."
    )
  )
}

# Some sources put a banner of a few lines above the first record.
foreign_exports <- function() {
  openings <- c(
    "BibTeX" = "@\\w+\\s*\\{[^\n]*,\n\\w[\\w-]*\\s*=",
    "RIS" = "TY  - ",
    "PubMed's own format" = "PMID- \\d",
    "PubMed's XML" = "(<\\?xml[^>]*>)?<(!DOCTYPE )?PubmedArticleSet",
    "RefWorks' format" = "RT [A-Z][a-z]+[^\n]*\n(SR|ID|A1|T1) ",
    "the Cochrane Library's plain text" = "Record #1 of \\d",
    "Scopus's plain text" = "Scopus\nEXPORT DATE:"
  )
  tests <- lapply(paste0("^([^\n]*\n){0,5}", openings), opens_with)
  names(tests) <- names(openings)
  # EndNote's lines start with %, and so are no part of the opening text.
  tests[["EndNote's format"]] <- function(file) {
    all(c("%0 ", "%T ") %in% substr(file$head$text, 1, 3))
  }
  unname(Map(
    foreign_format,
    paste0("a bibliographic export in ", names(tests), ", which can't be read"),
    tests,
    "Export the records again as CSV, or from Web of Science as plain text, with
     their cited references. Or read the file with
     {.fn bibliometrix::convert2df}, and pass the result to {.fn pa_records}."
  ))
}

foreign_texts <- function() {
  dot <- paste0(
    "(?s)^(?>\\s+|/\\*.*?\\*/|//[^\n]*)*(strict\\s+)?(di)?graph",
    "(\\s+(\"[^\"]*\"|\\w+))?\\s*\\{"
  )
  # A line that names a commit, and then one of "added, deleted, path".
  git_log <- paste0(
    "^commit [0-9a-f]{40}|^[^\t\n]*\\b(?=\\d*[a-f])(?=[a-f]*\\d)[0-9a-f]{7,40}",
    "\\b[^\t\n]*\n(\\d+|-)\t(\\d+|-)\t[^\t\n]+(\n|$)"
  )
  convert <- "Convert it to an edge list or GraphML."
  list(
    foreign_format(
      "a Graphviz DOT graph, which can't be read", opens_with(dot),
      "Convert it to GML with Graphviz's {.code gv2gml}."
    ),
    foreign_format(
      "a DIMACS graph, which can't be read",
      opens_with("^(c( [^\n]*)?\n)*p\\h+[a-z]+\\h+\\d+\\h+\\d+(\n|$)"),
      "Keep the two node numbers of each line that starts with a or e."
    ),
    file_format(
      "Web of Science", opens_with(wos_opening),
      function(...) abort_records("format"),
      load = load_tagged
    ),
    foreign_format(
      "a git log, which can't be read", opens_with(git_log),
      "Make a table with one row for each change, and columns for the author,
       the file and the date."
    ),
    foreign_format(
      "a multi-line adjacency list from NetworkX, which can't be read",
      opens_with("^(\\S+ 0\n)*\\S+ [1-9]\\d*\n\\S+ \\{[^\n]*\\}(\n|$)"),
      "Write it with {.code write_edgelist(G, path, data=False)}."
    ),
    foreign_format("a METIS graph, which can't be read", is_metis, convert)
  )
}

# "n m", then a line of neighbours for each node, so each edge comes twice.
is_metis <- function(file) {
  rows <- strsplit(strsplit(file$start, "\n", fixed = TRUE)[[1]], "[ \t]+")
  if (!grepl("^\\d+(\\h+\\d+){1,3}\n[\\d\\s]*$", file$start, perl = TRUE) ||
    length(unique(lengths(rows))) == 1) {
    return(FALSE)
  }
  size <- as.double(rows[[1]])
  if (.Call(ffi_census, file$text_path, 0L, 0L)$lines > size[1] + 100) {
    return(FALSE)
  }
  lines <- plain_lines(file, "%")$text[-1]
  fields <- sum(lengths(strsplit(lines, "\\s+", perl = TRUE)))
  # Edges may have a weight each, and nodes several.
  spare <- fields - c(2, 4) * size[2]
  length(lines) <= size[1] && any(spare %in% (size[1] * 0:9))
}

# Binary files that hold a table or an R object.

read_rds <- function(file, options) {
  x <- or_unreadable(readRDS(file$path), "rds")
  # Text would be taken for another path, and degrees are no edges.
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
