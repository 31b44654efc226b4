# The table of file formats. A new format is a reader and a row.
#
#   label     its name in messages
#   detect    function(file): whether the file is of this format. The first
#             format that says so is taken. See open_file() for `file`.
#   read      function(file, request, options): the edge set
#   package   the suggested package that `read` needs
#   options   those of header, sep, comment and sheet that apply

file_format <- function(label, detect, read, package = NULL, options = NULL) {
  list(
    label = label, detect = detect, read = read, package = package,
    options = options
  )
}

file_formats <- function() {
  delimited <- c("header", "sep", "comment")
  list(
    xlsx = file_format(
      "Excel", function(file) is_workbook(file$path), read_workbook, "readxl",
      c("header", "sheet")
    ),
    mtx = file_format("MatrixMarket", is_matrix_market, read_matrix_market),
    gexf = file_format("GEXF", opens_with("^<gexf"), read_xml_graph, "xml2"),
    graphml = file_format(
      "GraphML", opens_with("^<(\\?xml|!--|!doctype|graphml|html)"),
      read_xml_graph, "xml2"
    ),
    pajek = file_format(
      "Pajek", opens_with("(?m)^\\*vertices\\s+\\d"), read_pajek
    ),
    gml = file_format(
      "GML", opens_with(gml_opening), read_gml
    ),
    sif = file_format("SIF", is_sif, read_sif),
    adjlist = file_format(
      "adjacency list", function(file) has_extension(file$name, "adjlist"),
      read_adjacency_list, NULL, "sep"
    ),
    other = file_format("other", opens_with(unread_formats), refuse_format),
    edges = file_format(
      "delimited", function(file) TRUE, read_delimited, NULL, delimited
    ),
    adjacency = file_format(
      "delimited", function(file) FALSE, read_delimited, NULL, delimited
    )
  )
}

readable_formats <- function() setdiff(names(file_formats()), "other")

find_format <- function(file, name) {
  formats <- file_formats()
  if (is.null(name) || is_workbook(file$path)) {
    return(Find(function(format) format$detect(file), formats))
  }
  formats[[name]]
}

opens_with <- function(pattern) {
  function(file) grepl(pattern, file$start, ignore.case = TRUE, perl = TRUE)
}

unread_formats <- paste(
  json = "^\\{\\s*\"|^\\[\\s*[[{]", dot = "^(strict )?(di)?graph\\b.*\\{",
  ucinet = "^dl[ ,]+n *=",
  sep = "|"
)

refuse_format <- function(...) {
  pa_abort("format", c(
    "The file looks like JSON, DOT or UCINET DL, which can't be read here.",
    i = "Load it with another package, and pass the graph or edge list."
  ))
}
