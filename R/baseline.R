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
#' @export
#' @examples
#' pa_baseline(pa_example("polblogs"))
pa_baseline <- function(x, bins = 50, ...) {
  bins <- check_bins(bins)
  snapshot <- fittable_snapshot(x, ...)
  sums <- bin_sums(snapshot, bins)
  line <- fit_line(
    sums$table$degree, sums$baseline, sums$variance,
    weighted = FALSE
  )
  new_fit(
    "baseline", "Baseline estimate", snapshot,
    new_curve(sums$table, sums$baseline, sums$variance),
    c(alpha = line$alpha), line$variance,
    bins = bins,
    cautions = c(baseline = paste(
      "The baseline is biased downwards at large degrees, and its interval",
      "ignores that. Use it only for comparison."
    ))
  )
}

# Both sums run over observed degrees only. A numerator over all of a bin's
# degrees would correct for the unobserved ones, which p_k does again.
bin_sums <- function(snapshot, bins) {
  sums <- occupied_bins(
    snapshot$degree, snapshot$count, snapshot_breaks(snapshot, bins)
  )
  sums$above <- sum_by(nodes_above(snapshot), sums$row)
  sums$baseline <- sums$above / sums$table$nodes
  sums$variance <- 1 / sums$table$nodes + 1 / sums$above
  sums
}
