# Growing networks from a fit.

#' @rdname pa_fit
#' @export
simulate.pa_fit <- function(object, nsim = 1, seed = NULL, threads = NULL,
                            ...) {
  check_no_dots(...)
  nsim <- check_count(nsim, "nsim", max = 1e6)
  threads <- resolve_threads(threads)
  kernel <- fit_kernel(check_version(object))
  if (!is.null(seed)) {
    check_count(seed, "seed", min = -.Machine$integer.max)
    if (!exists(".Random.seed", globalenv())) stats::runif(1)
    stream <- get(".Random.seed", globalenv())
    on.exit(rlang::env_poke(globalenv(), ".Random.seed", stream))
    set.seed(seed)
  }
  simulate_like(object$snapshot, object$growth, kernel, nsim, threads)
}
