# What every snapshot estimator starts from.

# `whole` is the snapshot of `x`, and `growth` its curve. `part` is what is
# fitted (see fitted-part.R), from the degree in `lowest` up.
snapshot_setup <- function(x, growth, min_degree, ...) {
  whole <- fittable_snapshot(x, ...)
  growth <- match_growth(growth, whole)
  lowest <- choose_min_degree(whole, min_degree)
  list(
    whole = whole, growth = growth, lowest = lowest,
    part = fitted_part(whole, growth, lowest$degree)
  )
}

# The snapshot of `x`, if it has enough in it to fit.
fittable_snapshot <- function(x, ...) {
  snapshot <- pa_snapshot(x, ...)
  if (snapshot$n_edges == 0) abort_no_edges()
  if (!has_enough_degrees(snapshot)) {
    pa_abort("few_degrees", c(
      "{.arg x} has too few distinct degrees to fit:
       {sum(snapshot$degree > 0)} above zero, where 3 are needed.",
      i = "Stars, rings, lattices and regular trees say nothing about
           attachment. Otherwise, check {.arg mode}: this counted
           {degree_name(snapshot$mode)}."
    ))
  }
  snapshot
}

# A model is a list of two functions. `fit(form, similar, within)` fits a form.
# It may start from a `similar` fit, and stop `within` so much of the maximum.
# `curve(power)` gives the nonparametric curve, from the fit of the power form.
#
# A fit has the form's `estimate` and its `variance`, A_0 over the lowest
# positive degree's A (`at_zero`), and `cells`: `observed` and `expected` counts
# of nodes from each `degree` up to the next, and each cell's `influence` on the
# parameters.
snapshot_model <- function(snapshot, growth = NULL, trim = NULL) {
  if (is.null(growth)) {
    constant_model(snapshot, trim %||% has_head_start(snapshot))
  } else {
    growth_model(snapshot, growth)
  }
}

new_snapshot_fit <- function(method, title, setup, ...) {
  new_fit(
    method, title, setup$whole, ...,
    growth = setup$growth, n_obs = setup$part$snapshot$n_nodes,
    min_degree = setup$lowest$degree, min_degree_by = setup$lowest$by
  )
}

# For the estimators that have no likelihood of their own. An `alpha` that is
# close saves fitting the power form, and a test needs only two decimals.
snapshot_linearity <- function(part, alpha = NULL) {
  model <- snapshot_model(part$snapshot, part$growth)
  fit_form <- function(...) model$fit(..., within = 0.002)
  linearity_test(tryCatch(
    fit_shifted(
      fit_form, if (is.null(alpha)) fit_form(forms$power) else list(u = alpha),
      fitted_span(part$snapshot)
    ),
    prefattach_error_no_fit = function(error) NULL
  ))
}

# Chooses the lowest degree to fit. Where nodes arrive with several edges, they
# pass the degrees below that at once, which looks like strong attachment.

# Returns the `degree`, and how it was chosen (`by`) if there was a choice.
choose_min_degree <- function(snapshot, min_degree) {
  if (!is.null(min_degree)) {
    return(given_min_degree(snapshot, min_degree))
  }
  if (snapshot$mode != "all" && entry_degree(snapshot) == 0) {
    return(list(degree = 0))
  }
  search_min_degree(snapshot)
}

given_min_degree <- function(snapshot, min_degree) {
  min_degree <- check_count(min_degree, "min_degree", min = 0)
  part <- cut_snapshot(snapshot, min_degree)
  if (!has_enough_degrees(part)) {
    pa_abort("few_degrees", c(
      "{.arg min_degree} is {format_count(min_degree)}, which leaves fewer than
       3 distinct degrees to fit.",
      i = "The largest degree is {format_count(largest_degree(snapshot))}."
    ))
  }
  list(degree = entry_degree(part), by = "as given")
}

# Raises the lowest degree for as long as more nodes pass it than the higher
# degrees predict. At least a tenth of the nodes are kept.
search_min_degree <- function(snapshot) {
  candidates <- candidate_degrees(snapshot)
  last_excess <- 0
  for (degree in candidates) {
    excess <- entry_excess(cut_snapshot(snapshot, degree))
    if (excess < 2.5) break
    last_excess <- excess
  }
  if (last_excess == 0 || degree == candidates[1]) {
    return(list(degree = entry_degree(snapshot), by = "chosen by rule"))
  }
  # A small last excess means that large arrivals grow rare without stopping.
  # They then go on past the degree at which the test can still see them.
  if (last_excess < 7) degree <- beyond_arrivals(snapshot, degree, candidates)
  # Degrees that fall away like a random graph's have no attachment above them.
  top <- power_above(snapshot, degree)
  if (is.null(top) || top$estimate + 2 * sqrt(top$variance) < -0.5) {
    return(list(degree = entry_degree(snapshot)))
  }
  list(degree = degree, by = "chosen by rule")
}

# A degree that is clear of such arrivals. The further they were seen past the
# commonest degree, the longer their tail is taken to be.
beyond_arrivals <- function(snapshot, degree, candidates) {
  linked <- cut_snapshot(snapshot, 1)
  commonest <- linked$degree[which.max(linked$count)]
  wanted <- degree * max(1, degree / commonest)^(2 / 3)
  min(candidates[candidates >= wanted - 0.5], max(candidates))
}

# The degrees to try: every one at first, and then about a tenth apart.
candidate_degrees <- function(snapshot) {
  linked <- cut_snapshot(snapshot, 1)
  kept <- nodes_above(linked) + linked$count >= linked$n_nodes / 10
  degree <- utils::head(linked$degree, min(sum(kept), max(0, length(kept) - 5)))
  degree[!duplicated(floor(12 * log(degree)))]
}

power_above <- function(snapshot, degree) {
  part <- cut_snapshot(snapshot, degree)
  best <- tryCatch(
    constant_model(part, has_head_start(part))$fit(forms$power),
    prefattach_error = function(error) NULL
  )
  if (isTRUE(best$converged)) best
}

# By how many standard errors the odds of passing the lowest degree, or the
# next, exceed the power form that is fitted above them.
entry_excess <- function(part) {
  best <- power_above(part, part$degree[3])
  if (is.null(best)) {
    return(0)
  }
  stopped <- part$count[1:2]
  passed <- nodes_above(part)[1:2] * diff(part$degree[1:3])
  x <- cbind(log(part$degree[1:2] / part$degree[3]), 1)
  excess <- log(passed / stopped) - drop(x %*% best$par)
  max(excess / sqrt(1 / passed + 1 / stopped + rowSums(x %*% best$vcov * x)))
}
