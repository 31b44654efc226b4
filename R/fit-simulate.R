# Growing networks from a fit.

#' @rdname pa_fit
#' @param fitness `NULL` for equal nodes, or a function of `n` that draws `n`
#'   fitnesses. For a fit from [pa_fitness()], the default is its distribution.
#' @export
simulate.pa_fit <- function(object, nsim = 1, seed = NULL, threads = NULL,
                            ..., fitness = NULL) {
  check_no_dots(...)
  nsim <- check_count(nsim, "nsim", max = 1e6)
  threads <- resolve_threads(threads)
  check_can_grow(check_version(object))
  kernel <- fit_kernel(object)
  with_seed(seed, if (is.null(fitness)) {
    simulate_like(
      fit_target(object), object$growth, kernel, nsim, threads,
      object$min_degree
    )
  } else {
    replicate(nsim, simulate_with_fitness(object, fitness), FALSE)
  })
}

with_seed <- function(seed, code) {
  if (!is.null(seed)) {
    check_count(seed, "seed", min = -.Machine$integer.max)
    if (!exists(".Random.seed", globalenv())) stats::runif(1)
    stream <- get(".Random.seed", globalenv())
    on.exit(rlang::env_poke(globalenv(), ".Random.seed", stream))
    set.seed(seed)
  }
  code
}

# The snapshot in which each of `n_nodes` has `entry` edges, and those `to` it.
snapshot_of_targets <- function(to, n_nodes, mode, source, entry = 0) {
  count <- tabulate(tabulate(to, n_nodes) + 1L)
  new_snapshot(which(count > 0) - 1 + entry, count[count > 0], mode, source)
}

simulate_with_fitness <- function(fit, fitness) {
  part <- fitted_part(fit_target(fit), fit$growth, fit$min_degree)
  entry <- entry_degree(part$snapshot)
  kernel <- fit_kernel(fit)
  wired <- wire_network(
    snapshot_schedule(part$snapshot, part$growth),
    function(k) kernel(k + entry), fitness
  )
  grown <- snapshot_of_targets(
    wired$to, length(wired$node_time), fit$snapshot$mode,
    "simulation of the Simple Growth model with fitness", entry
  )
  add_lower_degrees(grown, fit$snapshot, entry)
}

# Grows networks of the snapshot's size. `kernel` is on the true degree scale.
# The model says nothing of nodes below `min_degree`, which stay as observed.
simulate_like <- function(snapshot, growth, kernel, simulations, threads,
                          min_degree = NULL) {
  part <- fitted_part(snapshot, growth, min_degree)
  entry <- entry_degree(part$snapshot)
  networks <- simulate_snapshots(
    snapshot_schedule(part$snapshot, part$growth),
    function(k) kernel(k + entry), simulations, threads, entry, snapshot$mode
  )
  lapply(networks, add_lower_degrees, snapshot, entry)
}
