# A history as the spells that src/fitness.h describes.
#
# A node is at risk only after the time at which it is first seen, since the
# edges that reveal it say nothing of its appeal. Degree 0 has a clock of its
# own, whose steps come first.

fitness_spells <- function(history) {
  steps <- history_steps(history)
  times <- as.double(history$time)[step_ends(history$time)]
  entry <- findInterval(as.double(history$node_time), times)
  entry[is.na(entry)] <- length(times)
  gains <- count_gains(steps, entry)
  if (sum(gains$by_degree[-1] > 0) < 2 || sum(gains$later > 0) < 2) {
    abort_no_repeat_gains()
  }
  zero <- c(0L, cumsum(gains$zero > 0))
  main <- c(0L, cumsum(gains$main > 0)) + zero[length(zero)]
  spells <- .Call(ffi_fitness_spells, list(
    node = steps$node, step_end = steps$step_end, entry = entry,
    zero = zero, main = main
  ))
  weight <- lapply(gains[c("zero", "main")], function(m) m[m > 0])
  c(spells, list(
    degrees = seq_along(gains$by_degree) - 1, by_degree = gains$by_degree,
    gains = gains$first + gains$later, later_gains = gains$later,
    weight = c(weight$zero, weight$main), zero_steps = length(weight$zero),
    block_end = c(
      block_ends(weight$zero), length(weight$zero) + block_ends(weight$main)
    ),
    # The share of all edges that came before each node was at risk.
    trait = c(0, steps$step_end)[entry + 1] / length(steps$node),
    final_degree = tabulate(steps$node, length(entry)),
    zero_on_main = list(from = main[entry + 1], to = main[gains$left_zero + 1])
  ))
}

# The gains at degree 0 and above it, by step and by node. `left_zero` counts
# the steps up to each node's first gain.
count_gains <- function(steps, entry) {
  n_steps <- length(steps$step_end)
  at_zero <- which(steps$before == 0L)
  node <- steps$node[at_zero]
  step <- findInterval(at_zero, steps$step_end, left.open = TRUE) + 1L
  seen <- entry[node] < step
  degree <- tabulate(steps$node, length(entry))
  list(
    zero = tabulate(step[seen], n_steps),
    main = diff(c(0L, steps$step_end)) - tabulate(step, n_steps),
    first = tabulate(node[seen], length(entry)),
    later = degree - tabulate(node, length(entry)),
    by_degree = c(sum(seen), tabulate(steps$before, max(degree))),
    left_zero = replace(rep(n_steps, length(entry)), node, step)
  )
}

# Blocks are shorter early on, when degrees change fastest.
block_ends <- function(weight, blocks = 16) {
  if (length(weight) == 0) {
    return(integer())
  }
  marks <- sum(weight) * (seq_len(blocks) / blocks)^2
  unique(findInterval(marks, cumsum(weight), left.open = TRUE) + 1L)
}

# The spells at degree 0 alone, or NULL if no node gained there.
zero_spells <- function(spells) {
  if (spells$zero_steps == 0) {
    return(NULL)
  }
  kept <- which(spells$degree == 0L)
  node <- findInterval(kept, spells$node_end, left.open = TRUE) + 1L
  list(
    node_end = seq_along(kept), degree = spells$degree[kept],
    from = spells$from[kept], to = spells$to[kept],
    degrees = 0, by_degree = spells$by_degree[1],
    gains = (spells$gains - spells$later_gains)[node],
    later_gains = integer(length(kept)), trait = numeric(length(kept)),
    weight = spells$weight[seq_len(spells$zero_steps)],
    block_end = spells$block_end[spells$block_end <= spells$zero_steps]
  )
}

abort_no_repeat_gains <- function() {
  pa_abort("few_degrees", c(
    "Too few nodes of {.arg x} gain edges at several times to tell attachment
     from fitness.",
    i = "Check {.arg time} and {.arg mode}, or use a larger network."
  ))
}
