# Files in formats that can't be read here. Each is refused by name, because as
# delimited text it would seem damaged, or would give a wrong network.

every_option <- c("header", "sep", "comment", "sheet")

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
