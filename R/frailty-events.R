# Edges that a node gains in one event, such as one paper's co-authors.
#
# A fitness is read off how far a node's gains exceed those expected. Several
# edges from one event would pass for a high fitness, and the degree that they
# bring would then seem to repel. So beside fitness an event is one gain, though
# the degree still rises by all its edges. See src/events.h.

# The rules of src/events.h. Each joins more edges than the one before.
joining_rules <- c(teams = 1L, repeats = 2L, stars = 3L)

# `counts` says which of the steps' gains count, or is NULL if all do. The fit
# shows the `details`, and the `doubt` if events can't be told apart.
#
# A hub can gain such edges by chance, and joining those would lower alpha. So a
# rule is applied only while the gains are more clumped than chance allows.
find_events <- function(history, steps) {
  if (identical(steps$rank, steps$before)) {
    return(NULL)
  }
  gains <- c(steps[c("node", "before", "step_end")], list(
    sender = event_nodes(history, "sender"), n_nodes = history$n_nodes,
    both_ends = history$mode == "all"
  ))
  clumping <- clumping_of(gains)
  for (rule in joining_rules) {
    if (clumping$z < 2) break
    gains$counts <- .Call(ffi_find_events, gains, rule)
    clumping <- clumping_of(gains)
  }
  edges <- sum(steps$linked)
  events <- if (is.null(gains$counts)) edges else fitted_events(gains)
  list(
    counts = if (any(gains$counts == 0L)) gains$counts == 1L,
    details = if (events < edges) {
      c(Events = paste(
        "The", format_count(edges), "edges gained at degree 1 or more were",
        "counted as", format_count(events), "events. Edges that came together,",
        "such as those of one team, raise the degree but are one gain."
      ))
    },
    doubt = clumping_doubt(clumping) %||%
      if (events < edges && gains$both_ends) team_doubt(history, gains, edges)
  )
}

fitted_events <- function(gains, counts = gains$counts) {
  sum(counts[gains$before > 0L])
}

# The `dispersion` is about the number of gains that come together, and so is 1
# if they are independent.
clumping_of <- function(gains) {
  pearson <- .Call(ffi_event_dispersion, gains)
  expected <- max(pearson$expected, 1)
  excess <- pearson$statistic - pearson$expected
  list(dispersion = 1 + excess / expected, z = excess / sqrt(2 * expected))
}

# In simulations, a dispersion of 1.25 lowered alpha by about 0.05.
clumping_doubt <- function(clumping) {
  if (clumping$dispersion > 1.25 && clumping$z > 3) {
    paste(
      "Nodes gain edges in batches, of about",
      sprintf("%.1f", clumping$dispersion), "at a time, that can't be traced",
      "to one sender or team. Such batches pass for fitness, and lower alpha.",
      "Use finer dates if there are any, and mode = \"all\" for co-authors."
    )
  }
}

# Teams are found as cliques within a step. That fails if a team's earlier pairs
# are left out, or if many teams of one step share a pair. In simulations, alpha
# was 0.1 too low once a twentieth of the events hung on such pairs.
team_doubt <- function(history, gains, edges) {
  events <- vapply(joining_rules[c("teams", "repeats")], function(rule) {
    fitted_events(gains, .Call(ffi_find_events, gains, rule))
  }, 0L)
  if (events[["teams"]] > 0.9 * edges) {
    return(NULL)
  }
  pair <- pmin(history$from, history$to) * history$n_nodes +
    pmax(history$from, history$to)
  # Only two nodes that both have edges could have met before.
  could_repeat <- colSums(matrix(gains$before > 0L, 2)) == 2
  cause <- if (sum(could_repeat) >= 100 && anyDuplicated(pair) == 0) {
    "each pair is listed only once, so a team that meets again is partly hidden"
  } else if (events[["repeats"]] < 0.95 * events[["teams"]]) {
    "many teams share both a date and some members"
  }
  if (!is.null(cause)) {
    paste0(
      "The edges come from teams, but ", cause, ". The teams can't be counted ",
      "well enough to tell attachment from fitness, and alpha may be too low."
    )
  }
}

# Adds what find_events() has to say to a fit with fitness.
with_event_notes <- function(fit, spells) {
  fit$details <- c(fit$details, spells$events$details)
  doubt <- spells$events$doubt
  if (is.null(doubt)) fit else add_caution(fit, "events", "{doubt}")
}

# Spells that are cut from degree 0, with only the gains that `counts` marks.
count_once <- function(spells, steps, counts) {
  spells$gain_row[!counts] <- 0L
  spells$rows$gains <- row_gains(spells$gain_row, length(spells$rows$gains))
  # The walk at degree 0 has the first set of steps, and the other the second.
  walked <- event_steps(steps) + length(steps$step_end) * (steps$before > 0L)
  spells$weight <- tabulate(walked[spells$gain_row > 0L], length(spells$weight))
  spells
}
