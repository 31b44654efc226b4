# The variance of fitness, and what its error does to the other estimates.
#
# The likelihood of the gains at degree 0 is divided out. How long a node waited
# for its first edge then still says how fit it is, but the way that nodes
# without edges were recorded can't pass for differences in fitness.
#
# The likelihood is restricted: the kernel and the clock are integrated out by
# Laplace's method. Maximised instead, they would absorb the hubs' fitness, and
# the close fit would count as evidence that there is none.

max_fitness_variance <- 100

restricted_loglik <- function(solution) {
  information <- solution$information[solution$free, solution$free]
  solution$value - determinant(as.matrix(information))$modulus[[1]] / 2
}

# Returns a function that solves at one variance, given the gains at degree 0.
conditional_solver <- function(spells, kernel) {
  solve_all <- frailty_solver(spells, kernel)
  zero <- zero_spells(spells)
  solve_zero <- if (!is.null(zero)) frailty_solver(zero, held_kernel())
  function(variance) {
    solution <- solve_all(variance)
    solution$conditional <- solution$value
    solution$restricted <- restricted_loglik(solution)
    if (!is.null(zero)) {
      given <- solve_zero(variance)
      solution$conditional <- solution$conditional - given$value
      solution$restricted <- solution$restricted - restricted_loglik(given)
    }
    if (!is.finite(solution$restricted)) abort_no_repeat_gains()
    solution
  }
}

# The `best` solution, and the two `sides`: those one standard error away, or at
# a variance of 0. Near 0, the estimates are far from linear in the variance.
fit_variance <- function(spells, kernel) {
  solve <- conditional_solver(spells, kernel)
  profile <- profile_variance(function(variance) solve(variance)$restricted)
  ends <- variance_at_root(profile, c(-1, 1))
  sides <- lapply(ends, function(variance) {
    side <- solve(variance)
    side$node_spread <- node_spread(side)
    without_clock(side)
  })
  list(
    best = solve(variance_at_root(profile, 0)), sides = sides,
    profile = profile, error = diff(ends) / (1 + min(1, -profile$root[1]))
  )
}

without_clock <- function(solution) solution[names(solution) != "at"]

# The likelihood is nearly quadratic on this scale, which reaches 0.
to_search_scale <- function(variance) log1p(100 * variance)

from_search_scale <- function(u) expm1(u) / 100

# The variances tried, each with the signed root of its likelihood ratio.
profile_variance <- function(loglik) {
  tried <- values <- numeric()
  try_at <- function(u) {
    if (!u %in% tried) {
      values <<- c(values, loglik(from_search_scale(u)))
      tried <<- c(tried, u)
    }
    values[match(u, tried)]
  }
  ladder <- seq(0, to_search_scale(max_fitness_variance), length.out = 7)
  for (u in ladder) if (try_at(u) < max(values) - 4) break
  around <- pmin(pmax(which.max(values) + c(-1, 1), 1), length(ladder))
  stats::optimize(try_at, ladder[around], maximum = TRUE, tol = 0.05)
  ends <- variance_at_root(signed_roots(tried, values), c(-2, 2))
  for (u in to_search_scale(ends)) try_at(u)
  signed_roots(tried, values)
}

signed_roots <- function(tried, values) {
  root <- sign(tried - tried[which.max(values)]) *
    sqrt(2 * (max(values) - values))
  rows <- order(tried)
  list2DF(list(variance = from_search_scale(tried[rows]), root = root[rows]))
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

# Another kernel, fitted at the same three variances.
refit_kernel <- function(found, kernel) {
  solve <- frailty_solver(found$best$problem$spells, kernel, found$best$eta)
  at <- function(solution) without_clock(solve(solution$variance))
  list(best = at(found$best), sides = lapply(found$sides, at))
}

# The covariance of the kernel's parameters, with the variance unknown.
kernel_vcov <- function(found, dispersion = 1) {
  terms <- found$best$problem$terms
  parts <- lapply(found$sides, function(side) {
    dispersion * side$vcov[terms, terms] + tcrossprod(side$par - found$best$par)
  })
  (parts[[1]] + parts[[2]]) / 2
}

# Half of the likelihood ratio's null distribution lies at 0.
fitness_test <- function(profile) {
  root <- profile$root[1]
  list(statistic = root^2, p_value = if (root < 0) stats::pnorm(root) else 1)
}
