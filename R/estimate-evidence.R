# Finds the best evidence in the input of pa_estimate().

evidence_kinds <- c("times", "steps", "order", "citations", "growth", "degrees")

# Returns a `history`, or else a `snapshot`, perhaps a `growth` curve, the
# reason (`against`) why the arrows gave no order, and whether the
# `mode_is_clear`. Only `allowed` kinds of evidence are looked for.
find_evidence <- function(x, allowed, ..., time = NULL, mode = NULL,
                          from = NULL, to = NULL, weight = NULL, nodes = NULL,
                          multiple = TRUE, loops = TRUE, directed = NULL,
                          two_mode = NULL, time_format = NULL, node_time = NULL,
                          order = NULL, node_exit = NULL, start_degree = NULL) {
  if (inherits(x, "pa_history") && nargs() == 2 && !insists_on_order(allowed)) {
    return(list(history = check_version(x)))
  }
  counted <- function(f, ...) {
    f(x, ...,
      mode = mode, from = from, to = to, weight = weight, nodes = nodes,
      multiple = multiple, loops = loops, directed = directed,
      two_mode = two_mode
    )
  }
  if (holds_degrees(x) || is_lazy_table(x)) {
    check_unused(
      list(
        time = if (holds_degrees(x)) time, time_format = time_format,
        node_time = node_time, order = order, node_exit = node_exit,
        start_degree = start_degree
      ),
      "the edges of `x` are not held in R"
    )
    return(evidence_in_counts(counted, is_lazy_table(x), allowed, time, ...))
  }
  rules <- counting_rules(mode, multiple, loops, directed, two_mode)
  columns <- list(from = from, to = to, weight = weight, time = time)
  edges <- read_timed_edges(
    x, "times_if_any", columns, rules, node_time, order, time_format, ...
  )
  found <- evidence_in_edges(
    edges, rules, allowed, nodes, node_time, time_format
  )
  if (is.null(found$history)) {
    check_unused(
      list(node_exit = node_exit, start_degree = start_degree),
      "`x` has no times, and no order was found"
    )
  } else {
    found$history <- with_risk_set(
      found$history, x, node_exit, start_degree, node_time, time_format,
      columns, rules
    )
  }
  found
}

evidence_in_counts <- function(counted, is_lazy, allowed, time, ...) {
  wants_curve <- is_lazy && "growth" %in% allowed
  if (!wants_curve) warn_ignored(list(time = time), "only degrees are used")
  list(
    snapshot = counted(pa_snapshot, ...),
    growth = if (wants_curve) counted(lazy_growth, time = time)
  )
}

evidence_in_edges <- function(edges, rules, allowed, nodes, node_time,
                              time_format) {
  if (length(edges$from) == 0) abort_no_edges()
  if (insists_on_order(allowed)) {
    edges <- insist_on_order(edges, rules, allowed, node_time, time_format)
  } else if (!has_times(edges) && "order" %in% allowed) {
    edges <- guess_times(edges, rules)
  }
  if (has_times(edges)) {
    if (!is.null(nodes)) count_nodes(nodes, edges$n_nodes)
    warn_ignored(
      list(nodes = nodes), "nodes without an edge play no part in a history"
    )
    return(list(history = history_from_edges(edges, rules, time_format)))
  }
  list(
    snapshot = one_side_if_asked(count_degrees(edges, rules, nodes), rules),
    against = edges$against, mode_is_clear = mode_is_clear(edges, rules)
  )
}

# Whether the degree that was counted is clearly the right one. If the list is
# reversed or undirected, the ends that were not counted hold the hubs or add to
# them, and so total degrees are far less even than the counted ones.
mode_is_clear <- function(edges, rules) {
  arrows <- arrows_of(edges, rules$mode %||% edges$mode)
  gained <- tabulate(arrows$gainer, arrows$n)
  unevenness <- function(degree) stats::var(degree) / mean(degree)
  total <- gained + tabulate(arrows$sender, arrows$n)
  isTRUE(unevenness(total) < 1.25 * unevenness(gained))
}

has_times <- function(edges) {
  !is.null(edges$time) && !isTRUE(all(edges$time == edges$time[1]))
}

insists_on_order <- function(allowed) {
  length(allowed) == 1 && allowed %in% c("order", "citations")
}

# Uses the `kind` of order that the user asked for, even if edges have times.
# Whatever speaks against that order becomes a caution.
insist_on_order <- function(edges, rules, kind, node_time, format) {
  if (identical(timing_evidence(edges$timing), kind)) {
    return(edges)
  }
  edges[c("time", "arrivals")] <- list(NULL)
  if (kind == "citations") {
    warn_ignored(list(node_time = node_time), "the arrows give the order")
    return(order_edges(edges, rules, kind))
  }
  if (!is.null(node_time)) {
    return(supply_times(edges, rules, node_time, NULL, format))
  }
  dates <- vertex_dates(edges, rules)
  if (is.null(dates)) {
    order_edges(edges, rules, "ids")
  } else {
    time_by_nodes(edges, rules, dates, "dates")
  }
}

# Tries the dates of a graph's vertices, the ids, and the arrows themselves.
# Each is used only where the edges bear it out.
guess_times <- function(edges, rules) {
  if (isTRUE(rules$two_mode %||% edges$two_mode) ||
    all(edges$from == edges$to)) {
    return(edges)
  }
  is_directed <- has_arrows(edges, rules)
  dates <- if (is_directed) vertex_dates(edges, rules)
  id <- numeric_labels(edges$labels())
  if (!is.null(dates)) {
    time_by_nodes(edges, rules, dates, "dates")
  } else if (!is.null(id) && is.null(against_order(edges, rules, id))) {
    time_by_position(edges, rules, id, "ids")
  } else if (is_directed) {
    guess_citations(edges, rules, id)
  } else {
    edges
  }
}

guess_citations <- function(edges, rules, id) {
  arrows <- arrows_of(edges, rules$mode %||% edges$mode)
  edges$against <- against_citations(arrows, id)
  if (is.null(edges$against)) {
    ranks <- citation_ranks(arrows)
    edges$against <- against_ranks(arrows, ranks)
  }
  if (is.null(edges$against)) {
    place <- drawn_order(arrows, ranks)
    edges <- time_by_position(edges, rules, place, "citations")
  }
  edges
}

# The one vertex attribute that is named like a time, if it dates every node.
vertex_dates <- function(edges, rules) {
  name <- node_date_name(edges)
  if (is.null(name)) {
    return(NULL)
  }
  dates <- tryCatch(
    match_node_times(name, edges, NULL),
    prefattach_error = function(error) NA
  )
  is_usable <- !anyNA(dates) && length(unique(dates)) > 2 &&
    is.null(against_dates(edges, rules, dates))
  if (is_usable) dates
}

timing_evidence <- function(timing) {
  kinds <- list(
    dates = "order", ids = "order", citations = "citations", snapshots = "steps"
  )
  kinds[[timing %||% "edges"]]
}

history_evidence <- function(history) {
  timing_evidence(history$timing) %||%
    if (step_coarseness(history) > coarse_steps) "steps" else "times"
}

# The history of `x` by its times, or else by the order of its nodes, as
# pa_estimate() would find it.
find_history <- function(x, ...) {
  kinds <- c("times", "steps", "order", "citations")
  or_records(x, function(x) {
    tryCatch(pa_history(x, ...), prefattach_error_columns = function(error) {
      find_evidence(x, kinds, ...)$history %||% stop(error)
    })
  }, ...)
}
