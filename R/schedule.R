# Turns `node_rate` into the schedule of events that src/schedule.h describes.

max_steps <- .Machine$integer.max - 1

as_schedule <- function(steps, node_rate) {
  events <- check_count(steps, "steps", max = max_steps) - 1
  if (is.data.frame(node_rate) || inherits(node_rate, "pa_history")) {
    return(curve_schedule(pa_growth(node_rate), events))
  }
  if (!is.numeric(node_rate) && !is.logical(node_rate)) {
    abort_argument(node_rate, "node_rate", "numeric or a pa_growth")
  }
  if (!length(node_rate) %in% c(1, events)) {
    pa_abort("argument", c(
      "{.arg node_rate} has {length(node_rate)} value{?s}.",
      i = "Give one, or one for each of the {format_count(events)} events
           ({.code steps - 1})."
    ))
  }
  bad <- which(is.na(node_rate) | node_rate < 0 | node_rate > 1)[1]
  if (!is.na(bad)) {
    pa_abort("argument", c(
      "{.arg node_rate} must hold probabilities, from 0 to 1.",
      x = "It has {node_rate[bad]} {at_position(bad)}."
    ))
  }
  list(events = events, values = as.double(node_rate), knots = NULL)
}

# Stretches running totals over `events`. The first two nodes are not events.
curve_schedule <- function(totals, events) {
  nodes <- c(0, pmax(totals$nodes - 2, 0))
  knots <- nodes + c(0, totals$edges)
  distinct <- !duplicated(knots)
  stretch <- max(events, 1) / max(knots)
  knots <- knots[distinct] * stretch
  knots[length(knots)] <- max(events, 1)
  list(events = events, values = nodes[distinct] * stretch, knots = knots)
}

# The schedule that grows a network of the snapshot's size. Nodes enter at its
# lowest degree, so the simulated degree is the degree gained.
snapshot_schedule <- function(snapshot, growth = NULL) {
  events <- snapshot$n_nodes + gained_edges(snapshot) - 2
  if (events >= max_steps) {
    pa_abort("too_large", c(
      "{.arg x} is too large to simulate: it takes {format_count(events + 1)}
       steps, past the limit of {format_count(max_steps)}.",
      i = "Use {.fn pa_likelihood}, which needs no simulation."
    ))
  }
  if (is.null(growth)) {
    as_schedule(events + 1, (snapshot$n_nodes - 2) / events)
  } else {
    curve_schedule(gained_totals(growth, snapshot), events)
  }
}

# A round figure for one thread: the check only has to tell minutes from hours.
seconds_per_step <- 1e-8

check_duration <- function(steps, threads) {
  hours <- steps * seconds_per_step / threads / 3600
  limit <- getOption("prefattach.max_hours", 1)
  if (!identical(limit, Inf)) check_number(limit, "prefattach.max_hours")
  if (hours > limit) {
    pa_abort("too_slow", c(
      "Simulating {.arg x} this often would take about {signif(hours, 2)}
       hours.",
      i = "{.fn pa_likelihood} needs no simulation, and is quick at any size.",
      i = "To go ahead, set {.code options(prefattach.max_hours = Inf)}."
    ))
  }
}
