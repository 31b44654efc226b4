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

# The fit as it applies to the nodes of another `history`, without refitting.
# `node_data` gives attributes beyond those that the fit and the `history` hold.
applied_to <- function(fit, history, node_data, sender) {
  old <- match_labels(history$labels, fit$history$labels)
  effects <- fit$effects
  if (!is.null(fit$nodes)) {
    # A node that the fit has not seen has the mean fitness.
    fit$nodes <- list(fitness = replace(fit$nodes$fitness[old], is.na(old), 1))
  }
  if (any(fit$spec$kind %in% c("attribute", "group", "same"))) {
    labels <- c(id_text(history$labels), if (is.atomic(sender)) id_text(sender))
    nodes <- later_attributes(fit, history, node_data, labels)
    seen <- seq_len(history$n_nodes)
    effects$node <- extended_effect(fit, "attribute", effects$node, nodes, seen)
    effects$node_tilt <-
      extended_effect(fit, "group", effects$node_tilt, nodes, seen)
    matched <- matched_column(fit$spec$label[fit$spec$kind == "same"])
    if (length(matched) > 0) {
      frame <- attribute_frame(matched, nodes, environment(fit$formula))
      effects$group_with_sender <- node_groups(frame, matched)
      effects$group <- effects$group_with_sender[seen, , drop = FALSE]
    }
  }
  fit[c("history", "effects")] <- list(history, effects)
  fit
}

# `newdata` as a history that is counted as the fit's is. One that begins when
# the fit's does keeps its starting degrees and exits, unless it has its own.
later_history <- function(fit, newdata) {
  old <- fit$history
  history <- if (inherits(newdata, "pa_history")) {
    check_version(newdata)
  } else {
    find_history(
      newdata,
      mode = old$mode, directed = old$directed,
      two_mode = if (is_two_mode(old)) TRUE
    )
  }
  fault <- if (history$mode != old$mode) {
    paste("it counts", degree_name(history$mode), "and not", degree_name(old$mode))
  } else if (!identical(oldClass(history$time), oldClass(old$time))) {
    "its times are of another type"
  }
  if (!is.null(fault)) {
    pa_abort("newdata", c(
      "The model does not apply to {.arg newdata}: {fault}.",
      i = "Make it with {.fn pa_history}, as the model's history was made."
    ))
  }
  lacking <- setdiff(risk_arguments(old), risk_arguments(history))
  if (length(lacking) == 0 || history$time[1] != old$time[1]) {
    return(history)
  }
  if ("start_degree" %in% lacking) {
    start <- list(id = old$labels, degree = old$start_degree, time = old$node_time)
    was_there <- as.double(old$node_time) <= as.double(old$time[1])
    history <- with_start_degree(
      history, lapply(start, `[`, which(was_there)), NULL, NULL
    )
  }
  if ("node_exit" %in% lacking) {
    history$node_exit <- old$node_exit[match_labels(history$labels, old$labels)]
    check_no_late_gains(history)
  }
  history
}

# The fit's columns for the nodes with these `labels`. Each value comes from
# `node_data` if it is there, or else from the new history, or else from the fit.
later_attributes <- function(fit, history, node_data, labels) {
  rows_of <- function(source) {
    lapply(source$node_data, `[`, match_labels(labels, source$labels))
  }
  sources <- list(
    if (!is.null(node_data)) read_node_data(node_data, labels),
    rows_of(history), rows_of(fit$history)
  )
  used <- intersect(names(fit$history$node_data), all.vars(fit$formula))
  list2DF(lapply(rlang::set_names(used), function(name) {
    values <- sources[[3]][[name]]
    for (source in sources[2:1]) {
      given <- source[[name]]
      if (is.factor(given)) given <- as.character(given)
      if (is.factor(values)) {
        levels(values) <- union(levels(values), given[!is.na(given)])
      }
      values[which(!is.na(given))] <- given[!is.na(given)]
    }
    values
  }))
}

# The sum of the terms of one `kind`, for the rows `wanted` of `nodes`. It is
# linear in the terms' columns, so the values that were `fitted` for the fit's
# own nodes settle it, whatever contrasts and scales the fit used. A node with a
# value that the fit never saw gets the median.
extended_effect <- function(fit, kind, fitted, nodes, wanted) {
  if (is.null(fitted)) {
    return(NULL)
  }
  variables <- fit$spec$variable[fit$spec$kind == kind]
  both <- rbind(fit$history$node_data[names(nodes)], nodes[wanted, , drop = FALSE])
  frame <- attribute_frame(variables, both, environment(fit$formula))
  class <- node_classes(frame)
  members <- match(seq_len(max(class)), class)
  x <- do.call(cbind, c(1, attribute_columns(variables, frame, members, members)))
  is_old <- members <= length(fitted)
  old <- qr(x[is_old, , drop = FALSE])
  slopes <- qr.coef(old, fitted[members[is_old]])
  value <- drop(x %*% replace(slopes, is.na(slopes), 0))
  outside <- qr.resid(qr(t(qr.R(old)[, order(old$pivot), drop = FALSE])), t(x))
  is_unseen <- colSums(outside^2) > 1e-12 * rowSums(x^2) & !is_old
  value[is_unseen] <- stats::median(fitted)
  class <- class[-seq_along(fitted)]
  if (any(is_unseen[class])) {
    pa_warn("unseen", c(
      "For {count_of(sum(is_unseen[class]), 'node')}, {.field {names(frame)}}
       {?is/are} missing or unlike any that the model was fitted to. Such nodes
       are taken to be typical.",
      i = "Give the attributes of new nodes in {.arg node_data}."
    ))
  }
  value[class]
}
