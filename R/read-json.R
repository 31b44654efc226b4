# JSON, through jsonlite: the node-link form of NetworkX and D3, Cytoscape's
# elements, or a plain list of edges.

json_opening <- "^(//[^\n]*\n)*(\\{\\s*\"|\\[\\s*[[{])"

read_json <- function(file, request, options) {
  content <- parse_json_lines(read_all_lines(file$text_path))
  directed <- as.logical(json_part(content, "directed") %||% NA)[1]
  content <- json_part(content, "elements") %||% content
  links <- json_part(content, c("links", "edges"))
  if (is.null(links) && !is.null(json_part(content, "graph"))) {
    content <- content$graph
    directed <- as.logical(json_part(content, "directed") %||% directed)[1]
    links <- json_part(content, c("links", "edges"))
  }
  if (is.null(links) && (is.data.frame(content) || is.matrix(content))) {
    return(edges_from_table(json_table(content), request, "JSON"))
  }
  if (is.null(links)) abort_not_node_link()
  if (length(links) == 0) abort_no_edges()
  nodes <- json_table(json_part(content, "nodes"))
  json_edges(json_table(links), nodes, directed, request)
}

parse_json_lines <- function(lines) {
  text <- paste(lines, collapse = "\n")
  check_file_size(nchar(text, "bytes"), max_string_bytes)
  outside_strings <- function(pattern, by) {
    string <- "\"(?:[^\"\\\\]++|\\\\.)*+\"(*SKIP)(*FAIL)|"
    gsub(paste0(string, pattern), by, text, perl = TRUE, useBytes = TRUE)
  }
  # Whole numbers become text, so that long ids keep their digits.
  text <- outside_strings("(?<![-+.\\w])(-?\\d++)(?![.eE])", "\"\\1\"")
  # Python writes these, though JSON has no such values.
  text <- outside_strings("NaN|-?Infinity", "null")
  filled <- lines[grepl("\\S", lines)]
  if (length(filled) > 1 && all(grepl("^\\{.*\\}\\s*$", filled))) {
    records <- gsub("\\}\\s*\n\\s*\\{", "},{", text, useBytes = TRUE)
    text <- paste0("[", records, "]")
  }
  Encoding(text) <- "UTF-8"
  tryCatch(
    jsonlite::parse_json(text, simplifyVector = TRUE),
    error = function(error) abort_unparsed("JSON", error, length(lines))
  )
}

json_part <- function(x, names) {
  found <- intersect(names, names(x))
  if (rlang::is_bare_list(x) && length(found) > 0) x[[found[1]]]
}

# A list of columns. Cytoscape and others nest the attributes one level down.
json_table <- function(x) {
  if (is.matrix(x)) {
    return(matrix_columns(x))
  }
  if (!is.data.frame(x)) {
    return(if (is.atomic(x) && length(x) > 0) list(id = x))
  }
  nested <- names(x) %in% c("data", "attributes", "metadata") &
    vapply(x, is.data.frame, NA)
  c(as.list(x)[!nested], do.call(c, unname(lapply(x[nested], as.list))))
}

json_edges <- function(links, nodes, directed, request) {
  if (is.null(links)) abort_not_node_link()
  ids <- json_part(nodes, c("id", "key", "name"))
  chosen <- place_columns(rlang::names2(links), request$columns)
  ends <- c(chosen$from, chosen$to)
  # D3 and early NetworkX refer to a node by its place in the list, from 0.
  n <- if (length(nodes) > 0) NROW(nodes[[1]]) else 0
  places <- as.character(seq_len(n) - 1L)
  used <- unlist(links[ends], use.names = FALSE)
  if (!all(used %in% ids) && all(used %in% places)) {
    if (is.null(ids) || anyDuplicated(ids) || anyNA(ids)) ids <- places
    links[ends] <- lapply(links[ends], function(end) ids[match(end, places)])
  }
  edges <- edges_from_table(links, request, "JSON", directed, node_ids = ids)
  node <- match(ids, edges$labels())
  add_node_data(edges, node, names(nodes), function(name) nodes[[name]])
}

abort_not_node_link <- function() {
  pa_abort("format", c(
    "The file is JSON, but has no list of {.field links} or {.field edges}.",
    i = "Load it with {.fn jsonlite::fromJSON}, and pass a table of its edges."
  ))
}
