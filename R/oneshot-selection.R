# The probabilities p_k behind pa_oneshot(), simulated or solved.
#
# Both ways give the `probability` of each observed degree, with a column for
# each repeat; the `networks` behind a column; and the `details` to print.

find_selection <- function(way, part, sums, effort) {
  solved <- if (way == "solved") solve_selection(part, sums, effort$rounds)
  if (!is.null(solved$probability)) {
    return(solved)
  }
  shortcut <- if (way == "solved") {
    cli::cli_inform(
      "Simulating after all, because {solved$obstacle}.",
      class = "prefattach_message_selection"
    )
    NULL
  } else {
    c(i = "{.code pa_oneshot(x, selection = \"solved\")} takes a moment at any
           size.")
  }
  schedule <- snapshot_schedule(part$snapshot, part$growth, shortcut)
  networks <- effort$simulations * effort$rounds
  check_duration(
    schedule$events * networks * effort$repeats, effort$threads, shortcut
  )
  list(
    probability = simulate_selection(
      part$snapshot, sums, schedule, effort$simulations, effort$rounds,
      effort$repeats, effort$threads
    ),
    networks = networks,
    details = c(
      Selection = if (way == "solved") {
        paste("simulated, not solved, because", solved$obstacle)
      },
      Simulations = sprintf(
        "%s a round, %s, %s", count_of(effort$simulations, "network"),
        count_of(effort$rounds, "round"), count_of(effort$repeats, "repeat")
      )
    )
  )
}

# A column for each repeat, of the probability p_k of each observed degree.
simulate_selection <- function(snapshot, sums, schedule, simulations, rounds,
                               repeats, threads) {
  progress <- new_progress("Simulating", simulations * rounds * repeats)
  entry <- entry_degree(snapshot)
  observed <- snapshot$degree - entry
  simulate_round <- function(curves, seeds) {
    hits <- matrix(0, length(observed), length(curves))
    tally <- function(slice) {
      earlier_repeats <- (slice$simulation - 1L) %/% as.integer(simulations)
      cell <- earlier_repeats * nrow(hits) + match(slice$degree, observed)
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
# several repeats run their rounds together. Each repeat holds a kernel, which a
# long simulation can make large, so fewer run at once then. The number has no
# effect on the result.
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

# The count of a rare degree is close to Poisson, so p_k = 1 - exp(-E n_k). The
# solver takes the total weight to be its mean, which fails where one node
# decides it. Then only the `obstacle` is returned.
solve_selection <- function(part, sums, rounds) {
  snapshot <- part$snapshot
  if (largest_degree(snapshot) > snapshot$n_edges / 2) {
    return(list(obstacle = "one hub holds most edges"))
  }
  classes <- selection_classes(snapshot, part$growth)
  class <- findInterval(snapshot$degree, classes$lower)
  estimate <- sums$baseline
  total <- 0
  for (round in seq_len(rounds)) {
    attach <- interpolate_curve(sums$table$degree, estimate)(classes$middle)
    counts <- solve_classes(classes, log(attach))$counts[seq_along(attach)]
    # This is the effective number of nodes that compete for an edge.
    rivals <- sum(counts * attach)^2 / sum(counts * attach^2)
    if (!isTRUE(rivals >= 10)) {
      return(list(obstacle = "a few nodes draw most edges"))
    }
    probability <- -expm1(-counts[class] / classes$grid$width[class])
    total <- total + probability
    estimate <- expected_update(snapshot, sums, probability)
  }
  list(
    probability = cbind(total / rounds), networks = Inf,
    details = c(Selection = paste("solved, in", count_of(rounds, "round")))
  )
}

# The curve that a simulated round of that many `networks` would pass on to the
# next round, on average. If none of the networks reaches a bin, that bin takes
# the value of the one before. Dividing by its tiny p_k instead would give it a
# huge A, and make a hub of any node that came close.
expected_update <- function(snapshot, sums, probability, networks = 50) {
  hits <- sum_by(cbind(probability, snapshot$count * probability), sums$row)
  reached <- -expm1(-networks * hits[, 1])
  log_attach <- log(sums$above * reached / hits[, 2])
  for (bin in setdiff(which(reached < 1), 1)) {
    log_attach[bin] <- reached[bin] * log_attach[bin] +
      (1 - reached[bin]) * log_attach[bin - 1]
  }
  exp(log_attach)
}

# These classes are coarser than a likelihood would need. The curve is constant
# past the largest degree, so a few ever wider classes are enough there.
selection_classes <- function(snapshot, growth) {
  breaks <- fine_breaks(
    entry_degree(snapshot), largest_degree(snapshot),
    exact = 40, ratio = 1.03
  )
  widths_beyond <- ceiling(max(breaks) * 0.03 * 1.3^(1:16))
  growth_classes(
    snapshot, growth %||% steady_growth(snapshot),
    c(breaks, max(breaks) + cumsum(widths_beyond)),
    steps = 60
  )
}
