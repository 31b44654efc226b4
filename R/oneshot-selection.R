# The simulations behind pa_oneshot().

# A column for each repeat, of the probability p_k of each observed degree.
simulate_selection <- function(snapshot, sums, schedule, simulations, rounds,
                               repeats, threads) {
  progress <- new_progress("Simulating", simulations * rounds * repeats)
  entry <- entry_degree(snapshot)
  observed <- snapshot$degree - entry
  simulate_round <- function(curves, seeds) {
    hits <- matrix(0, length(observed), length(curves))
    tally <- function(slice) {
      before <- (slice$simulation - 1L) %/% as.integer(simulations) * nrow(hits)
      cell <- before + match(slice$degree, observed)
      hits <<- hits + tabulate(cell, length(hits))
    }
    kernels <- lapply(curves, function(curve) function(k) curve(k + entry))
    run_batch(
      schedule, kernels, simulations, threads, progress, tally,
      seeds = seeds
    )
    hits / simulations
  }
  together <- repeats_at_once(schedule$events, simulations)
  sizes <- tabulate(ceiling(seq_len(repeats) / together))
  do.call(cbind, lapply(sizes, function(size) {
    iterate_selection(snapshot, sums, rounds, size, simulate_round)
  }))
}

# A short round leaves threads waiting for the last network and for R, so
# repeats take their rounds together. Each holds a kernel, which a long
# simulation can make large. The number has no effect on the result.
repeats_at_once <- function(events, simulations) {
  max(1, min(16, 2^24 %/% (events * simulations)))
}

# The mean p_k of each observed degree over the rounds, a column a repeat.
iterate_selection <- function(snapshot, sums, rounds, repeats, simulate_round) {
  degree <- sums$table$degree
  seeds <- array(draw_seeds(rounds * repeats), c(2, rounds, repeats))
  curves <- rep(list(interpolate_curve(degree, sums$baseline)), repeats)
  total <- 0
  for (round in seq_len(rounds)) {
    selection <- simulate_round(curves, seeds[, round, ])
    total <- total + selection
    if (round == rounds) break
    updated <- sums$above / sum_by(snapshot$count * selection, sums$row)
    # A round that reached no positive degree has nothing to update with.
    reached <- colSums(is.finite(log(updated)) & degree > 0) > 0
    for (i in which(reached)) {
      curves[[i]] <- interpolate_curve(degree, updated[, i])
    }
  }
  total / rounds
}
