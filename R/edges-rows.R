# Rows of an edge list that are not one edge each. `rows` has the `table` of
# columns by role, `where`, `notes` and `cautions`, and may gain the `node_ids`
# and `node_time` of nodes that are listed without an edge.

rows_by_role <- function(table, chosen, where) {
  columns <- lapply(positions(chosen), function(j) table[[j]])
  columns$time <- joined_time(table, chosen)
  columns$event <- marking_column(table, "event")
  columns$change <- chosen$signs
  if (all(c("_id", "_start") %in% names(table))) {
    # Neo4j lists its nodes above its edges, in rows that have no ends.
    is_node <- is_blank(columns$from) & is_blank(columns$to)
    columns$from[is_node] <- table[["_id"]][is_node]
    columns$event <- ifelse(is_node, "node", "edge")
  }
  c(chosen[c("notes", "cautions")], list(
    table = columns, where = where, at = positions(chosen),
    ends_row = chosen$to == length(table)
  ))
}

keep_rows <- function(rows, at) {
  where <- rows$where
  rows$table <- lapply(rows$table, function(values) values[at])
  rows$where <- function(i) where(at[i])
  rows
}

marking_column <- function(table, name) {
  at <- match(name, plain_name(rlang::names2(table)))
  if (!is.na(at) && !is.numeric(table[[at]])) as.character(table[[at]])
}

# Gives each node a row, where a cell of one `end` lists several. Text is split
# only if the user has named the column.
split_lists <- function(rows, end, columns) {
  cells <- rows$table[[end]]
  others <- rows$table[[setdiff(c("from", "to"), end)]]
  sep <- list_separator(cells, others)
  if (!is.list(cells) && (is.null(sep) || is.null(columns[[end]]))) {
    are_lists <- !is.null(sep) || !is.numeric(cells) &&
      may_list_names(cells) && !may_list_names(others)
    return(caution_if(rows, are_lists, "lists", c(
      "Some cells of {.arg {end}} look like lists split by
       {.val {sep %||% ','}}, but each was taken for one node.",
      i = if (is.null(sep)) {
        "{.fn pa_records} splits them at any {.arg sep}."
      } else {
        "To split them, set {.code {end} = {rows$at[[end]]}}."
      }
    )))
  }
  listed <- split_cells(cells, sep)
  row <- c(listed$row, setdiff(seq_along(cells), listed$row))
  rows <- c(keep_rows(rows, sort(row)), is_split = TRUE)
  rows$table[[end]] <- listed$item[order(row)]
  at <- sprintf(" at \"%s\"", sep)
  rows <- add_note(rows, paste0("cells of `", end, "` split into nodes", at))
  fields <- function() strsplit(id_text(unique(listed$item)), " *[|,] *")
  hides_id <- !any(listed$item %in% others) && any(unlist(fields()) %in% others)
  caution_if(rows, hides_id, "lists", c(
    "Each entry of {.arg {end}} has several fields, and was taken for one node,
     so none matches the ids at the other end.",
    i = "{.fn pa_records} matches references to the records."
  ))
}

# Moves the rows that list a node without an edge into `node_ids`. Such a row
# has the event "node", as in a history's data frame, or PAFit's target of -1.
# It may also have an empty end, if `half_rows` are allowed or a list was split.
set_aside_nodes <- function(rows, half_rows, is_plain) {
  rows <- settle_typed_ids(rows, is_typed = half_rows)
  from <- rows$table$from
  to <- rows$table$to
  lone <- which(rows$table$event == "node")
  lone <- lone[as.character(to[lone]) %in% c("", "NA", NA)]
  if (length(lone) == 0 && is_plain && has_isolated_mark(from, to)) {
    lone <- which(to == -1)
    rows <- caution_isolated(rows, length(lone))
  }
  if (any(half_rows, rows$is_split, !is.null(rows$absent))) {
    half <- setdiff(half_empty_rows(from, to, rows$ends_row), lone)
    if (is.null(rows$is_split)) rows <- report_half_rows(rows, half)
    lone <- c(lone, half)
  }
  if (length(lone) == 0) {
    return(rows)
  }
  senders <- lone[!is_blank(from[lone])]
  others <- setdiff(lone[!is_blank(to[lone])], senders)
  rows$node_ids <- join_ids(from[senders], to[others])
  rows$node_time <- rows$table$time[c(senders, others)]
  keep_rows(rows, seq_along(to)[-lone])
}

# The rows that have one end empty, and so list a node without an edge. A single
# such row may instead have been cut short. It is then left out here, so that it
# is reported as an error, unless it lists the root of a tree.
half_empty_rows <- function(from, to, ends_row) {
  blanks <- function(x) {
    if (is.character(x) || has_missing(x)) which(is_blank(x))
  }
  half <- c(blanks(from), blanks(to))
  if (!ends_row || !identical(to[half], "")) {
    return(half)
  }
  has_other_rows <- from[half] %in% from[-half]
  is_last_and_no_root <- half == length(to) && !from[half] %in% to
  if (!has_other_rows && !is_last_and_no_root) half
}

# In a tree, a root has one row, with no parent in it. That needs only a note.
# Any other half-empty row may have lost an edge, and gets a warning.
report_half_rows <- function(rows, half) {
  are_roots <- function(ids) !any(ids[half] %in% c("", NA, ids[-half]))
  if (length(half) == 0 || is.null(rows$absent) &&
    (are_roots(rows$table$from) || are_roots(rows$table$to))) {
    said <- "%s read as a node alone"
    return(add_note(rows, note_count(length(half), "half-empty row", said)))
  }
  add_caution(rows, "missing_id", c(
    "An end is missing in {count_of(length(half), 'row')}, the first
     {rows$where(min(half))}. Such a row gives a node, but no edge.",
    i = if (!is.null(rows$absent)) {
      "Among ids that are numbers, {.val {rows$absent}} was taken for a
       missing id."
    }
  ))
}

is_absent_id <- function(ids) {
  words <- c("na", "nan", "null", "none", "nil", "unknown", "undefined")
  plain_name(ids) %in% words | ids %in% c("\\N", "-", "?", ".")
}

# Looks for text that stands for a missing id, in ends that are mostly numbers
# or codes. Among words it may be a name, as NA is Namibia's.
settle_typed_ids <- function(rows, is_typed = FALSE) {
  ends <- rows$table[c("from", "to")]
  is_text <- !vapply(ends, is.numeric, NA)
  if (!any(is_text)) {
    return(rows)
  }
  tops <- lapply(ends, function(ids) as.character(spaced_values(ids, 1000)))
  hub <- commonest(tops$to)
  tops <- lapply(tops, function(top) top[!is_blank(top) & !is_absent_id(top)])
  mostly <- function(test) {
    vapply(tops, function(top) sum(test(top)) >= 0.75 * length(top), NA)
  }
  numeric <- mostly(looks_numeric) & any(mostly(is_digits) & lengths(tops) > 0)
  for (end in names(which(numeric & is_text))) {
    rows <- settle_strays(rows, end, is_typed)
  }
  is_odd <- !numeric[["to"]] && mostly_match(tops$to, "[0-9]") &&
    is_absent_id(hub) && !hub %in% ends$from
  caution_if(rows, is_odd && is.null(rows$table$event), "missing_id", c(
    "The commonest target is {.val {hub}}, which was kept as a node.",
    i = "If it stands for a missing id, remove those rows."
  ))
}

is_digits <- function(ids) grepl("^-?[0-9]+$", ids)

# Among ids that are numbers, "NA" or "NULL" stands for none, and pandas writes
# the rest of such a column as 1.0. Any other word, or "1e+05", is probably a
# slip, yet is kept as typed.
settle_strays <- function(rows, end, is_typed) {
  ids <- as.character(rows$table[[end]])
  known <- setdiff(ids, c("", NA))
  strays <- known[!is_digits(known)]
  absent <- strays[is_absent_id(strays)]
  strays <- setdiff(strays, absent)
  rows$absent <- c(rows$absent, if (length(absent) > 0) absent)[1]
  ids[ids %in% absent] <- NA
  such <- paste0("ids such as \"", strays[1], "\"")
  are_floats <- all(grepl("^-?[0-9]+\\.0$", setdiff(known, absent)))
  if (are_floats && length(strays) > 1) {
    ids <- sub("\\.0$", "", ids)
    rows <- add_note(rows, paste(such, "were read as whole numbers"))
  } else if (is_typed && length(strays) > 0) {
    rows <- add_note(rows, paste0(
      "beside whole numbers, ", such, " are kept as nodes of their own (",
      format_count(length(strays)), " in all)"
    ))
  }
  rows$table[[end]] <- ids
  rows
}

has_isolated_mark <- function(from, to) {
  if (is.character(to)) {
    return("-1" %in% to && !any(grepl("^-", from)))
  }
  rlang::is_bare_numeric(to) && rlang::is_bare_numeric(from) &&
    isTRUE(summarise_ids(to)$lowest == -1 && min(from) >= 0)
}

caution_isolated <- function(x, n) {
  add_caution(x, "isolated", c(
    "A target of -1 was taken to mark a node without an edge, as PAFit writes
     it ({count_of(n, 'row')}).",
    i = "If -1 is a node, give it another id."
  ))
}

# The final state of a log whose rows each add an edge (`change` is 1) or remove
# one (-1). The format has stated so if `columns` names the column.
settle_removals <- function(edges, change, columns) {
  removals <- count_of(sum(change < 0), "edge")
  if (needs_time(columns$time)) {
    pa_abort("removals", c(
      "{.arg x} removes {removals}, the first
       {edges$where(which(change < 0)[1])}, but a history only grows.",
      i = "{.fn pa_snapshot} gives its final state. For the history of the edges
           that were made, leave out the rows that remove one."
    ))
  }
  time <- parse_times(edges$time %||% seq_along(change), edges$where)
  copies <- change * (edges$weight %||% 1)
  edges$weight <- remaining_edges(edge_pairs(edges), copies, time)
  edges$time <- edges$arrivals <- NULL
  if (!is.null(columns$change)) {
    note <- paste("the final state, after the file removes", removals)
    return(add_note(edges, note))
  }
  add_caution(edges, "removals", c(
    "Some rows were taken to remove an edge ({removals} in all), and only the
     edges that remain were counted.",
    i = "If every row is an edge, drop the column that marks them."
  ))
}

# How many copies of its pair each row of a log leaves, where `change` adds
# (+1) or removes (-1) one. A pair's count stands on its last row.
remaining_edges <- function(pairs, change, time) {
  pair <- frankv(pairs, ties.method = "dense")
  rows <- order(pair, time, method = "radix")
  pair <- pair[rows]
  total <- cumsum(change[rows])
  last <- which(c(diff(pair) != 0, TRUE))
  total <- total - c(0, total[last])[pair]
  # A pair's running total falls below zero if the log removes an edge that was
  # made before it began. Such a removal takes nothing away.
  lowest <- total[order(pair, -total, method = "radix")][last]
  replace(numeric(length(rows)), rows[last], total[last] - pmin(lowest, 0))
}
