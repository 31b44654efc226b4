#' Simulate the Simple Growth model
#'
#' The network starts at step 1 with two isolated nodes. Each later step adds
#' an isolated node with probability `node_rate`, or else an edge, whose target
#' is drawn in proportion to `kernel` at its in-degree. So
#' `nodes + edges = steps + 1`.
#'
#' The simulator is exact for any kernel, at a constant expected cost per step.
#' [set.seed()] fixes the result, whatever the number of threads.
#'
#' The model leaves an edge's source open. `sg_network()` draws it uniformly
#' from the nodes present, so loops and repeated edges occur.
#'
#' @param steps One whole number, at most 2,147,483,646.
#' @param node_rate The probability that a step adds a node. Give one number, or
#'   a vector with one for each of the `steps - 1` events. A vector of zeros and
#'   ones replays a real sequence of edges and nodes. Or give a [pa_growth()]
#'   curve, which is stretched over `steps` and followed exactly.
#' @param kernel A vectorised function of the degree, such as [kernel_power()],
#'   or a [pa_fit]. Its values must lie between 0 and 1e250. It is evaluated on
#'   runs of degrees, some way past the largest that a node reaches.
#' @param fitness `NULL` for equal nodes, or a function of `n` that draws `n`
#'   fitnesses, each of which multiplies its node's `kernel`. The time that a
#'   step takes then grows with the logarithm of the number of nodes.
#' @param simulations One whole number: how many networks to simulate.
#' @param threads One whole number, or `NULL` for
#'   `getOption("prefattach.threads", 2)`. No more are used than there are
#'   processors, and only one in a forked process.
#' @return `sg_snapshot()` returns a [pa_snapshot], and `sg_network()` a
#'   [pa_history] whose times are the steps, with any `$fitness` drawn.
#'
#'   `sg_selection_prob()` returns a data frame of each `degree` that occurred
#'   and its `probability`: the share of networks with a node of that degree.
#' @inheritSection prefattach-package Glossary
#' @export
#' @examples
#' set.seed(1)
#' sg_snapshot(1e4, node_rate = 0.5, kernel = kernel_power(1))
#' sg_network(1e3, 0.2, function(k) log(k + 2))
#' head(sg_selection_prob(100, 0.5, kernel_linear(1)), 12)
sg_snapshot <- function(steps, node_rate, kernel) {
  schedule <- as_schedule(steps, node_rate)
  simulate_snapshots(schedule, as_kernel(kernel), 1, 1)[[1]]
}

#' @rdname sg_snapshot
#' @export
sg_network <- function(steps, node_rate, kernel, fitness = NULL) {
  schedule <- as_schedule(steps, node_rate)
  wired <- wire_network(schedule, as_kernel(kernel), fitness)
  history <- new_history(
    wired$from, wired$to, wired$time, wired$node_time,
    labels = seq_along(wired$node_time), mode = "in", directed = TRUE,
    source = "simulation of the Simple Growth model"
  )
  history$fitness <- wired$fitness
  history
}

# With fitness, nodes of one degree are no longer alike, so the simulator gives
# only the order of events and the sources.
wire_network <- function(schedule, kernel, fitness) {
  progress <- new_progress("Simulating", 1)
  if (is.null(fitness)) {
    return(run_batch(schedule, kernel, 1, 1, progress, wire = TRUE))
  }
  wired <- run_batch(schedule, kernel_power(0), 1, 1, progress, wire = TRUE)
  wired$fitness <- draw_fitness(fitness, length(wired$node_time))
  present <- findInterval(wired$time, wired$node_time)
  wired$to <- draw_targets(
    present, rep(1L, length(present)), kernel, wired$fitness
  )
  wired
}

#' @rdname sg_snapshot
#' @export
sg_selection_prob <- function(steps, node_rate, kernel, simulations = 1000,
                              threads = NULL) {
  schedule <- as_schedule(steps, node_rate)
  kernel <- as_kernel(kernel)
  simulations <- check_count(simulations, "simulations")
  threads <- resolve_threads(threads)

  degree <- integer()
  hits <- numeric()
  tally <- function(slice) {
    degree <<- unique(c(degree, slice$degree))
    hits <<- c(hits, numeric(length(degree) - length(hits))) +
      tabulate(match(slice$degree, degree), length(degree))
  }
  progress <- new_progress("Simulating", simulations)
  run_batch(schedule, kernel, simulations, threads, progress, tally)
  ascending <- order(degree)
  data.frame(
    degree = as.double(degree[ascending]),
    probability = hits[ascending] / simulations
  )
}
