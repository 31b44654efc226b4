# Many published networks keep only their most active nodes. The rest are gone
# with their edges, which no model of growth expects.

# The degree below which nodes seem to have been removed, or NULL. The sign is a
# long tail whose start is missing: low degrees are far rarer than the commonest
# one, though many nodes lie well above it.
truncation_degree <- function(snapshot) {
  linked <- cut_snapshot(snapshot, 1)
  nodes_between <- function(from, below) {
    linked$n_nodes *
      (share_at_least(linked, from) - share_at_least(linked, below))
  }
  # The nodes per degree are averaged over a window, as high degrees are sparse.
  width <- ceiling(linked$degree / 5)
  density <- nodes_between(linked$degree, linked$degree + width) / width
  commonest <- linked$degree[which.max(density)]
  low_degrees <- commonest %/% 2
  expected <- max(density) * low_degrees
  is_truncated <- linked$n_nodes >= 100 && expected >= 30 &&
    nodes_between(1, low_degrees + 1) < expected / 5 &&
    share_at_least(linked, 3 * commonest) > 0.02
  if (is_truncated) commonest
}

# The same, unless the missing degrees have another explanation. Under total
# degree, they are also missing if nodes bring several edges with them. Only a
# growth curve can rule that out, by showing fewer edges than they would bring:
# one for each unit of the lowest degree, less a quarter for the first nodes.
find_truncation <- function(snapshot, growth = NULL) {
  brought <- growth$nodes * entry_degree(snapshot)
  has_too_few <- any(growth$edges < 0.75 * brought & growth$nodes >= 50)
  if (snapshot$mode != "all" || has_too_few) truncation_degree(snapshot)
}

# A bare table of degrees is read as in-degrees by default. Without any zeros,
# it may as well hold the total degrees of nodes that brought their edges.
may_be_total_degrees <- function(snapshot) {
  entry_degree(snapshot) > 0 && !isTRUE(snapshot$two_mode)
}

with_truncation_caution <- function(fit, degree) {
  if (is.null(degree)) {
    return(fit)
  }
  add_caution(fit, "truncated", c(
    "Low degrees are rare or missing: the commonest is {format_count(degree)}.
     The source may have kept only its most active nodes. Alpha then describes
     those, and is usually lower than in the whole network.",
    i = if (!fit$timed) "The interval has been widened.",
    i = if (fit$snapshot$mode != "all" && may_be_total_degrees(fit$snapshot)) {
      "If these are total degrees, set {.code mode = \"all\"}."
    }
  ))
}
