#' Growth curves
#'
#' A growth curve gives the running totals of nodes and edges as a network grew.
#' Totals by year are often known when no single edge has a date. Pass the curve
#' to [pa_estimate()] or [pa_likelihood()] as `growth`, or to the simulators as
#' `node_rate`.
#'
#' Between rows, and from an empty network to the first row, nodes and edges are
#' taken to arrive evenly. Early rows matter most.
#'
#' @param x A [pa_history], or a data frame with numeric columns `nodes` and
#'   `edges` that never fall. A column named like a time, such as `year`, is
#'   kept as `time`, and puts the rows in order unless it is text. For `plot()`,
#'   a `pa_growth`.
#' @param points `NULL` keeps every row. A whole number keeps at most so many,
#'   spaced evenly in edges.
#' @param window The node rate at a step is the share of events that add a node
#'   within this many steps of it. `NULL` means 50, or more on a long history.
#' @param ... Graphical parameters, such as `main`.
#' @return A data frame of class `pa_growth`, with `nodes` and `edges`, and
#'   `time` if known. `plot()` draws the node rate p(t) with its mean, and
#'   returns `x` invisibly.
#' @inheritSection prefattach-package Glossary
#' @export
#' @examples
#' pa_growth(data.frame(
#'   year = 2020:2023, nodes = c(300, 500, 620, 700),
#'   edges = c(900, 2500, 4400, 6000)
#' ))
#' plot(pa_example("uci", "growth"))
pa_growth <- function(x, points = NULL) {
  check_optional(points, check_count, "points")
  totals <- if (inherits(x, "pa_history")) {
    history_totals(check_version(x), points)
  } else if (is.data.frame(x)) {
    given_totals(x)
  } else {
    pa_abort("growth", c(
      "A growth curve needs a data frame of running totals or a
       {.cls pa_history}, not {.obj_type_friendly {x}}.",
      i = "For a timed edge list, call {.fn pa_history} first."
    ))
  }
  if (!is.null(points) && points < length(totals$edges)) {
    totals <- lapply(totals, `[`, spaced_rows(totals$edges, points))
  }
  structure(list2DF(totals), class = c("pa_growth", "data.frame"))
}

spaced_marks <- function(total, points) total * seq_len(points - 1) / points

spaced_rows <- function(edges, points) {
  marks <- spaced_marks(edges[length(edges)], points)
  unique(c(findInterval(marks, edges, left.open = TRUE) + 1, length(edges)))
}

history_totals <- function(history, points) {
  node_time <- history$node_time
  if (isTRUE(history$one_side) && history$mode != "all") {
    gainers <- history[[gaining_ends(history$mode)]]
    node_time <- node_time[unique(gainers)]
  }
  entry <- sort(as.double(node_time))
  n <- history$n_edges
  # To spare memory, only the rows that are wanted are made.
  is_thinned <- !is.null(points) && points < length(step_ends(history$time))
  time <- if (is_thinned) {
    marked <- as.double(history$time[c(ceiling(spaced_marks(n, points)), n)])
    c(marked[-points], max(marked[points], entry))
  } else {
    c(as.double(history$time), entry)
  }
  time <- sort(unique(time))
  totals <- list(
    time = like_time(time, history$time),
    nodes = as.double(findInterval(time, entry)),
    edges = findInterval(time, unclass(history$time)) +
      starting_edges(history) * (time >= as.double(history$time[1]))
  )
  if (length(entry) < length(node_time)) {
    # Nodes without a time come after the last edge.
    totals <- lapply(totals, function(x) x[c(seq_along(x), length(x))])
    totals$nodes[length(time) + 1] <- length(node_time)
  }
  totals
}

given_totals <- function(x) {
  at <- match(c("nodes", "edges"), tolower(names(x)))
  if (anyNA(at) || nrow(x) == 0) {
    pa_abort("growth", c(
      "A growth curve needs running totals in columns {.field nodes} and
       {.field edges}.",
      x = "It has {nrow(x)} row{?s}, and columns {.val {names(x)}}.",
      i = "For a timed edge list, call {.fn pa_history} first."
    ))
  }
  rows <- seq_len(nrow(x))
  totals <- list()
  if (any(has_role(names(x), "time"))) {
    time <- x[[which(has_role(names(x), "time"))[1]]]
    if (!is.character(time) && !is.factor(time) && !anyNA(time)) {
      rows <- order(time)
    }
    totals$time <- time[rows]
  }
  totals$nodes <- check_totals(x[[at[1]]], "nodes", rows)
  totals$edges <- check_totals(x[[at[2]]], "edges", rows)
  totals
}

check_totals <- function(totals, name, rows) {
  if (!is.numeric(totals) || !all(is.finite(totals), totals >= 0) ||
    max(totals) == 0) {
    pa_abort("growth", c(
      "The growth curve's {.field {name}} must be finite numbers, 0 or more,
       that end above 0.",
      i = "Remove rows whose totals are unknown."
    ))
  }
  totals <- as.double(totals)[rows]
  fall <- which(diff(totals) < 0)[1]
  if (!is.na(fall)) {
    pa_abort("growth", c(
      "The growth curve's {.field {name}} fall from {totals[fall]} to
       {totals[fall + 1]} {in_row(rows[fall + 1])}.",
      i = "Give running totals in order of time; {.fn cumsum} makes them from
           counts per period."
    ))
  }
  totals
}

# Rescales a curve to end at the snapshot's totals. NULL stays NULL.
match_growth <- function(growth, snapshot) {
  if (is.null(growth)) {
    return(NULL)
  }
  growth <- pa_growth(growth)
  ends <- list(n_nodes = max(growth$nodes), n_edges = max(growth$edges))
  ratio <- c(snapshot$n_nodes / ends$n_nodes, snapshot$n_edges / ends$n_edges)
  # The curve of a two-mode network may count the side that was left out.
  both_sides <- ratio + c((snapshot$other_side %||% 0) / ends$n_nodes, 0)
  is_far <- function(ratio) any(ratio > 1.25 | ratio < 1 / 1.25)
  if (is_far(ratio) && is_far(both_sides)) {
    pa_abort("growth", c(
      "{.arg growth} ends too far from the snapshot to describe it.",
      x = "It ends at {describe_size(ends)}, but {.arg x} has
           {describe_size(snapshot)}.",
      i = "Give running totals up to the snapshot's date, counted in the same
           way. For total degrees, set {.code mode = \"all\"}; if they count
           one side of a two-mode network, {.code two_mode = TRUE}."
    ))
  }
  growth$nodes <- growth$nodes * ratio[1]
  growth$edges <- growth$edges * ratio[2]
  attr(growth, "rescaled") <- any(abs(ratio - 1) > 1e-9)
  growth
}

# The curve in the model's terms, where an edge is a degree gained after entry.
gained_totals <- function(growth, snapshot, entry = entry_degree(snapshot)) {
  gained <- growth$edges * ends_counted(snapshot$mode) - growth$nodes * entry
  total <- sum((snapshot$degree - entry) * snapshot$count)
  edges <- pmin(cummax(pmax(gained, 0)), total)
  edges[length(edges)] <- total
  nodes <- growth$nodes * snapshot$n_nodes / max(growth$nodes)
  list(nodes = nodes, edges = edges)
}

#' @export
print.pa_growth <- function(x, ...) {
  writeLines(paste("<pa_growth> running totals at", count_of(nrow(x), "point")))
  rows <- unique(round(seq(1, nrow(x), length.out = min(nrow(x), 10))))
  print(as.data.frame(x)[rows, , drop = FALSE], ...)
  if (length(rows) < nrow(x)) cat("(some rows; as.data.frame() gives all)\n")
  invisible(x)
}

steady_growth <- function(snapshot) {
  list(nodes = snapshot$n_nodes, edges = snapshot$n_edges)
}

# The curve along which nodes grow as edges^gamma.
power_growth <- function(snapshot, gamma) {
  share <- snapshot$n_edges^seq(-1, 0, length.out = 500)
  list(nodes = snapshot$n_nodes * share^gamma, edges = snapshot$n_edges * share)
}

# Growth curves from a lazy dplyr table, without collecting its edges.

# The pa_growth of the table's history, at some of its times. The arguments are
# those of pa_snapshot(), with pa_history()'s `time`. NULL if no time is named
# and no column is one, or if that column can't be used.
lazy_growth <- function(x, ..., time = NULL, mode = NULL, from = NULL,
                        to = NULL, weight = NULL, nodes = NULL, multiple = TRUE,
                        loops = TRUE, directed = NULL, two_mode = NULL) {
  check_no_dots(...)
  rules <- counting_rules(mode, multiple, loops, directed, two_mode)
  request <- edge_request("times_if_any", from, to, weight, time)
  unused <- function(error) {
    if (!is.null(time)) rlang::cnd_signal(error)
    pa_warn("time", c(
      "The times of {.arg x} are not used.",
      x = "{rlang::cnd_header(error)}"
    ))
    NULL
  }
  edges <- tryCatch(
    # The table's snapshot raises the same cautions, and keeps them.
    suppressWarnings(
      summarise_lazily(x, request$columns, rules, growth_query),
      classes = "prefattach_warning"
    ),
    prefattach_error_time = unused, prefattach_error_missing_time = unused
  )
  if (is.null(edges)) {
    return(NULL)
  }
  if (isTRUE(two_mode) && edges$mode != "all") nodes <- NULL
  totals <- running_totals(edges$result, edges$as_time, nodes)
  if (length(unique(totals$edges[totals$edges > 0])) > 1) {
    pa_growth(totals)
  } else if (!is.null(time)) {
    pa_abort("single_time", c(
      "The edges of {.arg x} all, or nearly all, share a single {.arg time}, so
       it has no history.",
      i = "Check {.arg time}, or leave it out."
    ))
  }
}

growth_points <- 400L

# Groups the times into pools, which are evenly spaced in the fourth root of the
# events so far. The first pools hold single times, and the last holds one per
# cent of all events.
growth_query <- function(edges) {
  if (!is_sql(edges$rows)) {
    pa_abort("time", c(
      "Times can be used only in a lazy table that has SQL behind it.",
      i = "For Arrow, pass {.code arrow::to_duckdb(x)}."
    ))
  }
  untimed <- either(quote(is.na(time)), 1L, 0L)
  lazy_arrivals(edges) |>
    redefine(untimed = untimed, events = quote(nodes + edges)) |>
    dplyr::mutate(all_events = sum(.data$events, na.rm = TRUE)) |>
    seal() |>
    dbplyr::window_order(!!!rlang::syms(c("untimed", "time"))) |>
    dplyr::mutate(so_far = cumsum(.data$events)) |>
    seal() |>
    redefine(pool = bquote(
      ceiling(.(growth_points) * sqrt(sqrt(so_far / (all_events + 0.5))))
    )) |>
    aggregate_by(c("untimed", "pool"), c(
      each_of("max", "time"), each_of("sum", c("nodes", "edges", "fault"))
    ))
}

running_totals <- function(points, as_time, nodes) {
  points <- points[order(points$untimed, as.double(points$pool)), ]
  seen <- sum(as.double(points$nodes))
  points <- points[points$untimed == 0, ]
  if (sum(as.double(points$edges)) == 0) abort_no_edges()
  totals <- list(
    time = as_time(points$time), nodes = cumsum(as.double(points$nodes)),
    edges = cumsum(as.double(points$edges))
  )
  # Nodes without a time come after the last edge.
  all_nodes <- count_nodes(nodes, seen)
  if (all_nodes > max(totals$nodes)) {
    totals <- lapply(totals, function(x) x[c(seq_along(x), length(x))])
    totals$nodes[nrow(points) + 1] <- all_nodes
  }
  list2DF(totals)
}
