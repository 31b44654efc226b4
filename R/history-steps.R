# A history as the steps and events that src/temporal.h describes.

# Each event has its `node`, the degree `before` its step, and its `rank` among
# that node's events. Each step has its `weight` in events, of which `linked`
# went to degree 1 or more, and its `entrants`. Degrees and ranks include any
# starting degrees: see with_shifts() for the fields that such a history adds.
history_steps <- function(history) {
  ends <- step_ends(history$time)
  if (history$mode == "all") {
    # A newcomer brings the edges that it lists one after another, so they form
    # one step. Otherwise it would seem to gain them by attachment.
    is_continued <- c(step_leaders(history, ends)[-1] == 3L, FALSE)
    ends <- ends[!is_continued]
  }
  if (length(ends) < 2) {
    pa_abort("few_degrees", c(
      "All edges of {.arg x} arrive in one step, so there is nothing to fit.",
      i = "Check {.arg time} and {.arg mode}. A star has no history."
    ))
  }
  node <- event_nodes(history)
  step_end <- if (history$mode == "all") 2L * ends else ends
  edges_before <- findInterval(
    sort(as.double(history$node_time)), unclass(history$time),
    left.open = TRUE
  )
  is_tied <- length(ends) < history$n_edges
  entry_step <- edges_before + 1L
  if (is_tied) entry_step <- findInterval(edges_before, ends) + 1L
  free_memory(history$n_edges)
  steps <- c(
    .Call(ffi_temporal_degrees, node, as.integer(history$n_nodes), step_end),
    list(
      node = node, step_end = step_end,
      entrants = tabulate(entry_step, length(ends))
    )
  )
  if (length(risk_arguments(history)) == 0) {
    return(steps)
  }
  with_shifts(steps, history)
}

# A shift changes a node's degree without an event, just before a `step`: `from`
# 0 to its starting degree, or `to` -1 as it leaves. Adds those `shifts`, each
# node's `start_degree`, and its `exit_step`: the first that it misses.
with_shifts <- function(steps, history) {
  time <- step_times(history, steps)
  start <- start_degrees(history)
  steps$before <- steps$before + start[steps$node]
  steps$rank <- steps$rank + start[steps$node]
  steps$linked <- tabulate(event_steps(steps)[steps$before > 0L], length(time))
  steps$start_degree <- start

  exit <- as.double(history$node_exit %||% rep(NA, history$n_nodes))
  entry_step <- findInterval(
    as.double(history$node_time), step_last_times(history, steps),
    left.open = TRUE
  ) + 1L
  # A node can be seen to send an edge after the last time that it can gain one.
  exit_step <- pmax(findInterval(exit, time) + 1L, entry_step)
  steps$exit_step <- replace(exit_step, is.na(exit_step), length(time) + 1L)

  starters <- which(start > 0L)
  leavers <- which(steps$exit_step <= length(time))
  leavers <- leavers[order(steps$exit_step[leavers])]
  steps$shifts <- list(
    node = c(starters, leavers),
    step = c(rep(1L, length(starters)), steps$exit_step[leavers]),
    from = c(integer(length(starters)), final_degrees(history)[leavers]),
    to = c(start[starters], rep(-1L, length(leavers)))
  )
  steps
}

step_last_times <- function(history, steps) {
  as.double(history$time[steps$step_end / ends_counted(history$mode)])
}

# A step's leader is a node that made all of its edges, at either end if they
# are undirected. This gives 0 for a step without one, 1 for a step with one,
# and 3 if that node has also led every step since its first edge.
step_leaders <- function(history, ends) {
  roles <- end_roles(history$mode)
  either <- if (history$directed) roles[["sender"]] else roles[["gainer"]]
  .Call(
    ffi_step_leaders, history[[roles[["sender"]]]], history[[either]],
    as.integer(history$n_nodes), ends, history$start_degree
  )
}

# The steps as the nodes that are `kept` saw them. A choice among those nodes
# alone follows the same model as one among all, so a fit to them is unbiased.
# `event` and `step` give the place of each in the whole, and `time` its time.
steps_of_nodes <- function(steps, history, kept) {
  event <- which(kept[steps$node])
  step <- event_steps(steps)[event]
  step_end <- step_ends(step)
  used <- step[step_end]
  linked <- cumsum(steps$before[event] > 0L)[step_end]
  list(
    kept = kept, event = event, step = used,
    time = step_times(history, steps)[used],
    node = steps$node[event], before = steps$before[event],
    rank = steps$rank[event], step_end = step_end,
    weight = diff(c(0L, step_end)), linked = diff(c(0L, linked)),
    start_degree = if (!is.null(steps$start_degree)) steps$start_degree * kept,
    exit_step = if (!is.null(steps$exit_step)) {
      findInterval(steps$exit_step - 1L, used) + 1L
    }
  )
}

step_times <- function(history, steps) {
  if (!is.null(steps$time)) {
    return(steps$time)
  }
  if (length(steps$step_end) == history$n_edges) {
    return(as.double(history$time))
  }
  before <- c(0L, utils::head(steps$step_end, -1))
  as.double(history$time[before / ends_counted(history$mode) + 1])
}

# The step of each event.
event_steps <- function(steps) {
  rep.int(seq_along(steps$step_end), diff(c(0L, steps$step_end)))
}

# Differences between times that are this close are equal but for rounding. So
# a change of units moves no node across the edge of a band or a window.
time_slack <- function(history) {
  ends <- as.double(history$time[c(1, history$n_edges)])
  largest <- max(abs(c(ends, as.double(history$node_time))), na.rm = TRUE)
  4 * .Machine$double.eps * largest
}

# The exits of src/bands.h: who leaves within `n_steps`, in order of leaving.
exit_list <- function(exit_step, n_steps) {
  node <- which(exit_step <= n_steps)
  node <- node[order(as.integer(exit_step[node]))]
  list(node = node, step = as.integer(exit_step[node]))
}

# The marks of src/bands.h.
no_marks <- list(edge = numeric(), node = integer(), time = numeric())

entry_marks <- function(node_time, edges) {
  entry <- as.double(node_time)
  node <- order(entry, na.last = NA, method = "radix")
  list(edge = as.double(edges), node = node, time = entry[node])
}

gain_marks <- function(steps, time, edges) {
  if (length(edges) == 0) {
    return(no_marks)
  }
  list(edge = edges, node = steps$node, time = time[event_steps(steps)])
}

# The events at each degree from 0, leaving out those of steps without weight.
counted_gains <- function(steps, largest) {
  before <- steps$before
  if (min(steps$weight) == 0) {
    before <- before[rep.int(steps$weight > 0, diff(c(0L, steps$step_end)))]
  }
  gains <- tabulate(before, largest)
  as.double(c(length(before) - sum(gains), gains))
}

# The share by which the network grows within a step, on average over the edges
# after the first step. A step with a single sender is one event, such as a
# paper or a message, and hides no order.
step_coarseness <- function(history) {
  ends <- step_ends(history$time)
  if (length(ends) == history$n_edges) {
    return(0)
  }
  size <- diff(ends)
  hides_order <- step_leaders(history, ends)[-1] == 0L
  sum((size^2 / ends[-1])[hides_order]) / sum(size)
}

# Past this, freezing the degrees within steps moves alpha by about 0.01.
coarse_steps <- 0.05

# For each node, the share of all edges that came before it was first seen.
edges_before_entry <- function(history) {
  before <- findInterval(
    as.double(history$node_time), unclass(history$time),
    left.open = TRUE
  )
  replace(before / history$n_edges, is.na(before), 1)
}

# Each node's cohort, from 1 to `n`. Each cohort spans an equal share of edges.
cohort_of <- function(history, n) {
  as.integer(pmin(floor(n * edges_before_entry(history)) + 1, n))
}
