# GML, through igraph, which is given a copy in plain UTF-8.

read_gml <- function(file, request, options) {
  lines <- read_all_lines(file$text_path)
  copy <- tempfile(tmpdir = file$scratch)
  writeLines(sub("^\\s*#.*", "", lines), copy, useBytes = TRUE)
  # Its warnings are about drawing attributes, which are not needed.
  graph <- tryCatch(
    suppressWarnings(igraph::read_graph(copy, format = "gml")),
    error = function(error) abort_unparsed("GML", error, length(lines))
  )
  for (attribute in c("id", "label")) {
    names <- igraph::vertex_attr(graph, attribute)
    if (!is.null(names) && !anyDuplicated(names) && all(nzchar(names))) {
      graph <- igraph::set_vertex_attr(graph, "name", value = id_text(names))
    }
  }
  edges_from_igraph(graph, request$columns, "GML")
}
