# Formats that declare their nodes, then list edges with attributes.

# `graph` has the ids `from` and `to`, the declared `nodes`, `directed`, and the
# `names` and `attribute()` of its `edge_data` and `node_data`. The first
# attribute in `named_by` that tells all nodes apart gives their labels.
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
  edges <- add_node_data(edges, c(graph$node_data, list(node = declared)))
  unknown <- setdiff(seq_len(encoded$n_ids), declared)
  if (length(declared) == 0 || length(unknown) == 0) {
    names <- Find(
      function(x) length(x) > 0 && !any(is_blank(x), duplicated(x)),
      lapply(graph$named_by, graph$node_data$attribute)
    )
    if (!is.null(names)) {
      edges$labels <- function() names[match(seq_len(encoded$n_ids), declared)]
    }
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
  by_igraph <- any(grepl("^igraph", pairs$value[pairs$key == "Creator"]))
  is_graph <- pairs$depth == 0 & pairs$key == "graph"
  if (sum(is_graph) != 1) abort_not_one_graph()
  inside <- latest_true(pairs$depth == 0) == which(is_graph)
  pairs <- lapply(pairs, `[`, inside)
  nodes <- gml_items(pairs, "node")
  links <- gml_items(pairs, "edge")
  directed <- pairs$value[pairs$depth == 1 & pairs$key == "directed"]
  graph <- list(
    from = links$attribute("source"), to = links$attribute("target"),
    nodes = nodes$attribute("id"), directed = any(directed == "1"),
    node_data = nodes,
    edge_data = replace(
      links, "names", list(setdiff(links$names, c("source", "target")))
    )
  )
  graph$named_by <- c(if (by_igraph) "name", "label", "name")
  declared_edges(graph, "GML", request$columns)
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
  parent <- pmax(1, latest_true(pairs$depth == 1))
  is_attribute <- pairs$depth == 2 & starts[parent] & !is.na(pairs$value)
  values <- decode_entities(pairs$value[is_attribute])
  owner <- cumsum(starts)[is_attribute]
  keyed_data(sum(starts), owner, pairs$key[is_attribute], values)
}

# GML spells the letters of Latin-1, from code 192 on, as HTML does.
latin_letters <- c(
  paste0("A", c("grave", "acute", "circ", "tilde", "uml", "ring")), "AElig",
  "Ccedil", t(outer(c("E", "I"), c("grave", "acute", "circ", "uml"), paste0)),
  "ETH", "Ntilde", paste0("O", c("grave", "acute", "circ", "tilde", "uml")),
  "times", "Oslash", paste0("U", c("grave", "acute", "circ", "uml")), "Yacute",
  "THORN", "szlig"
)

decode_entities <- function(text) {
  # The small letters follow in the same order, but for two places.
  small <- tolower(latin_letters)
  small[match(c("times", "szlig"), small)] <- c("divide", "yuml")
  known <- c(latin_letters, small, "quot", "amp", "apos", "lt", "gt", "nbsp")
  coded <- grepl("&", text, fixed = TRUE)
  found <- gregexpr("&(#[0-9]{1,6}|#x[0-9a-fA-F]{1,5}|\\w+);", text[coded])
  regmatches(text[coded], found) <- lapply(
    regmatches(text[coded], found), function(entity) {
      name <- gsub("[&;]", "", entity)
      code <- c(192:255, 34, 38, 39, 60, 62, 160)[match(name, known)]
      number <- startsWith(name, "#")
      code[number] <- as.integer(sub("^#", "0", name[number]))
      ifelse(is.na(code), entity, intToUtf8(code, multiple = TRUE))
    }
  )
  text
}

# JSON, through jsonlite. See as_edges.list() for what it may hold.

json_opening <- "^(//[^\n]*\n)*(\\{\\s*\"|\\[\\s*[[{])"

read_json <- function(file, options) {
  lines <- read_all_lines(file$text_path)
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
