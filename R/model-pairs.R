# The terms that depend on the sender: see src/near.h and src/sweep.h.

# The events that pair terms can score, in an order that does not depend on the
# rows. A loop joins no pair, so it is left out.
pair_events <- function(history, steps) {
  place <- frank(id_text(history$labels), ties.method = "first")
  sender <- event_nodes(history, "sender")
  step <- event_steps(steps)
  event <- which(sender != steps$node)
  event <- event[order(
    step[event], place[sender[event]], place[steps$node[event]],
    method = "radix"
  )]
  events <- list(
    event = event, step = step[event], sender = sender[event] - 1L,
    gainer = steps$node[event] - 1L
  )
  links <- link_table(events, history, steps)
  counts <- steps$before[event] > 0L
  if (!any(counts)) abort_few_estimates()
  # A paper has no neighbours before its own step, so each of its references is
  # taken given the others. In no order of the rows would that be in turn.
  batch <- data.table::rleidv(events[c("step", "sender")])
  size <- tabulate(batch)
  is_new <- links$first_seen[events$sender + 1L] == events$step
  if (mean((is_new & size[batch] > 1)[counts]) > 0.5) {
    links$given <- events$gainer
    events <- c(events, list(
      last = cumsum(size)[batch], first = (cumsum(size) - size)[batch],
      own = seq_along(batch) - 1L, occasion = batch
    ))
  } else if (history$mode == "all") {
    events$occasion <- (event + 1L) %/% 2L
  }
  list(events = lapply(events, `[`, counts), links = links)
}

link_table <- function(events, history, steps) {
  n <- history$n_nodes
  first_of <- function(node, step, n) {
    first <- as.integer(first_times(node, step, n))
    replace(first, is.na(first), .Machine$integer.max)
  }
  node <- c(events$sender, events$gainer)
  other <- c(events$gainer, events$sender)
  link <- frankv(list(node, other), ties.method = "dense")
  is_sent <- seq_along(events$step)
  sent <- first_of(link[is_sent], events$step, max(link, 0))
  received <- first_of(link[-is_sent], events$step, max(link, 0))
  one <- replace(integer(length(sent)), link, seq_along(link))
  linked <- pmin(sent, received)
  sorted <- order(node[one], linked, method = "radix")
  list(
    link_end = cumsum(tabulate(node[one] + 1L, n)), other = other[one][sorted],
    sent = sent[sorted], received = received[sorted], linked = linked[sorted],
    first_gain = first_of(steps$node, event_steps(steps), n),
    first_seen = first_of(node + 1L, rep(events$step, 2), n)
  )
}

near_nodes <- function(links, events, reach, ends = NULL) {
  allow_interrupt()
  links$closure <- reach == 2
  if (reach == 0) {
    links$link_end[] <- 0L
    links$given <- NULL
    events <- events[c("step", "sender", "gainer")]
  }
  .Call(ffi_near, links, events, ends, resolve_threads(NULL))
}

evenly <- function(events, n) {
  kept <- unique(round(seq(1, length(events$step), length.out = n + 2)))
  lapply(events, `[`, kept[-c(1, length(kept))])
}

# A near node costs this many paths of the budget, since it is held in memory.
paths_a_node <- 40

# Whatever the budget, since fewer events would give no usable fit.
least_sample <- 400

# The events with their near nodes. Past the budget, an even sample of the
# events is scored, each of them exactly.
with_near_nodes <- function(pairs, reach, max_paths) {
  events <- pairs$events
  cost <- function(near) {
    max(sum(near$paths), paths_a_node * sum(as.double(near$size))) / max_paths
  }
  thin <- function(excess) {
    evenly(events, max(least_sample, floor(length(events$step) / excess)))
  }
  if (length(events$step) > 2000) {
    pilot <- cost(near_nodes(pairs$links, evenly(events, 500), reach))
    excess <- pilot * length(events$step) / 500
    if (excess > 1.5) events <- thin(excess)
  }
  repeat {
    near <- near_nodes(pairs$links, events, reach)
    if (cost(near) <= 1.1 || length(events$step) <= least_sample) break
    events <- thin(cost(near))
  }
  near_end <- cumsum(near$size)
  near <- near_nodes(pairs$links, events, reach, near_end)
  c(
    near[c("near_node", "near_pattern", "gain_pattern")],
    list(
      near_end = near_end, events = events, of = length(pairs$events$step),
      is_given = !is.null(pairs$links$given) && reach > 0,
      present = c(FALSE, tabulate(near$near_pattern) > 0)
    )
  )
}

# The same spells, with a step for each of the `events`.
spells_by_event <- function(spells, events) {
  due <- c(spells$opening, spells$change_end)
  row <- spells$gain_row[events$event]
  spells$rows$gains <- row_gains(row, length(spells$rows$gains))
  utils::modifyList(spells, list(
    opening = due[events$step[1]], weight = rep(1L, length(row)),
    change_end = due[c(events$step[-1], length(due))], gain_row = row,
    gainer = events$gainer
  ))
}

# The values of the pair terms in each pattern: one row a term.
pattern_values <- function(pattern) {
  do.call(rbind, lapply(model_terms[terms_with("reach")], function(term) {
    term$value(pattern)
  }))
}

is_sender <- function(pattern) pattern %/% 8 %% 2 == 1

# All pair terms as one, in which those that are not in `spec` are held at 0.
# `group` is each node's, and `row_group` each row's; both are 0 for none.
# Only the events that are `scored` count.
pair_term <- function(near, spec, group, row_group, scored = TRUE) {
  sender_group <- group[near$events$sender + 1L]
  is_same <- sender_group > 0L & sender_group == group[near$events$gainer + 1L]
  gain_pattern <- near$gain_pattern + if (is.null(group)) 0L else is_same
  pattern <- seq_len(length(near$present) + 1) - 1
  value <- pattern_values(pattern)
  observed <- drop(value %*% tabulate(gain_pattern[scored] + 1L, ncol(value)))
  fixed <- c(near[c("near_end", "near_node", "near_pattern")], list(
    value = value, gain_pattern = gain_pattern, n_groups = max(0, group),
    sender_group = sender_group, row_group = row_group, observed = observed
  ))
  term <- new_term(function(par) {
    c(fixed, list(
      factor = replace(exp(drop(par %*% value)), is_sender(pattern), 0),
      observed_value = sum(par * observed)
    ))
  }, numeric(nrow(value)))
  could <- rowSums(value[, which(near$present), drop = FALSE]) > 0
  could[["same"]] <- any(sender_group %in% setdiff(row_group, 0))
  label <- spec$label[match(rownames(value), spec$kind)]
  term <- hold_at(term, observed == 0 & could, never)
  c(hold_at(term, is.na(label), 0), list(names = label, labels = label))
}

# The two ends of an undirected edge, or the edges that are each taken given the
# others, carry the same evidence about pairs. This is what they add to the
# variance of the pair terms' score.
shared_evidence <- function(design, rows, paired) {
  means <- sweep_spells(design$spells, rows, paired, pair_mean = TRUE)$pair_mean
  surprise <- t(paired$value[, paired$gain_pattern + 1L, drop = FALSE] - means)
  added <- crossprod(sum_by(surprise, design$near$events$occasion)) -
    crossprod(surprise)
  # It may only add.
  parts <- eigen(added, symmetric = TRUE)
  parts$vectors %*% (pmax(parts$values, 0) * t(parts$vectors))
}
