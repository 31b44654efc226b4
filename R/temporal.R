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
#'   maximises the same likelihood under \eqn{A_k = k^\alpha} with \eqn{A_0}
#'   free; its error is widened if the bins scatter about that form by more than
#'   chance. [logLik()] is that of the binned curve.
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
#' @param x A [pa_history], or anything that [pa_history()] accepts.
#' @param method One of `"mle"`, `"jeong"` and `"newman"`.
#' @param window For Jeong's method, two rising numbers: the shares of all edges
#'   at which the window starts and ends. It widens to whole steps.
#' @param ... Passed to [pa_history()], such as `time`.
#' @inheritParams pa_oneshot
#' @return A [pa_fit]. Its `nodes` column counts the nodes in each bin at the
#'   end, and [nobs()] the edge ends that were used.
#' @export
#' @examples
#' set.seed(1)
#' history <- sg_network(2e4, 0.2, kernel_power(0.7))
#' summary(pa_temporal(history))
#' pa_temporal(history, "newman")
pa_temporal <- function(x, method = c("mle", "jeong", "newman"), bins = 50,
                        window = c(0.9, 1), ...) {
  method <- check_choice(method, "method", c("mle", "jeong", "newman"))
  bins <- check_bins(bins)
  history <- pa_history(x, ...)
  snapshot <- pa_snapshot(history)
  steps <- history_steps(history)
  binned <- temporal_bins(steps, snapshot, bins)
  result <- switch(method,
    mle = temporal_mle(steps, binned),
    jeong = temporal_jeong(steps, binned, check_window(window)),
    newman = temporal_newman(steps, binned)
  )
  new_fit(
    method, result$title, snapshot, result$curve,
    c(alpha = result$alpha), result$variance,
    bins = bins, growth = pa_growth(history, points = 1000), timed = TRUE,
    n_obs = result$n_obs, loglik = result$loglik,
    converged = result$converged %||% TRUE, details = result$details
  )
}

check_window <- function(window) {
  valid <- is.numeric(window) && length(window) == 2 && !anyNA(window) &&
    !is.unsorted(c(0, window, 1)) && window[1] < window[2]
  if (!valid) abort_argument(window, "window", "two rising numbers from 0 to 1")
  window
}

# The last position of each run of equal times.
step_ends <- function(time) {
  c(which(diff(as.double(time)) != 0), length(time))
}

# The timeline that src/temporal.h describes. For total degree, each end of an
# edge is an event.
history_steps <- function(history) {
  ends <- step_ends(history$time)
  if (length(ends) < 2) abort_few_estimates()
  node <- switch(history$mode,
    "in" = history$to,
    out = history$from,
    all = as.vector(rbind(history$from, history$to))
  )
  step_end <- as.integer(ends * ends_counted(history$mode))
  entry_step <- 1L + findInterval(
    sort(as.double(history$node_time)), as.double(history$time)[ends],
    left.open = TRUE
  )
  c(
    .Call(ffi_temporal_degrees, node, as.integer(history$n_nodes), step_end),
    list(
      node = node, step_end = step_end, weight = diff(c(0L, step_end)),
      entrants = tabulate(entry_step, length(ends))
    )
  )
}

# Bins over every degree that a node has passed through. A bin's degree is the
# geometric mean of the degrees at which it gained edges.
temporal_bins <- function(steps, snapshot, bins) {
  largest <- largest_degree(snapshot)
  breaks <- geometric_breaks(0, largest, min(bins, largest + 1))
  bin <- findInterval(0:largest, breaks)
  gains <- as.double(tabulate(steps$before + 1L, largest + 1))
  nodes <- numeric(largest + 1)
  nodes[snapshot$degree + 1] <- snapshot$count
  lower <- breaks[-length(breaks)]
  upper <- breaks[-1] - 1
  centre <- exp(sum_by(gains * log(0:largest), bin) / sum_by(gains, bin))
  centre[is.na(centre)] <- sqrt(lower * upper)[is.na(centre)]
  list(
    bin_of = bin - 1L, gains_by_degree = gains, gains = sum_by(gains, bin),
    table = list(
      degree = pmin(pmax(centre, lower), upper),
      min_degree = as.double(lower), max_degree = as.double(upper),
      nodes = sum_by(nodes, bin)
    )
  )
}

line_result <- function(title, table, estimate, variance, n_obs, ...) {
  line <- fit_line(table$degree, estimate, variance)
  list(
    title = title, curve = new_curve(table, estimate, variance),
    alpha = line$alpha, variance = line$variance, n_obs = n_obs, ...
  )
}

temporal_newman <- function(steps, binned) {
  steps$weight[1] <- 0L
  sums <- .Call(ffi_temporal_newman, steps, binned$bin_of)
  line_result(
    "Newman's estimate from the history", binned$table,
    sums$gains / sums$presence, sums$squares / sums$gains^2, sum(steps$weight)
  )
}

temporal_jeong <- function(steps, binned, window) {
  ends <- steps$step_end
  marks <- window * ends[length(ends)]
  start <- min(max(1, sum(ends <= marks[1])), length(ends) - 1)
  stop <- max(start + 1, sum(ends < marks[2]) + 1)

  degree <- tabulate(steps$node[seq_len(ends[start])], max(steps$node))
  gainer <- steps$node[seq(ends[start] + 1, ends[stop])]
  # Leaving out degree 0 also leaves out the nodes that enter in the window.
  bin_counts <- function(k) {
    tabulate(binned$bin_of[k[k > 0] + 1] + 1L, length(binned$gains))
  }
  gains <- bin_counts(degree[gainer])
  line_result(
    "Jeong's estimate from the history", binned$table,
    gains / bin_counts(degree), 1 / gains, sum(gains),
    details = c(Window = paste(
      "edge ends", format_count(ends[start] + 1), "to", format_count(ends[stop])
    ))
  )
}
