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
  # A paper has no neighbours before its step, and the order of its references
  # means nothing. So each of them is taken given all the others.
  batch <- data.table::rleidv(events[c("step", "sender")])
  size <- tabulate(batch)
  is_new <- links$first_seen[events$sender + 1L] == events$step
  if (mean((is_new & size[batch] > 1)[counts]) > 0.5) {
    links[c("given", "batch")] <- list(events$gainer, batch)
    events <- c(events, list(
      last = cumsum(size)[batch], first = (cumsum(size) - size)[batch],
      position = seq_along(batch) - 1L, occasion = batch
    ))
  } else if (history$mode == "all") {
    events$occasion <- (event + 1L) %/% 2L
  }
  list(events = lapply(events, `[`, counts), links = links)
}

# The `pairs` of a whole history, cut down to the `steps` of some of its nodes.
# Every link still counts, but only those nodes are at risk.
pairs_of_nodes <- function(pairs, steps) {
  events <- lapply(pairs$events, `[`, steps$kept[pairs$events$gainer + 1L])
  if (length(events$step) == 0) abort_few_estimates()
  events$event <- findInterval(events$event, steps$event)
  events$step <- findInterval(events$step, steps$step)
  links <- pairs$links
  links$first_gain[!steps$kept] <- .Machine$integer.max
  for (field in c("sent", "received", "linked", "first_gain")) {
    links[[field]] <- findInterval(links[[field]], steps$step)
  }
  list(events = events, links = links)
}

# Edges that are each taken given the others do not have a joint probability,
# and flatter a term such as closure. Here each is given only those before it,
# in an order that is as good as random and does not depend on the rows.
taken_in_turn <- function(pairs) {
  events <- pairs$events
  links <- pairs$links
  if (is.null(links$given)) {
    return(pairs)
  }
  luck <- scrambled(seq_along(links$given))
  turn <- order(links$batch, luck, method = "radix")
  links$given <- links$given[turn]
  events$position <- order(turn)[events$position + 1L] - 1L
  events$last <- events$position
  events$occasion <- NULL
  list(events = events, links = links)
}

# A number from 0 to 1 for each whole number, with no pattern that matters.
scrambled <- function(i) (sin(i) * 43758.5453) %% 1

# The link_table of src/near.h, and the step at which each node is `first_seen`.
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
  # One of the rows that name each link.
  one <- replace(integer(length(sent)), link, seq_along(link))
  linked <- pmin(sent, received)
  sorted <- order(node[one], linked, method = "radix")
  list(
    link_end = cumsum(tabulate(node[one] + 1L, n)), other = other[one][sorted],
    sent = sent[sorted], received = received[sorted], linked = linked[sorted],
    first_gain = first_of(steps$node, event_steps(steps), n) *
      (start_degrees(history) == 0L),
    first_seen = first_of(node + 1L, rep(events$step, 2), n)
  )
}

# Counts the nodes within `reach` of each event's sender. Given the running
# totals of those counts as `ends`, it lists them.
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

# About `n` of the events, spread evenly through the history.
evenly <- function(events, n) {
  kept <- unique(round(seq(1, length(events$step), length.out = n + 2)))
  lapply(events, `[`, kept[-c(1, length(kept))])
}

# A near node costs this many paths of the budget, since it is held in memory.
paths_a_node <- 40

# A sample has this many events whatever the budget, as fewer give no fit.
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
      is_given = !is.null(pairs$links$given) && reach > 0 &&
        !is.null(events$occasion),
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

# A pattern of src/sweep.h has one low bit for each same() term, or a single
# unused one if there is none. Above them are the bits of src/near.h.
count_matches <- function(group) max(1L, ncol(group))

# The patterns in which the nodes `to` stand to the senders `from`.
with_matches <- function(near_pattern, group, from, to) {
  if (is.null(group)) {
    return(near_pattern)
  }
  pattern <- near_pattern * 2^(ncol(group) - 1)
  for (j in seq_len(ncol(group))) {
    is_same <- group[from, j] > 0L & group[from, j] == group[to, j]
    pattern <- pattern + is_same * 2^(j - 1)
  }
  as.integer(pattern)
}

# The values of the pair terms in each pattern, with one row a term.
pattern_values <- function(pattern, n_matches = 1) {
  bits <- 2^(seq_len(n_matches) - 1)
  matches <- outer(bits, pattern, function(bit, pattern) pattern %/% bit %% 2)
  rownames(matches) <- rep("same", n_matches)
  near_pattern <- pattern %/% bits[n_matches]
  others <- lapply(model_terms[terms_with("value")], function(term) {
    term$value(near_pattern)
  })
  rbind(matches, do.call(rbind, others))
}

is_sender <- function(pattern, n_matches = 1) {
  pattern %/% 2^(n_matches + 2) %% 2 == 1
}

# Each same() term doubles the running sums, and this many fill about 2 GB.
max_group_sums <- 2e6

# The groups of src/sweep.h: those of the nodes that agree on each set of the
# columns of `group`. `row_node` is a node that could be in each row.
match_tables <- function(group, sender, row_node) {
  if (is.null(group)) {
    return(list(n_groups = 0))
  }
  class <- frankv(as.data.frame(group), ties.method = "dense")
  by_class <- group[match(seq_len(max(class)), class), , drop = FALSE]
  n_sums <- 2^ncol(group) * max(class)
  if (ncol(group) > 16 || (ncol(group) > 2 && n_sums > max_group_sums)) {
    pa_abort("too_large", c(
      "The {ncol(group)} {.fn same} terms would need too much memory.",
      i = "Each term doubles the cost. Leave some out, or join rare values."
    ))
  }
  # Each column joins the sets that the columns before it have made.
  sets <- list(rep(1L, max(class)))
  for (j in seq_len(ncol(group))) {
    sets <- c(sets, lapply(sets, function(set) {
      joined <- frankv(list(set, by_class[, j]), ties.method = "dense")
      joined * (set > 0L & by_class[, j] > 0L)
    }))
  }
  class_group <- do.call(rbind, sets)
  class_group[1, ] <- 0L
  sizes <- apply(class_group, 1, max)
  earlier <- cumsum(sizes) - sizes
  list(
    n_groups = sum(sizes),
    class_group = class_group + earlier * (class_group > 0L),
    sender_class = class[sender] - 1L, row_class = class[row_node] - 1L
  )
}

# All pair terms as one, in which those that are not in `spec` are held at 0.
# `group` is from node_groups(). Only the events that are `scored` count.
pair_term <- function(near, spec, group, row_node, scored = TRUE) {
  n_matches <- count_matches(group)
  sender <- near$events$sender + 1L
  tables <- match_tables(group, sender, row_node)
  gain_pattern <- with_matches(
    near$gain_pattern, group, sender, near$events$gainer + 1L
  )
  pattern <- seq_len((length(near$present) + 1) * 2^(n_matches - 1)) - 1
  value <- pattern_values(pattern, n_matches)
  observed <- drop(value %*% tabulate(gain_pattern[scored] + 1L, ncol(value)))
  fixed <- c(near[c("near_end", "near_node", "near_pattern")], tables, list(
    value = value, gain_pattern = gain_pattern, n_matches = n_matches,
    observed = observed
  ))
  is_excluded <- is_sender(pattern, n_matches)
  term <- new_term(function(par) {
    c(fixed, list(
      factor = replace(exp(drop(par %*% value)), is_excluded, 0),
      observed_value = sum(par * observed)
    ))
  }, numeric(nrow(value)))

  # A term that could have had a gain, and never did, is minus infinity.
  could_match <- vapply(seq_len(n_matches), FUN.VALUE = NA, function(j) {
    any(group[sender, j] %in% setdiff(group[row_node[-1], j], 0))
  })
  could_be_near <- rowSums(pattern_values(which(near$present) - 1)) > 0
  term <- hold_at(
    term, observed == 0 & c(could_match, could_be_near[-1]), never
  )
  label <- c(
    spec$label[spec$kind == "same"][seq_len(n_matches)],
    spec$label[match(terms_with("value"), spec$kind)]
  )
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
  # Negative eigenvalues are dropped, so that no interval gets narrower.
  parts <- eigen(added, symmetric = TRUE)
  parts$vectors %*% (pmax(parts$values, 0) * t(parts$vectors))
}
