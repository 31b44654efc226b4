#' Estimate the attachment function from a full history
#'
#' With the time of every edge, \eqn{A_k} can be estimated with no assumption on
#' how the network grew. The maximum likelihood estimate is the standard that
#' the snapshot methods are judged by. See [pa_history()] for ties.
#'
#' * `"mle"` maximises the likelihood of each edge's target, with one value of
#'   \eqn{A} a bin. Standard errors come from the information matrix, or from
#'   its diagonal past 1,000 bins. A bin that gained no edge, or gained every
#'   edge while it held a node, has no finite estimate and is `NA`. Alpha
#'   maximises the same likelihood under \eqn{A_k = k^\alpha}. Its error is
#'   clustered by node, as in [pa_model()], because a node's gains depend on
#'   each other. [logLik()] is that of the binned curve, and [AIC()] that of the
#'   `form`.
#' * `"jeong"` takes the nodes present at the start of a `window`, and divides
#'   the edges that each degree gains within it by its number of nodes. Degree
#'   0 gets no estimate.
#' * `"newman"` weights each edge by the number of nodes over the number with
#'   its target's degree. It divides by the edges that arrived while the degree
#'   was present, which removes the original method's fall at large degrees. It
#'   assumes that the mean of \eqn{A} over nodes stays constant.
#'
#' For the last two, alpha is a weighted least squares slope.
#'
#' Every method uses the edges that go to nodes of degree 1 or more, and lets
#' only those nodes compete. A node without an edge is usually recorded only
#' once it gains or sends one, which would otherwise pass for attachment.
#' \eqn{A_0} is estimated afterwards, and depends on that recording. For total
#' degree, the edges that a newcomer lists one after another form one step, so
#' those that it brings are not taken for gains.
#'
#' @section Coarse times:
#' With `ties = "unknown"`, the order within each step is drawn from the fitted
#' model, and the model refitted until it settles. Errors allow for the missing
#' order. The draws use fixed streams, so the result does not vary between runs.
#' The first step only sets the starting degrees, and \eqn{A_0} gets no
#' estimate. For total degree the fit starts above the degrees at which nodes
#' arrive, by the rule for `min_degree` in [pa_likelihood()].
#'
#' @param x A [pa_history], or anything that [pa_history()] accepts.
#' @param method One of `"mle"`, `"jeong"` and `"newman"`.
#' @param window For Jeong's method, two rising numbers: the shares of all edges
#'   at which the window starts and ends. It widens to whole steps.
#' @param ... Passed to [pa_history()], such as `time`.
#' @param form For `"mle"`, a parametric form, as in [pa_likelihood()].
#' @param ties `"together"` if edges that share a time were simultaneous, or
#'   `"unknown"` if the times are only too coarse to order them. Left out, it is
#'   `"together"`, with a caution where the choice matters.
#' @inheritParams pa_oneshot
#' @return A [pa_fit]. Its `nodes` column counts the nodes in each bin at the
#'   end, and [nobs()] the edge ends that were used.
#' @inheritSection prefattach-package Glossary
#' @export
#' @examples
#' set.seed(1)
#' history <- sg_network(2e4, 0.2, kernel_power(0.7))
#' summary(pa_temporal(history))
#' pa_temporal(history, "newman")
pa_temporal <- function(x, method = c("mle", "jeong", "newman"), bins = 50,
                        window = c(0.9, 1), ..., form = "power",
                        ties = c("together", "unknown")) {
  method <- check_choice(method, "method", c("mle", "jeong", "newman"))
  bins <- check_bins(bins)
  form <- check_form(form)
  ties_stated <- !missing(ties)
  untie <- check_choice(ties, "ties", c("together", "unknown")) == "unknown"
  if (method != "mle") {
    check_unused(
      list(form = if (form != "power") form, ties = if (untie) ties),
      "only `\"mle\"` has a likelihood"
    )
  }
  if (method != "jeong" && !identical(window, c(0.9, 1))) {
    warn_ignored(list(window = window), "only Jeong's method has a window")
  }
  settings <- list(method = method, bins = bins, window = window, form = form)
  if (ties_stated) settings$ties <- ties
  read <- function() pa_history(x, ...)
  fit <- temporal_fit(read, settings)
  if (denies_attachment(alpha_interval(fit))) {
    fit <- with_same_age(fit, suppressWarnings(read()))
  }
  with_recipe(fit, "pa_temporal", settings, match.call())
}

# `read()` gives the history, which is let go early to spare memory. A caller
# that has the history's `steps` can pass them on.
temporal_fit <- function(read, settings, steps = history_steps(history)) {
  history <- read()
  snapshot <- pa_snapshot(history)
  growth <- pa_growth(history, points = 1000)
  free_memory(snapshot$n_edges)
  coarse <- if (is.null(settings$ties)) coarse_caution(history)
  free_memory(snapshot$n_edges)
  force(steps)
  is_batched <- isTRUE(history$batched)
  rm(history)
  free_memory(snapshot$n_edges)
  binned <- temporal_bins(steps, snapshot, settings$bins)
  result <- switch(settings$method,
    mle = if (identical(settings$ties, "unknown")) {
      temporal_untied(steps, snapshot, settings, is_batched)
    } else {
      temporal_mle(steps, binned, settings$form, is_batched)
    },
    jeong = temporal_jeong(steps, binned, check_window(settings$window)),
    newman = temporal_newman(steps, binned)
  )
  fit <- new_fit(
    settings$method, result$title, snapshot, result$curve, result$coefficients,
    result$vcov,
    form = settings$form, bins = settings$bins, growth = growth,
    n_obs = result$n_obs, loglik = result$loglik, mc_error = result$mc_error,
    converged = result$converged %||% TRUE, details = result$details,
    shifted = result$shifted %||% temporal_linearity(steps, binned),
    min_degree = result$min_degree %||% 0,
    cautions = c(coarse, result$cautions)
  )
  fit$clusters <- result$clusters
  with_history_marks(fit, steps, binned$gains_by_degree)
}

check_window <- function(window) {
  valid <- is.numeric(window) && length(window) == 2 && !anyNA(window) &&
    !is.unsorted(c(0, window, 1)) && window[1] < window[2]
  if (!valid) abort_argument(window, "window", "two rising numbers from 0 to 1")
  window
}

# Jeong's and Newman's estimates, whose alpha is the slope of a line.

line_result <- function(title, table, estimate, variance, n_obs, ...) {
  line <- fit_line(table$degree, estimate, variance)
  list(
    title = title, curve = new_curve(table, estimate, variance),
    coefficients = c(alpha = line$alpha), vcov = line$variance,
    n_obs = n_obs, ...
  )
}

temporal_newman <- function(steps, binned) {
  linked <- replace(steps, "weight", steps["linked"])
  sums <- .Call(ffi_temporal_newman, linked, binned$bin_of)
  line_result(
    "Newman's estimate from the history", binned$table,
    sums$gains / sums$presence, sums$squares / sums$gains^2,
    sum(steps$weight[-1], steps$linked[1])
  )
}

temporal_jeong <- function(steps, binned, window) {
  ends <- steps$step_end
  marks <- window * ends[length(ends)]
  # The window runs from the end of the step `first` to that of the step `last`.
  first <- min(max(1, sum(ends <= marks[1])), length(ends) - 1)
  last <- max(first + 1, sum(ends < marks[2]) + 1)

  n_nodes <- max(steps$node, length(steps$start_degree))
  degree <- tabulate(steps$node[seq_len(ends[first])], n_nodes) +
    (steps$start_degree %||% 0L)
  # A node that leaves counts for the share of the window's edges that it sees.
  last_seen <- c(0, ends)[steps$exit_step %||% rep(last + 1, n_nodes)]
  presence <- (last_seen - ends[first]) / (ends[last] - ends[first])
  gainer <- steps$node[seq(ends[first] + 1, ends[last])]
  # Leaving out degree 0 also leaves out the nodes that enter in the window.
  bins <- seq_along(binned$gains)
  bin_totals <- function(k, weight = 1) {
    sum_by(c(0 * bins, weight * (k > 0)), c(bins, binned$bin_of[k + 1] + 1L))
  }
  gains <- bin_totals(degree[gainer])
  nodes <- bin_totals(degree, pmin(pmax(presence, 0), 1))
  line_result(
    "Jeong's estimate from the history", binned$table,
    gains / nodes, 1 / gains, sum(gains),
    details = c(Window = paste(
      "edge ends", format_count(ends[first] + 1), "to", format_count(ends[last])
    ))
  )
}

# Jeong's and Newman's methods have no likelihood, so their test of linearity is
# that of the maximum likelihood estimate.
temporal_linearity <- function(steps, binned) {
  fit_form <- temporal_fitter(steps, binned$gains_by_degree)
  span <- c(1, length(binned$bin_of) - 1)
  linearity_test(fit_shifted(fit_form, fit_form(forms$power), span))
}
