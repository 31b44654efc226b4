#' PAFit's call for the one-shot method
#'
#' Runs [pa_oneshot()] with the arguments and defaults of the function of this
#' name in the PAFit package, so that existing scripts keep working. The figures
#' will differ: see `vignette("pafit")`.
#'
#' @param net_object A `PAFit_net`, or anything that [pa_snapshot()] accepts.
#' @param M,S,loop Whole numbers: the networks simulated in a round, the rounds,
#'   and how often all is repeated.
#' @param G The most bins to use.
#' @return A [pa_fit] that also has PAFit's fields:
#' * `alpha`, and `ci`, its 95% interval.
#' * `k`, the observed degrees whose bin has an estimate; `A`, that estimate;
#'   and `lower_A` and `upper_A`, its 95% interval.
#' * `center_k` and `theta`, the degree and estimate of those bins, and `g`,
#'   their number.
#' @export
#' @examples
#' set.seed(1)
#' result <- PAFit_oneshot(pa_example("polblogs"))
#' result$alpha
#' result$ci
# nolint start: object_name_linter. The names are PAFit's.
PAFit_oneshot <- function(net_object, M = 10, S = 5, loop = 5, G = 1000) {
  # nolint end
  fit <- pa_oneshot(
    net_object,
    simulations = check_count(M, "M"), rounds = check_count(S, "S"),
    repeats = check_count(loop, "loop"), bins = check_bins(G, "G")
  )
  bins <- as.data.frame(fit)
  row <- findInterval(fit$snapshot$degree, bins$min_degree)
  known <- !is.na(bins$estimate)
  k <- fit$snapshot$degree[known[row]]
  row <- row[known[row]]
  fields <- list(
    alpha = coef(fit)[["alpha"]], ci = unname(confint(fit)["alpha", ]),
    k = k, A = bins$estimate[row],
    lower_A = bins$conf_low[row], upper_A = bins$conf_high[row],
    center_k = bins$degree[known], theta = bins$estimate[known], g = sum(known)
  )
  fit[names(fields)] <- fields
  fit
}
