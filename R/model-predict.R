# What a model of a history expects: the next edge, and whole networks.

# Each node's weight from its attributes, and what they add to its alpha.
fixed_effects <- function(fit) {
  zero <- numeric(fit$history$n_nodes)
  list(
    log_weight = fit$effects$node %||% zero,
    tilt = fit$effects$node_tilt %||% zero
  )
}

period_tilt <- function(effects, time) {
  c(effects$period_tilt, 0)[findInterval(time, c(-Inf, effects$period_start))]
}

node_chances <- function(fit, sender) {
  history <- fit$history
  steps <- history_steps(history)
  time <- step_times(history, steps)[event_steps(steps)]
  now <- time[length(time)]
  degree <- tabulate(steps$node, history$n_nodes)
  entry <- pmin(as.double(history$node_time), now, na.rm = TRUE)
  since <- list(age = entry, recency = replace(entry, steps$node, time))
  fixed <- fixed_effects(fit)
  k <- pmax(degree, 1)
  log_weight <- fixed$log_weight + log(fit_kernel(fit, "form")(k)) +
    (fixed$tilt + period_tilt(fit$effects, now)) * log(k)
  for (term in names(fit$effects$bands)) {
    band <- findInterval(now - since[[term]], fit$effects$edges[[term]]) + 1
    log_weight <- log_weight + fit$effects$bands[[term]][band]
  }
  weight <- exp(log_weight - max(log_weight)) * (fit$nodes$fitness %||% 1)
  weight <- with_degree_zero(weight, degree, history, steps, time) *
    sender_factors(fit, steps, sender)
  if (!sum(weight) > 0) {
    pa_abort("argument", "Under this model, {.arg sender} can reach no node.")
  }
  rows <- order(-weight, -degree)
  data.frame(
    node = history$labels[rows], degree = as.double(degree[rows]),
    chance = proportions(weight)[rows]
  )
}

# Nodes of degree 0 get the share that known nodes like them got lately. `time`
# is that of each event.
with_degree_zero <- function(weight, degree, history, steps, time) {
  late <- which(time >= time[ceiling(0.75 * length(time))])
  is_known <- as.double(history$node_time)[steps$node[late]] < time[late]
  odds <- sum(is_known & steps$before[late] == 0) /
    max(1, sum(steps$before[late] > 0))
  if (is_two_mode(history) && history$mode != "all") {
    weight[event_nodes(history, "sender")] <- 0
  }
  zero <- degree == 0
  weight[zero] <- weight[zero] * odds * sum(weight[!zero]) /
    max(sum(weight[zero]), 1e-300)
  weight
}

sender_factors <- function(fit, steps, sender) {
  history <- fit$history
  if (is.null(fit$effects$pairs)) {
    warn_ignored(list(sender = sender), "no term of this model depends on it")
    return(1)
  }
  node <- if (is.atomic(sender) && length(sender) == 1) {
    match(id_text(sender), id_text(history$labels))
  }
  if (!isTRUE(node > 0)) {
    abort_argument(sender, "sender", paste0(
      "the label of one node, such as \"", id_text(history$labels[1]),
      "\", since this model depends on who sends the edge"
    ))
  }
  links <- pair_events(history, steps)$links
  links$first_gain[] <- 0L
  links$given <- NULL
  event <- list(
    step = length(steps$step_end) + 1L, sender = node - 1L, gainer = node - 1L
  )
  near <- near_nodes(links, event, 2, near_nodes(links, event, 2)$size)
  pattern <- replace(
    integer(history$n_nodes), near$near_node + 1L, near$near_pattern
  )
  group <- cbind(fit$effects$group)
  pattern <- with_matches(pattern, group, node, seq_along(pattern))
  n_matches <- count_matches(group)
  exp(drop(fit$effects$pairs %*% pattern_values(pattern, n_matches))) *
    !is_sender(pattern, n_matches)
}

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
# the edges and each node's first gains are given.
model_simulator <- function(fit) {
  history <- fit$history
  effects <- fit$effects
  steps <- history_steps(history)
  time <- step_times(history, steps)
  # The generator numbers nodes in order of entry.
  node <- order(as.double(history$node_time))
  entry <- as.double(history$node_time)[node]
  fixed <- fixed_effects(fit)
  # A little weight everywhere leaves every edge a node to go to.
  weights <- function(log_weight) exp(pmax(log_weight - max(log_weight), -30))
  terms <- list(
    time = time, target = match(steps$node, node) * (steps$before == 0L),
    age = entry_marks(entry, effects$edges$age),
    recency = gain_marks(steps, time, effects$edges$recency),
    age_weight = weights(effects$bands$age %||% 0),
    recency_weight = weights(effects$bands$recency %||% 0)
  )
  if (!is.null(effects$node_tilt) || !is.null(effects$period_tilt)) {
    terms$node_tilt <- pmax(fixed$tilt[node], -30)
    terms$step_tilt <- period_tilt(effects, time)
  }
  kernel <- fit_kernel(fit, "form")
  present <- findInterval(time, entry[!is.na(entry)], left.open = TRUE)
  function() {
    to <- draw_targets(
      present, steps$weight, function(k) kernel(k) * (k > 0),
      (weights(fixed$log_weight) * draw_waited_fitness(fit))[node],
      terms = terms
    )
    snapshot_of_targets(
      to, history$n_nodes, history$mode, "simulation of a fitted model"
    )
  }
}

# A node that soon gained its first edge is likely to be fit.
draw_waited_fitness <- function(fit) {
  shape <- 1 / c(fit$coefficients, fitness_variance = 0)[["fitness_variance"]]
  if (!is.finite(shape)) {
    return(1)
  }
  stats::rgamma(
    fit$history$n_nodes, shape + fit$waited$gains, shape + fit$waited$exposure
  )
}
