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
