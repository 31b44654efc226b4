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
# lowest degree, so the simulated degree is the degree gained. A `shortcut` is
# a line of advice on how the caller can do without simulating.
snapshot_schedule <- function(snapshot, growth = NULL, shortcut = NULL) {
  events <- snapshot$n_nodes + gained_edges(snapshot) - 2
  if (events >= max_steps) {
    pa_abort("too_large", c(
      "{.arg x} is too large to simulate: it takes {format_count(events + 1)}
       steps, past the limit of {format_count(max_steps)}.",
      shortcut,
      i = "Use {.fn pa_likelihood}, which needs no simulation."
    ))
  }
  if (is.null(growth)) {
    as_schedule(events + 1, (snapshot$n_nodes - 2) / events)
  } else {
    curve_schedule(gained_totals(growth, snapshot), events)
  }
}

# This rough figure is for one thread. The check only has to tell minutes from
# hours.
seconds_per_step <- 1e-8

check_duration <- function(steps, threads, shortcut = NULL) {
  hours <- steps * seconds_per_step / threads / 3600
  limit <- getOption("prefattach.max_hours", 1)
  if (!identical(limit, Inf)) check_number(limit, "prefattach.max_hours")
  if (hours > limit) {
    pa_abort("too_slow", c(
      "Simulating {.arg x} this often would take about {signif(hours, 2)}
       hours.",
      shortcut,
      i = "{.fn pa_likelihood} needs no simulation, and is quick at any size.",
      i = "To go ahead, set {.code options(prefattach.max_hours = Inf)}."
    ))
  }
  if (hours > 1 / 60 && !is.null(shortcut)) {
    cli::cli_inform(
      c("Simulating will take about {round(60 * hours)} minute{?s}.", shortcut),
      class = "prefattach_message_slow"
    )
  }
}

# Drives src/batch.c. C runs in short slices; between them R sees interrupts,
# evaluates the kernel further, and takes the finished degree tables.

first_page <- 1024
largest_page <- 2^20

# Calls `collect()` on each slice: a list of `simulation`, `degree` and `count`.
# With `wire = TRUE`, returns the edges of the one simulated network.
# `kernel` may be a list of kernels, with a column of `seeds` for each. Each
# then gets that many `simulations`, which are numbered across all kernels.
run_batch <- function(schedule, kernel, simulations, threads, progress,
                      collect = identity, wire = FALSE, seeds = draw_seeds(1)) {
  kernels <- if (is.function(kernel)) list(kernel) else kernel
  # This is the degree from which C may compute the kernel by its formula,
  # followed by the formula's offset and exponent.
  formula <- attr(kernel, "tail_formula")
  tail <- if (is.null(formula)) c(Inf, 0, 0) else c(largest_page, formula)
  batch <- .Call(
    ffi_batch_new, schedule, tail, as.integer(simulations),
    as.integer(min(threads, simulations * length(kernels))), seeds, wire
  )
  on.exit(.Call(ffi_batch_free, batch))

  covered <- 0
  slice <- list(status = "needs_kernel", progress = 0)
  while (slice$status != "done") {
    if (slice$status == "needs_kernel") {
      size <- min(max(covered, first_page), largest_page)
      degree <- as.double(covered:min(covered + size - 1, schedule$events))
      page <- vapply(kernels, kernel_values, degree, degree)
      .Call(ffi_batch_add_page, batch, page)
      covered <- covered + size
    }
    before <- slice$progress
    slice <- .Call(ffi_batch_advance, batch)
    if (slice$status == "no_weight") abort_no_weight()
    if (length(slice$degree) > 0) collect(slice)
    progress(slice$progress - before)
    allow_interrupt()
  }
  if (wire) .Call(ffi_batch_wire, batch)
}

draw_seeds <- function(n) matrix(floor(stats::runif(2 * n) * 2^32), 2)

abort_no_weight <- function() {
  pa_abort("kernel", c(
    "{.arg kernel} is zero for every node present (or below 1e-290), so none
     can get the next edge.",
    i = "Nodes start at degree 0. Make the kernel positive there and beyond,
         as {.code kernel_linear(1)} is."
  ))
}

# Simulates networks and returns their snapshots, in order.
simulate_snapshots <- function(schedule, kernel, simulations, threads,
                               entry = 0, mode = "in") {
  snapshots <- vector("list", simulations)
  keep <- function(slice) {
    for (rows in split(seq_along(slice$degree), slice$simulation)) {
      snapshots[[slice$simulation[rows[1]]]] <<- new_snapshot(
        slice$degree[rows] + entry, slice$count[rows], mode,
        source = "simulation of the Simple Growth model"
      )
    }
  }
  progress <- new_progress("Simulating", simulations)
  run_batch(schedule, kernel, simulations, threads, progress, keep)
  snapshots
}
