# UCINET's DL language: a header of keywords and labels, then "data:".

ucinet_opening <- "^dl[\\s,]+(n[rcm]?[\\s=,]+\\d|format\\b|labels\\b)"

read_ucinet <- function(file, request, options) {
  lines <- plain_lines(file, "#")
  mark <- grep("\\bdata\\s*:", lines$text, ignore.case = TRUE)[1]
  if (is.na(mark)) {
    abort_malformed(max(lines$line), "Expected \"data:\" after the header.")
  }
  header <- ucinet_header(lines$text[seq_len(mark)], lines$line[1])
  lines$text[mark] <- sub("(?i).*?data\\s*:", "", lines$text[mark], perl = TRUE)
  # A line of "!" ends one relation's list.
  lines <- subset_lines(
    lines, seq_along(lines$text) >= mark & grepl("[^! ]", lines$text)
  )
  if (length(lines$text) == 0) abort_no_edges()
  split <- ucinet_fields(lines$text)
  edges <- if (grepl("list", header$format)) {
    ucinet_list(split, lines$line, header, request)
  } else {
    x <- ucinet_matrix(split, lines$line, header)
    edges_from_adjacency(x, request$columns, "UCINET DL", header$two_mode)
  }
  add_note(edges, note_relations(header$relations))
}

# Commas separate as spaces do, outside quotes.
ucinet_fields <- function(text) {
  text <- gsub("\"[^\"]*\"(*SKIP)(*FAIL)|,", " ", text, perl = TRUE)
  split_fields(trimws(text), " ")
}

ucinet_header <- function(lines, line) {
  text <- paste(lines, collapse = " ")
  text <- sub("(?i)\\bdata\\s*:.*", "", text, perl = TRUE)
  setting <- function(key, value = "\\w+") {
    pattern <- sprintf("(?i)\\b%s[\\s=,]+\\K%s", key, value)
    tolower(all_matches(text, pattern)[1])
  }
  count <- function(key) as.double(setting(key, "\\d+"))
  two_mode <- is.na(count("n"))
  size <- if (two_mode) c(count("nr"), count("nc")) else rep(count("n"), 2)
  if (anyNA(size)) abort_malformed(line, "Expected N, or NR and NC.")
  both <- ucinet_labels(text, "(?<!row |col |column |matrix |level )")
  list(
    size = size, two_mode = two_mode, format = ucinet_format(setting("format")),
    relations = max(count("nm"), 1, na.rm = TRUE),
    has_diagonal = !identical(setting("diagonal"), "absent"),
    embedded = ucinet_embedded(text),
    labels = list(
      ucinet_labels(text, "row ") %||% both,
      ucinet_labels(text, "col(umn)? ") %||% both
    )
  )
}

ucinet_format <- function(name) {
  formats <- c(
    fm = "fullmatrix", uh = "upperhalf", lh = "lowerhalf", el1 = "edgelist1",
    el2 = "edgelist2", nl1 = "nodelist1", nl2 = "nodelist2",
    edgelist = "edgelist1", nodelist = "nodelist1"
  )
  if (is.na(name)) name <- "fm"
  if (!name %in% c(formats, names(formats))) {
    pa_abort("format", c(
      "The file is UCINET DL in the format {.val {name}}, which can't be read.",
      i = "Export it from UCINET as {.val fullmatrix} or {.val edgelist1}."
    ))
  }
  if (name %in% formats) name else formats[[name]]
}

# The labels run up to the next keyword.
ucinet_labels <- function(text, kind) {
  keyword <- paste0(
    "((row|col|column|matrix|level) )?labels(\\s*:| embedded)|",
    "(format|diagonal|n|nr|nc|nm)\\s*=|format \\w+|diagonal (ab|pre)sent"
  )
  pattern <- sprintf("(?i)%s\\blabels\\s*:\\K.*?(?=\\s(%s)|$)", kind, keyword)
  found <- all_matches(text, pattern)
  if (any(grepl("\\S", found))) ucinet_fields(found[1])$fields
}

# Whether the data hold the labels of rows, and of columns.
ucinet_embedded <- function(text) {
  says <- function(pattern) grepl(pattern, text, TRUE, perl = TRUE)
  says("(?<!row |col |column )labels:?\\s+embedded") |
    c(says("row labels embedded"), says("col(umn)? labels embedded"))
}

ucinet_list <- function(split, line, header, request) {
  listed <- if (startsWith(header$format, "node")) {
    listed_edges(split, line)
  } else {
    pairs <- paired_edges(split, line)
    is_zero <- grepl("^[-+]?[0.]+([eE].*)?$", pairs$weight)
    lapply(pairs, `[`, !is_zero)
  }
  if (length(listed$line) == 0) abort_no_edges()
  two_mode <- header$two_mode || endsWith(header$format, "2")
  table <- listed[intersect(c("from", "to", "weight"), names(listed))]
  # UCINET does not tell upper from lower case.
  known <- c(unlist(header$labels), rbind(table$from, table$to), listed$node)
  respell <- function(ids) known[match(toupper(ids), toupper(known))]
  for (end in 1:2) {
    table[[end]] <- if (header$embedded[end]) {
      respell(table[[end]])
    } else {
      ucinet_ids(table[[end]], header, end, listed$line)
    }
  }
  if (all(table$weight == "1") && is.null(request$columns$weight)) {
    table$weight <- NULL
  }
  lone <- if (!two_mode) {
    c(header$labels[[1]], if (header$embedded[1]) respell(listed$node))
  }
  edges <- edges_from_table(
    table, request, "UCINET DL",
    directed = TRUE, node_ids = lone, bipartite = two_mode,
    where = on_line(listed$line)
  )
  stated <- if (two_mode) sum(header$size) else header$size[1]
  edges$n_nodes <- max(edges$n_nodes, stated)
  edges
}

ucinet_ids <- function(ids, header, end, line) {
  labels <- header$labels[[end]]
  numbers <- node_numbers(ids, header$size[end], line)
  if (length(labels) == header$size[end]) labels[numbers] else numbers
}

# Rows may run over several lines, and one relation follows another.
ucinet_matrix <- function(split, line, header) {
  size <- header$size
  line <- rep(line, split$width)
  is_half <- header$format != "fullmatrix"
  n_cells <- if (is_half) size[1] * (size[1] + 1) / 2 else prod(size)
  if (!header$has_diagonal) n_cells <- n_cells - size[1]
  n_fields <- n_cells + sum(size[header$embedded])
  check_entry_count(n_fields * header$relations, line, 1)

  # Transposed, so that R's order of cells is the file's.
  x <- matrix(0, size[2], size[1])
  in_half <- switch(header$format,
    upperhalf = row(x) >= col(x),
    lowerhalf = row(x) <= col(x),
    TRUE
  )
  given <- in_half & (header$has_diagonal | row(x) != col(x))
  # Each field of one relation is a label on the top or the side, or a cell.
  role <- c(
    rep("top", size[2] * header$embedded[2]),
    unlist(lapply(colSums(given), function(n) {
      c(if (header$embedded[1]) "side", rep("cell", n))
    }))
  )
  values <- parse_numbers(
    split$fields[role == "cell"], "x", on_line(line[role == "cell"])
  )
  x[given] <- rowSums(matrix(values, n_cells))
  if (is_half) x[!given] <- t(x)[!given]
  labels <- Map(function(kind, listed, n) {
    found <- c(split$fields[which(role == kind)], listed)
    if (length(found) >= n) found[seq_len(n)]
  }, c("side", "top"), header$labels, size)
  structure(t(x), dimnames = unname(labels))
}
