# What the models of one history share, so that each part is made once.

# `nodes` has the attributes of the nodes, or is NULL.
model_context <- function(history, nodes = NULL, max_paths = 2e9) {
  list(
    history = history, steps = history_steps(history), nodes = nodes,
    max_paths = max_paths, cache = new.env(parent = emptyenv())
  )
}

# The context for models of only those nodes that are `kept`.
context_of_nodes <- function(context, kept) {
  context$all_steps <- context$all_steps %||% context$steps
  kept <- kept & (context$steps$kept %||% TRUE)
  context$steps <- steps_of_nodes(context$all_steps, context$history, kept)
  context$cache <- new.env(parent = emptyenv())
  context
}

# `value` is evaluated only if the context does not yet hold it by that `name`.
cached <- function(context, name, value) {
  if (!exists(name, context$cache)) assign(name, value, context$cache)
  context$cache[[name]]
}

cached_band_edges <- function(context, term, from_zero = FALSE) {
  cached(
    context, paste(term, from_zero && term == "age"),
    band_edges(term, context$history, context$steps, from_zero)
  )
}

cached_pairs <- function(context) {
  context$pairs %||% cached(context, "pairs", {
    history <- context$history
    if (is.null(context$all_steps)) {
      pair_events(history, context$steps)
    } else {
      pairs_of_nodes(pair_events(history, context$all_steps), context$steps)
    }
  })
}

# The events with their near nodes, for terms of this `reach`.
near_for <- function(context, reach) {
  cached(
    context, paste("near", reach, context$choices),
    with_near_nodes(cached_pairs(context), reach, context$max_paths)
  )
}

# A context in which every model is fitted to the same kind of choice, and gives
# each its true probability. The sender is never at risk, and an edge sees only
# those of its sender's that come before it. `choices` names the set of choices,
# and keeps its near nodes apart in the cache.
in_turn <- function(context) {
  context$pairs <- cached(
    context, "in turn", taken_in_turn(cached_pairs(context))
  )
  context$choices <- "in turn"
  context
}

# A context in which every model fits the events that terms of this `reach` can
# afford.
on_sample_for <- function(context, reach) {
  near <- near_for(context, reach)
  if (length(near$events$step) < near$of) {
    context$pairs$events <- near$events
    context$choices <- paste(context$choices, "for", reach)
    context$max_paths <- Inf
    cached(context, paste("near", reach, context$choices), near)
  }
  context
}
