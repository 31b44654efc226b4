#' The fitness of each node
#'
#' A node's fitness multiplies its chance of gaining an edge, and the mean over
#' nodes is 1. The estimate is its expected value given the history, so a node
#' with little history stays near 1.
#'
#' The interval allows for chance in the node's own gains, and for error in the
#' attachment function and in the variance of fitness. So it keeps some width
#' where that variance is estimated as 0.
#'
#' @param fit A fit from [pa_fitness()].
#' @inheritParams pa_fit
#' @return A data frame with one row a node, in the history's order: `node` (its
#'   label), `degree` (at the end), `fitness`, `conf_low` and `conf_high`.
#' @export
#' @examples
#' set.seed(1)
#' history <- pa_generate(500, 5, kernel_power(0.5), function(n) rexp(n))
#' nodes <- pa_nodes(pa_fitness(history))
#' head(nodes[order(-nodes$fitness), ])
#' cor(nodes$fitness, history$fitness)
pa_nodes <- function(fit, level = 0.95) {
  if (!inherits(fit, "pa_fitness")) {
    abort_argument(fit, "fit", "the result of pa_fitness()")
  }
  node_intervals(check_version(fit)$nodes, check_level(level))
}

# `spread` is the variance of a node's fitness over its squared mean.
node_estimates <- function(history, found) {
  best <- found$best
  spreads <- lapply(found$sides, function(side) {
    side$node_spread + log(side$eta / best$eta)^2
  })
  list2DF(list(
    node = history$labels,
    degree = as.double(best$problem$spells$final_degree), fitness = best$eta,
    spread = (spreads[[1]] + spreads[[2]]) / 2
  ))
}

# The same at a known variance: from the node's own gains, and from its L.
node_spread <- function(solution) {
  v <- solution$variance
  spells <- solution$problem$spells
  exposure_variance <- .Call(
    ffi_fitness_exposure_variance, spells,
    frailty_model(solution$problem, solution$at, v), solution$vcov
  )
  v / (1 + v * spells$gains) +
    exposure_variance * (v / (1 + v * solution$exposure))^2
}

# Quantiles are slow, so they wait until they are asked for.
node_intervals <- function(nodes, level) {
  shape <- 1 / nodes$spread
  limit <- function(p) nodes$fitness * stats::qgamma(p, shape, shape)
  data.frame(
    nodes[c("node", "degree", "fitness")],
    conf_low = limit((1 - level) / 2), conf_high = limit((1 + level) / 2),
    row.names = NULL
  )
}

fittest_nodes <- function(fit, n) {
  rows <- utils::head(order(-fit$nodes$fitness, -fit$nodes$degree), n)
  node_intervals(fit$nodes[rows, ], 0.95)
}

# The variance of log(A eta) over the nodes that have an edge at the end, as
# shares. That of fitness includes what the history leaves unknown.
appeal_shares <- function(best) {
  spells <- best$problem$spells
  used <- spells$final_degree > 0
  log_a <- best$log_a[spells$final_degree[used] + 1]
  log_eta <- unknown <- 0 * log_a
  if (best$variance > 0) {
    shape <- 1 / best$variance + spells$gains[used]
    log_eta <- digamma(shape) - log(1 / best$variance + best$exposure[used])
    unknown <- trigamma(shape)
  }
  parts <- c(
    attachment = stats::var(log_a),
    fitness = stats::var(log_eta) + mean(unknown),
    both = 2 * stats::cov(log_a, log_eta)
  )
  parts / sum(parts)
}
