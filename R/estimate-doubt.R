# What each kind of evidence can't tell, why it was used, and what would help.
#
# A `doubt` has the `allowance` that a 95% interval of alpha needs for the
# evidence, and that of the shifted form's `exponent`; the `bracket` within
# which the evidence leaves alpha open; the `df` of the misses and the `record`
# of them; and the words `why` and `advice`.

# How far each kind of evidence misses the time-resolved fit on real networks,
# 19 times in 20, beyond its bracket. inst/bench/evidence.R measures these, and
# checks them with each network left out in turn. Those of steps are for a
# coarseness of 1, and scale with its root. Those that end in `_age` are for
# alpha at the same age, and come from inst/bench/undated.R. That of steps comes
# from inst/bench/coarse.R, and scales with hidden_degree_share().
allowances <- rbind(
  steps = c(alpha = 0.16, exponent = 0.12, networks = 49),
  ids = c(0.03, 0.06, 5),
  citations = c(0.07, 0.22, 11),
  ids_age = c(0.06, 0.06, 11),
  citations_age = c(0.13, 0.17, 11),
  steps_age = c(0.84, 0.84, 40),
  growth = c(0.18, 0.40, 49),
  degrees = c(0.23, 0.67, 49)
)

# The misses are mostly small and now and then large, as in Student's t with so
# many degrees of freedom.
miss_df <- 3

new_doubt <- function(why, advice, kind = NULL, scale = 1, bracket = 0) {
  doubt <- list(allowance = 0, bracket = bracket, why = why, advice = advice)
  if (!is.null(kind) && scale > 0) {
    doubt$allowance <- scale * allowances[kind, "alpha"]
    doubt$exponent <- scale * allowances[kind, "exponent"]
    doubt$df <- miss_df
    doubt$record <- list(
      networks = allowances[kind, "networks"],
      of = if (kind == "degrees") "degrees" else "evidence"
    )
  }
  doubt
}

timed_doubt <- function(history, kind) {
  coarseness <- step_coarseness(history)
  is_coarse <- coarseness > coarse_steps
  steps <- format_count(length(step_ends(history$time)))
  dates <- "Dates for the nodes (node_time)."
  timing <- if (kind == "steps") kind else history$timing %||% "times"
  switch(timing,
    steps = new_doubt(paste(
      "The edges fall in", steps, "steps, whose inner order was drawn from the",
      "model. The data can't tell whether a step's edges were truly",
      "simultaneous; if so, use evidence = \"times\"."
    ), "Finer dates, or more snapshots.", "steps", sqrt(coarseness)),
    dates = new_doubt(
      "Each edge takes the date of the node that made it.",
      if (is_coarse) "Finer dates for the nodes." else no_advice,
      if (is_coarse) "steps", sqrt(coarseness)
    ),
    ids = new_doubt(paste(
      "The ids are taken as the order of arrival, and each node to make its",
      "edges then.", unless_doubted(history, "The edges bear that out.")
    ), dates, "ids"),
    citations = new_doubt(paste(
      "The order of the nodes was recovered from the arrows.",
      unless_doubted(history, "They look like citations: almost no cycles.")
    ), dates, "citations"),
    rows = new_doubt("The rows are taken to be in order of time.", no_advice),
    new_doubt(paste("The edges have", steps, "distinct times."), no_advice)
  )
}

# Alpha at the same age rests on the nodes' ages as well as on the order of the
# edges, so weak evidence misses it by more than it misses the overall alpha.
# Returns NULL where the times hide nothing.
same_age_doubt <- function(history) {
  kind <- paste0(history$timing, "_age")
  if (kind %in% rownames(allowances)) {
    return(new_doubt(NULL, NULL, kind))
  }
  hidden <- hidden_degree_share(history)
  if (hidden > 0) new_doubt(NULL, NULL, "steps_age", hidden)
}

# The share of a gaining node's degree that it got earlier in the same step, on
# average over the gains. A model of age can't see those edges. Where nodes age
# quickly the share is large, even if each step is a small part of the network.
hidden_degree_share <- function(history) {
  if (step_coarseness(history) == 0) {
    return(0)
  }
  steps <- history_steps(history)
  ends <- step_ends(history$time)
  events <- diff(c(0L, ends)) * ends_counted(history$mode)
  # A step with a single sender is one event, and hides no order.
  hides_order <- rep.int(step_leaders(history, ends) == 0L, events)
  # The first step only sets the starting degrees.
  counted <- steps$rank > 0 & seq_along(steps$rank) > steps$step_end[1]
  share <- 1 - steps$before[counted] / steps$rank[counted]
  sum(share[hides_order[counted]]) / max(1, length(share))
}

unless_doubted <- function(history, text) {
  if (!"order" %in% names(history$cautions)) text
}

# The record may be a window or a sample, which we can't see.
no_advice <- "Only more edges: those that are recorded are already in order."

growth_doubt <- function(fit, is_lazy) {
  new_doubt(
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
    "growth",
    bracket = fit$bracket
  )
}

steady_doubt <- new_doubt(
  paste(
    "Nodes are asserted to have arrived at a constant rate, and the interval",
    "rests on that. Few real networks grew so."
  ),
  "Only a larger network, if growth was steady."
)

degrees_doubt <- function(fit, against) {
  bounds <- stats::na.omit(fit$bounds)
  # Even degrees leave one way to have grown, as a curve does.
  is_even <- length(bounds) == 1
  doubt <- new_doubt(
    paste0(
      "No times or growth curve were used",
      if (!is.null(against)) paste(", and the arrows give no order:", against),
      "."
    ),
    paste(
      "Dates for the edges or nodes, even years; failing that, one earlier",
      "snapshot, or running totals of nodes and edges (growth)."
    ),
    if (is_even) "growth" else "degrees",
    bracket = diff(range(bounds)) / 2
  )
  # No network on record is so even.
  if (is_even) doubt$record <- NULL
  doubt
}
