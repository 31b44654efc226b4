# Pajek networks and projects. igraph's reader allocates whatever size a file
# states, and lets the last section set the direction of all, even an empty one.

pajek_opening <- "(?m)^\\*(vertices\\s+\\d|network\\b)"

pajek_sections <- c("arcs", "edges", "arcslist", "edgeslist", "matrix")

read_pajek <- function(file, request, options) {
  parts <- pajek_network(pajek_parts(plain_lines(file, "%#")))
  size <- pajek_size(parts[[1]]$mark)
  vertices <- split_intervals(parts[[1]]$lines)
  parts <- Filter(function(part) length(part$lines$text) > 0, parts[-1])
  links <- lapply(parts, pajek_edges, size)
  field <- function(name) unlist(lapply(links, `[[`, name))
  line <- field("line")
  if (length(line) == 0) abort_no_edges()
  table <- list(
    from = node_numbers(field("from"), size$n, line),
    to = node_numbers(field("to"), size$n, line), weight = field("weight")
  )
  unweighted <- all(table$weight == "1") && is.null(request$columns$weight)
  if (unweighted) table$weight <- NULL
  if (!all(is.na(field("start")))) table$time <- field("start")

  names <- pajek_names(vertices, size$n)
  kinds <- vapply(parts, `[[`, "", "kind")
  edges <- edges_from_table(
    table, request, paste0("Pajek", if (size$two_mode) ", two-mode"),
    directed = !startsWith(kinds, "edges"),
    node_ids = if (!is.null(names)) seq_along(names) else vertices$timed,
    notes = note_relations(count_relations(parts)), where = on_line(line)
  )
  if (size$two_mode) edges$two_mode <- TRUE
  edges <- name_pajek_nodes(edges, size$n, names, vertices)
  last <- max(field("start"), field("end"), vertices$start, 0, na.rm = TRUE)
  settle_ended(edges, field("end"), last)
}

name_pajek_nodes <- function(edges, n, names, vertices) {
  numbers <- edges$labels
  edges$n_nodes <- n
  if (!is.null(names)) edges$labels <- function() names[numbers()]
  if (!is.null(edges$time) && length(vertices$timed) > 0) {
    edges$arrivals <- list(
      node = match(vertices$timed, numbers()),
      time = vertices$start[!is.na(vertices$start)]
    )
  }
  edges
}

# The sections of the file: their `kind`, opening `mark` and other `lines`.
pajek_parts <- function(lines) {
  is_mark <- startsWith(lines$text, "*")
  sections <- split(seq_along(is_mark), cumsum(is_mark))
  parts <- lapply(sections[names(sections) != "0"], function(at) {
    list(
      kind = tolower(sub("^\\*([[:alpha:]]*).*", "\\1", lines$text[at[1]])),
      mark = subset_lines(lines, at[1]), lines = subset_lines(lines, at[-1])
    )
  })
  unname(parts)
}

# The *Vertices of the one network, then its edges. In a project, partitions
# and vectors also have *Vertices.
pajek_network <- function(parts) {
  kinds <- vapply(parts, `[[`, "", "kind")
  other <- c(
    "network", "vertices", "partition", "vector", "permutation", "cluster",
    "hierarchy", "description"
  )
  owner <- latest_true(kinds == "vertices")
  has_edges <- kinds %in% pajek_sections
  wrong <- !kinds %in% c(pajek_sections, other) | (has_edges & owner == 0)
  if (any(wrong) || !"vertices" %in% kinds) {
    abort_malformed(
      if (any(wrong)) parts[wrong][[1]]$mark$line else 1,
      "Expected *Vertices, then *Arcs, *Edges or *Matrix."
    )
  }
  networks <- unique(owner[has_edges])
  if (length(networks) == 0) abort_no_edges()
  if (length(networks) > 1) {
    marks <- lapply(parts[kinds == "network"], function(part) part$mark$text)
    titles <- sub("^\\S+\\s*", "", unlist(marks))
    pa_abort("format", c(
      "The file is a Pajek project with {length(networks)} networks.",
      i = if (length(titles) > 0) "They are called {.val {titles}}.",
      i = "Save the one that you want as a .net file of its own."
    ))
  }
  parts[c(networks, which(has_edges))]
}

# A two-mode network also states how many vertices are of the `first` kind.
pajek_size <- function(mark) {
  numbers <- suppressWarnings(as.double(split_rows(mark$text, " ")[[1]][2:3]))
  n <- numbers[1]
  if (!is_whole(n) || n < 0 || n >= exact_limit) {
    abort_malformed(mark$line, "It should give the number of vertices.")
  }
  two_mode <- is_whole(numbers[2]) && numbers[2] > 0 && numbers[2] < n
  list(n = n, two_mode = two_mode, first = if (two_mode) numbers[2] else 0)
}

# Takes times such as [3], [1-5,8] and [2-*] off the lines, and adds their
# `start` and `end`. A lone time is an event, which has no end.
split_intervals <- function(lines) {
  pattern <- "\\s\\[\\s*([0-9][-0-9,* ]*)\\](?=[^\"]*(\"[^\"]*\"[^\"]*)*$)"
  timed <- which(grepl(pattern, lines$text, perl = TRUE))
  found <- regmatches(lines$text, regexpr(pattern, lines$text, perl = TRUE))
  found <- gsub("[][[:space:]]", "", found)
  lines$text[timed] <- sub(pattern, "", lines$text[timed], perl = TRUE)
  lines$start <- lines$end <- rep(NA_real_, length(lines$text))
  lines$start[timed] <- as.double(sub("[^0-9].*", "", found))
  closed <- grepl("-[0-9]+$", found)
  lines$end[timed[closed]] <- as.double(sub(".*-", "", found[closed]))
  leading <- sub("\\s.*", "", lines$text[timed])
  lines$timed <- suppressWarnings(as.double(leading))
  lines
}

pajek_edges <- function(part, size) {
  lines <- split_intervals(part$lines)
  # A relation's number may lead the line.
  split <- split_fields(sub("^[0-9]+\\s*:\\s*", "", lines$text), " ")
  links <- if (part$kind == "matrix") {
    pajek_matrix(split, lines$line, size)
  } else if (endsWith(part$kind, "list")) {
    listed <- listed_edges(split, lines$line)
    # A minus sign marks a negative tie.
    listed$weight <- ifelse(startsWith(listed$to, "-"), "-1", "1")
    replace(listed, "to", list(sub("^-", "", listed$to)))
  } else {
    paired_edges(split, lines$line)
  }
  at <- match(links$line, lines$line)
  c(links, list(start = lines$start[at], end = lines$end[at]))
}

# Rows may run over several lines. A two-mode matrix has a row for each vertex
# of the first kind, and a column for each of the second.
pajek_matrix <- function(split, line, size) {
  width <- size$n - size$first
  line <- rep(line, split$width)
  height <- if (size$two_mode) size$first else size$n
  check_entry_count(height * width, line, 1)
  at <- which(parse_numbers(split$fields, "x", on_line(line)) != 0)
  list(
    from = id_text((at - 1) %/% width + 1),
    to = id_text((at - 1) %% width + 1 + size$first),
    weight = split$fields[at], line = line[at]
  )
}

count_relations <- function(parts) {
  numbers <- unlist(lapply(parts, function(part) {
    text <- c(part$mark$text, part$lines$text)
    number <- "^\\*\\w+\\s*:\\s*\\K\\d+|^\\d+(?=\\s*:)"
    regmatches(text, regexpr(number, text, perl = TRUE))
  }))
  length(unique(numbers))
}

# The vertices' names, if every one has its own.
pajek_names <- function(lines, n) {
  if (length(lines$text) != n) {
    return(NULL)
  }
  rows <- split_rows(lines$text, " ")
  number <- node_numbers(field_at(rows, 1), n, lines$line)
  names <- field_at(rows, 2)[order(number)]
  if (!anyNA(names) && !anyDuplicated(names) && !anyDuplicated(number)) names
}
