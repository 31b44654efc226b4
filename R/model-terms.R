# The terms of pa_model(): its formula, and the factor that each term puts in a
# node's weight.

# One entry a term. A node term has `bands`, which gives the time that is cut
# into bands at each gain. A pair term has the `value` that it takes in each
# pattern of src/near.h, and its `reach` from the sender. `refusal` says why a
# term has no meaning for a history.
model_terms <- list(
  degree = list(),
  age = list(bands = function(history, steps, time, gains) {
    time[gains$step] - as.double(history$node_time)[steps$node[gains$event]]
  }),
  recency = list(bands = function(history, steps, time, gains) {
    by_node <- order(steps$node, method = "radix")
    first <- c(0L, cumsum(tabulate(steps$node, history$n_nodes)))
    node <- steps$node[gains$event]
    recorded <- steps$before[gains$event] - start_degrees(history)[node]
    last <- by_node[first[node] + replace(recorded, recorded == 0L, NA)]
    time[gains$step] - time[event_steps(steps)[last]]
  }),
  recent = list(),
  fitness = list(),
  same = list(reach = 0),
  repeated = list(reach = 1, value = function(pattern) pattern %/% 2 %% 2),
  reciprocal = list(
    reach = 1, value = function(pattern) pattern %/% 4 %% 2,
    refusal = function(history) {
      if (history$mode == "all") {
        "total degree takes no account of who sent an edge; use `repeated`"
      } else if (is_two_mode(history)) {
        "in a two-mode network, edges run one way only"
      }
    }
  ),
  closure = list(
    reach = 2, value = function(pattern) log1p(pattern %/% 16),
    refusal = function(history) {
      if (is_two_mode(history)) {
        "in a two-mode network, the ends of an edge never share a neighbour"
      }
    }
  )
)

terms_with <- function(field) {
  names(Filter(function(term) !is.null(term[[field]]), model_terms))
}

# How far from the sender the terms of these `kinds` look, or NULL for none.
reach_of <- function(kinds) {
  reach <- unlist(lapply(model_terms[kinds], `[[`, "reach"))
  if (length(reach) > 0) max(reach)
}

matched_column <- function(label) sub("^same\\((.*)\\)$", "\\1", label)

refusal_of <- function(term, history) {
  refusal <- model_terms[[term]]$refusal
  if (!is.null(refusal)) refusal(history)
}

abort_formula <- function(message, env = parent.frame()) {
  pa_abort("formula", message, env = env)
}

# Sorts the terms of a formula by their `kind`: a name in the table above, or
# "attribute", "group" (degree * attribute) or "period". `label` is the term as
# R writes it, and `variable` the part of it that is not `degree`.
read_formula <- function(formula, columns, history) {
  if (!rlang::is_formula(formula, lhs = FALSE) || "." %in% all.vars(formula)) {
    abort_argument(formula, "formula", "one-sided, such as ~ degree + age")
  }
  parsed <- stats::terms(formula)
  if (length(labels(parsed)) == 0 || !is.null(attr(parsed, "offset"))) {
    abort_formula(
      "{.arg formula} needs at least one term, and takes no offset."
    )
  }
  factors <- attr(parsed, "factors")
  kinds <- vapply(rownames(factors), variable_kind, "", columns)
  spec <- do.call(rbind, lapply(colnames(factors), function(label) {
    read_term(label, kinds[factors[, label] > 0])
  }))
  check_terms(spec, history)
  spec
}

variable_kind <- function(text, columns) {
  code <- str2lang(text)
  # A column that is named `recent` stays a column; the term is then recent().
  if (text == "recent" && text %in% columns) {
    return("attribute")
  }
  if (text == "recent()") {
    return("recent")
  }
  if (rlang::is_call(code, c("same", "period", "recent"))) {
    if (length(code) != 2) {
      abort_formula("{.code {text}} must have exactly one argument.")
    }
    if (rlang::is_call(code, "same")) {
      variable_kind(deparse1(code[[2]], backtick = TRUE), columns)
    }
    return(as.character(code[[1]]))
  }
  named <- setdiff(names(model_terms), "same")
  if (!text %in% named && !any(all.vars(code) %in% columns)) {
    abort_formula(c(
      "{.code {text}} in {.arg formula} is neither a term nor a column.",
      i = "The terms are {.code {named}}, {.code same(group)},
           {.code degree * group} and {.code degree * period(3)}.",
      i = if (length(columns) > 0) {
        "The nodes have the column{?s} {.field {columns}}."
      } else {
        "The nodes have no columns: give them in {.arg node_data}."
      }
    ))
  }
  if (text %in% named) text else "attribute"
}

read_term <- function(label, kinds) {
  other <- kinds[kinds != "degree"]
  kind <- if (all(kinds == "attribute") || length(kinds) == 1) {
    # All nodes share a period, so alone it favours none of them.
    sub("period", "clock", kinds[[1]])
  } else if (length(other) == 1 && length(kinds) == 2) {
    unname(c(attribute = "group", period = "period")[other])
  }
  if (!isTRUE(!is.na(kind))) {
    abort_formula(c(
      "{.code {label}} is not an interaction that {.fn pa_model} fits.",
      i = "Columns can interact with each other, and {.code degree} with one
           column or with {.fn period}."
    ))
  }
  variable <- if (kind %in% c("group", "period")) names(other) else label
  data.frame(label, kind, variable)
}

check_terms <- function(spec, history) {
  has <- function(kinds) any(spec$kind %in% kinds)
  faults <- c(
    "Alpha can differ by group or period only with {.code degree} among the
     terms: write {.code degree * group}." =
      has(c("group", "period")) & !has("degree"),
    "A period favours no node over another. Write {.code degree * period(3)}
     for alpha by period." = has("clock") & !has("period"),
    "{.arg formula} can hold only one {.fn period}." =
      sum(spec$kind == "period") > 1,
    "{.code fitness} can't be combined with terms that depend on the sender.
     Fit the two models apart." = has("fitness") & has(terms_with("reach"))
  )
  if (any(faults)) abort_formula(names(faults)[faults][1])
  for (term in spec$kind) {
    reason <- refusal_of(term, history)
    if (!is.null(reason)) {
      abort_formula("{.code {term}} can't be used here: {reason}.")
    }
  }
}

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
    own <- x[, attr(x, "assign") == i, drop = FALSE]
    absent <- attr(frame, "absent")[[frame_name(labels[i])]]
    if (!any(absent) || is.factor(frame[[frame_name(labels[i])]])) {
      return(own)
    }
    own <- cbind(own, absent[nodes])
    colnames(own)[ncol(own)] <- paste0(labels[i], missing_level)
    own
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
  centre <- colMeans(x) * (!is_dummy & colMeans(x != 0) > 0.5)
  x <- t(x) - centre
  scale <- ifelse(is_dummy, 1, pmax(sqrt(rowMeans(x^2)), 1e-100))
  x <- x / scale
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
  is_barren <- is_dummy & total(rows$gains * times) == 0 & total(times) > 0
  c(
    hold_at(term, is_barren, never),
    list(names = names, scale = scale, centre = centre, by_level = x)
  )
}

# The edges of the bands of `term`: quantiles of its value at each gain, closer
# together in the tails. Within a band, later means both more edges and less
# appeal, which lowers alpha by the square of the bands' width. So their number
# grows as the fourth root of the gains. `from_zero` counts first gains too.
band_edges <- function(term, history, steps, from_zero = FALSE) {
  step <- event_steps(steps)
  # A long history needs only some of its steps.
  every <- as.integer(ceiling(length(steps$step_end) / 2e5))
  counts <- steps$before > 0L | (from_zero && term == "age")
  event <- which(counts & step %% every == 0L)
  values <- model_terms[[term]]$bands(
    history, steps, step_times(history, steps),
    list(event = event, step = step[event])
  )
  slack <- time_slack(history)
  values <- values[which(values > slack)]
  # Each node, or each gain, may pass through every band, at a cost in memory.
  most <- if (term == "age") {
    min(56, 2e7 / sum(steps$rank == 0L, steps$start_degree > 0L))
  } else {
    min(24, 3e6 / length(steps$rank))
  }
  gains <- length(values) * every
  n <- floor(max(2, min(4 * gains^0.25, gains / 40, max(most, 10))))
  chances <- sin(pi / 2 * seq_len(n - 1) / n)^2
  chances <- pmin(pmax(chances, min(0.5, 10 / gains)), max(0.5, 1 - 10 / gains))
  edges <- stats::quantile(values, chances, names = FALSE, type = 1)
  edges[which(diff(c(min(values, Inf), edges)) > slack)]
}

# The `period` of each step, and the times at which the later ones `start`.
step_periods <- function(code, env, history, steps) {
  given <- tryCatch(eval(code[[2]], env), error = function(error) {
    pa_abort("formula", "{.code {deparse1(code)}} failed.", parent = error)
  })
  time <- step_times(history, steps)
  # Times may be small whole numbers too, but are not cut into so many periods.
  is_count <- is_number(given) && is_whole(given) && given <= 50
  start <- if (is_count) {
    middle <- (cumsum(steps$linked) - steps$linked / 2) / sum(steps$linked)
    time[findInterval(seq_len(max(given, 1) - 1) / given, middle) + 1]
  } else {
    sort(period_starts(given, history))
  }
  period <- findInterval(time + time_slack(history), start[!is.na(start)]) + 1L
  filled <- tabulate(period[steps$linked > 0], length(start) + 1) > 0
  if (length(start) == 0 || !all(filled)) {
    abort_formula(c(
      "{.code {deparse1(code)}} must give two or more periods, each with edges
       to nodes that already have one.",
      i = "Give a smaller number of periods, or times within the history at
           which each new one starts."
    ))
  }
  list(period = period, start = start)
}

period_starts <- function(given, history) {
  if (is.character(given)) given <- parse_times(given, at_position, NULL)
  if (inherits(history$time, "POSIXct") && inherits(given, "Date")) {
    given <- as.double(given) * 86400
  } else if (inherits(history$time, "Date") && inherits(given, "POSIXct")) {
    given <- as.double(given) / 86400
  }
  if (!is.numeric(unclass(given)) || anyNA(given)) {
    abort_argument(given, "period()", "a number of periods, or times")
  }
  as.double(given)
}
