# What a model of a history expects: which node gains the next edge.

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

# Each node's chance of the next edge of the fit's history.
node_chances <- function(fit, sender) {
  history <- fit$history
  steps <- history_steps(history)
  step_time <- step_times(history, steps)
  time <- step_time[event_steps(steps)]
  last <- step_time[length(step_time)]
  # The model never saw an edge follow another in no time at all.
  now <- last + usual_gap(step_time)
  degree <- final_degrees(history)
  fixed <- fixed_effects(fit)
  k <- pmax(degree, 1)
  log_weight <- fixed$log_weight + log(fit_kernel(fit, "form")(k)) +
    (fixed$tilt + period_tilt(fit$effects, now)) * log(k) +
    timed_effects(fit, steps$node, time, now)
  log_weight[which(as.double(history$node_exit) < last)] <- -Inf
  weight <- exp(log_weight - max(log_weight)) * (fit$nodes$fitness %||% 1)
  weight <- with_degree_zero(weight, degree, history, steps, time) *
    sender_factors(fit, steps, sender)
  if (!isTRUE(sum(weight) > 0)) {
    pa_abort("argument", "Under this model, no node can gain the next edge.")
  }
  rows <- order(-weight, -degree)
  data.frame(
    node = history$labels[rows], degree = as.double(degree[rows]),
    chance = proportions(weight)[rows]
  )
}

# What age, recency and recent gains add to each node's log weight at the time
# `now`. Each event has its `gainer` and `time`.
timed_effects <- function(fit, gainer, time, now) {
  history <- fit$history
  effects <- fit$effects
  slack <- time_slack(history)
  entry <- pmin(as.double(history$node_time), now, na.rm = TRUE)
  last_gain <- replace(entry, start_degrees(history) > 0L, -Inf)
  last_gain[gainer] <- time
  since <- list(age = entry, recency = last_gain)
  log_weight <- 0
  for (term in names(effects$bands)) {
    band <- findInterval(now - since[[term]] + slack, effects$edges[[term]]) + 1
    log_weight <- log_weight + effects$bands[[term]][band]
  }
  for (term in names(effects$windows)) {
    is_recent <- now - time <= effects$windows[[term]] + slack
    gains <- tabulate(gainer[is_recent], history$n_nodes)
    log_weight <- log_weight + effects$recent[[term]] * log1p(gains)
  }
  log_weight
}

# Nodes of degree 0 get the share that known nodes like them got lately. `time`
# is that of each event.
with_degree_zero <- function(weight, degree, history, steps, time) {
  late <- which(time >= time[ceiling(0.75 * length(time))])
  is_known <- as.double(history$node_time)[steps$node[late]] < time[late]
  odds <- sum(is_known & steps$before[late] == 0) /
    max(1, sum(steps$before[late] > 0))
  if (has_one_gaining_side(history)) {
    weight[event_nodes(history, "sender")] <- 0
  }
  zero <- degree == 0
  weight[zero] <- weight[zero] * odds * sum(weight[!zero]) /
    max(sum(weight[zero]), 1e-300)
  weight
}

# What the pair terms multiply each node's weight by.
sender_factors <- function(fit, steps, sender) {
  history <- fit$history
  if (!has_pair_terms(fit)) {
    warn_ignored(list(sender = sender), "no term of this model depends on it")
    return(1)
  }
  if (!is.atomic(sender) || length(sender) != 1) {
    abort_argument(sender, "sender", paste0(
      "the label of one node, such as \"", id_text(history$labels[1]),
      "\", or NA for a newcomer, since this model depends on who sends the edge"
    ))
  }
  node <- match(id_text(sender), id_text(history$labels))
  pattern <- integer(history$n_nodes)
  if (!is.na(node)) {
    links <- pair_events(history, steps)$links
    links$first_gain[] <- 0L
    links$given <- NULL
    event <- list(
      step = length(steps$step_end) + 1L, sender = node - 1L, gainer = node - 1L
    )
    near <- near_nodes(links, event, 2, near_nodes(links, event, 2)$size)
    pattern[near$near_node + 1L] <- near$near_pattern
  }
  group <- cbind(fit$effects$group)
  if (is.na(node)) {
    if (!is.na(sender)) {
      cli::cli_inform(
        "{.val {id_text(sender)}} is not in the history, so it is taken as a new
         node that has no neighbours.",
        class = "prefattach_message_sender"
      )
    }
    group <- fit$effects$group_with_sender %||% rbind(group, 0L * group[1, ])
    node <- history$n_nodes + 1
  }
  pattern <- with_matches(pattern, group, node, seq_along(pattern))
  n_matches <- count_matches(group)
  exp(drop(fit$effects$pairs %*% pattern_values(pattern, n_matches))) *
    !is_sender(pattern, n_matches)
}
