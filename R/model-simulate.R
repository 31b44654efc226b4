# Growing whole networks from a model of a history.

# The node terms of a model with pair terms are not those of a model without.
without_pairs <- function(fit) {
  is_pair <- fit$spec$kind %in% terms_with("reach")
  if (!any(is_pair)) {
    return(fit)
  }
  if (all(is_pair)) {
    abort_formula("Only node terms can be simulated, and this model has none.")
  }
  pa_warn("pairs", "Only node terms are simulated, so the model was fitted again
    without {.code {fit$spec$label[is_pair]}}.")
  refit_quietly(fit, fit$spec$label[!is_pair])
}

# Returns a function that grows one snapshot. As in the likelihood, the times of
# the edges, the starting degrees, the exits and each node's first gains are
# given.
model_simulator <- function(fit) {
  history <- fit$history
  effects <- fit$effects
  steps <- history_steps(history)
  time <- step_times(history, steps)
  slack <- time_slack(history)
  # The generator numbers nodes in order of entry.
  start <- start_degrees(history)
  node <- order(as.double(history$node_time), start == 0L)
  entry <- as.double(history$node_time)[node]
  fixed <- fixed_effects(fit)
  # A little weight everywhere leaves every edge a node to go to.
  weights <- function(log_weight) exp(pmax(log_weight - max(log_weight), -30))
  terms <- list(
    time = time, step_end = steps$step_end,
    target = match(steps$node, node) * (steps$before == 0L),
    age = entry_marks(entry, effects$edges$age - slack),
    recency = gain_marks(steps, time, effects$edges$recency - slack),
    age_weight = weights(effects$bands$age %||% 0),
    recency_weight = weights(effects$bands$recency %||% 0),
    windows = effects$windows + slack,
    recent_power = pmin(pmax(as.double(effects$recent), -30), 30),
    exits = exit_list(steps$exit_step[node], length(time))
  )
  if (!is.null(effects$node_tilt) || !is.null(effects$period_tilt)) {
    terms$node_tilt <- pmax(fixed$tilt[node], -30)
    terms$step_tilt <- period_tilt(effects, time)
  }
  kernel <- fit_kernel(fit, "form")
  present <- pmax(
    findInterval(time, entry[!is.na(entry)], left.open = TRUE),
    max(0, which(start[node] > 0L))
  )
  earlier_gains <- rep.int(seq_along(node), start[node])
  function() {
    to <- draw_targets(
      present, steps$weight, function(k) kernel(k) * (k > 0),
      (weights(fixed$log_weight) * draw_waited_fitness(fit))[node],
      degree = start[node], terms = terms
    )
    snapshot_of_targets(
      c(earlier_gains, to), history$n_nodes, history$mode,
      "simulation of a fitted model"
    )
  }
}

# A node that soon gained its first edge is likely to be fit.
draw_waited_fitness <- function(fit) {
  variance <- unname(fit$coefficients["fitness_variance"])
  if (!isTRUE(variance > 0)) {
    return(1)
  }
  shape <- 1 / variance
  stats::rgamma(
    fit$history$n_nodes, shape + fit$waited$gains, shape + fit$waited$exposure
  )
}
