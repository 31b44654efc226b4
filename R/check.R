#' Does the fitted model reproduce the observed degrees?
#'
#' A parametric bootstrap of the fit's form and growth curve. It simulates
#' networks from the fitted model, refits each, and asks how often they fit as
#' badly as the observed one.
#'
#' The parameters always come from [pa_likelihood()], so for another estimator's
#' fit this checks the power form rather than that estimate. Misfit is the
#' deviance over bins that expect at least 5 nodes, standardised for their
#' number.
#'
#' A [pa_model()] is simulated with its own node terms (see
#' [pa_model_methods]). Those networks are not refitted, so that test passes
#' too easily. Of the fits to a history with `node_exit` or `start_degree`,
#' only a [pa_model()] can be checked.
#'
#' A pass does not prove the model: other mechanisms give the same degrees. On
#' a large network even a slight misfit is rejected, so the result also says how
#' large the misfit is, at which degrees, and what to try next.
#'
#' @param fit A [pa_fit].
#' @param simulations One whole number, at least 19: the networks to simulate.
#' @inheritParams sg_snapshot
#' @param x A `pa_check`.
#' @param ... Graphical parameters.
#' @return A list of class `pa_check`, with the `p_value`, the observed
#'   `statistic` and the simulated `statistics`, a plain `verdict` at the 5%
#'   level, and the `envelope`: for each `degree`, the `observed` share of nodes
#'   with at least that degree and its `low`, `median` and `high` (95%) over the
#'   simulations. `bins` has the `observed` and `expected` nodes by degree,
#'   `misplaced` the share of nodes that would have to change bins (observed,
#'   and by chance), and `advice` what to try after a rejection.
#'   `plot()` draws the envelope, and returns `x` invisibly.
#' @inheritSection prefattach-package Glossary
#' @export
#' @examples
#' set.seed(1)
#' check <- pa_check(pa_likelihood(pa_example("airports")), simulations = 99)
#' check
#' plot(check)
pa_check <- function(fit, simulations = 199, threads = NULL) {
  check_fit(fit, "fit")
  simulations <- check_count(simulations, "simulations", min = 19, max = 1e5)
  threads <- resolve_threads(threads)
  trial <- misfit_trial(fit, simulations, threads)
  observed <- misfit(trial$bins)
  check <- new_check(
    fit, observed[["statistic"]], trial$misfits[1, ],
    degree_envelope(trial$snapshot, trial$networks)
  )
  check$model <- trial$model
  check$bins <- list2DF(trial$bins)
  check$misplaced <- c(
    observed = observed[["misplaced"]],
    chance = stats::median(trial$misfits[2, ], na.rm = TRUE)
  )
  if (check$p_value <= 0.05) check$advice <- trial$advice()
  check
}

# The `bins` of the observed `snapshot`, the simulated `networks` with their
# `misfits`, and a function that gives `advice`.
misfit_trial <- function(fit, simulations, threads) {
  UseMethod("misfit_trial", kind_of(fit))
}

misfit_trial.pa_fit <- function(fit, simulations, threads) {
  check_can_grow(fit)
  form <- forms[[fit$form]]
  part <- fitted_part(fit$snapshot, fit$growth, fit$min_degree)
  refit <- function(snapshot, ...) {
    if (!has_enough_degrees(snapshot)) abort_few_estimates()
    snapshot_model(snapshot, part$growth, fit$trim)$fit(form, ...)
  }
  snapshot <- part$snapshot
  fitted <- refit(snapshot)
  check_duration(
    snapshot_schedule(snapshot, part$growth)$events * simulations, threads
  )
  kernel <- form_kernel(
    form, fitted$estimate, fitted_span(snapshot), fitted$at_zero %||% 1
  )
  networks <- simulate_like(snapshot, part$growth, kernel, simulations, threads)

  progress <- new_progress("Refitting", simulations)
  misfits <- vapply(networks, function(network) {
    progress(1)
    tryCatch(
      # A deviance is needed only to a small fraction of its spread.
      misfit(pooled_cells(refit(network, fitted, within = 0.1)$cells)),
      prefattach_error = function(error) c(NA_real_, NA_real_)
    )
  }, c(0, 0))
  bins <- pooled_cells(fitted$cells)
  list(
    snapshot = snapshot, bins = bins, networks = networks, misfits = misfits,
    advice = function() check_advice(fit, part, fitted, misfit_runs(bins))
  )
}

# Every network, the observed one too, is set against the mean of them all.
misfit_trial.pa_model <- function(fit, simulations, threads) {
  fit <- without_pairs(fit)
  grow <- model_simulator(fit)
  progress <- new_progress("Simulating", simulations)
  networks <- lapply(seq_len(simulations), function(i) {
    progress(1)
    grow()
  })
  all <- lapply(c(list(fit$snapshot), networks), cut_snapshot, 1)
  degree <- sort(unique(unlist(lapply(all, `[[`, "degree"))))
  counts <- vapply(all, function(x) {
    replace(0 * degree, match(x$degree, degree), x$count)
  }, degree)
  bins <- apply(counts, 2, simplify = FALSE, function(observed) {
    pooled_cells(
      list(degree = degree, observed = observed, expected = rowMeans(counts))
    )
  })
  lacking <- setdiff(c(terms_with("bands"), "fitness"), fit$spec$kind)
  list(
    snapshot = fit$snapshot, bins = bins[[1]], networks = networks,
    misfits = vapply(bins[-1], misfit, c(0, 0)),
    model = paste0(
      "~ ", formula_text(fit$spec), ", on the observed times and first gains"
    ),
    advice = function() {
      c(
        if (fit$form == "power") {
          "update(fit, form = \"shifted\") allows the curve to bend."
        },
        if (length(lacking) > 0) {
          paste0("Other terms may help: ", toString(lacking), ".")
        }
      )
    }
  )
}

degree_envelope <- function(snapshot, networks) {
  span <- fitted_span(snapshot)
  degree <- unique(round(log_spaced(span, 150)))
  shares <- vapply(networks, share_at_least, degree, degree = degree)
  limits <- apply(shares, 1, stats::quantile, c(0.025, 0.5, 0.975), type = 1)
  data.frame(
    degree = degree, observed = share_at_least(snapshot, degree),
    low = limits[1, ], median = limits[2, ], high = limits[3, ]
  )
}

new_check <- function(fit, statistic, statistics, envelope) {
  failed <- sum(is.na(statistics))
  usable <- length(statistics) - failed
  p_value <- (1 + sum(statistics >= statistic, na.rm = TRUE)) / (1 + usable)
  verdict <- if (usable < 19) {
    "Undecided: too few simulated networks could be refitted."
  } else if (p_value <= 0.05) {
    "Rejected: the model does not reproduce the observed degrees."
  } else {
    "Not rejected: the observed degrees are consistent with the model."
  }
  structure(
    list(
      format_version = format_version, p_value = p_value, verdict = verdict,
      statistic = statistic, statistics = statistics, envelope = envelope,
      failed = failed, form = fit$form, has_growth = !is.null(fit$growth),
      snapshot = fitted_snapshot(fit), cautions = fit$cautions
    ),
    class = "pa_check"
  )
}

check_fields <- function(x) {
  c(
    Model = x[["model"]] %||% paste0(
      x$form, " form by likelihood, ",
      if (x$has_growth) "along the growth curve" else "constant node rate",
      if (entry_degree(x$snapshot) > 0) {
        paste(", from degree", format_count(entry_degree(x$snapshot)), "up")
      }
    ),
    Simulated = paste0(
      count_of(length(x$statistics), "network"),
      if (x$failed > 0) paste0("; ", x$failed, " could not be refitted")
    ),
    "p-value" = format(signif(x$p_value, 2), scientific = FALSE),
    Verdict = x$verdict, Misfit = describe_misfit(x),
    if (!is.null(x$advice)) {
      c(
        Where = describe_runs(misfit_runs(x$bins)),
        stats::setNames(x$advice, rep("Try", length(x$advice)))
      )
    },
    describe_cautions(x)
  )
}

#' @export
print.pa_check <- function(x, ...) {
  cat("<pa_check> Parametric bootstrap of the degree distribution\n")
  cat_fields(check_fields(check_version(x)))
  invisible(x)
}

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
  deviance <- max(2 * sum(terms[seen]), 0)
  df <- max(sum(bins$from > 0) - 3, 1)
  variance <- 2 / (9 * df)
  c(
    statistic = ((deviance / df)^(1 / 3) - 1 + variance) / sqrt(variance),
    misplaced = sum(abs(bins$observed - bins$expected)) / 2 / sum(bins$observed)
  )
}

# The runs of neighbouring bins that all have too many nodes, or all too few,
# with the worst first.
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

# Advice that gives a figure comes from making the fit that it names.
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
      sprintf(
        "%s fits these degrees better, by %.0f in AIC.",
        likelihood_call(fit, form = "shifted"), gain
      )
    },
    if (!fit$timed && isTRUE(refit$converged)) {
      sprintf(
        "%s skips the worst degrees, and gives alpha %.2f.",
        likelihood_call(fit, min_degree = above), refit$estimate
      )
    },
    history_advice(fit)
  )
}

# Not every estimator takes a `form`, so the advice names one that does.
likelihood_call <- function(fit, form = NULL, min_degree = fit$min_degree) {
  settings <- list(
    form = form, growth = if (!is.null(fit$growth)) quote(fit$growth),
    trim = if (!is.null(fit$trim)) as.logical(fit$trim),
    min_degree = if (isTRUE(min_degree > 0)) as.double(min_degree)
  )
  deparse1(rlang::call2(
    "pa_likelihood", quote(fit$snapshot), !!!Filter(Negate(is.null), settings)
  ))
}

history_advice <- function(fit) {
  if (fit$timed) {
    order <- sprintf(", order = \"%s\"", fit$ordered_by)
    paste(
      "This fit's alpha rests on the history, not on this model. Fitness or",
      "ageing can explain the misfit: try", paste0("pa_explain(x", order, ").")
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
