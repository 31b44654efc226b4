# Drives src/batch.c. C runs in short slices; between them R sees interrupts,
# evaluates the kernel further, and takes the finished degree tables.

first_page <- 1024
largest_page <- 2^20

# Calls `collect()` on each slice: a list of `simulation`, `degree` and `count`.
# With `wire = TRUE`, returns the edges of the one simulated network.
# Given a list of kernels and a column of `seeds` for each, it runs so many
# `simulations` under each, and numbers them on from one kernel to the next.
run_batch <- function(schedule, kernel, simulations, threads, progress,
                      collect = identity, wire = FALSE, seeds = draw_seeds(1)) {
  kernels <- if (is.function(kernel)) list(kernel) else kernel
  formula <- attr(kernel, "tail_formula")
  batch <- .Call(
    ffi_batch_new, schedule,
    if (is.null(formula)) c(Inf, 0, 0) else c(largest_page, formula),
    as.integer(simulations),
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
