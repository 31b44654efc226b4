# The search for the variance of fitness, along its profile likelihood.
#
# Each variance that is tried costs a whole fit. So the maximum is first
# bracketed with rough fits. Exact ones are then made near the maximum and near
# the ends of the 95% interval, and a spline gives the likelihood between them.

max_fitness_variance <- 100

# The likelihood is nearly quadratic on this scale, which reaches 0.
to_search_scale <- function(variance) log1p(100 * variance)

from_search_scale <- function(u) expm1(u) / 100

# Returns variances, each with the signed root of its likelihood ratio.
#
# `loglik(variance, rough)` gives the `value`, and by how much a rough fit may
# fall `short` of it. It may also say how much is `lacking` for the fit to be of
# any interest, and then the result is NULL if no variance comes close.
#
# `guess` holds the `variance` to start from, and perhaps its standard `error`.
# A `brief` profile need not reach 0, as the test of fitness would.
profile_variance <- function(loglik, guess = NULL, brief = FALSE) {
  tried <- bracket_variance(loglik, guess)
  # Twice the spline's promise is ample room for its error.
  room <- 2 * (profile_curve(tried)$rise + max(tried$short)) + 10
  if (min(tried$lacking) > room) {
    return(NULL)
  }
  for (round in 1:25) {
    u <- next_variance(tried, brief)
    if (is.null(u) && !brief && tried$u[1] > 0) {
      tried <- try_variance(tried, loglik, 0, rough = TRUE)
      u <- next_variance(tried, brief)
    }
    if (is.null(u) || any(abs(tried$u - u) < 1e-9 & tried$short == 0)) break
    tried <- try_variance(tried, loglik, u, rough = FALSE)
  }
  profile_table(tried)
}

# Adds the fit at `u` to the points `tried`, which are kept in order of `u`. It
# replaces any earlier fit there.
try_variance <- function(tried, loglik, u, rough) {
  found <- loglik(from_search_scale(u), rough)
  found <- list(
    u = u, value = found$value, short = found$short,
    lacking = found$lacking %||% 0
  )
  kept <- tried$u != u
  rows <- order(c(tried$u[kept], u))
  lapply(rlang::set_names(names(found)), function(name) {
    c(tried[[name]][kept], found[[name]])[rows]
  })
}

# Walks up and then down from the guess, until the likelihood has fallen by 4.
bracket_variance <- function(loglik, guess) {
  first <- to_search_scale(guess$variance %||% 0.2)
  # Points that are a few errors from a good guess will be needed exactly.
  is_rough <- function(u) {
    is.null(guess$error) || abs(u - first) > 1.3 * first_stride(guess)
  }
  tried <- try_variance(list(), loglik, first, is_rough(first))
  for (limit in c(to_search_scale(max_fitness_variance), 0)) {
    u <- first
    stride <- first_stride(guess)
    while (u != limit && tried$value[tried$u == u] > max(tried$value) - 4) {
      is_last <- abs(limit - u) < 1.25 * stride
      u <- if (is_last) limit else u + sign(limit - u) * stride
      tried <- try_variance(tried, loglik, u, is_rough(u))
      stride <- min(4 * stride, longest_stride)
    }
  }
  tried
}

# On the search scale, this multiplies a large variance by about 5.
longest_stride <- 1.55

# Four standard errors away, the likelihood has fallen enough for a bracket.
first_stride <- function(guess) {
  if (is.null(guess$error)) {
    return(longest_stride)
  }
  reach <- to_search_scale(guess$variance + c(0, 4 * guess$error))
  min(max(diff(reach), 0.01), longest_stride)
}

# The next place to fit exactly, on the search scale, or NULL if none is needed.
next_variance <- function(tried, brief) {
  curve <- profile_curve(tried)
  root <- curve$root
  place_for <- function(target, tolerance) {
    if (all(abs(root - target) >= tolerance)) curve$place_of(target)
  }
  # Far from the maximum, only the test of fitness needs an exact value.
  gap <- root^2 / 2
  matters <- gap < 50 + 2 * tried$short | (tried$u == 0 & !brief)
  too_rough <- tried$u[matters & tried$short > gap / 200]
  # Over a short way the likelihood is a parabola, and a further point will do.
  is_close <- abs(tried$u - curve$place_of(0)) < 0.08 & abs(root) < 8
  place_for_end <- function(target) {
    if (!any(is_close & root / target > 0.5)) place_for(target, 1)
  }
  # A flat likelihood has a wide interval, and may bend between two points.
  is_inside <- abs(root) < 1.5
  is_wide <- diff(tried$u) > 1 & (is_inside[-1] | is_inside[-length(root)])
  halfway <- (tried$u[-1] - diff(tried$u) / 2)[is_wide]
  places <- c(
    too_rough, place_for(0, if (brief) 0.5 else 0.2),
    place_for_end(2), place_for_end(-2), halfway,
    # With nothing below the maximum, the spline needs another point above it.
    if (root[1] > -0.5) place_for(1, 0.5)
  )
  if (length(places) > 0) places[1]
}

# The spline through the points `tried`. Gives the signed `root` of each, and
# the function `place_of` a root, which is NULL if the points do not reach it.
# The maximum is a `rise` above the best point.
profile_curve <- function(tried) {
  u <- tried$u
  value <- tried$value - max(tried$value)
  best <- which.max(value)
  # Far points would bend the spline, so it takes only as many as it needs.
  first <- max(1, which(value < -0.5 & u < u[best]))
  last <- min(length(u), which(value < -0.5 & u > u[best]))
  used <- union(first:last, which(value > -50))
  used <- sort(utils::head(union(used, order(-value)), max(length(used), 3)))
  # Close to 0, the likelihood is simpler in the variance than in its logarithm.
  is_far_from_zero <- value[used[1]] < -50
  knot <- if (is_far_from_zero) identity else function(u) log1p(expm1(u) / 10)
  spline <- stats::splinefun(knot(u[used]), value[used])
  loglik <- function(u) spline(knot(u))

  around <- u[c(max(best - 1, 1), min(best + 1, length(u)))]
  peak <- stats::optimize(loglik, around, maximum = TRUE, tol = 1e-8)$maximum
  if (loglik(peak) < 1e-9) peak <- u[best]
  rise <- max(loglik(peak), 0)
  root_of <- function(u, value) sign(u - peak) * sqrt(2 * pmax(rise - value, 0))
  root <- root_of(u, value)
  place_of <- function(target) {
    if (target == 0) {
      return(peak)
    }
    beyond <- u[root / target > 1 & root_of(u, loglik(u)) / target > 1]
    if (length(beyond) > 0) {
      ends <- c(peak, beyond[which.min(abs(beyond - peak))])
      gap <- function(u) root_of(u, loglik(u)) - target
      stats::uniroot(gap, ends, tol = 1e-8)$root
    }
  }
  list(root = root, place_of = place_of, rise = rise)
}

# The points tried, and enough others for straight lines to join them.
profile_table <- function(tried) {
  curve <- profile_curve(tried)
  targets <- seq(-3, 3, by = 0.5)
  between <- lapply(targets, curve$place_of)
  u <- c(tried$u, unlist(between))
  root <- c(curve$root, targets[lengths(between) > 0])
  rows <- order(u)
  rows <- rows[!duplicated(u[rows])]
  list2DF(list(variance = from_search_scale(u[rows]), root = root[rows]))
}

# Where the root first reaches each value, going outwards from the maximum.
variance_at_root <- function(profile, root) {
  rising <- cummax(pmax(profile$root, 0)) +
    rev(cummin(rev(pmin(profile$root, 0))))
  u <- to_search_scale(profile$variance)
  kept <- !duplicated(rising)
  if (sum(kept) < 2) abort_no_repeat_gains()
  from_search_scale(stats::approx(rising[kept], u[kept], root, rule = 2)$y)
}

abort_no_repeat_gains <- function() {
  pa_abort("few_degrees", c(
    "Too few nodes of {.arg x} gain edges at several times to tell attachment
     from fitness.",
    i = "Check {.arg time} and {.arg mode}, or use a larger network."
  ))
}

# Half of the likelihood ratio's null distribution lies at 0.
fitness_test <- function(profile) {
  root <- profile$root[1]
  list(statistic = root^2, p_value = if (root < 0) stats::pnorm(root) else 1)
}
