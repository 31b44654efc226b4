# Rows of an edge list that are not one edge each. `rows` has the `table`,
# `where`, `notes`, `cautions` and `node_ids`, and may gain `node_time`.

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

# as.data.frame() of a history marks the rows that hold a node, not an edge.
which_node_rows <- function(table, to) {
  rows <- which(marking_column(table, "event") == "node")
  rows[is.na(to[rows]) | as.character(to[rows]) %in% c("", "NA")]
}

# Moves the rows that list a node without an edge into `node_ids`.
set_aside_nodes <- function(rows, chosen, half_rows, is_plain) {
  from <- rows$table[[chosen$from]]
  to <- rows$table[[chosen$to]]
  lone <- union(which_node_rows(rows$table, to), rows$childless)
  ids <- from
  if (length(lone) == 0 && is_plain && has_isolated_mark(from, to)) {
    lone <- which(to == -1)
    rows <- add_caution(rows, "isolated", c(
      "A target of -1 was taken to mark a node without an edge, as PAFit writes
       it ({count_of(length(lone), 'row')}).",
      i = "If -1 is a node, give it another id."
    ))
  }
  if (length(lone) == 0 && half_rows) {
    lone <- which_roots(from, to)
    if (length(lone) == 0) {
      lone <- which_roots(to, from)
      ids <- to
    }
    rows$notes <- c(rows$notes, if (length(lone) > 0) {
      paste(count_of(length(lone), "half-empty row"), "read as a node alone")
    })
  }
  if (length(lone) == 0) {
    return(rows)
  }
  rows$node_ids <- ids[lone]
  if (!is.null(chosen$time)) rows$node_time <- rows$table[[chosen$time]][lone]
  keep_rows(rows, seq_along(to)[-lone])
}

has_isolated_mark <- function(from, to) {
  if (is.character(to)) {
    return("-1" %in% to && !any(grepl("^-", from)))
  }
  rlang::is_bare_numeric(to) && rlang::is_bare_numeric(from) &&
    isTRUE(min(to) == -1 && min(from) >= 0)
}

# A root has a row with no parent, and no other row. A node that has both was
# more likely cut short, and stays to be reported. So does a lone last row.
which_roots <- function(child, parent) {
  blank <- if (is.character(parent)) which(!nzchar(parent))
  is_last <- identical(blank, length(parent))
  if (length(blank) > 0 && !any(child[blank] %in% c("", child[-blank])) &&
    (!is_last || child[blank] %in% parent)) {
    blank
  }
}

# Gives each target a row, where a cell of `to` lists several. Text is split
# only if the user has `named` the column.
split_targets <- function(rows, chosen, named) {
  cells <- rows$table[[chosen$to]]
  if (is.factor(cells)) cells <- as.character(cells)
  sep <- if (is.character(cells)) {
    list_separator(cells, rows$table[[chosen$from]])
  }
  if (!is.null(sep) && !named) {
    return(add_caution(rows, "lists", c(
      "Some targets look like lists split by {.val {sep}}, but each cell was
       taken for one node.",
      i = "To split them, set {.code to = {chosen$to}}."
    )))
  }
  if (!is.null(sep)) cells <- split_cells(cells, sep)
  if (all(named, is.list(cells), !is.data.frame(cells))) {
    rows <- unnest_targets(rows, cells, chosen$to, sep)
  }
  rows
}

unnest_targets <- function(rows, cells, to, sep) {
  counts <- lengths(cells)
  rows <- keep_rows(rows, rep(seq_along(cells), pmax(counts, 1)))
  cells[counts == 0] <- list(NA)
  rows$table[[to]] <- unlist(cells, use.names = FALSE)
  rows$childless <- cumsum(pmax(counts, 1))[counts == 0]
  rows$notes <- c(rows$notes, paste0(
    "cells of `to` split into targets",
    if (!is.null(sep)) paste(" at", dQuote(sep, FALSE))
  ))
  rows
}

# Cells may be written as lists are in Python or JSON: ['a', 'b'].
split_cells <- function(cells, sep) {
  cells[is.na(cells)] <- ""
  bracketed <- all(grepl("^(\\[.*\\])?$", cells))
  if (bracketed) cells <- substring(cells, 2, nchar(cells) - 1)
  pieces <- strsplit(cells, sep, fixed = TRUE)
  ids <- trimws(unlist(pieces))
  if (bracketed) ids <- sub("^(['\"])(.*)\\1$", "\\2", ids)
  row <- factor(rep(seq_along(cells), lengths(pieces)), seq_along(cells))
  unname(split(ids[nzchar(ids)], row[nzchar(ids)]))
}

# A mark splits lists if no source holds it and the pieces are ids: sources, or
# recurring in lists of varying length. Names hold commas and spaces, so those
# need more of the pieces to be sources.
list_separator <- function(cells, sources) {
  cells <- unique(as.character(column_sample(cells)))
  known <- column_sample(sources)
  splits <- function(sep) {
    listing <- grepl(sep, cells, fixed = TRUE)
    if (!any(listing) || any(grepl(sep, known, fixed = TRUE))) {
      return(FALSE)
    }
    pieces <- split_cells(cells, sep)
    ids <- unlist(pieces[listing])
    are_sources <- ids %in% id_text(unique(sources))
    if (sep %in% c(",", " ")) {
      return(all(grepl("^\\[.*\\]$", cells)) || mean(are_sources) > 0.5)
    }
    any(are_sources) ||
      length(unique(lengths(pieces))) > 1 && anyDuplicated(unlist(pieces)) > 0
  }
  Find(function(sep) isTRUE(splits(sep)), c("|", ";", ",", " "))
}
