# Pajek. igraph's reader allocates whatever size a file states, and lets the
# last section set the direction of all, even an empty one.

pajek_sections <- c("arcs", "edges", "arcslist", "edgeslist", "matrix")

read_pajek <- function(file, request, options) {
  lines <- numbered_lines(file$text_path)
  lines$text <- trimws(lines$text)
  lines <- subset_lines(lines, grepl("^[^%#]", lines$text))
  is_mark <- startsWith(lines$text, "*")
  marks <- tolower(sub("^\\*([[:alpha:]]*).*", "\\1", lines$text[is_mark]))
  section <- c("", marks)[cumsum(is_mark) + 1]
  sizes <- which(is_mark & section == "vertices")
  check_pajek_sections(marks, lines$line[is_mark])
  n <- pajek_size(subset_lines(lines, sizes[1]))

  kinds <- intersect(pajek_sections, section[!is_mark])
  if (length(kinds) == 0) abort_no_edges()
  parts <- lapply(kinds, function(kind) {
    pajek_edges(subset_lines(lines, !is_mark & section == kind), kind, n)
  })
  field <- function(name) unlist(lapply(parts, `[[`, name))
  line <- field("line")
  if (length(line) == 0) abort_no_edges()
  table <- list(
    from = node_numbers(field("from"), n, line),
    to = node_numbers(field("to"), n, line), weight = field("weight")
  )
  unweighted <- all(table$weight == "1") && is.null(request$columns$weight)
  if (unweighted) table$weight <- NULL

  listed <- !is_mark & cumsum(is_mark) == sum(is_mark[seq_len(sizes[1])])
  names <- pajek_names(subset_lines(lines, listed), n)
  edges <- edges_from_table(
    table, request, "Pajek",
    directed = !startsWith(kinds, "edges"),
    node_ids = seq_along(names), where = on_line(line)
  )
  edges$n_nodes <- n
  if (grepl("^\\S+\\s+\\d+\\s+[1-9]", lines$text[sizes[1]])) {
    edges$two_mode <- TRUE
  }
  numbers <- edges$labels
  if (!is.null(names)) edges$labels <- function() names[numbers()]
  edges
}

pajek_size <- function(lines) {
  n <- suppressWarnings(as.double(field_at(split_rows(lines$text, " "), 2)))
  if (!is_whole(n) || n < 0 || n >= exact_limit) {
    abort_malformed(lines$line, "It should give the number of vertices.")
  }
  n
}

check_pajek_sections <- function(marks, line) {
  other <- c(
    "network", "vertices", "partition", "vector", "permutation", "cluster"
  )
  unknown <- !marks %in% c(pajek_sections, other)
  # In a project file, partitions and vectors also start with *Vertices.
  again <- marks %in% pajek_sections & cumsum(marks == "vertices") != 1
  if (any(unknown | again) || !"vertices" %in% marks) {
    abort_malformed(
      c(line[unknown | again], 1)[1],
      "Expected one network: *Vertices, then *Arcs, *Edges or *Matrix."
    )
  }
}

pajek_edges <- function(lines, kind, n) {
  split <- split_fields(lines$text, " ")
  first <- cumsum(split$width) - split$width + 1
  if (kind == "matrix") {
    cells <- as_columns(split, min(n, max(split$width) + 1), lines$line)
    check_entry_count(n, lines$line, 1)
    cells <- unlist(cells)
    at <- which(parse_numbers(cells, "x", on_line(rep(lines$line, n))) != 0)
    row <- (at - 1) %% n + 1
    return(list(
      from = row, to = (at - 1) %/% n + 1, weight = cells[at],
      line = lines$line[row]
    ))
  }
  if (endsWith(kind, "list")) {
    targets <- split$width - 1
    return(list(
      from = rep(split$fields[first], targets), to = split$fields[-first],
      weight = rep("1", sum(targets)), line = rep(lines$line, targets)
    ))
  }
  if (any(split$width < 2)) {
    abort_malformed(lines$line[split$width < 2][1], "An edge needs two ends.")
  }
  third <- split$fields[first + 2]
  list(
    from = split$fields[first], to = split$fields[first + 1],
    weight = ifelse(split$width > 2 & looks_numeric(third), third, "1"),
    line = lines$line
  )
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
