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
  read(graph[[1]], request$columns)
}

read_graphml <- function(graph, columns) {
  links <- graphml_items(graph, "edge")
  nodes <- graphml_items(graph, "node")
  stated <- xml2::xml_attr(links$items, "directed")
  # A nested graph has a default of its own.
  nested <- length(xml_select(graph, ".//*", is_structure("graph"))) > 0
  holder <- if (nested) {
    xml2::xml_find_first(links$items, "..", ns = character())
  } else {
    graph
  }
  usual <- xml2::xml_attr(holder, "edgedefault")
  usual[is.na(usual)] <- xml2::xml_attr(graph, "edgedefault")
  directed <- ifelse(
    is.na(stated), usual %in% c("directed", NA), stated %in% c("true", "1")
  )
  graph <- xml_graph(links, nodes, directed)
  # igraph numbers the nodes, and keeps their names as an attribute.
  if (all(grepl("^n[0-9]+$", graph$nodes))) graph$named_by <- "name"
  declared_edges(graph, "GraphML", columns)
}

xml_graph <- function(links, nodes, directed) {
  list(
    from = xml2::xml_attr(links$items, "source"),
    to = xml2::xml_attr(links$items, "target"),
    nodes = xml2::xml_attr(nodes$items, "id"), directed = directed,
    edge_data = links$data, node_data = nodes$data
  )
}

# NetworkX declares one key for each type that an attribute's values take.
graphml_items <- function(graph, kind) {
  keys <- xml_select(graph, "../*", is_called("key"))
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

# GEXF, whose nodes and edges may have a lifetime.

read_gexf <- function(graph, columns) {
  links <- gexf_items(graph, "edge")
  nodes <- gexf_items(graph, "node")
  if (identical(columns$time, "timestamp") &&
    !"timestamp" %in% links$data$names) {
    columns$time <- "start"
  }
  usual <- xml2::xml_attr(graph, "defaultedgetype", default = "undirected")
  type <- tolower(xml2::xml_attr(links$items, "type", default = usual))
  # Beside directed edges, a mutual one runs both ways.
  mutual <- type == "mutual" & any(type == "directed")
  graph <- xml_graph(links, nodes, directed = type == "directed" | mutual)
  edges <- declared_edges(graph, "GEXF", columns)
  back <- which(mutual & edges$from != edges$to)
  rows <- c(seq_along(type), back)
  edges <- keep_edges(edges, rows)
  added <- length(type) + seq_along(back)
  edges$from[added] <- edges$to[back]
  edges$to[added] <- edges$from[back]
  if (all(is.na(links$end))) {
    return(edges)
  }
  time <- time_ranks(c(links$end, links$start, nodes$start))
  settle_ended(edges, time[rows], max(time, na.rm = TRUE))
}

# Numbers that order the times, all numbers or all ISO text. Infinite is NA.
time_ranks <- function(text) {
  time <- suppressWarnings(as.double(text))
  if (any(is.na(time) & !is.na(text))) time <- as.double(parse_iso(text))
  replace(time, !is.finite(time), NA)
}

# The `items` of a kind with their `data`, first `start` and last `end`.
gexf_items <- function(graph, kind) {
  found <- xml_items(graph, kind, sprintf(
    "(%s) and ../parent::*[%s]",
    paste(is_called(c("attvalue", "spell", "slice")), collapse = " or "),
    is_structure(kind)
  ))
  n <- length(found$items)
  is_value <- xml2::xml_name(found$parts) == "attvalue"
  life <- gexf_lifetimes(
    graph, found$items, found$parts[!is_value], found$owner[!is_value]
  )
  # An item with no start of its own starts when the graph does.
  if (!all(is.na(life$start))) {
    life$start[is.na(life$start)] <- xml2::xml_attr(graph, "start")
  }
  path <- sprintf("./*[@class='%s']/*", kind)
  keys <- xml_keys(xml_select(graph, path, is_called("attribute")), "title")
  values <- found$parts[is_value]
  # Version 1.0 has "id" where later ones have "for".
  id <- first_known(xml2::xml_attr(values, "for"), xml2::xml_attr(values, "id"))
  declared <- keyed_data(
    n, found$owner[is_value], keys$names[match(id, keys$ids)],
    xml2::xml_attr(values, "value"), keys$defaults
  )
  weight <- xml2::xml_attr(found$items, "weight")
  c(found, life, list(data = with_built_in(declared, weight, life$start)))
}

# A declared attribute wins over GEXF's own of the same name.
with_built_in <- function(declared, weight, start) {
  built_in <- list()
  if (!all(is.na(weight))) {
    built_in$weight <- replace(weight, is.na(weight), "1")
  }
  if (!all(is.na(start))) built_in[c("time", "start")] <- list(start)
  built_in <- built_in[setdiff(names(built_in), declared$names)]
  list(
    names = c(declared$names, names(built_in)),
    attribute = function(name) built_in[[name]] %||% declared$attribute(name)
  )
}

# Each item's first `start`, and its last `end` if every spell has one. A
# timestamp is an event, which has no end.
gexf_lifetimes <- function(graph, items, spells, owner) {
  # Fetching an attribute from every item is slow, and most files have none.
  is_used <- function(name) {
    length(xml_select(graph, sprintf("(.//@%s)", name), 1)) > 0
  }
  read <- function(...) {
    values <- lapply(Filter(is_used, c(...)), function(name) {
      c(xml2::xml_attr(items, name), xml2::xml_attr(spells, name))
    })
    none <- rep(NA_character_, length(items) + length(spells))
    Reduce(first_known, values, none)
  }
  owner <- c(seq_along(items), owner)
  intervals <- read("intervals")
  start <- read("start", "startopen", "timestamp", "timestamps", "intervals")
  start <- as.character(first_of_timeset(start))
  end <- as.character(read("end", "endopen"))
  listed <- !is.na(intervals)
  end[listed] <- sub(".*,\\s*([^],)]*)[])]\\s*>$", "\\1", intervals[listed])
  # An item that only holds spells has no lifetime of its own.
  stated <- !is.na(start) | !is.na(end) | seq_along(owner) > length(items)
  end[which(end == start)] <- NA
  pick <- function(text, ...) {
    rows <- order(time_ranks(text), ...)
    rows <- rows[stated[rows]]
    text[rows][match(seq_along(items), owner[rows])]
  }
  list(
    start = pick(start), end = pick(end, decreasing = TRUE, na.last = FALSE)
  )
}

# Finding things in XML, through xml2. Paths go by local name, as namespaces
# vary between versions and writers, and they never hold text from the file.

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

xml_select <- function(x, path, test) {
  xml2::xml_find_all(x, sprintf("%s[%s]", path, test), ns = character())
}

is_called <- function(name) sprintf("local-name()='%s'", name)

# Other vocabularies may use the same names, beside the format's or in its data.
is_structure <- function(name) {
  paste(
    is_called(name), "and namespace-uri()=namespace-uri(..)",
    "and not(ancestor::*[local-name()='data'])"
  )
}

# The elements called `kind` as `items`, the `parts` that pass the XPath test,
# and each part's `owner`. One search in document order finds them all.
xml_items <- function(graph, kind, is_part) {
  found <- xml_select(
    graph, ".//*", sprintf("(%s) or (%s)", is_structure(kind), is_part)
  )
  is_item <- xml2::xml_name(found) == kind
  list(
    items = found[is_item], parts = found[!is_item],
    owner = cumsum(is_item)[!is_item]
  )
}

# The `ids`, `names` and `defaults` of the declared attributes.
xml_keys <- function(keys, name_attribute) {
  ids <- xml2::xml_attr(keys, "id")
  names <- first_known(xml2::xml_attr(keys, name_attribute), ids)
  defaults <- vapply(keys, function(key) {
    c(xml2::xml_text(xml_select(key, "./*", is_called("default"))), NA)[1]
  }, "")
  # Of keys that share a name, one may have the default.
  has <- !is.na(defaults)
  defaults <- defaults[has][match(names, names[has])]
  list(ids = ids, names = names, defaults = stats::setNames(defaults, names))
}
