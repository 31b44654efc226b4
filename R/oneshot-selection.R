# The simulations behind pa_oneshot().

# A column for each repeat, of the probability p_k of each observed degree.
simulate_selection <- function(snapshot, sums, schedule, simulations, rounds,
                               repeats, threads) {
  progress <- new_progress("Simulating", simulations * rounds * repeats)
  simulate_round <- function(kernel) {
    hits <- 0
    observed <- snapshot$degree - entry_degree(snapshot)
    tally <- function(slice) {
      hits <<- hits + tabulate(match(slice$degree, observed), length(observed))
    }
    run_batch(schedule, kernel, simulations, threads, progress, tally)
    hits / simulations
  }
  vapply(
    seq_len(repeats),
    function(i) iterate_selection(snapshot, sums, rounds, simulate_round),
    snapshot$degree
  )
}

# One repeat: the mean p_k of each observed degree over its rounds.
iterate_selection <- function(snapshot, sums, rounds, simulate_round) {
  estimate <- sums$baseline
  total <- 0
  for (round in seq_len(rounds)) {
    kernel <- interpolate_curve(sums$table$degree, estimate)
    selection <- simulate_round(function(k) kernel(k + entry_degree(snapshot)))
    total <- total + selection
    updated <- sums$above / sum_by(snapshot$count * selection, sums$row)
    # A round that reached no positive degree has nothing to update with.
    if (any(is.finite(log(updated[sums$table$degree > 0])))) estimate <- updated
  }
  total / rounds
}
