# Reads `node_time` in any of its forms.

# The time of each node of `edges`, NA where it has none.
match_node_times <- function(node_time, edges, format) {
  labels <- edges$labels()
  table <- node_time_table(node_time, edges$node_data)
  known <- !is.na(check_time_type(table$time))
  id <- (table$id %||% labels[table$node])[known]
  id <- id_text(check_ids(id, "`node_time`", at_position))
  time <- parse_times(
    table$time[known],
    function(i) paste("for node", dQuote(id[i], FALSE), "of `node_time`"),
    format
  )
  if (!is.null(table$node)) {
    return(time[match(seq_along(labels), table$node[known])])
  }
  time[match_node_rows(id, time, labels)]
}

match_node_rows <- function(id, time, labels) {
  clash <- which(time != time[match(id, id)])[1]
  if (!is.na(clash)) {
    pa_abort("node_time", c(
      "{.arg node_time} gives node {.val {id[clash]}} two different times.",
      i = "Keep one row a node."
    ))
  }
  row <- match(id_text(labels), id)
  # One side may have lost its leading zeros, as a spreadsheet makes it.
  if (anyNA(row) && !is.null(numeric_labels(id))) {
    loose <- match(suppressWarnings(as.double(labels)), as.double(id))
    row[is.na(row)] <- loose[is.na(row)]
  }
  if (all(is.na(row))) {
    pa_abort("node_time", c(
      "{.arg node_time} dates no node of {.arg x}.",
      x = "Its ids look like {.val {id[1]}}, and those of {.arg x} like
           {.val {id_text(labels[1])}}."
    ))
  }
  row
}

node_time_table <- function(node_time, data) {
  if (rlang::is_string(node_time) && is.null(names(node_time))) {
    if (node_time %in% data$names) {
      # A graph's vertices may share a name, so they are not matched by it.
      return(list(node = data$node, time = data$attribute(node_time)))
    }
    node_time <- read_node_table(node_time)
  }
  if (is.data.frame(node_time) || is.matrix(node_time)) {
    return(node_time_columns(as.data.frame(node_time)))
  }
  if (!is.atomic(node_time) || is.null(names(node_time))) {
    abort_argument(node_time, "node_time", paste(
      "a vector named by node, a table of nodes and times or its file, or the",
      "name of a vertex attribute"
    ))
  }
  list(id = names(node_time), time = unname(node_time))
}

node_time_columns <- function(table) {
  time <- which(has_role(names(table), "time"))
  if (ncol(table) == 2 && length(time) != 1) time <- 2
  id <- which(plain_name(names(table)) %in% c("id", "node", "name"))
  id <- setdiff(c(id, if (ncol(table) == 2) 1:2), time)
  if (length(time) != 1 || length(id) == 0) {
    pa_abort("node_time", c(
      "It is not clear which columns of {.arg node_time} hold nodes and times.",
      x = "It has {.val {names(table)}}.",
      i = "Give just those two, in that order."
    ))
  }
  list(id = table[[id[1]]], time = table[[time]])
}

read_node_table <- function(path) {
  if (!file.exists(path) || dir.exists(path)) {
    pa_abort(
      "node_time",
      "{.arg node_time} is {.val {path}}, which is neither a file nor a vertex
       attribute of {.arg x}."
    )
  }
  scratch <- tempfile("prefattach")
  dir.create(scratch)
  on.exit(unlink(scratch, recursive = TRUE))
  file <- unpack(list(path = path, name = basename(path)), NULL, scratch)
  lines <- read_all_lines(as_byte_text(file$path, scratch))
  lines <- lines[grepl("[[:alnum:]]", lines) & !grepl("^\\s*[#%]", lines)]
  rows <- split_rows(lines, head_separator(utils::head(lines, 100), NULL))
  # Titles above the table fill one cell, or name the separator.
  filled <- vapply(rows, function(row) sum(nzchar(row)), 0)
  rows <- rows[cumsum(filled > 1 & !grepl("^sep=", lines)) > 0]
  if (length(rows) < 2 || length(unique(lengths(rows))) > 1) {
    pa_abort("node_time", c(
      "{.arg node_time} is not a table of nodes and times, with the same
       columns in every row.",
      i = "Read it in R, and pass those two columns as a data frame."
    ))
  }
  cells <- matrix(unlist(rows), length(rows), byrow = TRUE)
  cells <- cells[, colSums(cells != "") > 0, drop = FALSE]
  table <- as.data.frame(cells)
  has_header <- any(has_role(cells[1, ], "time")) ||
    !grepl("[0-9]", cells[1, ncol(cells)])
  if (!has_header) {
    return(table)
  }
  stats::setNames(table[-1, , drop = FALSE], cells[1, ])
}
