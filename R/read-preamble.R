# The conventions of SNAP and KONECT, which live in a file's opening comments.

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
    weights = strsplit(comments[1], "[%[:space:]]+")[[1]][3],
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
check_stated_edges <- function(stated, line, total = NULL) {
  rows <- length(line)
  if (isTRUE(stated > rows) && !identical(stated, total)) {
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

# In a "positive" file the third column counts repeated edges, and in a
# "dynamic" one it adds or removes an edge. Either becomes the `body`'s weights.
konect_weights <- function(body, stated, columns) {
  counted <- any(stated$weights %in% c("positive", "dynamic"))
  if (!all(counted, length(body$table) >= 3, is.null(columns$weight))) {
    return(body)
  }
  values <- body$table[[3]]
  if (is.character(values)) {
    values <- parse_numbers(values, "weight", on_line(body$line))
  }
  if (stated$weights == "dynamic" && any(values < 0)) {
    return(konect_removals(body, values, stated$directed, columns))
  }
  if (any(values != 1) && all(is_whole(values) & values > 0)) {
    body$weight <- 3
    body$total <- sum(as.double(values))
    body$notes <- c(body$notes, "column 3 counts repeated edges")
  }
  body
}

konect_removals <- function(body, change, directed, columns) {
  removals <- count_of(sum(change < 0), "edge")
  if (needs_time(columns$time)) {
    pa_abort("removals", c(
      "The file removes {removals}, the first
       {on_line(body$line)(which(change < 0)[1])}, but a history only grows.",
      i = "{.fn pa_snapshot} gives its final state."
    ))
  }
  ends <- encode_ids(body$table[1:2])$codes
  if (!directed) ends <- list(do.call(pmin, ends), do.call(pmax, ends))
  time <- if (length(body$table) > 3) {
    parse_times(body$table[[4]], on_line(body$line))
  }
  body$table[[3]] <- remaining_edges(ends, sign(change), time %||% body$line)
  body$weight <- 3
  body$is_final <- TRUE
  body$notes <- c(
    body$notes, paste("the final state, after the file removes", removals)
  )
  body
}

# A bare first line may count the nodes and edges that follow.
doubt_size_line <- function(edges, table) {
  first <- suppressWarnings(as.double(c(table[[1]][1], table[[2]][1])))
  rows <- length(table[[1]]) - 1
  if (!isTRUE(rows >= 3 && first[2] == rows)) {
    return(edges)
  }
  ids <- suppressWarnings(as.double(unique(c(table[[1]][-1], table[[2]][-1]))))
  if (!isTRUE(first[1] %in% c(length(ids), max(ids) + 0:1))) {
    return(edges)
  }
  add_caution(edges, "size_line", c(
    "The first row was read as an edge, but its numbers match the nodes and
     edges that follow.",
    i = "If it states their size, pass over it with {.arg skip}; else set
         {.code header = FALSE}."
  ))
}

# Between spaces, names of two words fill two columns.
doubt_spaces <- function(edges, sample) {
  is_words <- vapply(sample, function(x) all(grepl("^[[:alpha:]]", x)), NA)
  if (length(sample) < 4 || !all(is_words[1:4]) ||
    length(shared_codes(edges)) > 0) {
    return(edges)
  }
  add_caution(edges, "spaces", c(
    "Only the first two words of each line were read, but the names may hold
     spaces.",
    i = "If so, quote them, or separate them with tabs or commas."
  ))
}
