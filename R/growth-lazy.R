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
      "The edges of {.arg x} share a single {.arg time}, or all but do, so it
       has no history.",
      i = "Check {.arg time}, or leave it out."
    ))
  }
}

growth_points <- 400L

# Pools the times. The pools are even in the fourth root of the events so far:
# single times at first, and one per cent of all events at the end.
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
