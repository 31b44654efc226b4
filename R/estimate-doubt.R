# What each kind of evidence can't tell, why it was used, and what would help.
#
# A `doubt` has the `allowance` that a 95% interval of alpha needs for the
# evidence, and that of the shifted form's `exponent`; the `bracket` within
# which the evidence leaves alpha open; the `df` of the misses and the `record`
# of them; the `band` of the curve; and the words `why` and `advice`.

# How far each kind of evidence misses the time-resolved fit on real networks,
# 19 times in 20, beyond its bracket. The scripts in inst/bench that are named
# here measure these, and check them with each network left out in turn. Kinds
# that end in `_age` are for alpha at the same age.
allowances <- rbind(
  # evidence.R. Those of steps scale with the root of step_coarseness().
  steps = c(alpha = 0.17, exponent = 0.17, networks = 63),
  ids = c(0.03, 0.03, 5),
  citations = c(0.10, 0.10, 17),
  growth = c(0.20, 0.41, 60),
  degrees = c(0.24, 0.56, 60),
  # truncated.R. No shifted form is fitted to such degrees.
  truncated = c(0.44, NA, 49),
  # undated.R.
  ids_age = c(0.06, 0.11, 15),
  citations_age = c(0.15, 0.20, 17),
  # coarse.R. These scale with hidden_degree_share().
  steps_age = c(0.84, 0.84, 40)
)

# The misses are mostly small and now and then large, as in Student's t with so
# many degrees of freedom.
miss_df <- 3

# The same for the band of the curve: see fit-band.R. `curve` is its margin at e
# times the reference degree, and `df` describes those misses. `zero` is its
# margin at degree 0, where the evidence gives an estimate.
band_allowances <- rbind(
  steps = c(curve = 0.53, df = 3, zero = 0.43),
  ids = c(0.06, 3, 2.4),
  citations = c(0.38, 3, 1.5),
  growth = c(0.39, 3, 0.92),
  degrees = c(0.48, Inf, 1),
  truncated = c(1.12, Inf, NA)
)

new_doubt <- function(why, advice, kind = NULL, scale = 1, bracket = 0) {
  doubt <- list(allowance = 0, bracket = bracket, why = why, advice = advice)
  if (!is.null(kind) && scale > 0) {
    doubt$allowance <- scale * allowances[kind, "alpha"]
    doubt$exponent <- scale * allowances[kind, "exponent"]
    doubt$df <- miss_df
    if (kind %in% rownames(band_allowances)) {
      doubt$band <- band_allowances[kind, ]
      doubt$band[["curve"]] <- scale * doubt$band[["curve"]]
    }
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
      if (is_coarse) "Finer dates for the nodes." else advice_with_times,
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
    rows = new_doubt(
      "The rows are taken to be in order of time.", advice_with_times
    ),
    new_doubt(
      paste("The edges have", steps, "distinct times."), advice_with_times
    )
  )
}

# Alpha at the same age rests on the nodes' ages as well as on the order of the
# edges, so weak evidence misses it by more than it misses the overall alpha.
# Returns NULL where the times hide nothing.
same_age_doubt <- function(history, steps = history_steps(history)) {
  kind <- paste0(history$timing, "_age")
  if (kind %in% rownames(allowances)) {
    return(new_doubt(NULL, NULL, kind))
  }
  hidden <- hidden_degree_share(history, steps)
  if (hidden > 0) new_doubt(NULL, NULL, "steps_age", hidden)
}

# The share of a gaining node's degree that it got earlier in the same step, on
# average over the gains. A model of age can't see those edges. Where nodes age
# quickly the share is large, even if each step is a small part of the network.
hidden_degree_share <- function(history, steps = history_steps(history)) {
  if (step_coarseness(history) == 0) {
    return(0)
  }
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
advice_with_times <-
  "Only more edges: those that are recorded are already in order."

growth_doubt <- function(fit, is_lazy) {
  new_doubt(
    paste0(
      "The degrees were traced back along a curve of ",
      count_of(nrow(fit$growth), "point"),
      if (is_lazy) ", which the database counted",
      if (isTRUE(attr(fit$growth, "rescaled"))) ", rescaled to the snapshot",
      ".",
      describe_tracing(fit), describe_floor(fit)
    ),
    if (is_lazy) {
      "The edges themselves: collect() the table, if it fits in memory."
    } else {
      "An earlier snapshot, as in pa_estimate(list(earlier, later))."
    },
    if (is_truncated(fit)) "truncated" else "growth",
    bracket = fit$bracket
  )
}

is_truncated <- function(fit) "truncated" %in% names(fit$cautions)

# Under total degree, a truncated source looks like nodes that bring edges.
describe_floor <- function(fit) {
  lowest <- entry_degree(fit$snapshot)
  if (fit$snapshot$mode == "all" && lowest > 1 && !is_truncated(fit)) {
    paste0(
      " No node has fewer than ", format_count(lowest), " edges, and each is ",
      "taken to have arrived with that many. If the source dropped the less ",
      "active nodes instead, alpha may lie well below the interval."
    )
  }
}

describe_tracing <- function(fit) {
  if (!is.null(fit$explanations)) {
    shown <- format_estimate(fit$explanations, 0.1)
    paste0(
      " That gives an alpha of ", shown[1], " if all nodes are alike, which ",
      "fits the degrees poorly, and ", shown[2], " if they differ only in ",
      "fitness. The estimate is halfway, once neither is allowed to overshoot ",
      "the bounds from the degrees alone."
    )
  } else if (!is.null(fit$traced)) {
    paste0(
      " That gave an alpha of ", format_estimate(fit$traced, 0.1),
      ", above both bounds from the degrees alone, so the upper bound is ",
      "used and the interval is widened."
    )
  }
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
  # Degrees that are as even as a random graph's leave only one way to have
  # grown, so they borrow the allowance of a growth curve.
  is_even <- length(bounds) == 1
  kind <- if (is_even) {
    "growth"
  } else if (is_truncated(fit)) {
    "truncated"
  } else {
    "degrees"
  }
  doubt <- new_doubt(
    paste0(
      "No times or growth curve were used",
      if (!is.null(against)) paste(", and the arrows give no order:", against),
      ".",
      if (!is_even) describe_floor(fit)
    ),
    paste(
      "Dates for the edges or nodes, even years; failing that, one earlier",
      "snapshot, or running totals of nodes and edges (growth)."
    ),
    kind,
    bracket = diff(range(bounds)) / 2
  )
  # None of the real networks was so even, so there is no chance to report.
  if (is_even) doubt$record <- NULL
  doubt
}
