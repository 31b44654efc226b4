# Tables with one row for each node, which give its dates or other attributes.

# A data frame or its file, read as an edge list is, with numbers as numbers.
read_node_table <- function(x, arg) {
  table <- read_table(x, arg)
  names <- rlang::names2(table)
  names(table) <- ifelse(nzchar(names), names, paste0("V", seq_along(names)))
  table <- table[vapply(table, function(x) is.null(dim(x)), NA)]
  # In a data frame, text that is all numbers was made text on purpose. But
  # read.csv() makes text of a column of numbers with one "n/a" in it.
  is_read <- is.character(x) | vapply(table, has_gaps_in_numbers, NA)
  table[is_read] <- lapply(table[is_read], function(values) {
    as_attribute(if (is.factor(values)) as.character(values) else values, TRUE)
  })
  # The ids, which come first, may well be numbers and words together.
  for (name in names(table)[-1]) check_stray_text(table[[name]], name, arg)
  list2DF(table)
}

# What people and programs write for a missing number.
is_missing_mark <- function(text) {
  is_absent_id(text) | plain_name(text) %in% c("missing", "notavailable") |
    grepl("^([-?. ]*|#(DIV/0|VALUE|NUM|REF)!)$", text)
}

has_gaps_in_numbers <- function(values) {
  if (!is.character(values) && !is.factor(values)) {
    return(FALSE)
  }
  text <- setdiff(as.character(values), NA)
  is_gap <- is_missing_mark(text)
  any(is_gap) && !all(is_gap) && is.numeric(numbers_if_all(text[!is_gap]))
}

# Text as numbers if it all is, with NA for those that are missing. Values that
# all differ may be `ids`, whose spelling must stay: 1.10 is not 1.1.
as_attribute <- function(values, ids = FALSE) {
  if (!is.character(values)) {
    return(values)
  }
  is_gap <- values %in% c("", NA)
  if (has_gaps_in_numbers(values)) is_gap <- is_gap | is_missing_mark(values)
  # R writes a missing value as NA. But among ids, it may be Namibia.
  if (!ids || anyDuplicated(values)) is_gap <- is_gap | values %in% "NA"
  known <- replace(values, is_gap, NA)
  numbers <- numbers_if_all(known)
  merges <- ids && !anyDuplicated(values) && anyDuplicated(numbers[!is_gap]) > 0
  if (merges || counts_months(setdiff(values, c("", NA)))) values else numbers
}

# A few words among many numbers would silently make a class of every number.
check_stray_text <- function(values, name, arg) {
  if (!is.character(values)) {
    return()
  }
  distinct <- setdiff(values, NA)
  stray <- distinct[!looks_numeric(distinct)]
  if (length(stray) > 0 && length(stray) <= length(distinct) / 10) {
    pa_warn("stray_text", c(
      "Column {.val {name}} of {.arg {arg}} was read as text, not as numbers,
       because it holds {.val {utils::head(stray, 3)}}.",
      i = "If it should hold numbers, leave such cells empty."
    ))
  }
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
      i = "Keep one row for each node."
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

# Whether each id of the first column comes once, and the second column holds
# times or classes and not other nodes.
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

# The time of each node of `edges`, NA where it has none. `arg` is the name of
# the user's argument.
match_node_times <- function(node_time, edges, format, arg = "node_time") {
  labels <- edges$labels()
  data <- edges$node_data
  is_name <- rlang::is_string(node_time) && is.null(names(node_time))
  time <- if (is_name && node_time %in% data$names) {
    # A graph's vertices may share a name, so they are not matched by it.
    data$attribute(node_time)[match(seq_along(labels), data$node)]
  } else {
    table <- node_time_table(node_time, labels, arg)
    table <- table[!is.na(check_time_type(table$time)), ]
    match_node_table(table, labels, arg, id = 1)$time
  }
  where <- function(i) paste0("for node \"", labels[i], "\" of `", arg, "`")
  parse_known_times(time, where, format)
}

node_time_table <- function(x, labels, arg) {
  if (length(dim(x)) < 2 && is.atomic(x) && !is.null(names(x))) {
    # c() turns what tapply() gives into a plain vector.
    time <- if (is.array(x)) c(x) else x
    return(list2DF(list(id = names(x), time = unname(time))))
  }
  if (length(dim(x)) != 2 && !(rlang::is_string(x) && file.exists(x))) {
    pa_abort(c(if (is.character(x)) arg, "argument"), c(
      "{.arg {arg}} is neither a file nor a vertex attribute of {.arg x}, a
       table of nodes and times, or a vector named by node."
    ))
  }
  node_time_columns(read_table(x, arg), labels, arg)
}

node_time_columns <- function(table, labels, arg) {
  found <- find_time(table, seq_along(table))
  if (length(table) == 2) found$time <- found$time %||% 2
  if (is.null(found$time) || length(table) < 2) {
    pa_abort(arg, c(
      "It is not clear which columns of {.arg {arg}} hold nodes and times.",
      x = "It has {.val {names(table)}}.",
      i = "Give just those two, in that order."
    ))
  }
  others <- table[-found$time]
  id <- others[[node_id_column(others, labels)]]
  list2DF(list(id = id, time = joined_time(table, found)))
}
