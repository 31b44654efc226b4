# The maximum likelihood estimate from a history. If bin b gained m_b edges,
#   log L = sum_b m_b log theta_b - sum_t m(t) log H(t).

# Past this many bins the information matrix is too costly to fill and invert.
max_paired_bins <- 1000

temporal_mle <- function(steps, binned) {
  power <- temporal_power(steps, binned$gains_by_degree)
  bounded <- drop_unbounded_bins(steps, binned)
  gains <- bounded$gains
  sums_at <- function(theta, with_pairs = FALSE) {
    allow_interrupt()
    .Call(
      ffi_temporal_likelihood, bounded$steps, binned$bin_of, theta, with_pairs
    )
  }
  degree <- binned$table$degree
  on_line <- ifelse(degree > 0, degree^power$alpha, power$at_zero)
  solved <- solve_likelihood(on_line * (gains > 0), gains, sums_at)
  theta <- solved$theta
  sums <- sums_at(theta, length(theta) <= max_paired_bins)
  errors <- temporal_errors(theta, gains, sums)
  list(
    title = "Maximum likelihood estimate from the history",
    curve = new_curve(binned$table, theta, errors$variance, errors$covariance),
    alpha = power$alpha,
    variance = power$variance *
      excess_scatter(degree, theta / on_line, errors$variance),
    n_obs = length(steps$node),
    loglik = list(
      value = curve_loglik(theta, gains, sums) + bounded$loglik,
      df = sum(binned$gains > 0) - 1
    ),
    converged = solved$converged && power$converged,
    details = c(Convergence = paste(
      if (solved$converged) "converged in" else "not converged after",
      solved$passes, "passes over the edges"
    ))
  )
}

curve_loglik <- function(theta, gains, sums) {
  sum(gains[gains > 0] * log(theta[gains > 0])) - sums$log_total
}

# The paper's update, sped up by squared extrapolation (Varadhan and Roland
# 2008), which is kept only when it raises the likelihood.
solve_likelihood <- function(theta, gains, sums_at, max_passes = 600) {
  active <- gains > 0
  passes <- 0
  update <- function(x) {
    passes <<- passes + 1
    theta[active] <- exp(x)
    sums <- sums_at(theta)
    list(
      x = log(gains / sums$exposure)[active],
      value = curve_loglik(theta, gains, sums)
    )
  }
  x <- log(theta[active])
  repeat {
    once <- update(x)
    change <- once$x - x
    converged <- max(abs(change)) < 1e-8
    if (converged || passes >= max_passes) break
    twice <- update(once$x)
    bend <- twice$x - once$x - change
    reach <- min(max(1, sqrt(sum(change^2) / sum(bend^2))), 100)
    leap <- update(x + 2 * reach * change + reach^2 * bend)
    better <- all(is.finite(leap$x)) && isTRUE(leap$value >= twice$value)
    x <- if (better) leap$x else twice$x
  }
  theta[active] <- exp(once$x)
  list(theta = theta, passes = passes, converged = converged)
}

# A bin that took every edge while it held a node has its maximum at infinity.
# In that limit its steps say nothing of the other bins, so they are left out.
# `loglik` is what those steps contribute there.
drop_unbounded_bins <- function(steps, binned) {
  gains <- binned$gains
  loglik <- 0
  repeat {
    presence <- .Call(ffi_temporal_newman, steps, binned$bin_of)$presence
    unbounded <- gains > 0 & gains == presence
    if (!any(unbounded)) break
    events <- which(unbounded[binned$bin_of[steps$before + 1L] + 1L])
    lost <- findInterval(events, steps$step_end, left.open = TRUE) + 1L
    only_lost <- steps
    only_lost$weight[-lost] <- 0L
    loglik <- loglik - .Call(
      ffi_temporal_likelihood, only_lost, binned$bin_of, as.double(unbounded),
      FALSE
    )$log_total
    steps$weight[lost] <- 0L
    gains[unbounded] <- 0
  }
  if (!any(gains[-1] > 0)) abort_few_estimates()
  list(steps = steps, gains = gains, loglik = loglik)
}

# The variances of log theta, measured against its mean weighted by edges.
temporal_errors <- function(theta, gains, sums) {
  active <- gains > 0
  variance <- rep(Inf, length(theta))
  if (is.null(sums$pairs)) {
    own <- theta * sums$exposure - theta^2 * sums$squares
    variance[active] <- 1 / pmax(own[active], 1e-12)
    return(list(variance = variance, covariance = function(bin) 0))
  }
  information <- diag(theta * sums$exposure) - outer(theta, theta) * sums$pairs
  # The scale is free. Pinning that mean makes the matrix invertible.
  total <- sum(gains)
  pinned <- (information + outer(gains, gains) / total)[active, active]
  vcov <- diag(variance)
  vcov[active, active] <- invert_information(pinned) - 1 / total
  list(variance = diag(vcov), covariance = function(bin) vcov[, bin])
}

# How much more well-measured bins scatter about the form than chance allows.
excess_scatter <- function(degree, ratio, variance) {
  used <- degree > 0 & ratio > 0 & variance < 0.1
  if (sum(used) < 3) {
    return(1)
  }
  fit_line(degree[used], ratio[used], variance[used])$dispersion
}

# Fits A_k = k^alpha with A_0 free, unbinned. The likelihood is concave.
temporal_power <- function(steps, gains) {
  if (sum(gains[-1] > 0) < 2) abort_few_estimates()
  degree <- seq_along(gains) - 1L
  x <- cbind(log(pmax(degree, 1)), degree == 0)
  first_order <- function(par) {
    allow_interrupt()
    theta <- exp(drop(x %*% par))
    sums <- .Call(ffi_temporal_likelihood, steps, degree, theta, FALSE)
    list(
      value = curve_loglik(theta, gains, sums),
      score = drop(crossprod(x, gains - theta * sums$exposure))
    )
  }
  evaluate <- function(par) {
    here <- first_order(par)
    derivatives <- function() {
      step <- 1e-5
      curvature <- vapply(1:2, function(j) {
        (here$score - first_order(replace(par, j, par[j] + step))$score) / step
      }, par)
      list(score = here$score, information = (curvature + t(curvature)) / 2)
    }
    list(value = here$value, derivatives = derivatives)
  }
  best <- maximise(evaluate, c(0.8, 0), c(-5, -25), c(5, 25))
  list(
    alpha = best$par[1], at_zero = exp(best$par[2]), variance = best$vcov[1, 1],
    # A_0 runs to 0 where no later edge goes to a new node; alpha still stands.
    converged = abs(best$par[1]) < 5 &&
      abs(best$score[1]) * sqrt(best$vcov[1, 1]) < 0.05
  )
}
