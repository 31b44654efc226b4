# Formats with a node and its neighbours on each line: adjacency lists and SIF.

# The lines that are neither blank nor start with one of the `comment` marks.
plain_lines <- function(file, comment) {
  lines <- numbered_lines(file$text_path, c(file$head$line, 1)[1])
  lines$text <- trimws(lines$text)
  subset_lines(lines, grepl(paste0("^[^", comment, "]"), lines$text))
}

# The edges of lines that were `split` into a node, `between` other fields, and
# its targets: `from`, `to` and `line`, with every line's `node`.
listed_edges <- function(split, line, between = 0) {
  first <- split$before + 1
  targets <- pmax(split$width - 1 - between, 0)
  list(
    from = rep(split$fields[first], targets),
    to = split$fields[rep(first + between, targets) + sequence(targets)],
    line = rep(line, targets), node = split$fields[first]
  )
}

# The edges of lines that hold two ends, and perhaps a `weight`.
paired_edges <- function(split, line) {
  if (any(split$width < 2)) {
    abort_malformed(line[split$width < 2][1], "An edge needs two ends.")
  }
  first <- split$before + 1
  third <- split$fields[first + 2]
  list(
    from = split$fields[first], to = split$fields[first + 1], line = line,
    weight = ifelse(split$width > 2 & looks_numeric(third), third, "1")
  )
}

edges_from_lists <- function(listed, request, source, notes = NULL) {
  check_unused(
    request$columns[c("from", "to")], "each line is a node and its targets"
  )
  edges_from_table(
    listed[c("from", "to")], request, source,
    node_ids = listed$node, notes = notes, where = on_line(listed$line)
  )
}

# NetworkX's multi-line lists share the extension, but hold braces.
is_adjacency_list <- function(file) {
  has_extension(file$name, "adjlist") && !grepl(" {", file$start, fixed = TRUE)
}

read_adjacency_list <- function(file, request, options) {
  lines <- plain_lines(file, "#%")
  # "a: b c" and "a,b,c" are the same list.
  text <- sub("^([^[:space:]]+?):(\\s|$)", "\\1 ", lines$text, perl = TRUE)
  rows <- split_rows(text, options$sep %||% list_mark(text))
  rows <- lapply(rows, function(row) c(row[1], row[-1][nzchar(row[-1])]))
  has_header <- options$header %||% starts_with_headings(rows)
  kept <- seq_along(rows) > 1 | !has_header
  listed <- listed_edges(joined_rows(rows[kept]), lines$line[kept])
  note <- note_skipped(sum(!kept), "header line")
  edges_from_lists(listed, request, "adjacency list", note)
}

# The first row holds headings if none of its fields is a node, and if they are
# words above numbers or the first is a usual name for ids.
starts_with_headings <- function(rows) {
  first <- if (length(rows) > 0) rows[[1]]
  ids <- unlist(rows[-1])
  if (length(first) < 2 || any(first %in% ids)) {
    return(FALSE)
  }
  length(ids) > 0 && all(looks_numeric(ids), !looks_numeric(first)) ||
    plain_name(first[1]) %in% c("id", "name", "node", "source", "ego")
}

# The first mark that is on at least half as many lines as the commonest.
list_mark <- function(text) {
  marks <- c("\t", ";", ",", " ")
  lines <- vapply(marks, function(x) sum(grepl(x, text, fixed = TRUE)), 0)
  marks[lines >= max(lines) / 2][1]
}

is_sif <- function(file) {
  has_extension(file$name, "sif") &&
    grepl("(?m)^\\S+\\h+\\S+\\h+\\S", file$start, perl = TRUE)
}

# Source, relation, targets. Names may hold spaces only if the file has tabs.
read_sif <- function(file, request, options) {
  lines <- plain_lines(file, "#")
  sep <- if (any(grepl("\t", lines$text, fixed = TRUE))) "\t" else " "
  split <- split_fields(lines$text, sep)
  if (any(split$width == 2)) {
    abort_malformed(
      lines$line[split$width == 2][1], "A relation needs a target."
    )
  }
  listed <- listed_edges(split, lines$line, between = 1)
  relation <- split$fields[split$before[match(listed$line, lines$line)] + 2]
  again <- rowidv(list(listed$from, relation, listed$to)) > 1
  fields <- c("from", "to", "line")
  listed[fields] <- lapply(listed[fields], `[`, !again)
  edges_from_lists(
    listed, request, "SIF", note_skipped(sum(again), "repeated interaction")
  )
}

note_relations <- function(n) {
  if (n > 1) paste(count_of(n, "relation"), "counted together")
}
