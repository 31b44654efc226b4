# The times of an edge set.

# Parses the times of edges and arrivals, and sorts the edges by them.
order_by_time <- function(edges, format = NULL) {
  edges <- parse_edge_times(edges, format)
  if (is.unsorted(edges$time)) {
    rows <- order(sort_key(edges$time), method = "radix")
    edges <- keep_edges(edges, rows)
  }
  edges
}

# Integers sort twice as fast, and most times are whole numbers.
sort_key <- function(time) {
  whole <- suppressWarnings(as.integer(time))
  if (isTRUE(all(whole == unclass(time)))) whole else time
}

parse_edge_times <- function(edges, format) {
  if (length(edges$from) == 0) abort_no_edges()
  if (is.character(edges$time) || is.factor(edges$time)) {
    edges <- doubt_time_text(edges, as.character(unique(edges$time)))
  }
  edges$time <- parse_times(edges$time, edges$where, format)
  stated <- !is.na(edges$arrivals$time)
  # igraph reads a vertex time that a GML file leaves out as Inf.
  if (is.numeric(edges$arrivals$time)) stated <- is.finite(edges$arrivals$time)
  if (is.character(edges$arrivals$time)) {
    stated <- stated & !edges$arrivals$time %in% c("", "NA")
  }
  edges$arrivals <- if (any(stated)) {
    time <- parse_times(edges$arrivals$time[stated], at_position, format)
    list(node = edges$arrivals$node[stated], time = on_clock(time, edges$time))
  }
  edges
}

# Puts `time` on the scale of `model`, where one is a coarser kind of date.
on_clock <- function(time, model) {
  if (!is.object(model)) {
    in_years <- is.object(time) && holds_years(model)
    return(if (in_years) as.double(format(time, "%Y")) else time)
  }
  if (holds_years(time)) time <- parse_iso(id_text(time))
  if (inherits(time, "Date") && inherits(model, "POSIXct")) {
    86400 * as.double(time)
  } else if (inherits(time, "POSIXct") && inherits(model, "Date")) {
    floor(as.double(time) / 86400)
  } else {
    time
  }
}

doubt_time_text <- function(edges, text) {
  if (any(grepl("^<.*[,;].*>$", text))) {
    edges <- add_caution(edges, "timeset", c(
      "Some edges have an interval or several times. Each counts once, from its
       first time, and never ends."
    ))
  }
  is_year <- grepl("^[0-9]{4}$", text)
  is_month <- grepl("^[0-9]{4}[-/][0-9]{1,2}$", text)
  is_day <- grepl("^[0-9]{4}[-/][0-9]{1,2}[-/][0-9]", text)
  if (any(is_year) + any(is_month) + any(is_day) < 2) {
    return(edges)
  }
  add_caution(edges, "precision", c(
    "The dates differ in precision. One such as
     {.val {text[is_year | is_month][1]}} was put on the first day of its
     period, ahead of edges that may have come before it.",
    i = "To treat them alike, cut all dates to the year."
  ))
}

# Edges whose `end` comes before the `last` time in the input are not in its
# final state. A history only grows, so it keeps them.
settle_ended <- function(edges, end, last) {
  ended <- !is.na(end) & end < last
  if (!any(ended)) {
    return(edges)
  }
  if (!is.null(edges$time) || all(ended)) {
    return(add_caution(edges, "ended", c(
      "The input ends {count_of(sum(ended), 'edge')} before its last time, but
       every edge was counted as if it stayed."
    )))
  }
  add_caution(keep_edges(edges, !ended), "ended", c(
    "The input ends {count_of(sum(ended), 'edge')} before its last time, and
     only the edges that remain were counted.",
    i = "To count every edge ever made, pass {.code pa_history(x)}."
  ))
}

# How many copies of its pair each row of a log leaves, where `change` adds
# (+1) or removes (-1) one. A pair's count stands on its last row.
remaining_edges <- function(pairs, change, time) {
  pair <- data.table::frankv(pairs, ties.method = "dense")
  rows <- order(pair, time, method = "radix")
  pair <- pair[rows]
  total <- cumsum(change[rows])
  last <- which(c(diff(pair) != 0, TRUE))
  total <- total - c(0, total[last])[pair]
  # Removing an edge from before the log began takes nothing away.
  lowest <- total[order(pair, -total, method = "radix")][last]
  replace(numeric(length(rows)), rows[last], total[last] - pmin(lowest, 0))
}
