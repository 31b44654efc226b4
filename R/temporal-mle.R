# The maximum likelihood estimate from a history. If bin b gained m_b edges,
#   log L = sum_b m_b log theta_b - sum_t m(t) log H(t).

# Past this many bins the information matrix is too costly to fill and invert.
max_paired_bins <- 1000

# `inflation` multiplies every variance.
temporal_mle <- function(steps, binned, form, inflation = 1) {
  fit_form <- temporal_fitter(
    blocked_steps(steps), binned$gains_by_degree, binned$lowest
  )
  power <- fit_form(forms$power, list(u = 0.8))
  degree <- binned$table$degree
  bins <- temporal_curve(steps, binned, pmax(degree, 1)^power$estimate)
  estimates <- temporal_forms(
    fit_form, power, form, c(binned$lowest, length(binned$bin_of) - 1),
    function(shape) {
      max(
        inflation,
        excess_scatter(degree, bins$theta / shape(degree), bins$variance)
      )
    }
  )
  estimates$converged <- estimates$converged && bins$converged
  c(estimates, list(
    title = "Maximum likelihood estimate from the history",
    curve = new_curve(
      binned$table, bins$theta, inflation * bins$variance,
      function(bin) inflation * bins$covariance(bin)
    ),
    n_obs = sum(steps$weight),
    loglik = list(
      value = bins$loglik, df = sum(binned$gains > 0) - 1,
      form = estimates$form_loglik
    ),
    details = c(Convergence = paste(
      if (bins$converged) "converged in" else "not converged after",
      bins$passes, "passes over the edges"
    ))
  ))
}

# The bins from degree 1 up, and then A_0 given those.
temporal_curve <- function(steps, binned, start) {
  bounded <- drop_unbounded_bins(steps, binned)
  sums_of <- function(steps) {
    function(theta, with_pairs = FALSE) {
      allow_interrupt()
      .Call(ffi_temporal_likelihood, steps, binned$bin_of, theta, with_pairs)
    }
  }
  gains <- replace(bounded$gains, 1, 0)
  sums_at <- sums_of(blocked_steps(bounded$steps))
  bins <- solve_likelihood(start * (gains > 0), gains, sums_at)
  sums <- sums_at(bins$theta, length(gains) <= max_paired_bins)
  bins <- c(bins, temporal_errors(bins$theta, gains, sums))
  if (bounded$gains[1] == 0) {
    return(bins)
  }
  guess <- replace(bins$theta, 1, bounded$gains[1] / max(sums$exposure[1], 1))
  zero <- solve_degree_zero(guess, bounded$gains, sums_of(bounded$steps))
  bins$theta[1] <- zero$theta
  bins$variance[1] <- zero$variance
  c(bins, loglik = zero$loglik + bounded$loglik)
}

# Newton's method on log A_0, which may run off to 0 or to infinity.
solve_degree_zero <- function(theta, gains, sums_at) {
  for (pass in 1:25) {
    sums <- sums_at(theta)
    expected <- theta[1] * sums$exposure[1]
    information <- max(expected - theta[1]^2 * sums$squares[1], 1e-12)
    step <- (gains[1] - expected) / information
    step <- max(-2, min(2, step))
    # The last step is short enough to be valued without another pass.
    loglik <- curve_loglik(theta, gains, sums) + information * step^2 / 2
    theta[1] <- theta[1] * exp(step)
    if (abs(step) < 1e-4) break
  }
  list(
    theta = theta[1], loglik = loglik,
    variance = if (information > 1e-6) 1 / information else Inf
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
    converged <- max(abs(change)) < 1e-6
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
    linked <- linked_steps(steps)
    presence <- .Call(ffi_temporal_newman, linked, binned$bin_of)$presence
    unbounded <- replace(gains > 0 & gains == presence, 1, FALSE)
    if (!any(unbounded) || sum(unbounded) == sum(gains[-1] > 0)) break
    events <- which(unbounded[binned$bin_of[steps$before + 1L] + 1L])
    lost <- unique(findInterval(events, steps$step_end, left.open = TRUE) + 1L)
    linked$weight[-lost] <- 0L
    loglik <- loglik - .Call(
      ffi_temporal_likelihood, linked, binned$bin_of, as.double(unbounded),
      FALSE
    )$log_total
    gains[1] <- gains[1] - sum(steps$weight[lost] - steps$linked[lost])
    steps$weight[lost] <- steps$linked[lost] <- 0L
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
  pinned <- information + outer(gains, gains) / total
  pinned <- pinned[active, active, drop = FALSE]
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
