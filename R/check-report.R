# Where a model misfits, by how much, and what to try next.

# The `observed` and `expected` nodes in bins that expect at least 5.
pooled_cells <- function(cells) {
  positive <- cells$degree > 0
  breaks <- filled_breaks(cells$degree[positive], cells$expected[positive])
  bin <- findInterval(cells$degree, breaks[-length(breaks)])
  from <- cells$degree[!duplicated(bin)]
  list(
    from = from, to = c(from[-1] - 1, Inf),
    observed = sum_by(cells$observed, bin),
    expected = sum_by(cells$expected, bin)
  )
}

# The `statistic` is the deviance as a roughly normal score (Wilson-Hilferty),
# since the number of bins differs between networks. `misplaced` is the share of
# nodes that would have to change bins for the model to match.
misfit <- function(bins) {
  seen <- bins$observed > 0
  terms <- bins$observed * log(bins$observed / bins$expected)
  deviance <- 2 * sum(terms[seen])
  df <- max(sum(bins$from > 0) - 3, 1)
  c(
    statistic = ((max(deviance, 0) / df)^(1 / 3) - 1 + 2 / (9 * df)) /
      sqrt(2 / (9 * df)),
    misplaced = sum(abs(bins$observed - bins$expected)) / 2 / sum(bins$observed)
  )
}

# The runs of bins that miss on one side, worst first.
misfit_runs <- function(bins) {
  run <- data.table::rleid(bins$observed > bins$expected)
  runs <- data.frame(
    from = bins$from[!duplicated(run)],
    to = bins$to[!duplicated(run, fromLast = TRUE)],
    observed = sum_by(bins$observed, run), expected = sum_by(bins$expected, run)
  )
  runs$score <- 2 * (sqrt(runs$observed) - sqrt(runs$expected))
  runs[order(-abs(runs$score)), ]
}

describe_misfit <- function(x) {
  if (is.null(x$misplaced)) {
    return(NULL)
  }
  sprintf(
    "%.1f%% of nodes would have to change degree; chance alone gives %.1f%%",
    100 * x$misplaced[["observed"]], 100 * x$misplaced[["chance"]]
  )
}

describe_runs <- function(runs) {
  runs <- utils::head(runs[abs(runs$score) >= min(2, abs(runs$score[1])), ], 3)
  runs <- runs[order(runs$from), ]
  degrees <- ifelse(
    runs$from == runs$to, paste("degree", format_count(runs$from)),
    paste(
      "degrees", format_count(runs$from),
      ifelse(runs$to == Inf, "and up", paste("to", format_count(runs$to)))
    )
  )
  paste0(
    ifelse(runs$score > 0, "too many", "too few"), " nodes at ", degrees, " (",
    format_count(runs$observed), " for ", format_count(runs$expected), ")",
    collapse = "; "
  )
}

# Each piece of advice that names a figure has been tried.
check_advice <- function(fit, part, fitted, runs) {
  attempt <- function(snapshot, growth, form) {
    tryCatch(
      snapshot_model(snapshot, growth, fit$trim)$fit(form),
      prefattach_error = function(error) NULL
    )
  }
  shifted <- if (fit$form != "shifted") {
    attempt(part$snapshot, part$growth, forms$shifted)
  }
  gain <- 2 * (shifted$value - fitted$value) - 2
  above <- runs$to[1] + 1
  higher <- fitted_part(
    fit$snapshot, fit$growth, min(above, largest_degree(fit$snapshot))
  )
  is_low <- runs$from[1] <= entry_degree(part$snapshot) + 2 &&
    higher$snapshot$n_nodes > part$snapshot$n_nodes / 10 &&
    has_enough_degrees(higher$snapshot)
  refit <- if (is_low) attempt(higher$snapshot, higher$growth, forms$power)
  c(
    if (isTRUE(gain > 10)) {
      sprintf("form = \"shifted\" fits better, by %.0f in AIC.", gain)
    },
    if (!fit$timed && isTRUE(refit$converged)) {
      sprintf(
        "min_degree = %.0f skips the worst degrees; %s %.2f.",
        above, "pa_likelihood() then gives alpha", refit$estimate
      )
    },
    history_advice(fit)
  )
}

history_advice <- function(fit) {
  if (fit$timed) {
    paste(
      "This fit's alpha rests on the history, not on this model. Fitness or",
      "ageing can explain the misfit: try pa_fitness()."
    )
  } else if (!is.null(fit$doubt) && fit$doubt$allowance > 0) {
    paste(
      "This fit's interval already allows for the misfit of real networks.",
      "Dates would narrow it."
    )
  } else {
    paste(
      "pa_estimate() gives an interval that does not rest on this model of",
      "growth, and uses any dates."
    )
  }
}
