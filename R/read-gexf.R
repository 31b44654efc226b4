# GEXF, whose nodes and edges may have a lifetime.

read_gexf <- function(document, graph, columns) {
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
  edges <- declared_edges(list(
    from = xml2::xml_attr(links$items, "source"),
    to = xml2::xml_attr(links$items, "target"),
    nodes = xml2::xml_attr(nodes$items, "id"),
    directed = type == "directed" | mutual,
    edge_data = links$data, node_data = nodes$data
  ), "GEXF", columns)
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
  # What has no start is there from the graph's.
  if (!all(is.na(life$start))) {
    life$start[is.na(life$start)] <- xml2::xml_attr(graph, "start")
  }
  path <- sprintf("./*[@class='%s']/*", kind)
  keys <- xml_keys(xml_select(graph, path, is_called("attribute")), "title")
  values <- found$parts[is_value]
  # Version 1.0 has "id" where later ones have "for".
  id <- xml2::xml_attr(values, "for")
  id[is.na(id)] <- xml2::xml_attr(values, "id")[is.na(id)]
  declared <- keyed_data(
    n, found$owner[is_value], keys$names[match(id, keys$ids)],
    xml2::xml_attr(values, "value"), keys$defaults
  )
  weight <- xml2::xml_attr(found$items, "weight")
  c(found, life, list(data = with_built_in(declared, weight, life$start)))
}

# A declared attribute wins over GEXF's own of the same name.
with_built_in <- function(declared, weight, start) {
  own <- list()
  if (!all(is.na(weight))) own$weight <- replace(weight, is.na(weight), "1")
  if (!all(is.na(start))) own[c("time", "start")] <- list(start)
  own <- own[setdiff(names(own), declared$names)]
  list(
    names = c(declared$names, names(own)),
    attribute = function(name) own[[name]] %||% declared$attribute(name)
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
    Reduce(function(a, b) ifelse(is.na(a), b, a), values, none)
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
