# A history as the steps and events that src/temporal.h describes.

# Each event has its `node`, the degree `before` its step, and its `rank` among
# that node's events. Each step has its `weight` in events, of which `linked`
# went to degree 1 or more, and its `entrants`.
history_steps <- function(history) {
  ends <- step_ends(history$time)
  if (history$mode == "all") {
    # The edges that a newcomer lists one after another are brought, not gained.
    ends <- ends[c(step_leaders(history, ends)[-1] < 2L, TRUE)]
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
  c(
    .Call(ffi_temporal_degrees, node, as.integer(history$n_nodes), step_end),
    list(
      node = node, step_end = step_end,
      entrants = tabulate(entry_step, length(ends))
    )
  )
}

# For each step: 0; 1 if one node made all of its edges; or 3 if that node is
# also still arriving. In an undirected network it may be at either end.
step_leaders <- function(history, ends) {
  roles <- end_roles(history$mode)
  either <- if (history$directed) roles[["sender"]] else roles[["gainer"]]
  .Call(
    ffi_step_leaders, history[[roles[["sender"]]]], history[[either]],
    as.integer(history$n_nodes), ends
  )
}

step_times <- function(history, steps) {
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

# By what share the network grows within a step, on average over the edges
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

cohort_of <- function(history, n) {
  as.integer(pmin(floor(n * edges_before_entry(history)) + 1, n))
}
