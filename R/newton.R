# Newton's method within bounds, for every likelihood of a history.
#
# `evaluate(par, from)` gets the last accepted point as `from`. It returns the
# `value`, `score` and `information` (a matrix, or a vector for its diagonal),
# and `second`: how large each diagonal entry would be if nothing cancelled.
# `slack` is any further gain that it expects from an inner search of its own.
#
# A parameter whose bounds meet is held. The search may stop once the value is
# `within` so much of its maximum, and says how far `short` it may have stopped.
newton <- function(evaluate, start, lower, upper, within = 1e-9, from = NULL,
                   max_steps = 100) {
  inside <- function(par) pmin(pmax(par, lower), upper)
  visit <- function(par, from) {
    allow_interrupt()
    c(evaluate(inside(par), from), list(at = inside(par)))
  }
  here <- visit(start, from)
  if (!is_usable(here)) abort_no_fit()
  for (pass in seq_len(max_steps)) {
    # A parameter is not free while the score pushes it against a bound.
    free <- !(here$at <= lower & here$score <= 0) &
      !(here$at >= upper & here$score >= 0) & lower < upper
    move <- newton_step(here, free)
    # The last step is taken unchecked. This is how far its gain may be out.
    reach <- max(0, abs(move$step))
    doubt <- move$gain * min(1, reach)
    is_close <- doubt < max(within, rounding(here))
    is_settled <- is_close && max(here$slack, 0) < within
    is_done <- is_settled || pass == max_steps
    there <- if (!is_done) climb(visit, here, move$step)
    if (is.null(there)) break
    here <- there
  }
  par <- here$at
  if (is_close && reach < 0.1) {
    par <- inside(par + move$step)
    here$value <- here$value + move$gain
  }
  c(here, move[c("vcov", "log_det")], list(
    par = par, passes = pass, short = max(doubt, here$slack),
    # One more step would move under 0.05 standard errors.
    converged = (is_close | move$gain < 0.05^2 / 2) &
      all((par > lower & par < upper) | lower == upper)
  ))
}

# A change in the value that is this small may be only rounding.
rounding <- function(point) 1e-12 * abs(point$value)

# The first point along `step` that is no worse than `here`, or NULL.
climb <- function(visit, here, step) {
  for (size in 4^-(0:6)) {
    there <- visit(here$at + size * tempered(step, here), here)
    if (is_usable(there) && there$value > here$value - 10 * rounding(here)) {
      return(there)
    }
  }
}

is_usable <- function(point) {
  all(is.finite(point$value), is.finite(point$information))
}

# Far from the maximum, a step in a log weight overshoots exponentially. So a
# long step is shortened to about its logarithm, and no step exceeds 4.
tempered <- function(step, here) {
  damped <- ifelse(abs(step) > 1, sign(step) * (1 + log(abs(step))), step)
  if (sum(damped * here$score) <= 0) damped <- step
  damped / max(1, abs(damped) / 4)
}

# The variance of a parameter that the data say nothing about.
unknown_variance <- 1e12

# An estimate that runs off to infinity ends with a variance far above this.
is_unknown <- function(variance) variance > 100

# `vcov` without the parameters that add nothing to the others.
known_part <- function(vcov) {
  diag(vcov)[diag(vcov) >= unknown_variance / 2] <- 0
  vcov
}

# The `step` for the parameters that are `free`, and the `gain` it promises.
# A parameter that adds nothing to those before it takes no step. `vcov` is 0
# for those that are held.
newton_step <- function(here, free) {
  # Where all weights have vanished, rounding can leave these below 0.
  second <- pmax(here$second, 0)
  floor <- 1e-9 * second + 1e-11 * sum(second[free]) + 1e-200
  if (is.matrix(here$information)) {
    root <- ordered_cholesky(here$information, floor, which(free))
    vcov <- diag(0, length(free))
    if (length(root$kept) > 0) vcov[root$kept, root$kept] <- chol2inv(root$r)
    step <- drop(vcov %*% here$score)
    diag(vcov)[setdiff(which(free), root$kept)] <- unknown_variance
    log_det <- 2 * sum(log(diag(root$r)))
  } else {
    kept <- free & here$information > floor
    vcov <- ifelse(kept, 1 / here$information, free * unknown_variance)
    step <- kept * vcov * here$score
    log_det <- NA
  }
  list(
    step = step, gain = sum(step * here$score) / 2, vcov = vcov,
    log_det = log_det
  )
}

# Cholesky's factor `r` of the `columns` that are `kept`: see src/cholesky.h.
ordered_cholesky <- function(information, floor, columns) {
  found <- .Call(ffi_ordered_cholesky, information, floor, columns)
  first <- seq_len(found$n_kept)
  dim(found$root) <- rep(length(columns), 2)
  list(r = found$root[first, first, drop = FALSE], kept = found$columns[first])
}
