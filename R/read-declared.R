# Formats that declare their nodes, then list edges with attributes.

# `graph` has the ids `from` and `to`, the declared `nodes`, `directed`, and the
# `names` and `attribute()` of its `edge_data` and `node_data`.
declared_edges <- function(graph, source, columns) {
  if (length(graph$from) == 0) abort_no_edges()
  where <- function(i) paste("in element", format_count(i))
  ids <- list(graph$from, graph$to, as.character(graph$nodes))
  encoded <- encode_ids(lapply(ids, check_ids, "`x`", where))
  edges <- graph_edges(
    do.call(cbind, encoded$codes[1:2]), encoded$n_ids, encoded$labels,
    graph$directed, source, columns, graph$edge_data$names,
    graph$edge_data$attribute
  )
  declared <- encoded$codes[[3]]
  edges <- add_node_data(
    edges, declared, graph$node_data$names, graph$node_data$attribute
  )
  unknown <- setdiff(seq_len(encoded$n_ids), declared)
  if (length(declared) == 0 || length(unknown) == 0) {
    return(edges)
  }
  add_caution(edges, "undeclared", c(
    "Edges name {count_of(length(unknown), 'node')} that the file does not
     declare, such as {.val {encoded$labels()[unknown[1]]}}. They were added.",
    i = "Check their spelling."
  ))
}

# The attributes of `n` items, from each value's `owner` and `key`. An item's
# first value counts, and one without any has the key's value in `defaults`.
keyed_data <- function(n, owner, key, value, defaults = character()) {
  list(
    names = unique(c(names(defaults), key[!is.na(key)])),
    attribute = function(name) {
      at <- rev(which(key == name & !is.na(value)))
      values <- rep(unname(defaults[match(name, names(defaults))]), n)
      replace(values, owner[at], value[at])
    }
  )
}

# GML: nested lists of keys and values. igraph's reader is not used, since it
# turns a missing number into 0 and refuses ids past 2^31.

# Other keys and values may come first. In DOT, "graph [" follows a brace.
is_gml <- function(file) {
  opens_with("(?m)^(?>\\w+\\h+(?:\"[^\"]*\"|\\S+)\\s+)*graph\\s*\\[")(file) &&
    !opens_with("^[^[\"]*\\{|graph\\h+\"[^\"]*\"\\s*\\{")(file)
}

read_gml <- function(file, request, options) {
  lines <- read_all_lines(file$text_path)
  pairs <- gml_pairs(gml_tokens(lines), length(lines))
  is_graph <- pairs$depth == 0 & pairs$key == "graph"
  if (sum(is_graph) != 1) abort_not_one_graph()
  inside <- cummax(seq_along(is_graph) * (pairs$depth == 0)) == which(is_graph)
  pairs <- lapply(pairs, `[`, inside)
  nodes <- gml_items(pairs, "node")
  links <- gml_items(pairs, "edge")
  directed <- pairs$value[pairs$depth == 1 & pairs$key == "directed"]
  ids <- nodes$attribute("id")
  graph <- list(
    from = links$attribute("source"), to = links$attribute("target"),
    nodes = ids, directed = any(directed == "1"), node_data = nodes,
    edge_data = replace(
      links, "names", list(setdiff(links$names, c("source", "target")))
    )
  )
  edges <- declared_edges(graph, "GML", request$columns)
  name_gml_nodes(edges, ids, nodes$attribute("label"))
}

# Labels name the nodes if every node has its own.
name_gml_nodes <- function(edges, ids, labels) {
  at <- match(edges$labels(), ids)
  if (!anyNA(labels[at]) && !anyDuplicated(labels) && all(nzchar(labels))) {
    edges$labels <- function() decode_entities(labels[at])
  }
  edges
}

gml_tokens <- function(lines) {
  text <- paste(lines, collapse = "\n")
  check_file_size(nchar(text, "bytes"), max_string_bytes)
  tokens <- all_matches(text, "\"[^\"]*\"|#[^\n]*|[][\"]|[^][ \t\n\"]+")
  tokens[!startsWith(tokens, "#")]
}

# Each `key` with its `value` (NA for a list) and `depth`.
gml_pairs <- function(tokens, n_lines) {
  depth <- cumsum((tokens == "[") - (tokens == "]"))
  at <- which(tokens != "]")
  keys <- at[seq_along(at) %% 2 == 1]
  fault <- if (any(tokens == "\"")) {
    "A quote never closes."
  } else if (any(depth < 0) || depth[length(depth)] != 0) {
    "Its brackets do not match."
  } else if (!all(grepl("^[[:alpha:]_]", tokens[keys]), (keys + 1) %in% at)) {
    "A key has no value, or a value no key."
  }
  if (!is.null(fault)) abort_unparsed("GML", simpleError(fault), n_lines)
  value <- tokens[keys + 1]
  value[value == "["] <- NA
  list(
    key = tokens[keys], depth = depth[keys],
    value = sub("(?s)^\"(.*)\"$", "\\1", value, perl = TRUE)
  )
}

# The attributes of the graph's lists called `kind`.
gml_items <- function(pairs, kind) {
  starts <- pairs$depth == 1 & pairs$key == kind
  parent <- pmax(1, cummax(seq_along(starts) * (pairs$depth == 1)))
  own <- pairs$depth == 2 & starts[parent] & !is.na(pairs$value)
  keyed_data(sum(starts), cumsum(starts)[own], pairs$key[own], pairs$value[own])
}

decode_entities <- function(text) {
  coded <- grepl("&", text, fixed = TRUE)
  found <- gregexpr("&(#[0-9]{1,6}|quot|amp|lt|gt);", text[coded])
  named <- c("&quot;" = "34", "&amp;" = "38", "&lt;" = "60", "&gt;" = "62")
  regmatches(text[coded], found) <- lapply(
    regmatches(text[coded], found), function(entity) {
      code <- ifelse(entity %in% names(named), named[entity], entity)
      marks <- intToUtf8(as.integer(gsub("[^0-9]", "", code)), multiple = TRUE)
      ifelse(is.na(marks), entity, marks)
    }
  )
  text
}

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
