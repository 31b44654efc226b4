# GraphML and GEXF, through xml2. Paths go by local name, as the two formats'
# namespaces vary between versions and writers.

read_xml_graph <- function(file, request, options) {
  document <- parse_xml(file$path, file$text_path)
  root <- xml2::xml_name(document)
  if (!root %in% c("graphml", "gexf")) {
    pa_abort("format", c(
      "The file is XML with the root {.val {root}}, not GraphML or GEXF.",
      i = "If it is a web page, download the data file that it links to."
    ))
  }
  graph <- xml_elements(document, "graph", "./")
  if (length(graph) != 1 || length(xml_elements(document, "hyperedge")) > 0) {
    pa_abort("format", c(
      "The file must hold one graph, with no hyperedges.",
      i = "Export the graph that you want on its own."
    ))
  }
  links <- xml_elements(graph, "edge")
  if (length(links) == 0) abort_no_edges()
  dialect <- if (root == "gexf") gexf_dialect else graphml_dialect
  dialect <- dialect(document, graph, links)

  ids <- list(
    xml2::xml_attr(links, "source"), xml2::xml_attr(links, "target"),
    xml2::xml_attr(xml_elements(graph, "node"), "id")
  )
  where <- function(i) paste("in element", format_count(i))
  encoded <- encode_ids(lapply(ids, check_ids, "`x`", where))
  graph_edges(
    do.call(cbind, encoded$codes[1:2]), encoded$n_ids, encoded$labels,
    dialect$directed, dialect$source, request$columns,
    dialect$attributes, dialect$attribute
  )
}

# The declared encoding is tried first, but editors often leave it wrong.
parse_xml <- function(original, text_path) {
  check_file_size(file.size(original), max_string_bytes)
  parse <- function(bytes, ...) {
    options <- c("NOBLANKS", "NONET")
    suppressWarnings(xml2::read_xml(bytes, ..., options = options))
  }
  bytes <- read_bytes(original, file.size(original))
  tryCatch(parse(bytes), error = function(error) {
    lines <- read_all_lines(text_path)
    text <- sub("^(\\s*)<\\?xml[^>]*>", "\\1", paste(lines, collapse = "\n"))
    tryCatch(
      parse(charToRaw(text), encoding = "UTF-8"),
      error = function(error) abort_unparsed("XML", error, length(lines))
    )
  })
}

xml_elements <- function(x, name, under = ".//") {
  xml2::xml_find_all(x, sprintf("%s*[local-name()='%s']", under, name))
}

# The value of each link's child `name` whose attribute `key` is `id`.
xml_child_values <- function(links, name, key, id, read, default) {
  children <- xml2::xml_find_first(links, sprintf(
    ".//*[local-name()='%s'][@%s=%s]", name, key,
    if (grepl("'", id)) dQuote(id, FALSE) else sQuote(id, FALSE)
  ))
  values <- read(children)
  replace(values, is.na(values), default)
}

xml_default <- function(key) {
  c(xml2::xml_text(xml_elements(key, "default")), NA)[1]
}

graphml_dialect <- function(document, graph, links) {
  keys <- xml_elements(document, "key", "./")
  keys <- keys[xml2::xml_attr(keys, "for") %in% c("edge", "all", NA)]
  ids <- xml2::xml_attr(keys, "id")
  names <- xml2::xml_attr(keys, "attr.name")
  names[is.na(names)] <- ids[is.na(names)]
  usual <- xml2::xml_attr(graph, "edgedefault") %in% c("directed", NA)
  own <- xml2::xml_attr(links, "directed")
  list(
    source = "GraphML",
    directed = ifelse(is.na(own), usual, own %in% c("true", "1")),
    attributes = names,
    attribute = function(name) {
      at <- match(name, names)
      xml_child_values(
        links, "data", "key", ids[at], xml2::xml_text, xml_default(keys[[at]])
      )
    }
  )
}

gexf_dialect <- function(document, graph, links) {
  keys <- xml_elements(graph, "attribute", ".//*[@class='edge']/")
  titles <- xml2::xml_attr(keys, "title", default = "")
  own <- c(weight = "weight", time = "start", time = "timestamp")
  own <- Filter(function(name) any(xml2::xml_has_attr(links, name)), own)
  own <- own[!duplicated(names(own)) & !names(own) %in% titles]
  usual <- xml2::xml_attr(graph, "defaultedgetype", default = "undirected")
  list(
    source = "GEXF",
    directed = xml2::xml_attr(links, "type", default = usual) == "directed",
    attributes = c(titles, setdiff(c(names(own), own), titles)),
    attribute = function(name) {
      at <- match(name, titles)
      if (is.na(at)) {
        if (name %in% names(own)) name <- own[[name]]
        default <- if (name == "weight") "1" else NA_character_
        return(xml2::xml_attr(links, name, default = default))
      }
      xml_child_values(
        links, "attvalue", "for", xml2::xml_attr(keys[[at]], "id"),
        function(x) xml2::xml_attr(x, "value"), xml_default(keys[[at]])
      )
    }
  )
}
