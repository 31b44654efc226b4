# Maximises a log-likelihood by Fisher scoring within bounds.
#
# `evaluate(par)` returns `value`, and a function `derivatives()` that gives the
# `score` and `information`; they are costly, and not needed at every point.
# The search may stop once the value is no further than `within` from its
# maximum.
maximise <- function(evaluate, start, lower, upper, max_steps = 100,
                     within = 0) {
  # nlminb() asks for the value and each derivative apart, so the last point's
  # results are kept.
  last <- NULL
  at <- function(par, derive = FALSE) {
    if (!identical(par, last$par)) last <<- c(list(par = par), evaluate(par))
    if (derive && is.null(last$score)) last <<- c(last, last$derivatives())
    last
  }
  if (!is.finite(at(start)$value)) abort_no_fit()
  tolerance <- min(0.01, max(1e-11, within / abs(last$value)))
  found <- stats::nlminb(
    start,
    objective = function(par) {
      value <- at(par)$value
      if (is.finite(value)) -value else Inf
    },
    gradient = function(par) -at(par, TRUE)$score,
    hessian = function(par) at(par, TRUE)$information,
    lower = lower, upper = upper,
    control = list(iter.max = max_steps, rel.tol = tolerance)
  )
  best <- at(found$par, TRUE)
  best$vcov <- invert_information(best$information)
  # The search has converged if one more step would move it by less than 0.05
  # standard errors.
  best$converged <- sum(best$score * (best$vcov %*% best$score)) < 0.05^2 &&
    all(found$par > lower, found$par < upper)
  best
}

# A direction that the data say nothing about gets a huge variance.
invert_information <- function(information) {
  if (!all(is.finite(information))) abort_no_fit()
  scale <- sqrt(pmax(diag(information), 1e-30))
  scaled <- eigen(information / outer(scale, scale), symmetric = TRUE)
  vectors <- scaled$vectors / scale
  vectors %*% (t(vectors) / pmax(scaled$values, 1e-12))
}

abort_no_fit <- function() {
  pa_abort("no_fit", c(
    "The likelihood of {.arg x} could not be maximised.",
    i = "Its degrees may be far from any that the model produces. Look at them
         with {.code as.data.frame(pa_snapshot(x))}."
  ))
}
