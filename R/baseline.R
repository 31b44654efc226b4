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
