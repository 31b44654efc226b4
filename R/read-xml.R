# GraphML, and the XML that it shares with GEXF.

read_xml_graph <- function(file, request, options) {
  document <- parse_xml(file$path, file$text_path)
  root <- xml2::xml_name(document)
  if (!root %in% c("graphml", "gexf")) {
    pa_abort("format", c(
      "The file is XML with the root {.val {root}}, not GraphML or GEXF.",
      i = "If it is a web page, download the data file that it links to."
    ))
  }
  graph <- xml_select(document, "./*", is_called("graph"))
  hyperedges <- xml_select(document, ".//*", is_structure("hyperedge"))
  if (length(graph) != 1 || length(hyperedges) > 0) abort_not_one_graph()
  read <- if (root == "gexf") read_gexf else read_graphml
  read(document, graph[[1]], request$columns)
}

read_graphml <- function(document, graph, columns) {
  links <- graphml_items(document, graph, "edge")
  nodes <- graphml_items(document, graph, "node")
  own <- xml2::xml_attr(links$items, "directed")
  # A nested graph has a default of its own.
  nested <- length(xml_select(graph, ".//*", is_structure("graph"))) > 0
  holder <- if (nested) {
    xml2::xml_find_first(links$items, "..", ns = character())
  } else {
    graph
  }
  usual <- xml2::xml_attr(holder, "edgedefault")
  usual[is.na(usual)] <- xml2::xml_attr(graph, "edgedefault")
  declared_edges(list(
    from = xml2::xml_attr(links$items, "source"),
    to = xml2::xml_attr(links$items, "target"),
    nodes = xml2::xml_attr(nodes$items, "id"),
    directed = ifelse(
      is.na(own), usual %in% c("directed", NA), own %in% c("true", "1")
    ),
    edge_data = links$data, node_data = nodes$data
  ), "GraphML", columns)
}

# NetworkX declares one key for each type that an attribute's values take.
graphml_items <- function(document, graph, kind) {
  keys <- xml_select(document, "./*", is_called("key"))
  keys <- keys[xml2::xml_attr(keys, "for") %in% c(kind, "all", NA)]
  found <- xml_items(graph, kind, sprintf(
    "%s and parent::*[%s]", is_called("data"), is_structure(kind)
  ))
  keys <- xml_keys(keys, "attr.name")
  found$data <- keyed_data(
    length(found$items), found$owner,
    keys$names[match(xml2::xml_attr(found$parts, "key"), keys$ids)],
    trimws(xml2::xml_text(found$parts)), keys$defaults
  )
  found
}
