# Showing and converting a history.

#' @export
print.pa_history <- function(x, ...) {
  check_version(x)
  cat("<pa_history> ", describe_size(x), "\n", sep = "")
  cat_fields(c(
    Counted = degree_name(x$mode), describe_times(x), describe_risk_set(x),
    describe_origin(x), describe_cautions(x)
  ))
  invisible(x)
}

describe_times <- function(history) {
  time <- history$time
  if (length(time) == 0) {
    return(character())
  }
  span <- time[c(1, length(time))]
  span <- if (is.object(span)) format(span) else id_text(span)
  first <- sum(time == time[1])
  is_block <- first > length(time) / 100 && first > 1
  c(
    Times = paste0(
      format_count(length(step_ends(time))), " distinct, from ", span[1],
      " to ", span[2]
    ),
    Dated = if (!is.null(history$timing)) {
      paste("edges are dated by", timing_sources[[history$timing]])
    },
    Start = if (is_block && is.null(history$start_degree)) {
      paste(
        "the", count_of(first, "edge"),
        "at the first time only set the starting degrees"
      )
    }
  )
}

#' @rdname pa_history
#' @export
as.data.frame.pa_history <- function(x, ...) {
  check_version(x)
  lost <- risk_arguments(x)
  if (length(lost) > 0) {
    pa_warn("risk_set", c(
      "A table of edges does not hold {.arg {lost}}.",
      i = "To read the table back, give {.arg {lost}} to {.fn pa_history}."
    ))
  }
  first <- first_edge_times(x, x$n_nodes)
  early <- which(is.na(first) | as.double(x$node_time) < first)
  time <- c(as.double(x$node_time)[early], as.double(x$time))
  rows <- order(time, method = "radix")
  events <- data.frame(
    from = x$labels[c(early, x$from)[rows]],
    to = x$labels[c(rep(NA_integer_, length(early)), x$to)[rows]],
    time = like_time(time[rows], x$time),
    event = rep(c("node", "edge"), c(length(early), x$n_edges))[rows]
  )
  if (!x$directed) events$type <- "Undirected"
  events
}

#' @rdname pa_history
#' @exportS3Method igraph::as.igraph
as.igraph.pa_history <- function(x, ...) { # nolint: object_name_linter.
  check_version(x)
  graph <- igraph::make_graph(
    as.vector(rbind(x$from, x$to)),
    n = x$n_nodes, directed = x$directed
  )
  names <- id_text(x$labels)
  igraph::vertex_attr(graph) <- c(
    list(name = names, time = x$node_time), x[risk_arguments(x)]
  )
  igraph::edge_attr(graph) <- list(time = x$time)
  graph
}
