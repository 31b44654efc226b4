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
  observed <- misfit(bins)
  check <- new_check(
    fit, observed[["statistic"]], misfits[1, ],
    degree_envelope(snapshot, networks)
  )
  check$bins <- list2DF(bins)
  check$misplaced <- c(
    observed = observed[["misplaced"]],
    chance = stats::median(misfits[2, ], na.rm = TRUE)
  )
  if (check$p_value <= 0.05) {
    check$advice <- check_advice(fit, part, fitted, misfit_runs(bins))
  }
  check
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
    Model = paste0(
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
