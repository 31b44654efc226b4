# Sound files of kinds that can't be read here. Each is refused by name, since
# as delimited text it would seem damaged, or give a wrong network.

every_option <- c("header", "sep", "comment", "sheet")

# A row for the table of formats.
foreign_format <- function(what, detect, advice) {
  refuse <- function(...) {
    pa_abort("format", c("The file is {what}.", i = advice))
  }
  list(label = what, detect = detect, read = refuse, options = every_option)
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

foreign_texts <- function() {
  dot <- paste0(
    "(?s)^(?>\\s+|/\\*.*?\\*/|//[^\n]*)*(strict\\s+)?(di)?graph",
    "(\\s+(\"[^\"]*\"|\\w+))?\\s*\\{"
  )
  records <- paste(
    "^FN [^\n]*\nVR \\d", "^PT [A-Z]\n[A-Z]{2} ", "^TY  - ", "^PMID- \\d",
    "^@\\w+\\s*\\{[^\n]*,\n",
    sep = "|"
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
    foreign_format(
      "a bibliographic export, with one record a paper, not an edge list",
      opens_with(records),
      "Make a table of citing and cited papers first, as the {.pkg bibliometrix}
       package can."
    ),
    foreign_format(
      "a multi-line adjacency list from NetworkX, which can't be read",
      opens_with("^(\\S+ 0\n)*\\S+ [1-9]\\d*\n\\S+ \\{[^\n]*\\}(\n|$)"),
      "Write it with {.code write_edgelist(G, path, data=False)}."
    ),
    foreign_format("a METIS graph, which can't be read", is_metis, convert),
    foreign_format(
      "not a table: its lines vary in length, as in an adjacency list",
      is_unnamed_list,
      "If each line is a node and then its neighbours, set
       {.code format = \"adjlist\"}."
    )
  )
}

opening_rows <- function(file) {
  strsplit(strsplit(file$start, "\n", fixed = TRUE)[[1]], "[ \t]+")
}

# "n m", then a line of neighbours for each node, so each edge comes twice.
is_metis <- function(file) {
  rows <- opening_rows(file)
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

# Lines of many lengths, each led by its own node, which others list.
is_unnamed_list <- function(file) {
  rows <- opening_rows(file)
  first <- field_at(rows, 1)
  rest <- unlist(lapply(rows, `[`, -1))
  !grepl("[,;|\"]", file$start) && length(unique(lengths(rows))) >= 3 &&
    max(tabulate(lengths(rows))) <= 0.6 * length(rows) &&
    !anyDuplicated(first) && mean(first %in% rest) > 0.3
}
