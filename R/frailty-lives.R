# Prepares a history's spells for a model with fitness: see frailty.R.

# `spells` are cut from degree 0, and `events` come from find_events(). Adds the
# spells' `lives`, the gains `by_degree`, and as `zero` the same for degree 0
# alone, if any node gained there.
with_lives <- function(spells, steps, events = NULL) {
  if (!is.null(events$counts)) {
    spells <- count_once(spells, steps, events$counts)
  }
  spells$events <- events[c("details", "doubt")]
  rows <- spells$rows
  gains_of <- function(node) tabulate(node, spells$n_nodes)
  is_fitted <- spells$gain_row > 0L
  first <- gains_of(steps$node[is_fitted & steps$before == 0L])
  later <- gains_of(steps$node[is_fitted]) - first
  gained_at <- unique(rows$degree[rows$gains > 0 & rows$degree > 0])
  if (sum(later > 0) < 2 || length(gained_at) < 2) abort_no_repeat_gains()
  walk <- seq_along(steps$step_end)
  spells$final_degree <- gains_of(steps$node) + (steps$start_degree %||% 0L)
  degrees <- 0:max(spells$final_degree)
  spells$by_degree <- sum_by(
    c(0 * degrees, rows$gains), c(degrees, rows$degree)
  )
  blocks <- block_ends(spells$weight[walk])
  spells$lives <- node_lives(
    spells, first + later,
    c(blocks, length(walk) + block_ends(spells$weight[-walk]))
  )
  if (any(first > 0)) {
    zero <- spells[names(spells) != "gain_row"]
    zero[c("weight", "change_end")] <- list(
      spells$weight[walk], spells$change_end[walk]
    )
    zero$lives <- node_lives(zero, first, blocks)
    # The rows of degree 0 come first, and the others would only cost time.
    used <- seq_len(max(zero$lives$row) + 1)
    zero$rows <- list(
      live = rows$live[used], gains = (rows$gains * (rows$degree == 0))[used]
    )
    spells$zero <- zero
  }
  spells
}

# The `lives` of src/fitness.h, for nodes with so many `gains`.
node_lives <- function(spells, gains, block_end) {
  c(.Call(ffi_lives, spells), list(
    gains = gains, block_end = block_end,
    block_gains = diff(c(0, cumsum(spells$weight)[block_end])),
    # How many nodes gained more than 1, 2, ... edges.
    exceeding = rev(cumsum(rev(tabulate(gains))))[-1]
  ))
}

# The last step of each block of steps. Blocks are shorter early on,
# when degrees change fastest.
block_ends <- function(weight, blocks = 16) {
  if (sum(weight) == 0) {
    return(integer())
  }
  marks <- sum(weight) * (seq_len(blocks) / blocks)^2
  ends <- unique(findInterval(marks, cumsum(weight), left.open = TRUE) + 1L)
  replace(ends, length(ends), length(weight))
}

# Whether the nodes seem to have been there from the start. If they were, a node
# with d edges would first be seen after a share 1 / (d + 1) of all the edges.
# Nodes that really arrive are first seen later than that.
entered_together <- function(history) {
  gained <- tabulate(event_nodes(history), history$n_nodes) > 0
  # Nodes of the earlier network were not first seen in this record.
  if (!is.null(history$start_degree)) {
    gained <- gained & history$node_time > history$time[1]
  }
  edges <- tabulate(history$from, history$n_nodes) +
    tabulate(history$to, history$n_nodes)
  edges <- edges[gained]
  expected <- 1 / (edges + 1)
  # The share is Beta(1, d), and among few nodes its mean is noisy.
  noise <- sqrt(sum(expected^2 * edges / (edges + 2))) / length(edges)
  limit <- max(1.1 * mean(expected), mean(expected) + 3 * noise)
  !isTRUE(mean(edges_before_entry(history)[gained]) >= limit)
}

# `x` is a fit with fitness, or whatever collects its cautions.
caution_start_degree <- function(x, history) {
  if (is.null(history$start_degree)) {
    return(x)
  }
  add_caution(x, "start_fitness", "A node's starting degree may reflect its
    fitness, but the model takes the two to be unrelated. That raises alpha.
    Report the range for degree's own effect, which pa_explain() gives.")
}
