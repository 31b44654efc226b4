# Node ids: labels of any type, numbered 1, 2, ... without changing them.

check_ids <- function(ids, what, where) {
  types <- c("integer", "double", "character", "logical")
  if (!typeof(ids) %in% types || !is.null(dim(ids))) {
    pa_abort("argument", c(
      "{what} must hold node ids, not {.obj_type_friendly {ids}}.",
      i = "Ids can be numbers, text or factors."
    ))
  }
  if (inherits(ids, "integer64")) {
    need_package("bit64", "read 64-bit ids")
  } else if (is.object(ids) || is.logical(ids)) {
    ids <- as.character(ids)
  }
  missing <- if (is.double(ids)) !is.finite(ids) else is_blank(ids)
  if (any(missing)) {
    pa_abort("missing_id", c(
      "{what} has a missing node id {where(which(missing)[1])}
       ({format_count(sum(missing))} in all).",
      i = "Fill in or remove such rows. List isolated nodes in {.arg nodes}."
    ))
  }
  if (rlang::is_bare_double(ids)) narrow_doubles(ids, what, where) else ids
}

narrow_doubles <- function(ids, what, where) {
  largest <- max(abs(range(ids, 0)))
  if (largest >= exact_limit) {
    pa_abort("rounded_id", c(
      "{what} has a numeric id {where(which.max(abs(ids)))} that is past the
       limit of 2^53, where different ids round to one number.",
      i = "Read the ids as text, or pass the file's path."
    ))
  }
  if (largest <= .Machine$integer.max) {
    whole <- as.integer(ids)
    if (all(whole == ids)) {
      return(whole)
    }
  }
  # Adding zero turns -0 into 0, as ids are compared bit by bit.
  ids + 0
}

# Spells ids as a person would type them: 100000, not 1e+05.
id_text <- function(ids) {
  if (!rlang::is_bare_double(ids)) {
    return(enc2utf8(as.character(ids)))
  }
  text <- replace(sprintf("%.0f", ids), is.na(ids), NA)
  for (format in c("%.15g", "%.17g")) {
    inexact <- which(as.double(text) != ids)
    text[inexact] <- sprintf(format, ids[inexact])
  }
  text
}

# Numbers the checked ids of several columns together. Returns their `codes`,
# `n_ids`, and a function for the `labels`, which few callers need.
encode_ids <- function(columns) {
  types <- vapply(columns, function(ids) class(ids)[1], "")
  if (all(types %in% c("integer", "numeric")) && any(types == "numeric")) {
    columns <- lapply(columns, as.double)
  } else if (all(types == "character")) {
    columns <- lapply(columns, enc2utf8)
  } else if (any(types != types[1])) {
    return(encode_mixed_ids(columns))
  }
  encoded <- .Call(ffi_encode_ids, columns)
  encoded$labels <- function() {
    # Indexing a column gives a vector of its class, which is then filled in.
    labels <- columns[[which.max(lengths(columns))]][rep(1L, encoded$n_ids)]
    for (i in seq_along(columns)) labels[encoded$codes[[i]]] <- columns[[i]]
    unname(labels)
  }
  encoded
}

# The `lowest`, the `highest` and the `sum` of numeric ids, or NA for all three
# if one is missing. Over integers, R's own functions are slower.
summarise_ids <- function(ids) {
  summary <- if (rlang::is_bare_integer(ids)) {
    .Call(ffi_summarise_ids, ids)
  } else {
    c(min(ids, Inf), max(ids, -Inf), sum(ids))
  }
  if (is.integer(ids) && isTRUE(summary[1] < -.Machine$integer.max)) {
    summary[] <- NA
  }
  list(lowest = summary[1], highest = summary[2], sum = summary[3])
}

has_missing <- function(ids) {
  if (rlang::is_bare_integer(ids)) is.na(summarise_ids(ids)$sum) else anyNA(ids)
}

# Small whole ids can be their own codes, from 0 to `top_code` with gaps, which
# spares a copy of the edges. NULL for other ids, missing ones included.
ids_as_codes <- function(columns) {
  is_plain <- function(ids) rlang::is_bare_integer(ids) && is.null(dim(ids))
  if (!all(vapply(columns, is_plain, NA))) {
    return(NULL)
  }
  summaries <- lapply(columns, summarise_ids)
  lowest <- min(vapply(summaries, `[[`, 0, "lowest"))
  top <- max(vapply(summaries, `[[`, 0, "highest"))
  if (!isTRUE(lowest >= 0 && top < length(columns[[1]]) + 2^16)) {
    return(NULL)
  }
  top <- as.integer(top)
  # Starting threads pays only over a long column.
  threads <- if (length(columns[[1]]) < 1e6) 1L else resolve_threads(NULL)
  used <- .Call(ffi_distinct_ids, columns, top, threads)
  list(
    codes = columns, n_ids = length(used), top_code = top,
    labels = function() used
  )
}

# How often each code from 0 to `top` occurs, or its total `weight`.
count_codes <- function(codes, top, weight = NULL) {
  if (is.null(weight)) {
    counts <- tabulate(codes, top)
    return(c(length(codes) - sum(counts), counts))
  }
  counts <- numeric(top + 1)
  counts[unique(codes) + 1] <- sum_by(weight, codes)
  counts
}

# Columns of different types are compared as text. To save time, only their
# distinct ids are turned into text.
encode_mixed_ids <- function(columns) {
  separate <- lapply(columns, function(ids) encode_ids(list(ids)))
  labels <- lapply(separate, function(column) column$labels())
  text <- lapply(labels, id_text)
  typed <- unlist(text[vapply(labels, is.character, NA)])
  # as.character() and factor() spell the double 100000 as "1e+05".
  for (i in which(vapply(labels, rlang::is_bare_numeric, NA))) {
    round <- which(labels[[i]] %% 1000 == 0 & !text[[i]] %in% typed)
    spelled <- as.character(as.double(labels[[i]][round]))
    text[[i]][round[spelled %in% typed]] <- spelled[spelled %in% typed]
  }
  joint <- encode_ids(text)
  list(
    codes = Map(
      function(column, codes) codes[column$codes[[1]]], separate, joint$codes
    ),
    n_ids = joint$n_ids, labels = joint$labels
  )
}

# Where each label stands among `ids`. One side may have lost its leading zeros,
# as in a spreadsheet.
match_labels <- function(labels, ids) {
  row <- match(id_text(labels), id_text(ids))
  if (anyNA(row)) {
    number <- function(x) suppressWarnings(as.double(id_text(x)))
    known <- number(ids)
    # A number can match only an id that is unambiguous and not yet taken.
    known[duplicated(known) | abs(known) >= exact_limit] <- NA
    known[row] <- NA
    unmatched <- number(labels[is.na(row)])
    row[is.na(row)] <- match(unmatched, known, incomparables = NA)
  }
  row
}

is_blank <- function(ids) {
  if (is.character(ids)) is.na(ids) | !nzchar(ids) else is.na(ids)
}

# The ids may be of two types, so they are joined as text.
join_ids <- function(a, b) {
  if (length(a) == 0) {
    b
  } else if (length(b) == 0) {
    a
  } else {
    c(id_text(a), id_text(b))
  }
}

# At each position, the first value among the vectors that is not NA.
first_known <- function(...) {
  Reduce(function(a, b) replace(a, is.na(a), b[is.na(a)]), list(...))
}
