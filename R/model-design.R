# From a history and a formula to the spells and terms that the engine takes.

# The design of a model: its `spec`, its `spells`, and what its terms need.
model_design <- function(context, formula) {
  if (length(context$steps$step_end) < 2) abort_few_estimates()
  history <- context$history
  env <- environment(formula)
  spec <- read_formula(formula, names(context$nodes), history)
  of_kind <- function(...) spec$variable[spec$kind %in% c(...)]
  matched <- matched_column(of_kind("same"))
  variables <- c(of_kind("attribute", "group"), matched)
  design <- list(
    spec = spec, matched = matched,
    has_few_times = length(context$steps$step_end) < 100
  )
  if (length(variables) > 0) {
    design$frame <- attribute_frame(variables, context$nodes, env)
    design$class <- node_classes(design$frame)
  }
  banded <- rlang::set_names(intersect(terms_with("bands"), spec$kind))
  design$edges <- lapply(banded, function(term) {
    cached_band_edges(context, term, from_zero = "fitness" %in% spec$kind)
  })
  windows <- given_windows(of_kind("recent"), env, history)
  if (anyNA(windows)) {
    windows[is.na(windows)] <- pick_window(context, windows[!is.na(windows)])
  }
  design$windows <- windows
  if ("period" %in% spec$kind) {
    design$periods <- step_periods(
      str2lang(of_kind("period")), env, history, context$steps
    )
  }
  with_spells(design, context)
}

with_spells <- function(design, context) {
  has_fitness <- "fitness" %in% design$spec$kind
  spells <- shared_spells(context, list(
    age = design$edges$age, recency = design$edges$recency,
    period = design$periods$period, class = design$class,
    from_zero = has_fitness, windows = unname(design$windows)
  ))
  reach <- reach_of(design$spec$kind)
  if (has_fitness) {
    spells <- with_lives(
      spells, context$steps, cached(context, "events", joined_gains(context))
    )
  } else if (!is.null(reach) || !is.null(context$choices)) {
    design$near <- near_for(context, max(reach, 0))
    spells <- spells_by_event(spells, design$near$events)
  } else {
    spells <- with_gainers(spells, context$steps)
  }
  rows <- spells$rows
  if (length(unique(rows$degree[rows$gains > 0 & rows$degree > 0])) < 2) {
    pa_abort("few_degrees", c(
      "Too few nodes of {.arg x} gain edges at several times to fit a model.",
      i = "Check {.arg time} and {.arg mode}, or use a larger network."
    ))
  }
  design$span <- c(min(rows$degree[rows$degree > 0]), max(rows$degree) + 1)
  design$spells <- spells
  design
}

# Terms that depend on the sender leave the spells as they are, so models often
# share them. Spells are large, and only the last few are kept.
shared_spells <- function(context, cuts) {
  held <- context$cache$spells
  at <- Position(function(entry) identical(entry$cuts, cuts), held)
  entry <- if (is.na(at)) {
    spells <- rlang::exec(cut_spells, context$history, context$steps, !!!cuts)
    list(cuts = cuts, spells = spells)
  } else {
    held[[at]]
  }
  held <- c(list(entry), held[setdiff(seq_along(held), at)])
  changes <- cumsum(vapply(held, function(entry) length(entry$spells$left), 0))
  context$cache$spells <- held[changes <= most_held_changes]
  entry$spells
}

# The spells that are kept fill about 150 MB at most.
most_held_changes <- 1e7

# The `term`, set to start from the parameters `par` of a like term in another
# fit. That fit may have held another level at 0, or had one same() term fewer.
started_at <- function(term, par) {
  if (!is.null(term$labels) && length(par) == length(term$start) - 1) {
    par <- append(par, 0, length(par) - length(terms_with("value")))
  }
  if (length(par) != length(term$start)) {
    return(term)
  }
  if (!is.null(term[["gains"]])) {
    held <- par[which.max(term$gains)]
    if (held > never / 2) par <- par - held
  }
  # What never gained in that fit may well gain in this one.
  replace(term, "start", list(ifelse(par > never / 2, par, term$start)))
}

# Which gains count as one event each, for a model with fitness.
joined_gains <- function(context) {
  events <- find_events(context$history, context$all_steps %||% context$steps)
  if (!is.null(context$all_steps) && !is.null(events$counts)) {
    events$counts <- events$counts[context$steps$event]
  }
  events
}

# One node of each class, which stands for all of it.
class_members <- function(design) {
  match(seq_len(max(design$class, 0)), design$class)
}

# The terms beside degree, named by their labels, for the rows that are `used`.
node_terms <- function(design, used = design$spells$rows$degree > 0) {
  rows <- design$spells$rows
  spec <- design$spec
  log_k <- log(pmax(rows$degree, 1))
  terms <- list()
  if (any(log_k[used] > 0)) {
    terms <- attribute_terms(design, "group", used, log_k, "alpha:")
    n <- length(design$periods$start) + 1
    for (label in spec$label[spec$kind == "period"]) {
      terms[[label]] <- matrix_term(
        diag(n)[, -1, drop = FALSE], rows$period, rows, log_k,
        paste0("alpha:period", 2:n)
      )
    }
  }
  terms <- c(terms, attribute_terms(design, "attribute", used, as.double(used)))
  for (term in names(design$edges)) {
    n <- length(design$edges[[term]]) + 1
    terms[[term]] <- level_term(rows[[term]], n, rows$gains, used)
  }
  # A node of degree 0 has no recent gains.
  if (any(rows$degree[used] > 0)) {
    for (i in seq_along(design$windows)) {
      label <- names(design$windows)[i]
      terms[[label]] <- slope_term(log1p(rows$recent[[i]]))
      terms[[label]]$names <- label
    }
  }
  terms
}

# The terms of one `kind` that are made of the nodes' attributes. Each row's
# values are multiplied by `times`, and `prefix` starts the coefficients' names.
attribute_terms <- function(design, kind, used, times, prefix = "") {
  spec <- design$spec
  if (!kind %in% spec$kind) {
    return(list())
  }
  rows <- design$spells$rows
  members <- class_members(design)
  frame <- design$frame
  if (kind == "group") {
    # Alpha differs from that of the first group, even if groups are ordered.
    for (name in names(Filter(is.ordered, frame))) {
      frame[[name]] <- factor(frame[[name]], ordered = FALSE)
    }
  }
  columns <- attribute_columns(
    spec$variable[spec$kind == kind], frame, members,
    gainers = members[rows$class[rows$gains > 0 & used]],
    groups = frame_name(spec$variable[spec$kind == "group"])
  )
  terms <- lapply(columns, function(x) {
    matrix_term(x, rows$class, rows, times, paste0(prefix, colnames(x)))
  })
  stats::setNames(terms, spec$label[spec$kind == kind])
}

# Each node's group in each same() term, as a matrix with a column a term.
# Groups count from 1, and 0 is for a missing value. NULL without same().
node_groups <- function(frame, matched) {
  groups <- lapply(frame_name(matched), function(name) {
    values <- frame[[name]]
    replace(match(values, unique(values)), attr(frame, "absent")[[name]], 0L)
  })
  do.call(cbind, groups)
}

design_pairs <- function(design, scored = TRUE) {
  if (is.null(design$near)) {
    return(NULL)
  }
  group <- node_groups(design$frame, design$matched)
  rows <- design$spells$rows
  row_node <- if (!is.null(group)) class_members(design)[rows$class]
  pair_term(design$near, design$spec, group, row_node, scored)
}
