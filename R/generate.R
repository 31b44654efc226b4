#' Grow a network in which each node brings its edges
#'
#' Nodes arrive one at a time, and each sends `m` edges to earlier nodes. A
#' target is drawn in proportion to `kernel` at its degree, times its fitness,
#' times `ageing` at its age.
#' A node sends no more edges than there are earlier nodes, so the first sends
#' none.
#'
#' | Model | `kernel` | `fitness` |
#' |:--|:--|:--|
#' | Barabasi-Albert | `kernel_power(1)` | `NULL` |
#' | Uniform attachment | `kernel_power(0)` | `NULL` |
#' | Bianconi-Barabasi | `kernel_power(1)` | a function |
#' | Fitness alone | `kernel_power(0)` | a function |
#'
#' A node's edges are drawn together, from the degrees before it arrived. The
#' draw is exact, and its cost is logarithmic in `nodes`. [set.seed()] fixes the
#' result.
#'
#' @param nodes One whole number, 2 or more.
#' @param m Whole numbers, 0 or more: one, or one for each node.
#' @param fitness `NULL` for equal nodes, or a function of `n` that draws `n`
#'   finite numbers, 0 or more, such as `function(n) rgamma(n, 5, 5)`.
#' @param directed `TRUE` applies the kernel to in-degree, and `FALSE` to total
#'   degree.
#' @param multiple `TRUE` draws a node's targets independently, as the
#'   estimators assume, so one may come up twice. `FALSE` draws them without
#'   replacement.
#' @param ageing `NULL`, or a vectorised function of a node's age that gives
#'   finite numbers, 0 or more, such as `function(age) exp(-age / 500)`. Age is
#'   counted in nodes: the latest one to have arrived has age 1.
#' @inheritParams sg_snapshot
#' @return A [pa_history] in which node `i` arrives at time `i`. Its `$fitness`
#'   holds the values drawn, if any.
#' @inheritSection prefattach-package Glossary
#' @seealso [sg_network()], where edges arrive apart from nodes; [pa_model()].
#' @export
#' @examples
#' set.seed(1)
#' pa_generate(1000, 3, kernel_power(1), directed = FALSE)
#'
#' history <- pa_generate(1000, 5, kernel_power(0.5), function(n) rexp(n))
#' head(history$fitness)
pa_generate <- function(nodes, m = 1, kernel = kernel_power(1), fitness = NULL,
                        directed = TRUE, multiple = TRUE, ageing = NULL) {
  nodes <- check_count(nodes, "nodes", min = 2, max = max_generated)
  directed <- check_flag(directed, "directed")
  multiple <- check_flag(multiple, "multiple")
  sent <- edges_sent(m, nodes)
  kernel <- as_kernel(kernel)
  values <- draw_fitness(fitness, nodes)
  to <- draw_targets(
    seq_len(nodes - 1), sent[-1], kernel, values %||% rep(1, nodes),
    degree = if (directed) 0 else sent, distinct = !multiple,
    terms = ageing_terms(ageing, nodes)
  )
  from <- rep.int(seq_len(nodes), sent)
  history <- new_history(
    from, to, as.double(from), as.double(seq_len(nodes)), seq_len(nodes),
    mode = if (directed) "in" else "all", directed = directed,
    source = "simulation in which each node brings its edges"
  )
  history$fitness <- values
  history
}

# Up to this many edges, an integer can count both ends of all of them.
max_generated <- 1e9

edges_sent <- function(m, nodes) {
  m <- check_whole_numbers(m, "m", "numbers of edges")
  if (!length(m) %in% c(1, nodes)) {
    pa_abort("argument", c(
      "{.arg m} has {length(m)} value{?s}.",
      i = "Give one, or one for each of the {format_count(nodes)} nodes."
    ))
  }
  total <- if (length(m) == 1) m * (nodes - 1) else sum(m[-1])
  if (total == 0) {
    pa_abort("argument", "{.arg m} must give a node after the first an edge.")
  }
  check_count(total, "nodes * m", max = max_generated)
  as.integer(pmin(m, seq_len(nodes) - 1))
}

draw_fitness <- function(fitness, n) {
  if (is.null(fitness)) {
    return(NULL)
  }
  if (!is.function(fitness)) {
    abort_argument(
      fitness, "fitness", "NULL or a function such as function(n) rexp(n)"
    )
  }
  values <- withCallingHandlers(fitness(n), error = function(error) {
    pa_abort(
      "fitness", "{.arg fitness} failed when called with the number of nodes.",
      parent = error
    )
  })
  if (!is.numeric(values) || length(values) != n) {
    pa_abort("fitness", c(
      "{.arg fitness} must return one number for each node.",
      x = "For {format_count(n)} nodes it gave {.obj_type_friendly {values}} of
           length {length(values)}."
    ))
  }
  bad <- which(!is.finite(values) | values < 0)[1]
  if (!is.na(bad)) {
    pa_abort("fitness", c(
      "{.arg fitness} must draw finite numbers, 0 or more.",
      x = "It gave {values[bad]} {at_position(bad)}."
    ))
  }
  as.double(values)
}

# Bands of age within which `ageing` changes by a factor of 2 at most. Ages at
# which it is negligible beside its peak share a band.
ageing_terms <- function(ageing, nodes) {
  if (is.null(ageing)) {
    return(list())
  }
  if (!is.function(ageing)) {
    abort_argument(ageing, "ageing", "NULL or a function of the age")
  }
  ages <- as.double(seq_len(nodes - 1))
  values <- checked_values(ageing, ages, "ageing", "age")
  values <- values / max(values, .Machine$double.xmin)
  negligible <- (values > 0) * cummax(values) / 2^60
  level <- ceiling(log2(pmax(values, negligible)))
  starts <- which(!duplicated(data.table::rleid(level)))
  list(
    ageing = values, age_weight = 2^level[starts],
    age = entry_marks(seq_len(nodes) - 1, starts[-1])
  )
}

# At each step, `edges` targets are drawn among the first `present` nodes.
# `degree` is each node's on entry. `terms` holds any further fields that the
# generator in C takes.
draw_targets <- function(present, edges, kernel, fitness, degree = 0,
                         distinct = FALSE, terms = list()) {
  plan <- list(
    present = as.integer(present), edges = as.integer(edges),
    fitness = fitness / max(fitness, .Machine$double.xmin), distinct = distinct,
    degree = rep_len(as.integer(degree), length(fitness)),
    time = as.double(present), age = no_marks, recency = no_marks,
    windows = numeric(), exits = exit_list(NULL, 0)
  )
  plan[names(terms)] <- terms
  highest <- max(degree) + sum(plan$edges)
  values <- numeric()
  longer_kernel <- function() {
    degrees <- length(values):min(max(2 * length(values), 63), highest)
    values <<- c(values, kernel_values(kernel, as.double(degrees)))
    values
  }
  seed <- floor(stats::runif(2) * 2^32)
  .Call(ffi_generate, plan, longer_kernel, seed) %||% pa_abort("kernel", c(
    "{.arg kernel} times {.arg fitness} and {.arg ageing} is zero for every node
     that could get the next edge.",
    i = "Make each positive. In a directed network nodes start at degree 0,
         where {.code kernel_linear(1)} is positive."
  ))
}
