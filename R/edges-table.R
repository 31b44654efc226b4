# Edge sets from a list of columns, whether a data frame or a file's contents.

# `table` may hold NULL for columns that are not wanted (see wanted_columns()).
# `node_ids` lists nodes that may have no edge. In a `bipartite` table the two
# ends are different nodes even where their ids are equal. With `half_rows`, a
# row with one end empty may list a node.
edges_from_table <- function(table, request, source = "edge list",
                             directed = NA, node_ids = NULL, bipartite = FALSE,
                             notes = character(), where = in_row,
                             half_rows = FALSE) {
  table <- flat_columns(table)
  names <- rlang::names2(table)
  # A format that states its direction has also fixed its columns.
  is_plain <- anyNA(directed)
  chosen <- choose_columns(table, request$columns)
  if (length(table[[chosen$from]]) == 0) abort_no_edges()
  if (is_plain) directed <- stated_direction(table)

  if (length(chosen$parts) > 0) table[[chosen$time]] <- joined_time(table, chosen)
  rows <- list(
    table = table, where = where, notes = chosen$notes,
    cautions = chosen$cautions, node_ids = node_ids
  )
  rows <- split_targets(rows, chosen, !is.null(request$columns$to))
  rows <- set_aside_nodes(rows, chosen, half_rows, is_plain)
  column <- function(role) {
    if (!is.null(chosen[[role]])) rows$table[[chosen[[role]]]]
  }
  ends <- list(column("from"), column("to"))
  encoded <- encode_ends(
    ends, rows$node_ids, request$degrees_only, bipartite, rows$where
  )
  edges <- new_edges(
    encoded$codes[[1]], encoded$codes[[2]], encoded$n_ids, encoded$labels,
    source = paste(
      c(source, describe_direction(directed), describe_columns(names, chosen)),
      collapse = "; "
    ),
    directed = directed, weight = column("weight"), time = column("time"),
    arrivals = if (!is.null(rows$node_time)) {
      list(node = encoded$codes[[3]], time = rows$node_time)
    },
    notes = c(notes, rows$notes, note_unused_weight(names, chosen)),
    where = rows$where, top_code = encoded$top_code,
    two_mode = if (bipartite) TRUE else NA, cautions = rows$cautions
  )
  edges <- with_guess(edges, chosen)
  if (is_plain) edges$sides <- chosen$sides %||% sides_by_numbering(ends)
  if (anyNA(directed) && is.null(request$columns$to)) {
    edges$ends_by <- if (length(chosen$guessed) == 2) "guessed" else "named"
  }
  if (all(vapply(ends, is.numeric, NA))) edges else doubt_twins(edges)
}

# The columns that edges_from_table() needs, judged by their `names` and a
# `sample` of the first rows. Reading the others would be slow.
wanted_columns <- function(names, columns, sample) {
  chosen <- place_columns(names, columns)
  marks <- which(plain_name(names) %in% c("type", "event"))
  ends <- c(chosen$from, chosen$to)
  rivals <- if (length(chosen$guessed) > 0) {
    first <- seq_len(min(length(names), judged_columns))
    is_odd <- function(j) counts_rows(sample[[j]])
    shares <- function(j) {
      any(sample[[j]] %in% unlist(sample[setdiff(first, j)]))
    }
    if (any(nzchar(names)) || any(vapply(ends, is_odd, NA))) {
      first
    } else {
      Filter(shares, first)
    }
  }
  times <- if (is_automatic(columns$time)) {
    free <- setdiff(seq_along(names), positions(chosen))
    found <- find_time(stats::setNames(sample, names), free)
    c(unlist(found, use.names = FALSE), if (length(free) == 1) free)
  }
  sort(unique(c(unname(positions(chosen)), marks, rivals, times)))
}

# Gephi gives each edge's direction in a column called Type.
stated_direction <- function(table) {
  type <- tolower(unique(marking_column(table, "type")))
  type <- setdiff(type, c("", NA))
  if (length(type) == 0 || !all(type %in% c("directed", "undirected"))) {
    return(NA)
  }
  type == "directed"
}

note_unused_weight <- function(names, chosen) {
  if (is.null(chosen$weight) && "weight" %in% plain_name(names)) {
    "weights are not used unless named in `weight`"
  }
}

encode_ends <- function(ids, node_ids, degrees_only, bipartite, where) {
  if (length(ids[[1]]) == 0) abort_no_edges()
  if (length(node_ids) > 0) ids[[3]] <- check_ids(node_ids, "`x`", at_position)
  as_given <- if (degrees_only && !bipartite) ids_as_codes(ids)
  if (!is.null(as_given)) {
    return(as_given)
  }
  ids[1:2] <- lapply(ids[1:2], check_ids, "`x`", where)
  if (bipartite) encode_two_sides(ids) else encode_ids(ids)
}

encode_two_sides <- function(ids) {
  left <- encode_ids(ids[1])
  right <- encode_ids(ids[2])
  list(
    codes = list(left$codes[[1]], right$codes[[1]] + left$n_ids),
    n_ids = left$n_ids + right$n_ids,
    labels = function() {
      c(
        paste0("from:", id_text(left$labels())),
        paste0("to:", id_text(right$labels()))
      )
    }
  )
}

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

matrix_columns <- function(x) {
  table <- lapply(seq_len(ncol(x)), function(j) unname(x[, j]))
  # cbind() names only some columns, and that says nothing of the rest.
  if (all(nzchar(colnames(x)))) names(table) <- colnames(x)
  table
}

# A plain list of columns. A nested table's are named as in "biblio.volume",
# unless it only wraps the attributes, as Cytoscape's "data" does.
flat_columns <- function(x) {
  if (is.matrix(x)) {
    return(matrix_columns(x))
  }
  table <- if (is.list(x)) as.list(x) else if (length(x) > 0) list(id = x)
  for (j in rev(which(vapply(table, is.data.frame, NA)))) {
    inner <- flat_columns(table[[j]])
    if (!names(table)[j] %in% c("data", "attributes", "metadata")) {
      names(inner) <- sprintf("%s.%s", names(table)[j], names(inner))
    }
    table <- append(table[-j], inner, j - 1)
  }
  table
}
