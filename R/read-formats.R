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
  c(binary_formats(), foreign_binaries(), text_formats(), foreign_texts(), list(
    edges = delimited_format(function(file) TRUE),
    adjacency = delimited_format(function(file) FALSE)
  ))
}

binary_formats <- function() {
  list(
    xlsx = file_format(
      "Excel", function(file) is_workbook(file$path), read_workbook, "readxl",
      c("header", "sheet")
    ),
    parquet = file_format(
      "Parquet", begins_with("PAR1\x15"), read_parquet, "nanoparquet"
    ),
    rds = file_format("rds", is_rds, read_rds)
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
    json = file_format("JSON", opens_with(json_opening), read_json, "jsonlite"),
    pajek = file_format("Pajek", opens_with(pajek_opening), read_pajek),
    gml = file_format("GML", is_gml, read_gml),
    dl = file_format("UCINET DL", opens_with(ucinet_opening), read_ucinet),
    sif = file_format("SIF", is_sif, read_sif),
    adjlist = file_format(
      "adjacency list", is_adjacency_list, read_adjacency_list, NULL, "sep"
    )
  )
}

delimited_format <- function(detect) {
  options <- c("header", "sep", "comment")
  file_format("delimited", detect, read_delimited, NULL, options)
}

readable_formats <- function() setdiff(names(file_formats()), "")

find_format <- function(file, name) {
  formats <- file_formats()
  if (is.null(name) || is_workbook(file$path)) {
    return(Find(function(format) format$detect(file), formats))
  }
  formats[[name]]
}
