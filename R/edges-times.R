# The times of an edge set.

# Parses the times of edges and arrivals, and sorts the edges by them.
order_by_time <- function(edges, format = NULL) {
  edges <- parse_edge_times(edges, format)
  if (is.unsorted(edges$time)) {
    edges <- keep_edges(edges, order(edges$time, method = "radix"))
  }
  edges
}

parse_edge_times <- function(edges, format) {
  if (length(edges$from) == 0) abort_no_edges()
  edges$time <- parse_times(edges$time, edges$where, format)
  stated <- !is.na(edges$arrivals$time)
  if (is.character(edges$arrivals$time)) {
    stated <- stated & !edges$arrivals$time %in% c("", "NA")
  }
  edges$arrivals <- if (any(stated)) {
    time <- parse_times(edges$arrivals$time[stated], at_position, format)
    if (inherits(edges$time, "POSIXct") && inherits(time, "Date")) {
      time <- 86400 * as.double(time)
    }
    list(node = edges$arrivals$node[stated], time = time)
  }
  edges
}
