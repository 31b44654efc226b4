# The history object, and when its nodes enter.

# Edges are in order of time. `node_time` is NA for "after the last edge".
new_history <- function(from, to, time, node_time, labels, mode, directed,
                        source, notes = character(), cautions = character(),
                        two_mode = NA) {
  structure(
    list(
      format_version = format_version,
      from = from, to = to, time = time, node_time = node_time, labels = labels,
      n_nodes = as.double(length(labels)), n_edges = as.double(length(from)),
      mode = mode, directed = directed, source = source, notes = notes,
      cautions = cautions, two_mode = two_mode
    ),
    class = "pa_history"
  )
}

# The earliest of `time` at which each of `n` nodes is named.
first_times <- function(node, time, n) {
  .Call(ffi_first_times, as.integer(node), time_values(time), as.integer(n))
}

# Times as the doubles that C takes. Dates already are, and so are not copied.
time_values <- function(time) if (is.double(time)) time else as.double(time)

first_edge_times <- function(x, n) {
  pmin(
    first_times(x$from, x$time, n), first_times(x$to, x$time, n),
    na.rm = TRUE
  )
}

# A node enters with its first edge, or earlier if the input says so.
entry_times <- function(edges) {
  n <- check_count(edges$n_nodes, "x", max = max(1e7, edges$n_coded))
  entry <- first_edge_times(edges, n)
  arrivals <- edges$arrivals
  if (!is.null(arrivals)) {
    stated <- first_times(arrivals$node, arrivals$time, n)
    entry <- pmin(entry, stated, na.rm = TRUE)
  }
  like_time(entry, edges$time)
}

# Isolated nodes that the input counts but does not name get made-up labels.
all_labels <- function(edges) {
  unnamed <- seq_len(edges$n_nodes - edges$n_coded)
  if (length(unnamed) == 0) {
    return(edges$labels())
  }
  c(id_text(edges$labels()), paste0("isolated:", unnamed))
}

repeat_by_weight <- function(edges) {
  if (is.null(edges$weight)) {
    return(edges)
  }
  if (sum(edges$weight) > 1e8) {
    pa_abort("too_large", c(
      "{.arg weight} adds up to {format_count(sum(edges$weight))} edges, past
       the limit of 100,000,000 for a weighted history.",
      i = "Leave it out, or use {.fn pa_snapshot}."
    ))
  }
  keep_edges(edges, rep(seq_along(edges$from), edges$weight))
}

# The last position of each run of equal times.
step_ends <- function(time) .Call(ffi_step_ends, time_values(time))

# R lets garbage pile up in proportion to what it holds, which on a long history
# would double the peak.
free_memory <- function(n_edges) {
  if (n_edges > 3e6) gc(FALSE)
}
