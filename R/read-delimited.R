# Delimited text: an edge list, or a matrix.

read_delimited <- function(file, request, options) {
  check_line_widths(file$head)
  layout <- list(
    sep = options$sep %||% head_separator(file$head$text, options$comment),
    comment = options$comment, header = options$header
  )
  lines <- content_lines(file$head, layout, strict = FALSE)
  if (length(lines$text) == 0) abort_no_edges()
  rows <- split_rows(lines$text, layout$sep)
  if (is_grid(rows, request$columns, options$format)) {
    return(read_delimited_grid(
      file$text_path, lines$line[1], layout, request$columns
    ))
  }
  layout <- delimited_layout(rows, lines$line, layout, request$columns)
  comments <- file$head$text[
    file$head$line < layout$start & !file$head$line %in% lines$line
  ]
  stated <- read_preamble(trimws(comments[grepl("\\S", comments)]), layout)
  if (!isTRUE(layout$header) && !is.null(stated$names)) {
    layout[c("names", "header")] <- list(stated$names, FALSE)
  }
  if (lists_cited_first(file$name, layout, request$columns)) {
    layout$names <- c("cited", "citing")
  }
  edges <- read_edge_rows(file$text_path, layout, stated, request)
  if (isTRUE(stated$nodes > edges$n_nodes)) {
    edges$notes <- c(edges$notes, paste(
      "the file states", count_of(stated$nodes, "node"),
      "but lists fewer; isolated ones count only if given in `nodes`"
    ))
  }
  edges
}

# Adds to `layout` what find_layout() gives, the line where the data `start`,
# and a `sample` of their rows with its `sample_line` numbers.
delimited_layout <- function(rows, line, layout, columns) {
  says_header <- layout$header
  found <- find_layout(rows, diff(c(0, line)) > 1, columns, says_header)
  if (found$first > length(rows)) abort_no_edges()
  data <- seq(found$first, length(rows))
  utils::modifyList(layout, c(found, list(
    start = line[found$first], sample = rows[data], sample_line = line[data],
    is_bare = is.null(says_header) && !isTRUE(found$header)
  )))
}

# Cora, CiteSeer and WebKB come as .cites files, with the cited paper first.
lists_cited_first <- function(name, layout, columns) {
  has_extension(name, "cites") && identical(layout$names, c("", "")) &&
    is.null(columns$from) && is.null(columns$to)
}

read_edge_rows <- function(path, layout, stated, request) {
  chosen <- place_columns(layout$names, request$columns)
  # Checked here since the fast reader takes its width from these lines.
  top <- utils::head(layout$sample, head_rows / 4)
  sample <- as_columns(
    list(fields = unlist(top), width = lengths(top)), layout$width,
    layout$sample_line
  )
  wanted <- wanted_columns(layout$names, request$columns, sample)
  konect <- list(positive = 1:3, dynamic = 1:4)[stated$weights]
  wanted <- sort(union(wanted, intersect(unlist(konect), seq_along(sample))))
  body <- read_body(path, layout, wanted, ids = c(chosen$from, chosen$to))
  body <- konect_weights(body, stated, request$columns)
  request$columns$weight <- request$columns$weight %||% body$weight
  if (isTRUE(body$is_final)) request$columns$time <- NULL
  edges <- edges_from_layout(
    body, layout, request,
    source = paste0(stated$source, ", ", describe_separator(layout$sep)),
    notes = check_stated_edges(stated$edges, body$line, body$total),
    directed = stated$directed, bipartite = stated$bipartite
  )
  if (length(chosen$guessed) < 2 || any(nzchar(layout$names))) {
    return(edges)
  }
  if (layout$sep == " ") edges <- doubt_spaces(edges, sample)
  if (layout$is_bare) doubt_size_line(edges, body$table) else edges
}

head_separator <- function(text, comment) {
  text <- text[grepl("[^[:space:],;|\"]", text)]
  marks <- strsplit(comment %||% "#%", "")[[1]]
  plain <- text[!substr(trimws(text), 1, 1) %in% marks]
  if (length(plain) < 2) plain <- text[!grepl("^\\s*[#%]+ ", text)]
  if (length(plain) == 0) abort_no_edges()
  sep <- detect_separator(plain)
  # Hand-edited files mix tabs with spaces.
  is_even <- function(sep) length(unique(lengths(split_rows(plain, sep)))) == 1
  if (sep == "\t" && !is_even("\t") && is_even(" ")) " " else sep
}

describe_separator <- function(sep) {
  known <- c(" " = "space", "\t" = "tab", "," = "comma", ";" = "semicolon")
  paste0(if (sep %in% names(known)) known[[sep]] else sep, "-separated")
}
