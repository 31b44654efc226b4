# The snapshot object, and what is read off it.

# `degree` ascends, and every count is positive.
new_snapshot <- function(degree, count, mode, source, notes = character(),
                         cautions = character(), two_mode = NA) {
  degree <- as.double(degree)
  count <- as.double(count)
  structure(
    list(
      format_version = format_version,
      degree = degree, count = count, n_nodes = sum(count),
      n_edges = ceiling(sum(degree * count) / ends_counted(mode)),
      mode = mode, source = source, notes = notes,
      cautions = c(character(), cautions), two_mode = two_mode
    ),
    class = "pa_snapshot"
  )
}

ends_counted <- function(mode) if (mode == "all") 2 else 1

entry_degree <- function(snapshot) snapshot$degree[1]

largest_degree <- function(snapshot) snapshot$degree[length(snapshot$degree)]

gained_edges <- function(snapshot) {
  sum((snapshot$degree - entry_degree(snapshot)) * snapshot$count)
}

# N_k: for each degree that occurs, the nodes with a larger one.
nodes_above <- function(snapshot) snapshot$n_nodes - cumsum(snapshot$count)

describe_size <- function(x) {
  paste0(count_of(x$n_nodes, "node"), ", ", count_of(x$n_edges, "edge"))
}

describe_degrees <- function(snapshot) {
  paste0(
    degree_name(snapshot$mode), ", from ", format_count(entry_degree(snapshot)),
    " to ", format_count(largest_degree(snapshot))
  )
}

describe_origin <- function(x) {
  c(Source = x$source, stats::setNames(x$notes, rep("Note", length(x$notes))))
}

# Objects that were saved without `cautions` have none.
describe_cautions <- function(x) {
  stats::setNames(as.character(x$cautions), rep("Caution", length(x$cautions)))
}

#' @export
print.pa_snapshot <- function(x, ...) {
  check_version(x)
  cat("<pa_snapshot> ", describe_size(x), "\n", sep = "")
  cat_fields(c(
    Counted = describe_degrees(x), describe_origin(x), describe_cautions(x)
  ))
  invisible(x)
}

#' @export
as.data.frame.pa_snapshot <- function(x, ...) {
  data.frame(degree = x$degree, count = x$count)
}
