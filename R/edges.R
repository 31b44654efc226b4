# The edge set: what every kind of input becomes before it is counted.
#
#   from, to    node codes, 1 to `n_coded`; if only degrees are wanted, any
#               `n_coded` distinct codes from 0 to `top_code`
#   n_nodes     all nodes; those past `n_coded` are isolated and unnamed
#   labels      a function that gives the labels, in order of code
#   weight      whole multiplicities, or NULL
#   time        each edge's time as given, or NULL
#   arrivals    list(node, time) of nodes with a stated entry time, or NULL
#   node_data   a graph's node attributes, or NULL: see add_node_data()
#   directed    TRUE, FALSE, or NA if the input does not say
#   mixed       whether some edges are directed and some are not
#   entries     whether `weight` holds the unchecked entries of a matrix
#   two_mode    TRUE if the input states that its nodes are of two kinds, or NA
#   sides       why equal ids at the two ends may be different nodes, or NULL
#   ends_by     "named" or "guessed", if only the names or order of columns
#               says which end is the target; else NULL
#   guess       the columns that were guessed, and the first edge; or NULL
#   unused_time a phrase about a column that may hold times, or NULL
#   notes       what was assumed or dropped
#   cautions    doubts: see add_caution()
#   where       a function that says where an edge stands in the input

# `directed` is one value, or one for each edge.
new_edges <- function(from, to, n_coded, labels, source, directed = NA,
                      weight = NULL, time = NULL, arrivals = NULL,
                      notes = character(), where = in_row, top_code = NULL,
                      two_mode = NA, cautions = character()) {
  if (!is.null(weight)) {
    if (is.character(weight)) weight <- parse_numbers(weight, "weight", where)
    weight <- check_whole_numbers(weight, "weight", "multiplicities", where)
  }
  list(
    from = from, to = to, n_coded = n_coded, n_nodes = n_coded, labels = labels,
    weight = weight, time = time, arrivals = arrivals,
    directed = common_direction(directed), mixed = length(unique(directed)) > 1,
    entries = FALSE, source = source, notes = notes, where = where,
    top_code = top_code %||% n_coded, two_mode = two_mode, cautions = cautions
  )
}

parse_numbers <- function(text, arg, where) {
  numbers <- suppressWarnings(as.double(text))
  bad <- which(is.na(numbers))[1]
  if (!is.na(bad)) {
    pa_abort("not_count", c(
      "{.arg {arg}} must hold numbers, but has {.val {text[bad]}}
       {where(bad)}.",
      i = "Write plain numbers, with no thousands mark or decimal comma."
    ))
  }
  numbers
}

common_direction <- function(directed) {
  if (length(unique(directed)) == 1) directed[[1]] else NA
}

describe_direction <- function(directed) {
  directed <- common_direction(directed)
  if (!is.na(directed)) if (directed) "directed" else "undirected"
}

keep_edges <- function(edges, rows) {
  for (field in c("from", "to", "weight", "time")) {
    edges[field] <- list(edges[[field]][rows])
  }
  edges
}

caution_if <- function(x, is_doubtful, cause, message, env = parent.frame()) {
  if (isTRUE(is_doubtful)) add_caution(x, cause, message, env) else x
}

add_note <- function(x, ...) replace(x, "notes", list(c(x$notes, ...)))

# The two ends, in one order if edges have no direction.
edge_pairs <- function(edges) {
  ends <- unname(edges[c("from", "to")])
  if (!isFALSE(edges$directed)) {
    return(ends)
  }
  list(do.call(pmax, ends), do.call(pmin, ends))
}

total_edges <- function(edges) {
  if (is.null(edges$weight)) length(edges$from) else sum(edges$weight)
}

# `template` with the count in it, or NULL for none.
note_count <- function(n, noun, template) {
  if (n > 0) sprintf(template, count_of(n, noun))
}

note_dropped <- function(n, noun) note_count(n, noun, "dropped %s")

note_skipped <- function(n, noun) note_count(n, noun, "skipped %s")

is_mirrored <- function(from, to, weight = NULL) {
  # The sums rule out almost every network without sorting.
  if (summarise_ids(from)$sum != summarise_ids(to)$sum || all(from == to)) {
    return(FALSE)
  }
  forward <- order(from, to, method = "radix")
  backward <- order(to, from, method = "radix")
  all(from[forward] == to[backward], to[forward] == from[backward]) &&
    all(weight[forward] == weight[backward])
}

abort_no_edges <- function() {
  pa_abort("no_edges", c(
    "{.arg x} has no edges, so there is no attachment to measure.",
    i = "Check that the network was loaded, and not filtered away."
  ))
}

# The times of an edge set.

# Parses the times of edges and arrivals, and sorts the edges by them.
order_by_time <- function(edges, format = NULL) {
  if (length(edges$from) == 0) abort_no_edges()
  if (is.null(format)) edges <- doubt_time_numbers(edges, edges$time)
  edges <- doubt_time_text(edges, edges$time)
  edges$time <- parse_times(edges$time, edges$where, format)
  entry <- edges$arrivals$time
  # igraph reads a vertex time that a GML file leaves out as Inf.
  stated <- !is.na(check_time_type(entry)) & !is.infinite(entry)
  edges$arrivals <- if (any(stated)) {
    time <- parse_times(entry[stated], at_position, format)
    list(node = edges$arrivals$node[stated], time = on_clock(time, edges$time))
  }
  if (!is.unsorted(edges$time)) {
    return(edges)
  }
  # Integers sort twice as fast, and most times are whole numbers.
  key <- suppressWarnings(as.integer(edges$time))
  if (!isTRUE(all(key == unclass(edges$time)))) key <- edges$time
  keep_edges(edges, order(key, method = "radix"))
}

# Converts `time` to the unit of `model`: years, dates or date-times.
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

# Dates that are written like numbers, and sort wrongly as such.
doubt_time_numbers <- function(edges, time) {
  time <- unique(column_sample(time, numbers = FALSE))
  numbers <- suppressWarnings(as.double(time))
  formats <- Filter(
    function(format) hides_dates(numbers, format),
    c("%d%m%Y", "%m%d%Y", "%m%Y", "%m.%y")
  )
  has_merged <- is.numeric(time) && counts_months(id_text(time))
  caution_if(edges, length(formats) > 0 || has_merged, "time_order", c(
    "Times such as {id_text(time[1])} were put in order as numbers, but look
     like dates that have another order.",
    i = if (has_merged) {
      "As a number, month .10 is month .1. Read them as text, or pass the file."
    } else {
      "If so, set {.arg time_format} to {.or {.val {formats}}}."
    }
  ))
}

# Warns of times that are intervals, or that mix years with finer dates.
doubt_time_text <- function(edges, time) {
  text <- if (is.character(time) || is.factor(time)) as.character(unique(time))
  edges <- caution_if(edges, any(grepl("^<.*[,;].*>$", text)), "timeset", c(
    "Some edges have an interval or several times. Each counts once, from its
     first time, and never ends."
  ))
  is_year <- grepl("^[0-9]{4}$", text)
  is_month <- grepl("^[0-9]{4}[-/][0-9]{1,2}$", text)
  is_day <- grepl("^[0-9]{4}[-/][0-9]{1,2}[-/][0-9]", text)
  kinds <- any(is_year) + any(is_month) + any(is_day)
  caution_if(edges, kinds > 1, "precision", c(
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
  stay <- !is.null(edges$time) || all(ended)
  if (!stay) edges <- keep_edges(edges, !ended)
  outcome <- if (stay) {
    "but every edge was counted as if it stayed."
  } else {
    "and only the edges that remain were counted."
  }
  caution_if(edges, any(ended), "ended", c(
    paste(
      "The input ends {count_of(sum(ended), 'edge')} before its last time,",
      outcome
    ),
    i = if (!stay) "To count every edge ever made, pass {.code pa_history(x)}."
  ))
}

# Copies to `x` what was guessed in reading `origin`, and its note on a column
# of times that was not used.
with_guess <- function(x, origin) {
  x$guess <- origin[["guess"]]
  x$unused_time <- origin[["unused_time"]]
  x
}
