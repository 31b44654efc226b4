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

# The lowest degree, which nodes are taken to have had when they arrived.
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
  notes <- as.character(x$notes)
  c(Source = x$source, stats::setNames(notes, rep("Note", length(notes))))
}

describe_guess <- function(snapshot) c(Guessed = snapshot[["guess"]])

unused_time_advice <- function(snapshot) {
  why <- snapshot[["unused_time"]]
  if (!is.null(why)) paste0(capitalise(why), ".")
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

# Snapshots from an edge set (see edges.R).

count_degrees <- function(edges, rules, nodes) {
  edges <- apply_rules(edges, rules)
  if (is.numeric(nodes) && length(nodes) == 1) {
    nodes <- as.double(nodes)
  } else if (!is.null(nodes)) {
    check_nodes_cover(nodes, edges$labels())
  }
  n_nodes <- count_nodes(nodes, edges$n_nodes)

  ends <- gaining_ends(edges$mode)
  counts <- lapply(edges[ends], count_codes, edges$top_code, edges$weight)
  if (!is.null(edges$start_degree)) {
    # The counts start at code 0, and a two-mode split may have added codes.
    added <- integer(edges$top_code - length(edges$start_degree))
    counts$start <- c(0L, edges$start_degree, added)
  }
  counted <- degree_frequencies(Reduce(function(a, b) as.double(a) + b, counts))
  # A code that is never used may be a gap, not a node.
  counted <- lapply(counted, `[`, counted$degree > 0)
  tally_with_isolated(counted$degree, counted$count, n_nodes, edges)
}

# A snapshot of `n_nodes`, of which those not counted have degree 0. It is
# described as `origin` is, an edge set or a snapshot.
tally_with_isolated <- function(degree, count, n_nodes, origin) {
  isolated <- n_nodes - sum(as.double(count))
  snapshot <- tally_degrees(
    c(0, degree), c(isolated, count), origin$mode, origin$source,
    as.character(origin$notes), origin$cautions, origin$two_mode %||% NA
  )
  with_guess(snapshot, origin)
}

# Snapshots from input that holds degrees rather than edges.

#' @rdname pa_snapshot
#' @export
pa_degree_counts <- function(degree, count, mode = "in") {
  degree <- check_whole_numbers(degree, "degree", "degrees")
  count <- check_whole_numbers(count, "count", "counts of nodes")
  if (length(degree) != length(count)) {
    pa_abort("argument", c(
      "{.arg degree} has {length(degree)} value{?s}, but {.arg count} has
       {length(count)}.",
      i = "Give one count for each degree."
    ))
  }
  mode <- check_choice(mode, "mode", c("in", "out", "all"))
  tally_degrees(degree, count, mode, "degree table")
}

# Builds a snapshot from degrees in any order, repeated or not. `...` goes to
# new_snapshot().
tally_degrees <- function(degree, count, mode, source, ...) {
  ends <- sum(degree * count)
  if (ends == 0) abort_no_edges()
  if (max(ends, sum(count)) >= exact_limit) {
    pa_abort("too_large", c(
      "The numbers of nodes and edges must stay below the limit of 2^53.",
      i = "Check that the degrees and counts are what you meant."
    ))
  }
  if (ends %% ends_counted(mode) != 0) {
    pa_abort("argument", c(
      "Total degrees must add up to an even number, not {format_count(ends)}.",
      i = "If they are not a whole network's, leave out {.arg mode}."
    ))
  }
  present <- count > 0
  distinct <- sort(unique(degree[present]))
  totals <- rowsum(as.double(count[present]), match(degree[present], distinct))
  new_snapshot(distinct, totals, mode, source, ...)
}

# The distinct values among the nodes' degrees, and how often each occurs.
degree_frequencies <- function(degree) {
  if (length(degree) > 0 && max(degree) <= max(length(degree), 1e6)) {
    count <- tabulate(degree + 1L)
    return(list(degree = which(count > 0) - 1, count = count[count > 0]))
  }
  distinct <- unique(degree)
  count <- tabulate(match(degree, distinct), length(distinct))
  list(degree = as.double(distinct), count = count)
}

holds_degrees <- function(x) {
  inherits(x, "pa_snapshot") || (is.numeric(x) && length(dim(x)) <= 1)
}

snapshot_of_degrees <- function(x, columns, rules, nodes) {
  check_unused(
    c(columns, list(
      multiple = if (!rules$multiple) FALSE, loops = if (!rules$loops) FALSE,
      directed = rules$directed
    )),
    "`x` holds degrees, not edges"
  )
  if (inherits(x, "pa_snapshot")) {
    check_version(x)
    check_unused(
      list(mode = if (!identical(rules$mode, x$mode)) rules$mode),
      paste("`x` has already counted", degree_name(x$mode))
    )
    if (is.null(nodes)) {
      return(x)
    }
    counted <- x
  } else {
    counted <- if (is.table(x)) read_degree_table(x) else read_degree_vector(x)
    counted$mode <- rules$mode %||% "in"
  }
  n_nodes <- count_nodes(nodes, sum(as.double(counted$count)))
  tally_with_isolated(counted$degree, counted$count, n_nodes, counted)
}

read_degree_vector <- function(x) {
  degree <- check_whole_numbers(x, "x", "degrees")
  c(degree_frequencies(degree), source = "the degree of each node, as given")
}

read_degree_table <- function(x) {
  degree <- suppressWarnings(as.double(names(x)))
  if (anyNA(degree) || length(degree) != length(x)) {
    pa_abort("not_count", c(
      "The names of table {.arg x} must be degrees, not
       {.val {names(x)[is.na(degree)][1]}}.",
      i = "If it counts the edges of each node, pass {.code as.vector(x)}."
    ))
  }
  list(
    degree = check_whole_numbers(degree, "x", "degrees"),
    count = check_whole_numbers(as.vector(x), "x", "counts of nodes"),
    source = "table of degrees"
  )
}

# The argument `nodes`, by which isolated nodes count.

# The number of nodes that `nodes` stands for, given that `seen` are known.
count_nodes <- function(nodes, seen) {
  if (is.null(nodes)) {
    return(seen)
  }
  total <- if (is.numeric(nodes) && length(nodes) == 1) {
    check_count(nodes, "nodes", max = exact_limit - 1)
  } else {
    length(check_node_labels(nodes))
  }
  if (total < seen) {
    pa_abort("nodes", c(
      "{.arg nodes} gives {count_of(total, 'node')}, but {.arg x} has
       {format_count(seen)}.",
      i = "Give all node labels or their number, or leave it out."
    ))
  }
  total
}

check_node_labels <- function(nodes) {
  labels <- id_text(check_ids(nodes, "`nodes`", at_position))
  if (anyDuplicated(labels)) {
    pa_abort("nodes", c(
      "{.arg nodes} lists {.val {labels[anyDuplicated(labels)]}} twice.",
      i = "Pass {.code unique(nodes)} if these are one node."
    ))
  }
  labels
}

check_nodes_cover <- function(nodes, labels) {
  absent <- setdiff(id_text(labels), check_node_labels(nodes))
  if (length(absent) > 0) {
    pa_abort("nodes", c(
      "{.arg nodes} lacks {count_of(length(absent), 'node')} of {.arg x}, such
       as {.val {absent[1]}}.",
      i = "It must list every node, not only the isolated ones."
    ))
  }
}
