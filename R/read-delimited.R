# Delimited text: plain edge lists, and the SNAP and KONECT conventions that
# live in their opening comments.

read_delimited <- function(file, request, options) {
  path <- file$text_path
  head <- file$head
  columns <- request$columns
  layout <- list(
    sep = options$sep %||% head_separator(head$text, options$comment),
    comment = options$comment, header = options$header
  )
  lines <- content_lines(head, layout, strict = FALSE)
  if (length(lines$text) == 0) abort_no_edges()
  rows <- split_rows(lines$text, layout$sep)
  after_gap <- diff(c(0, lines$line)) > 1
  if (is_grid(rows, columns, options$format)) {
    return(read_delimited_grid(path, lines$line[1], layout, columns))
  }
  found <- find_layout(rows, after_gap, columns, options$header)
  if (found$first > length(rows)) abort_no_edges()
  layout[names(found)] <- found
  layout$start <- lines$line[layout$first]
  layout$sample <- rows[seq(layout$first, length(rows))]
  # Checked here since the fast reader takes its width from these lines.
  sampled <- utils::head(seq(layout$first, length(rows)), head_rows / 4)
  sample <- as_columns(
    list(fields = unlist(rows[sampled]), width = lengths(rows[sampled])),
    layout$width, lines$line[sampled]
  )

  comments <- head$text[head$line < layout$start & !head$line %in% lines$line]
  stated <- read_preamble(trimws(comments[grepl("\\S", comments)]), layout)
  if (!isTRUE(layout$header) && !is.null(stated$names)) {
    layout$names <- stated$names
    layout$header <- FALSE
  }
  chosen <- place_columns(layout$names, columns)
  wanted <- wanted_columns(layout$names, columns, sample)
  body <- read_body(path, layout, wanted, ids = c(chosen$from, chosen$to))
  size_note <- check_stated_edges(stated$edges, body$line)
  edges <- edges_from_layout(
    body, layout, request,
    source = paste0(stated$source, ", ", describe_separator(layout$sep)),
    notes = size_note, directed = stated$directed, bipartite = stated$bipartite
  )
  if (isTRUE(stated$nodes > edges$n_nodes)) {
    edges$notes <- c(edges$notes, paste(
      "the file states", count_of(stated$nodes, "node"),
      "but lists fewer; isolated ones count only if given in `nodes`"
    ))
  }
  edges
}

head_separator <- function(text, comment) {
  text <- text[grepl("[^[:space:],;|\"]", text)]
  marks <- strsplit(comment %||% "#%", "")[[1]]
  plain <- text[!substr(trimws(text), 1, 1) %in% marks]
  if (length(plain) < 2) plain <- text[!grepl("^\\s*[#%]+ ", text)]
  if (length(plain) == 0) abort_no_edges()
  detect_separator(plain)
}

describe_separator <- function(sep) {
  known <- c(" " = "space", "\t" = "tab", "," = "comma", ";" = "semicolon")
  paste0(if (sep %in% names(known)) known[[sep]] else sep, "-separated")
}

read_preamble <- function(comments, layout) {
  stated <- if (grepl("^% *(sym|asym|bip)\\b", comments[1])) {
    konect_preamble(comments, layout$width)
  } else {
    snap_preamble(comments, layout)
  }
  utils::modifyList(
    list(source = "edge list", directed = NA, bipartite = FALSE), stated
  )
}

konect_preamble <- function(comments, width) {
  kind <- sub("^% *([a-z]+).*", "\\1", comments[1])
  sizes <- if (grepl("^%(\\s+[0-9]+){3}$", comments[2])) {
    as.double(strsplit(comments[2], "\\s+")[[1]][-1])
  }
  list(
    source = paste("KONECT", kind), directed = kind != "sym",
    bipartite = kind == "bip", edges = sizes[1],
    nodes = if (kind == "bip") sum(sizes[-1]) else sizes[2],
    names = c("from", "to", "weight", "time", character(width))[seq_len(width)]
  )
}

snap_preamble <- function(comments, layout) {
  number_after <- function(word) {
    pattern <- paste0("^#.*\\b", word, ":\\s*([0-9]+)(\\s.*)?$")
    found <- grep(pattern, comments, value = TRUE)
    if (length(found) > 0) as.double(sub(pattern, "\\1", found[1]))
  }
  says <- function(word) {
    any(grepl(paste0("^[#%]+\\s*", word, " graph"), tolower(comments)))
  }
  is_snap <- any(grepl("^#\\s*Nodes:.*Edges:", comments))
  list(
    source = if (is_snap) "SNAP edge list",
    directed = if (says("undirected")) FALSE else if (says("directed")) TRUE,
    nodes = if (is_snap) number_after("Nodes"),
    edges = if (is_snap) number_after("Edges"),
    names = commented_names(comments, layout)
  ) |> Filter(f = Negate(is.null))
}

# The last comment often names the columns.
commented_names <- function(comments, layout) {
  last <- sub("^[#%]+\\s*", "", utils::tail(comments, 1))
  delimited <- layout$sep != " " && any(grepl(layout$sep, last, fixed = TRUE))
  for (names in c(split_rows(last, layout$sep), split_rows(last, " "))) {
    fits <- length(names) == layout$width && !any(looks_numeric(names))
    familiar <- any(
      names_edge_ends(names), has_role(names[-(1:2)], "time"),
      sum(plain_name(names) %in% unlist(column_words)) > 1
    )
    if (fits && (delimited || familiar)) {
      return(names)
    }
  }
}

# Fewer rows than stated means a cut-off download. Size lines that understate
# are common, and only noted.
check_stated_edges <- function(stated, line) {
  rows <- length(line)
  if (isTRUE(stated > rows)) {
    pa_abort("malformed", c(
      "The file is truncated: it states {count_of(stated, 'edge')}, but ends
       after {format_count(rows)}, {on_line(line)(max(rows, 1))}.",
      i = "Download it again. If it was shortened on purpose, correct or remove
           the line that states its size."
    ))
  }
  if (isTRUE(stated < rows)) {
    paste("the file states", count_of(stated, "edge"), "but has more, all read")
  }
}
