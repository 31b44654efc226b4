# What each kind of evidence can't tell, why it was used, and what would help.
#
# A `doubt` has the `allowance` that a 95% interval needs for the evidence, the
# `bracket` within which it leaves alpha open, and the words `why` and `advice`.

# How far each kind of evidence misses the time-resolved alpha on real networks,
# 19 times in 20, rounded up. inst/bench/evidence.R measures these, and checks
# them with each network left out in turn. That of steps is for a coarseness of
# 1, and scales with its root.
allowances <- c(
  steps = 0.17, ids = 0.05, citations = 0.08, growth = 0.21, degrees = 0.22
)

new_doubt <- function(allowance, why, advice, bracket = 0) {
  list(allowance = allowance, bracket = bracket, why = why, advice = advice)
}

timed_doubt <- function(history, kind) {
  coarseness <- step_coarseness(history)
  coarse <- allowances[["steps"]] * sqrt(coarseness)
  steps <- format_count(length(step_ends(history$time)))
  dates <- "Dates for the nodes (node_time)."
  timing <- if (kind == "steps") kind else history$timing %||% "times"
  switch(timing,
    steps = new_doubt(coarse, paste(
      "The edges fall in", steps, "steps, whose inner order was drawn from the",
      "model. The data can't tell whether a step's edges were truly",
      "simultaneous; if so, use evidence = \"times\"."
    ), "Finer dates, or more snapshots."),
    dates = new_doubt(
      if (coarseness > coarse_steps) coarse else 0,
      "Each edge takes the date of the node that made it.",
      if (coarseness > coarse_steps) "Finer dates for the nodes." else no_advice
    ),
    ids = new_doubt(allowances[["ids"]], paste(
      "The ids are taken as the order of arrival, and each node to make its",
      "edges then.", unless_doubted(history, "The edges bear that out.")
    ), dates),
    citations = new_doubt(allowances[["citations"]], paste(
      "The order of the nodes was recovered from the arrows.",
      unless_doubted(history, "They look like citations: almost no cycles.")
    ), dates),
    rows = new_doubt(
      0, "The rows are taken to be in order of time.", no_advice
    ),
    new_doubt(0, paste("The edges have", steps, "distinct times."), no_advice)
  )
}

unless_doubted <- function(history, text) {
  if (!"order" %in% names(history$cautions)) text
}

no_advice <- "Only a larger network: the history is known."

growth_doubt <- function(fit, is_lazy) {
  new_doubt(
    allowances[["growth"]],
    paste0(
      "The degrees were traced back along a curve of ",
      count_of(nrow(fit$growth), "point"),
      if (is_lazy) ", which the database counted",
      if (isTRUE(attr(fit$growth, "rescaled"))) ", rescaled to the snapshot",
      ".",
      if (!is.null(fit$traced)) {
        paste0(
          " That gave an alpha of ", format_estimate(fit$traced, 0.1),
          ", above both bounds from the degrees alone, so the upper bound is ",
          "used and the interval is widened."
        )
      }
    ),
    if (is_lazy) {
      "The edges themselves: collect() the table, if it fits in memory."
    } else {
      "An earlier snapshot, as in pa_estimate(list(earlier, later))."
    },
    bracket = fit$bracket
  )
}

steady_doubt <- new_doubt(
  0, paste(
    "Nodes are asserted to have arrived at a constant rate, and the interval",
    "rests on that. Few real networks grew so."
  ),
  "Only a larger network, if growth was steady."
)

degrees_doubt <- function(fit, against) {
  bounds <- stats::na.omit(fit$bounds)
  new_doubt(
    allowances[["degrees"]],
    paste0(
      "No times or growth curve were used",
      if (!is.null(against)) paste(", and the arrows give no order:", against),
      "."
    ),
    paste(
      "Dates for the edges or nodes, even years; failing that, one earlier",
      "snapshot, or running totals of nodes and edges (growth)."
    ),
    bracket = diff(range(bounds)) / 2
  )
}
