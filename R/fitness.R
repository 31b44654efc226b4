#' Separate attachment from node fitness
#'
#' Hubs may gain edges because they have many, or because they were more
#' attractive all along. `pa_fitness()` tells the two apart in a history. An
#' edge goes to a node in proportion to \eqn{A_k} times the node's fitness,
#' which is constant, and gamma distributed with mean 1 (Pham, Sheridan and
#' Shimodaira 2016). See `vignette("fitness")`.
#'
#' The fitnesses are integrated out, as in a gamma frailty model, so nothing is
#' tuned. The curve, which is straight on log-log axes between its points, is
#' fitted together with the variance of fitness, by restricted likelihood. Alpha
#' is the best power at that variance. Its interval allows for the error of the
#' variance, and widens if the curve departs from a power by more than chance.
#' The variance has a likelihood interval.
#'
#' Only gains at degree 1 or more are fitted, so it does not matter how nodes
#' without edges were recorded. The wait for a first edge still counts towards a
#' node's own fitness, but nodes that never gain one are no evidence that
#' fitness differs. Edges that share a time see the degrees before it.
#'
#' @section Cautions:
#' Each of these is a warning, and leaves alpha without a reading.
#'
#' * **Nodes entered together.** Fitness shows in nodes of one degree but
#'   different ages. If nodes entered no later than they would be first seen in
#'   a shuffled history, fitness alone and linear attachment look the same,
#'   unless `kernel` is given.
#' * **Appeal depends on age.** The model has no ageing, and takes any for
#'   fitness, which lowers alpha. Most real networks show it. A score test looks
#'   for it, and counts if `|z|` is over 3.5 and the newest and oldest nodes
#'   differ by over a quarter.
#' * **The search did not converge.** The warning says why.
#'
#' Edges that come in bursts, or several to a node at once, also pass for
#' fitness. Coarse dates can lower alpha, and the summary says when they may.
#'
#' @inheritParams pa_temporal
#' @param kernel `NULL` estimates attachment. A vectorised function of the
#'   degree, or a [pa_fit], holds it fixed: `kernel_power(0)` is fitness alone,
#'   and `kernel_power(1)` the Bianconi-Barabasi model. `alpha` is then the
#'   kernel's slope on log-log axes, and has no error.
#' @return A [pa_fit] of class `pa_fitness`, with the coefficients `alpha` and
#'   `fitness_variance`. [nobs()] counts the gains at degree 1 or more, and
#'   [logLik()] is that of the curve, comparable between fits of `pa_fitness()`
#'   to one history. `simulate()` draws new fitnesses. It also has:
#' * `test`: the `statistic` and `p_value` of the likelihood ratio test that all
#'   nodes are equally fit, allowing for 0 being a boundary.
#' * `alpha_ignoring`: alpha if they are taken to be.
#' * `shares`: how the variance of \eqn{\log(A_k \times fitness)}, over the
#'   nodes with an edge at the end, divides between `attachment`, `fitness` and
#'   `both` (twice their covariance).
#' @references Pham, Sheridan and Shimodaira (2016). Joint estimation of
#'   preferential attachment and node fitness in growing complex networks.
#'   *Scientific Reports* 6, 32558. \doi{10.1038/srep32558}
#' @seealso [pa_nodes()], [plot.pa_fitness()], [pa_generate()]
#' @export
#' @examples
#' set.seed(1)
#' draw <- function(n) rgamma(n, 2, 2)
#' history <- pa_generate(1000, 10, kernel_power(0.5), fitness = draw)
#' summary(pa_fitness(history))
#' pa_fitness(history, kernel = kernel_power(0.5))
pa_fitness <- function(x, kernel = NULL, ...) {
  settings <- list(kernel = kernel)
  kernel <- check_optional(kernel, as_kernel)
  history <- pa_history(x, ...)
  snapshot <- pa_snapshot(history)
  growth <- pa_growth(history, points = 1000)
  spells <- fitness_spells(history)
  ignoring <- frailty_solver(spells, power_kernel(spells))(0)$par[1]
  result <- if (is.null(kernel)) {
    fit_free_kernel(spells, ignoring)
  } else {
    fit_held_kernel(spells, kernel)
  }
  fit <- new_fitness_fit(history, snapshot, growth, result, ignoring)
  with_recipe(fit, "pa_fitness", settings, match.call())
}

new_fitness_fit <- function(history, snapshot, growth, result, ignoring) {
  found <- result$found
  best <- found$best
  doubts <- fitness_cautions(history, result)
  fit <- new_fit(
    "fitness", result$title, snapshot, result$curve,
    c(alpha = result$alpha, fitness_variance = best$variance), result$vcov,
    growth = growth,
    n_obs = sum(best$problem$spells$later_gains),
    loglik = list(value = best$conditional, df = result$df), cautions = doubts,
    shifted = result$shifted
  )
  # Ageing can turn alpha negative, which is then no sign of a reversed list.
  if (ignoring > 0) fit$cautions <- fit$cautions[names(fit$cautions) != "mode"]
  fields <- list(
    converged = !"convergence" %in% names(doubts),
    held = result$held, profile = found$profile,
    test = fitness_test(found$profile), alpha_ignoring = ignoring,
    shares = appeal_shares(best), nodes = node_estimates(history, found)
  )
  utils::modifyList(fit, fields)
}
