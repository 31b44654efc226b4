# The attributes of the nodes, as columns and terms of a model.

missing_level <- "(missing)"

# The values of the formula's attributes, as a model frame with a row a node.
# Nodes without a value stay in: they get a level or a column of their own.
attribute_frame <- function(variables, nodes, env) {
  frame <- tryCatch(
    stats::model.frame(
      stats::reformulate(variables, env = env), nodes,
      na.action = stats::na.pass
    ),
    error = function(error) {
      pa_abort(
        "formula", "The columns in {.arg formula} could not be evaluated.",
        parent = error
      )
    }
  )
  absent <- lapply(frame, function(x) {
    unknown <- if (is.numeric(unclass(x))) !is.finite(x) else is.na(x)
    rowSums(as.matrix(unknown)) > 0
  })
  frame[] <- Map(filled_attribute, frame, absent)
  structure(frame, absent = absent)
}

# A model frame names a plain column without its backticks.
frame_name <- function(variable) sub("^`([^`]*)`$", "\\1", variable)

filled_attribute <- function(x, absent) {
  if (is.factor(x) || !is.numeric(unclass(x))) {
    x <- factor(x)
    x <- factor(x, unique(c(levels(x), missing_level)))
    return(droplevels(replace(x, absent, missing_level)))
  }
  x <- if (is.matrix(x)) unclass(x) else as.double(x)
  x[absent] <- if (all(absent)) 0 else mean(x[!absent])
  x
}

# Nodes with the same attributes are one class, and share their rows.
node_classes <- function(frame) {
  columns <- c(as.list(as.data.frame(do.call(cbind, lapply(frame, unclass)))))
  frankv(c(columns, attr(frame, "absent")), ties.method = "dense")
}

max_model_columns <- 500

# The columns of the terms `labels`, as lm() makes them, with a row for each of
# `nodes`. Returns one matrix a term. `groups` are the factors by which alpha
# differs.
attribute_columns <- function(labels, frame, nodes, gainers, groups = NULL) {
  for (name in names(Filter(is.factor, frame))) {
    frame[[name]] <- with_fit_contrasts(
      frame[[name]], gainers, name,
      is_group = name %in% groups
    )
  }
  x <- stats::model.matrix(
    stats::terms(stats::reformulate(labels), keep.order = TRUE),
    frame[nodes, , drop = FALSE]
  )
  lapply(rlang::set_names(seq_along(labels), labels), function(i) {
    columns <- x[, attr(x, "assign") == i, drop = FALSE]
    absent <- attr(frame, "absent")[[frame_name(labels[i])]]
    if (!any(absent) || is.factor(frame[[frame_name(labels[i])]])) {
      return(columns)
    }
    columns <- cbind(columns, absent[nodes])
    colnames(columns)[ncol(columns)] <- paste0(labels[i], missing_level)
    columns
  })
}

with_fit_contrasts <- function(x, gainers, name, is_group) {
  if (nlevels(x) > max_model_columns) {
    abort_formula(c(
      "{.field {name}} has {format_count(nlevels(x))} levels, past the limit of
       {max_model_columns}.",
      i = "Join its rare levels, or use it in {.fn same} alone."
    ))
  }
  if (nlevels(x) == 1) {
    return(numeric(length(x)))
  }
  if (is.ordered(x)) {
    return(with_ordered_contrasts(x))
  }
  # Against a level that gains no edge, every other would be infinite.
  first <- which.max(tabulate(x[gainers], nlevels(x)) > 0)
  x <- factor(x, union(levels(x)[first], levels(x)), ordered = FALSE)
  # Alpha in a group is told from that in the first, whatever the options say.
  if (is_group) stats::contrasts(x) <- "contr.treatment"
  x
}

# A missing value has no place in the order, so it gets a column of its own.
with_ordered_contrasts <- function(x) {
  known <- setdiff(levels(x), missing_level)
  if (length(known) == nlevels(x)) {
    return(x)
  }
  among_known <- if (length(known) > 1) {
    rbind(stats::contrasts(ordered(known, known)), 0)
  }
  contrasts <- cbind(among_known, levels(x) == missing_level) + 0
  colnames(contrasts) <- c(colnames(among_known), missing_level)
  stats::contrasts(x) <- contrasts
  x
}

# A term from the columns of `x`, which has a row for each `level` of the
# design's `rows`. Each row's values are multiplied by `times`. Numbers are
# centred and scaled, so that the search needs no sense of their units.
matrix_term <- function(x, level, rows, times, names = colnames(x)) {
  is_dummy <- colSums(x != 0 & x != 1) == 0
  # Centring a column that is mostly 0 would make it dense.
  is_centred <- !is_dummy & colMeans(x != 0) > 0.5
  centre <- colMeans(x) * is_centred
  x <- t(x) - centre
  scale <- ifelse(is_dummy, 1, pmax(sqrt(rowMeans(x^2)), 1e-100))
  x <- x / scale
  # The design keeps only the entries that are not 0, each in a slot of its row.
  used <- which(x != 0, arr.ind = TRUE)
  slot <- cbind(rowidv(list(used[, 2])), used[, 2])
  column <- matrix(1L, max(1, slot[, 1]), ncol(x))
  value <- 0 * column
  column[slot] <- used[, 1]
  value[slot] <- x[used]
  term <- linear_term(
    column[, level, drop = FALSE],
    value[, level, drop = FALSE] * rep(times, each = nrow(value)),
    numeric(nrow(x))
  )
  total <- function(weight) {
    drop(x %*% sum_by(c(0 * x[1, ], weight), c(seq_len(ncol(x)), level)))
  }
  # A level that was at risk and never gained has a weight of 0.
  is_barren <- is_dummy & total(rows$gains * times) == 0 & total(times) > 0
  c(
    hold_at(term, is_barren, never),
    list(names = names, scale = scale, centre = centre, by_level = x)
  )
}
