#' Estimate the attachment function from one snapshot
#'
#' The PAFit-oneshot method. A degree can only be studied if it occurs, and
#' large degrees occur by luck, which biases [pa_baseline()]. This simulates
#' the Simple Growth model to find the probability \eqn{p_k} that each degree
#' occurs, and corrects for it.
#'
#' Each round simulates networks with the current estimate and then updates it.
#' The final \eqn{p_k} is the mean over all rounds and repeats. Alpha is the
#' weighted least squares slope of \eqn{\log A_k} on \eqn{\log k}, for
#' \eqn{k \ge 1}. The intervals hold sampling and Monte Carlo error only, and
#' take the growth of the network as known.
#'
#' The last bins hold few nodes, so they are pooled until each has 20.
#' `bins = Inf` reports the paper's unbinned estimate, whose tail is erratic.
#' With more than 50 `bins`, the simulations and alpha still use 50. Finer bins
#' are mostly noise, which blurs \eqn{p_k} and pulls the slope down.
#'
#' @section Without simulation:
#' `selection = "solved"` takes the same rounds, but solves for the expected
#' count \eqn{E n_k} of each degree and sets \eqn{p_k = 1 - \exp(-E n_k)}. It
#' draws no random numbers, and takes milliseconds at any size. The solution
#' fails where one hub holds most edges, or a few nodes draw most of them. The
#' fit then simulates after all, and says so; `simulations`, `repeats` and
#' `threads` matter only then.
#'
#' If simulating would take minutes, a message suggests this option. If it would
#' take over an hour, the call is refused at once, unless you raise
#' `options(prefattach.max_hours)`.
#'
#' @section Does a growth curve help?:
#' It helps in part. On real sequences of nodes and edges, it removes less than
#' half of the bias. `growth` changes only the simulations behind \eqn{p_k}, and
#' the ratio that they correct still assumes a constant node rate. With a curve,
#' use [pa_likelihood()], which removes nearly all of it. The measurements are
#' in `vignette("validation")`.
#'
#' @param x A network: anything that [pa_snapshot()] accepts.
#' @param simulations,rounds,repeats Whole numbers: the networks simulated in a
#'   round (the paper's M), the rounds (S), and how often all is repeated.
#' @param bins The largest number of bins of degrees to use, 3 or more. Bins are
#'   single degrees at first, and then widen geometrically. With `Inf`, every
#'   degree is a bin.
#' @inheritParams sg_snapshot
#' @param growth `NULL` for a constant node rate, or running totals of nodes and
#'   edges: anything that [pa_growth()] accepts. Totals that end within a factor
#'   of 1.25 of the snapshot's are rescaled to match it.
#' @param ... Passed to [pa_snapshot()], such as `mode`, `from` and `to`.
#' @param min_degree One whole number: the lowest degree to fit. Where nodes
#'   arrive with several edges, the degrees below that say nothing of
#'   attachment. `NULL` chooses by rule for total degree, and wherever no node
#'   has degree 0: see `vignette("methods")`. The choice is printed, and kept as
#'   `$min_degree`.
#' @param selection How \eqn{p_k} is found: `"simulated"`, as in the paper, or
#'   `"solved"`.
#' @return A [pa_fit].
#' @inheritSection prefattach-package Glossary
#' @seealso [pa_estimate()], whose interval does not assume how the network
#'   grew.
#' @references Pham, T., Sheridan, P. and Shimodaira, H. (2021). Nonparametric
#'   estimation of the preferential attachment function from one network
#'   snapshot. *Journal of Complex Networks* 9(5). \doi{10.1093/comnet/cnab024}
#' @export
#' @examples
#' set.seed(1)
#' fit <- pa_oneshot(pa_example("polblogs"))
#' summary(fit)
#' plot(fit)
#'
#' pa_oneshot(pa_example("polblogs"), selection = "solved")
pa_oneshot <- function(x, simulations = 100, rounds = 5, repeats = 5, bins = 50,
                       threads = NULL, growth = NULL, ..., min_degree = NULL,
                       selection = c("simulated", "solved")) {
  simulations <- check_count(simulations, "simulations")
  rounds <- check_count(rounds, "rounds", max = 1e4)
  repeats <- check_count(repeats, "repeats", max = 1e4)
  bins <- check_bins(bins)
  threads <- resolve_threads(threads)
  selection <- check_choice(selection, "selection", c("simulated", "solved"))
  setup <- snapshot_setup(x, growth, min_degree, ...)

  sums <- pooled_sums(setup$part$snapshot, min(bins, max_working_bins))
  effort <- mget(c("simulations", "rounds", "repeats", "threads"))
  found <- find_selection(selection, setup$part, sums, effort)
  settings <- mget(c(
    "simulations", "rounds", "repeats", "bins", "growth", "min_degree",
    "selection"
  ))
  fit <- oneshot_fit(setup, sums, bins, found)
  with_recipe(fit, "pa_oneshot", settings, match.call())
}

max_working_bins <- 50

oneshot_fit <- function(setup, sums, bins, selection) {
  snapshot <- setup$part$snapshot
  working <- correct_bins(snapshot, sums, selection)
  line <- fit_line(sums$table$degree, working$estimate, working$variance)
  used <- line$used
  sampling <- line$dispersion * sum(line$influence^2 * sums$variance[used])
  monte_carlo <- max(
    mean_variance(line$influence %*% working$deviation[used, , drop = FALSE]),
    sum(line$influence^2 * working$binomial[used])
  )
  pooled <- is.finite(bins)
  if (bins > max_working_bins) {
    sums <- if (pooled) pooled_sums(snapshot, bins) else bin_sums(snapshot, Inf)
  }
  shown <- correct_bins(snapshot, sums, selection)
  new_snapshot_fit(
    "oneshot", "PAFit-oneshot estimate", setup,
    new_curve(sums$table, shown$estimate, shown$variance),
    c(alpha = line$alpha), sampling + monte_carlo,
    bins = bins, details = selection$details,
    mc_error = if (is.finite(selection$networks)) sqrt(monte_carlo),
    tail_slope = if (pooled) line$alpha,
    shifted = snapshot_linearity(setup$part, min(5, max(-5, line$alpha))),
    selection = list2DF(list(
      degree = snapshot$degree, probability = rowMeans(selection$probability)
    ))
  )
}

# Each bin's estimate, and the variance of its log. Each round depends on the
# one before, so only the `deviation` between the repeats shows the whole Monte
# Carlo error. A few repeats measure that poorly, so it is never taken to be
# less than the `binomial` variance of independent networks.
correct_bins <- function(snapshot, sums, selection) {
  probability <- rowMeans(selection$probability)
  by_repeat <- sum_by(snapshot$count * selection$probability, sums$row)
  expected <- rowMeans(by_repeat)
  deviation <- by_repeat / expected - 1
  binomial <- sum_by(
    snapshot$count^2 * probability * (1 - probability), sums$row
  ) / (selection$networks * ncol(by_repeat) * expected^2)
  list(
    estimate = sums$above / expected, deviation = deviation,
    binomial = binomial,
    variance = sums$variance + pmax(binomial, mean_variance(deviation))
  )
}

# The variance of each row's mean, given deviations from it.
mean_variance <- function(deviation) {
  n <- ncol(deviation)
  rowSums(deviation^2) / (n * max(n - 1, 1))
}

#' The uncorrected snapshot estimate
#'
#' Estimates \eqn{A_k} as the number of nodes above degree \eqn{k} over the
#' number at it, and alpha by unweighted least squares, as Pham, Sheridan and
#' Shimodaira (2021) do. It is biased: at large degrees it falls away like a
#' waterfall, so alpha comes out too low. Use it to see what [pa_oneshot()] and
#' [pa_likelihood()] correct.
#'
#' @inheritParams pa_oneshot
#' @return A [pa_fit].
#' @inheritSection prefattach-package Glossary
#' @export
#' @examples
#' pa_baseline(pa_example("polblogs"))
pa_baseline <- function(x, bins = 50, ..., min_degree = NULL) {
  bins <- check_bins(bins)
  setup <- snapshot_setup(x, NULL, min_degree, ...)
  sums <- bin_sums(setup$part$snapshot, bins)
  line <- fit_line(
    sums$table$degree, sums$baseline, sums$variance,
    weighted = FALSE
  )
  fit <- new_snapshot_fit(
    "baseline", "Baseline estimate", setup,
    new_curve(sums$table, sums$baseline, sums$variance),
    c(alpha = line$alpha), line$variance,
    bins = bins, shifted = snapshot_linearity(setup$part),
    cautions = c(baseline = paste(
      "The baseline is biased downwards at large degrees, and its interval",
      "ignores that. Use it only for comparison."
    ))
  )
  with_recipe(fit, "pa_baseline", mget(c("bins", "min_degree")), match.call())
}
