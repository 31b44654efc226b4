# Tables with one node a row: `node_time`, and the nodes' attributes.

# A data frame or its file, read as an edge list is, with numbers as numbers.
read_node_table <- function(x, arg) {
  table <- read_table(x, arg)
  if (is.character(x)) table <- lapply(table, as_attribute, ids = TRUE)
  names <- rlang::names2(table)
  names(table) <- ifelse(nzchar(names), names, paste0("V", seq_along(names)))
  list2DF(table[vapply(table, function(x) is.null(dim(x)), NA)])
}

# Text as numbers if it all is, with NA for blanks. Values that all differ may
# be `ids`, whose spelling must stay: 1.10 is not 1.1.
as_attribute <- function(values, ids = FALSE) {
  if (!is.character(values)) {
    return(values)
  }
  numbers <- numbers_if_all(replace(values, !nzchar(values), NA))
  merges <- ids && length(unique(numbers)) < length(unique(values)) &&
    !anyDuplicated(values)
  if (merges || counts_months(setdiff(values, c("", NA)))) values else numbers
}

# The row of `table` for each of `labels`, all NA where there is none, without
# the column of ids.
match_node_table <- function(table, labels, arg,
                             id = node_id_column(table, labels)) {
  ids <- id_text(table[[id]])
  row <- match_labels(labels, ids)
  if (all(is.na(row))) {
    pa_abort(arg, c(
      "{.arg {arg}} {if (arg == 'node_time') 'dates' else 'names'} no node of
       {.arg x}.",
      x = "Its ids look like {.val {ids[1]}}, and those of {.arg x} like
           {.val {id_text(labels[1])}}."
    ))
  }
  first <- match(ids, ids, incomparables = NA)
  differs <- function(values) which(values != values[first])
  clash <- unlist(lapply(Filter(is.atomic, table[-id]), differs))
  if (length(clash) > 0) {
    pa_abort(arg, c(
      "{.arg {arg}} gives node {.val {ids[clash[1]]}} two different values.",
      i = "Keep one row a node."
    ))
  }
  list2DF(lapply(table[-id], `[`, row), length(row))
}

# Whether a data frame or file is a table of nodes. Only a file's first rows
# are looked at.
is_node_table <- function(x) {
  first_rows <- function(file, format, options) {
    if (!is.null(format$load)) format$load(file, c(options, top_only = TRUE))
  }
  judge <- function() {
    if (rlang::is_string(x)) x <- with_file(x, "x", use = first_rows)
    is.data.frame(x) && !is.null(choose_columns(x, list())$guess) &&
      is_keyed(x)
  }
  tryCatch(
    suppressWarnings(judge(), classes = "prefattach_warning"),
    prefattach_error = function(e) inherits(e, "prefattach_error_node_table")
  )
}

# Each node comes once, beside what is no other node: a time, or a class.
is_keyed <- function(table) {
  second <- unique(table[[2]])
  plain_name(names(table)[1]) %in% c("id", "node", "nodeid", "vertex") &&
    !anyDuplicated(table[[1]]) &&
    (has_role(names(table)[2], "time") ||
      mean(second %in% table[[1]]) < 0.5 || length(second) <= nrow(table) / 20)
}

# The attributes of the nodes of `edges` as a data frame, or NULL.
node_attributes <- function(edges) {
  data <- edges$node_data
  names <- setdiff(data$names, c("id", "name", "vertex.names", "na", ""))
  row <- match(seq_len(edges$n_nodes), data$node)
  table <- lapply(rlang::set_names(as.character(names)), data$attribute %||% c)
  fits <- function(x) is.atomic(x) && length(x) == length(data$node)
  table <- lapply(Filter(fits, table), `[`, row)
  if (isTRUE(edges$from_file)) table <- lapply(table, as_attribute)
  if (length(table) > 0) list2DF(table)
}

# The name of the attribute that dates the nodes of `edges`, or NULL.
node_date_name <- function(edges) {
  data <- edges$node_data
  find_time_attribute(as.character(data$names), data$attribute)
}

# The time of each node of `edges`, NA where it has none.
match_node_times <- function(node_time, edges, format) {
  labels <- edges$labels()
  data <- edges$node_data
  is_name <- rlang::is_string(node_time) && is.null(names(node_time))
  time <- if (is_name && node_time %in% data$names) {
    # A graph's vertices may share a name, so they are not matched by it.
    data$attribute(node_time)[match(seq_along(labels), data$node)]
  } else {
    table <- node_time_table(node_time, labels)
    table <- table[!is.na(check_time_type(table$time)), ]
    match_node_table(table, labels, "node_time", id = 1)$time
  }
  where <- function(i) paste0("for node \"", labels[i], "\" of `node_time`")
  parse_known_times(time, where, format)
}

node_time_table <- function(x, labels) {
  if (is.null(dim(x)) && is.atomic(x) && !is.null(names(x))) {
    return(list2DF(list(id = names(x), time = unname(x))))
  }
  if (length(dim(x)) != 2 && !(rlang::is_string(x) && file.exists(x))) {
    pa_abort(c(if (is.character(x)) "node_time", "argument"), c(
      "{.arg node_time} is neither a file nor a vertex attribute of {.arg x}, a
       table of nodes and times, or a vector named by node."
    ))
  }
  node_time_columns(read_table(x, "node_time"), labels)
}

node_time_columns <- function(table, labels) {
  found <- find_time(table, seq_along(table))
  if (length(table) == 2) found$time <- found$time %||% 2
  if (is.null(found$time) || length(table) < 2) {
    pa_abort("node_time", c(
      "It is not clear which columns of {.arg node_time} hold nodes and times.",
      x = "It has {.val {names(table)}}.",
      i = "Give just those two, in that order."
    ))
  }
  others <- table[-found$time]
  id <- others[[node_id_column(others, labels)]]
  list2DF(list(id = id, time = joined_time(table, found)))
}
