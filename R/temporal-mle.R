# The maximum likelihood estimate from a history: a binned curve, and the forms.

# Bins over every degree that a node has passed through. A bin's degree is the
# geometric mean of the degrees at which it gained edges. The first bin holds
# the degrees below `lowest`.
temporal_bins <- function(steps, snapshot, bins, lowest = 1) {
  largest <- largest_degree(snapshot)
  breaks <- c(0, geometric_breaks(lowest, largest, min(bins - 1, largest)))
  bin <- findInterval(0:largest, breaks)
  gains <- counted_gains(steps, largest)
  nodes <- numeric(largest + 1)
  nodes[snapshot$degree + 1] <- snapshot$count
  lower <- breaks[-length(breaks)]
  upper <- breaks[-1] - 1
  centre <- exp(sum_by(gains * log(0:largest), bin) / sum_by(gains, bin))
  centre[is.na(centre)] <- sqrt(lower * upper)[is.na(centre)]
  list(
    lowest = lowest, bin_of = bin - 1L,
    gains_by_degree = gains, gains = sum_by(gains, bin),
    table = list(
      degree = pmin(pmax(centre, lower), upper),
      min_degree = as.double(lower), max_degree = as.double(upper),
      nodes = sum_by(nodes, bin)
    )
  )
}

# `is_batched` says that one event gives a node several edges. For steps whose
# order was drawn, `missing` is the share of the information that the order
# held, and `clustered` comes from the steps as they were seen.
temporal_mle <- function(steps, binned, form, is_batched, missing = 0,
                         clustered = NULL) {
  fit_form <- temporal_fitter(steps, binned$gains_by_degree, binned$lowest)
  power <- fit_form(forms$power, list(u = 0.8))
  clustered <- clustered %||%
    clustered_alpha(steps, binned$gains_by_degree, power)
  ratio <- clustered$variance * (1 - missing) / power$variance
  inflation <- max(1, ratio) / (1 - missing)
  bin_inflation <- if (is_batched) inflation else 1 / (1 - missing)
  degree <- binned$table$degree
  bins <- fit_bins(steps, binned, power$estimate * log(pmax(degree, 1)))
  bins <- add_degree_zero(bins, steps, binned)
  estimates <- temporal_forms(
    fit_form, power, form, c(binned$lowest, length(binned$bin_of) - 1),
    inflation, function(shape) {
      excess_scatter(degree, exp(bins$par) / shape(degree), bins$variance)
    }
  )
  c(estimates, list(
    title = "Maximum likelihood estimate from the history",
    curve = new_curve(
      binned$table, exp(bins$par), bin_inflation * bins$variance,
      function(bin) bin_inflation * bins$covariance(bin)
    ),
    clusters = list(ratio = ratio, df = clustered$df),
    n_obs = sum(steps$weight),
    loglik = list(
      value = bins$value, df = sum(binned$gains > 0) - 1,
      form = estimates$form_loglik
    ),
    details = c(Convergence = paste(
      if (bins$converged) "converged in" else "not converged after",
      bins$passes, "passes over the edges"
    )),
    cautions = if (!bins$converged) {
      c(bins = paste(
        "The search for the curve's bins did not converge, so the curve is",
        "rough. Alpha is fitted apart from the bins, and is not affected."
      ))
    }
  ))
}

# A node without an edge is seen only once it gains or sends one, so degree 0
# says more of the recording than of attachment, and is left out here.
fit_bins <- function(steps, binned, start) {
  spells <- degree_spells(steps, binned$gains_by_degree, binned$lowest)
  term <- level_term(
    binned$bin_of + 1L, length(start), spells$rows$gains,
    start = start, width = tabulate(binned$bin_of + 1L)
  )
  best <- maximise_terms(
    spell_likelihood(spells, list(term)), list(term),
    within = close_enough(spells)
  )
  c(
    best[c("par", "value", "converged", "passes")],
    centred_errors(best, term$gains)
  )
}

# The errors of log A against its mean, weighted by `gains`, so that no one bin
# is exact. The error is infinite for a bin that gained no edge, or every edge
# that it could.
centred_errors <- function(best, gains) {
  if (!is.matrix(best$vcov)) {
    variance <- 1 / pmax(best$information, 0)
    variance[gains == 0 | is_unknown(variance)] <- Inf
    return(list(variance = variance, covariance = function(bin) 0))
  }
  known <- gains > 0 & !is_unknown(diag(best$vcov))
  vcov <- diag(Inf, length(gains))
  vcov[known, known] <- centre_vcov(best$vcov[known, known], gains[known])
  list(variance = diag(vcov), covariance = function(bin) vcov[, bin])
}

# The covariance of estimates once their mean, by `weight`, is taken from each.
centre_vcov <- function(vcov, weight) {
  with_mean <- drop(as.matrix(vcov) %*% proportions(weight))
  vcov - outer(with_mean, with_mean, `+`) + sum(proportions(weight) * with_mean)
}

# A_0 given the other bins, and the likelihood of every edge.
add_degree_zero <- function(bins, steps, binned) {
  if (binned$gains[1] == 0) {
    return(bins)
  }
  spells <- degree_spells(steps, binned$gains_by_degree, 0)
  is_zero <- as.double(binned$bin_of == 0L)
  others <- replace(bins$par, 1, 0)[binned$bin_of + 1L]
  start <- bins$par[bins$par > never][1]
  best <- newton(function(par, from) {
    form_sums(steps, spells, others + par * is_zero, cbind(is_zero))
  }, start, -Inf, Inf, within = close_enough(spells))
  bins$par[1] <- best$par
  bins$variance[1] <- if (is_unknown(best$vcov[1])) Inf else best$vcov[1]
  bins$value <- best$value
  bins
}

# How much more well-measured bins scatter about the form than chance allows.
excess_scatter <- function(degree, ratio, variance) {
  used <- degree > 0 & ratio > 0 & variance < 0.1
  if (sum(used) < 3) {
    return(1)
  }
  fit_line(degree[used], ratio[used], variance[used])$dispersion
}

# What spell_likelihood() gives for a form alone, by a shorter path. `x` is the
# slopes of `log_weight` at each degree, in one or two columns.
form_sums <- function(steps, spells, log_weight, x) {
  rows <- spells$rows
  used <- seq_len(ncol(x))
  steps$weight <- spells$weight
  sums <- .Call(
    ffi_temporal_form, steps, rows$degree,
    replace(exp(log_weight), !rows$live, 0), cbind(x, 0)[, 1:2]
  )
  list(
    value = sum(rows$gains * log_weight) - sums$log_total,
    score = drop(crossprod(x, rows$gains)) - sums$mean[used],
    information = matrix(sums$spread, 2)[used, used, drop = FALSE],
    second = drop(crossprod(x^2, rows$gains))
  )
}

# Returns a function that fits a form, unbinned, from degree `lowest` up. It
# starts from the parameters `u` of a `similar` fit, if one is given.
temporal_fitter <- function(steps, gains, lowest = 1) {
  spells <- degree_spells(steps, gains, lowest)
  rows <- spells$rows
  if (sum(rows$gains > 0) < 2) abort_few_estimates()
  span <- c(lowest, max(rows$degree))
  function(form, similar = NULL) {
    log_kernel <- form_on_scale(form, pmax(rows$degree, lowest), span)
    sums_at <- function(par, x = slopes_of(log_kernel, par)) {
      form_sums(steps, spells, log_kernel(par), x)
    }
    best <- newton(
      function(par, from) sums_at(par), similar$u %||% form$start(span),
      form$lower, form$upper(span),
      within = max(1e-6, close_enough(spells))
    )
    # How each parameter correlates with the power form's alpha.
    best$correlation <- function() {
      effect <- slopes_of(log_kernel, best$par) %*% best$vcov
      apply(effect, 2, function(x) {
        both <- sums_at(best$par, cbind(x, log(pmax(rows$degree, 1))))
        both$information[1, 2] / sqrt(prod(pmax(diag(both$information), 1e-99)))
      })
    }
    on_natural_scale(best, form, span)
  }
}

# The coefficients of `form`, and the test of linearity. `inflation` multiplies
# every variance. Alpha is an average slope, however the curve bends, but other
# forms must also allow for `scatter(shape)`: how far the binned curve strays
# from `shape`, a function of the degree.
temporal_forms <- function(fit_form, power, form, span, inflation, scatter) {
  excess <- function(form) {
    function(best) {
      max(inflation, scatter(form_kernel(form, best$estimate, span, 1)))
    }
  }
  shifted <- fit_shifted(fit_form, power, span, excess(forms$shifted))
  fitted <- switch(form,
    power = power,
    shifted = shifted %||% abort_no_fit(),
    fit_form(forms[[form]])
  )
  fitted$variance <- fitted$variance * excess(forms[[form]])(fitted)
  power$variance <- power$variance * inflation
  c(
    joint_estimates(form, fitted, power, fitted$correlation()),
    list(
      shifted = linearity_test(shifted), form_loglik = fitted$value,
      converged = fitted$converged && power$converged &&
        !is_unknown(power$vcov[1])
    )
  )
}

# A node that gains more than its degree predicts tends to go on doing so, which
# makes its gains depend on each other. So each node is a cluster, as in
# pa_model(). Gives the `variance` of the `power` form's alpha, and its `df`.
clustered_alpha <- function(steps, gains, power) {
  spells <- degree_spells(steps, gains, 1)
  spells$node <- in_order_of_change(steps, steps$node, steps$shifts$node) - 1L
  spells$n_nodes <- max(spells$node) + 1L
  spells$gainer <- steps$node[steps$before > 0L] - 1L
  term <- form_term(forms$power, spells$rows$degree, c(1, length(gains) - 1))
  design <- design_at(list(term), power$u, spells$rows)
  sums <- over_residuals(spells, design, NULL, function(residual) {
    list(second = sum(residual^2), fourth = sum(residual^4))
  })
  list(
    variance = sums$second * power$variance^2,
    df = max(3 * sums$second^2 / sums$fourth, 3, na.rm = TRUE)
  )
}

# Where a few nodes carry the clustered error, that error is itself uncertain.
# This is guarded_error(), for a `vcov` that is the larger of its two variances.
# nolint start: object_name_linter. This is a method of an internal generic.
sampling_errors.pa_temporal <- function(fit, level) {
  # nolint end
  errors <- sqrt(diag(fit$vcov))
  clusters <- fit$clusters
  if (is.null(clusters)) {
    return(errors)
  }
  errors * guarded_error(min(clusters$ratio, 1), 1, clusters$df, level)
}
