#' PAFit's call for the one-shot method
#'
#' Runs [pa_oneshot()] with the arguments and defaults of the function of this
#' name in the PAFit package, so that existing scripts keep working. The figures
#' will differ: see `vignette("pafit")`.
#'
#' @param net_object A `PAFit_net`, whose `$graph` may lack the times, or
#'   anything that [pa_snapshot()] accepts.
#' @param M,S,loop Whole numbers: the networks simulated in a round, the rounds,
#'   and how often all is repeated.
#' @param G The largest number of bins to use.
#' @return A [pa_fit] that also has PAFit's fields:
#' * `alpha`, and `ci`, its 95% interval.
#' * `k`, every degree from 0 to the largest, so that `A[k + 1]` is the estimate
#'   at `k`. `lower_A` and `upper_A` are its 95% interval, and `var_logA` the
#'   variance of its log. These four are named by degree, and interpolated
#'   between the bins as `predict()` does. Where `estimated` is `FALSE`, the
#'   degree lies outside the bins that have an estimate, and the value is only
#'   carried over from them.
#' * `center_k`, `theta`, `lower_bin`, `upper_bin` and `var_logbin`: the same
#'   for the bins that have an estimate, and `g`, their number.
#' @inheritSection prefattach-package Glossary
#' @seealso [plot.PAFit_oneshot()]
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
    as_timed_net(net_object),
    simulations = check_count(M, "M"), rounds = check_count(S, "S"),
    repeats = check_count(loop, "loop"), bins = check_bins(G, "G")
  )
  fields <- c(
    list(alpha = coef(fit)[["alpha"]], ci = unname(confint(fit)["alpha", ])),
    degree_fields(fit), bin_fields(fit),
    list(only_PA = TRUE, only_f = FALSE, oneshot = TRUE)
  )
  fit[names(fields)] <- fields
  class(fit) <- c("PAFit_oneshot", class(fit))
  fit
}

# PAFit reads only `$graph`, and ignores its times.
as_timed_net <- function(x) {
  graph <- if (inherits(x, "PAFit_net") || rlang::is_bare_list(x)) x[["graph"]]
  if (length(dim(graph)) != 2) {
    return(x)
  }
  if (ncol(graph) == 2) x$graph <- cbind(graph, rep(0, nrow(graph)))
  structure(x, class = "PAFit_net")
}

estimate_fields <- function(names, degree, estimate, log_se) {
  margin <- exp(pmin(normal_margin(0.95) * log_se, 100))
  fields <- list(estimate, estimate / margin, estimate * margin, log_se^2)
  labels <- sprintf("%.0f", degree)
  stats::setNames(lapply(fields, stats::setNames, labels), names)
}

degree_fields <- function(fit) {
  bins <- fit$curve[!is.na(fit$curve$estimate), ]
  k <- as.double(0:largest_degree(fit$snapshot))
  log_se <- log(interpolate_curve(bins$degree, exp(pmin(bins$log_se, 100)))(k))
  c(
    list(k = k),
    estimate_fields(
      c("A", "lower_A", "upper_A", "var_logA"), k, predict(fit, k), log_se
    ),
    list(estimated = k >= min(bins$min_degree) & k <= max(bins$max_degree))
  )
}

bin_fields <- function(fit) {
  bins <- fit$curve[!is.na(fit$curve$estimate), ]
  c(
    list(center_k = bins$degree, g = nrow(bins)),
    estimate_fields(
      c("theta", "lower_bin", "upper_bin", "var_logbin"), bins$degree,
      bins$estimate, bins$log_se
    )
  )
}
