# GML, through igraph, which is given a copy in plain UTF-8.

read_gml <- function(path, columns, scratch) {
  need_package("igraph", "read GML files")
  lines <- read_all_lines(path)
  copy <- tempfile(tmpdir = scratch)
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
  edges_from_igraph(graph, columns, "GML")
}

abort_unparsed <- function(format, error, n_lines) {
  pa_abort("malformed", c(
    "The {format} file is malformed or truncated; it ends at line {n_lines}.",
    x = "{conditionMessage(error)}",
    i = "Mend it, or download it again."
  ))
}
