# What fits to a snapshot answer for themselves: see fit-kinds.R.

# nolint start: object_name_linter. These are methods of internal generics.

fit_span.pa_snapshot_fit <- function(fit) fitted_span(fitted_snapshot(fit))

fit_target.pa_snapshot_fit <- function(fit) fit$snapshot

bin_weights.pa_baseline <- function(fit, bins) rep(1, nrow(bins))

fit_deviance.pa_likelihood <- function(fit) {
  part <- fitted_snapshot(fit)
  # At a constant rate, degree 0 and trimmed nodes are not in the likelihood.
  used <- !is.null(fit$growth) | part$degree > 0
  if ("Trimmed" %in% names(fit$details)) {
    used <- used & part$degree < second_largest(part)
  }
  count <- part$count[used]
  2 * (sum(count * log(count / sum(count))) - fit$loglik$value)
}

kept_input.pa_snapshot_fit <- function(fit, changes) {
  if (!changes_input(fit, changes)) {
    # A curve may have come from a lazy table or a history.
    traced <- if (identical(fit$evidence, "growth")) fit["growth"]
    c(list(x = fit$snapshot), traced)
  }
}

kind_cautions.pa_snapshot_fit <- function(fit) {
  nodes_at <- function(k) sum(fit$snapshot$count[fit$snapshot$degree == k])
  has_hump <- nodes_at(0) > 0 &&
    nodes_at(2) > max(1.5 * nodes_at(0) + 20, 0.75 * nodes_at(1))
  list(grave = growth_model_cautions(fit), mild = c(
    falling = if (is_falling(fit) && !is_regular(fit)) {
      paste(
        "Attachment seems to fall with degree. Nodes that arrive early, or a",
        "network that did not grow, give the same picture."
      )
    },
    mode = if (!isTRUE(fit$doubt$mode_is_clear)) mode_caution(fit, has_hump)
  ))
}

kind_cautions.pa_oneshot <- function(fit) {
  cautions <- kind_cautions.pa_snapshot_fit(fit)
  part <- fitted_snapshot(fit)
  nodes_are_rare <- gained_edges(part) > 4 * part$n_nodes
  if (nodes_are_rare && abs(fit$coefficients[["alpha"]] - 0.9) < 0.15) {
    cautions$mild <- c(low = paste(
      "With strong attachment and few new nodes, this method tends to",
      "underestimate alpha. Compare pa_likelihood()."
    ), cautions$mild)
  }
  cautions
}

kind_remarks.pa_snapshot_fit <- function(fit) {
  c(
    if (is.null(fit$doubt)) describe_growth(fit),
    paste(
      "Alpha describes how the chance of gaining an edge rose with degree. It",
      "does not show that degree was the reason: ageing lowers alpha, fitness",
      "raises it, and a snapshot reveals neither."
    )
  )
}

kind_findings.pa_snapshot_fit <- function(fit) {
  is_estimate <- !is.null(fit$doubt)
  steepest <- max(fit$coefficients[["alpha"]], fit$bounds, na.rm = TRUE)
  list(
    withheld = if (is_estimate && "hub" %in% names(fit$cautions)) {
      c("hubs dominate" = paste(
        "Hubs dominate, so attachment is linear or steeper. Degrees can't say",
        "how steep, and alpha may lie above the interval."
      ))
    } else if (is_regular(fit)) {
      c("degrees too alike" = paste(
        "The degrees are too alike to have come from attachment, as in a",
        "lattice, a small world or a plain tree. Nothing shows that the rich",
        "get richer."
      ))
    },
    blind_to_age = c("ages unknown" = "the nodes' ages are unknown"),
    fitness_looks_alike = is_estimate && !is_regular(fit) && steepest > roughly
  )
}

# nolint end

# Whether the degrees behind two bounds are more even than chance makes them, or
# take too few values to have a tail.
is_regular <- function(fit) {
  !is.null(fit$bounds) && (sum(fit$snapshot$degree > 0) < 5 ||
    fit$bounds[["closed"]] < -0.05 - 2 * sqrt(fit$vcov["alpha", "alpha"]))
}

# Signs that the Simple Growth model does not suit the degrees.
growth_model_cautions <- function(fit) {
  snapshot <- fitted_snapshot(fit)
  count <- snapshot$count[snapshot$degree > 0]
  c(
    hub = hub_caution(fit$snapshot),
    superlinear = if (isTRUE(alpha_interval(fit)[1] > 1.05)) {
      "Attachment looks superlinear, where a snapshot can't measure alpha well."
    },
    entry = if (max(count) > 5 * count[1] + 20 && !anyNA(fit$bounds) &&
      !is_regular(fit) && !"truncated" %in% names(fit$cautions)) {
      "The lowest degrees are rare, which the model does not expect."
    }
  )
}

hub_caution <- function(snapshot) {
  hubs <- dominant_hubs(snapshot)
  if (!is.null(hubs)) {
    sprintf(
      "%s %.0f%% of the edges, so the model can't be trusted.",
      if (hubs$n == 1) "One hub holds" else paste(hubs$n, "hubs hold"),
      100 * min(hubs$share, 1)
    )
  }
}

# The number `n` and the `share` of the edges of one hub that holds half, or of
# a handful that hold three quarters. Nodes that each make several edges to
# different targets spread a runaway over as many hubs.
dominant_hubs <- function(snapshot) {
  handful <- max(2, sqrt(snapshot$n_nodes) %/% 5)
  top <- rev(utils::tail(seq_along(snapshot$degree), handful))
  degree <- rep(snapshot$degree[top], pmin(snapshot$count[top], handful))
  share <- cumsum(utils::head(degree, handful)) / snapshot$n_edges
  n <- if (share[1] > 0.5) 1 else which(share > 0.75)[1]
  if (!is.na(n)) list(n = n, share = share[n])
}

describe_growth <- function(fit) {
  if (is.null(fit$growth)) {
    return(paste(
      "Intervals assume a constant node rate: that nodes arrived as steadily",
      "as edges. Few real networks grew so, and that matters more than",
      "sampling error. pa_estimate() allows for it; see also pa_sensitivity()."
    ))
  }
  paste0(
    "Intervals assume the given growth curve (",
    count_of(nrow(fit$growth), "point"),
    if (isTRUE(attr(fit$growth, "rescaled"))) ", rescaled to the snapshot",
    "). On real networks a curve leaves more doubt than sampling error does. ",
    "pa_estimate() allows for that; see also pa_sensitivity()."
  )
}
