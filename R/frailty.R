# Fitness as a gamma frailty, beside any terms: see src/fitness.h.
#
# A node is at risk only after the time at which it is first seen, since the
# edges that reveal it say nothing of its appeal. The likelihood of the gains at
# degree 0 is divided out. How long a node waited for its first edge then still
# says how fit it is, but the way that nodes without edges were recorded can't
# pass for differences in fitness.
#
# The likelihood is restricted: the terms and the clock are integrated out by
# Laplace's method. Maximised instead, they would absorb the hubs' fitness, and
# the close fit would count as evidence that there is none.

# `spells` are cut from degree 0. Adds their `lives`, the gains `by_degree`,
# and as `zero` the same for degree 0 alone, if any node gained there.
with_lives <- function(spells, steps) {
  rows <- spells$rows
  gains_of <- function(node) tabulate(node, spells$n_nodes)
  at_zero <- which(steps$before == 0L)
  first <- gains_of(steps$node[at_zero[spells$gain_row[at_zero] > 0L]])
  later <- gains_of(steps$node) - gains_of(steps$node[at_zero])
  gained_at <- unique(rows$degree[rows$gains > 0 & rows$degree > 0])
  if (sum(later > 0) < 2 || length(gained_at) < 2) abort_no_repeat_gains()
  walk <- seq_along(steps$step_end)
  spells$final_degree <- gains_of(steps$node)
  spells$by_degree <- replace(
    counted_gains(steps, max(spells$final_degree)), 1, sum(first)
  )
  blocks <- block_ends(spells$weight[walk])
  spells$lives <- node_lives(
    spells, first + later,
    c(blocks, length(walk) + block_ends(spells$weight[-walk]))
  )
  if (any(first > 0)) {
    zero <- spells
    zero[c("weight", "change_end")] <- list(
      spells$weight[walk], spells$change_end[walk]
    )
    zero$rows$gains <- rows$gains * (rows$degree == 0)
    zero$lives <- node_lives(zero, first, blocks)
    spells$zero <- zero
  }
  spells
}

node_lives <- function(spells, gains, block_end) {
  c(.Call(ffi_lives, spells), list(
    gains = gains, block_end = block_end,
    block_gains = diff(c(0, cumsum(spells$weight)[block_end])),
    # How many nodes gained more than 1, 2, ... edges.
    exceeding = rev(cumsum(rev(tabulate(gains))))[-1]
  ))
}

# Blocks are shorter early on, when degrees change fastest.
block_ends <- function(weight, blocks = 16) {
  if (sum(weight) == 0) {
    return(integer())
  }
  marks <- sum(weight) * (seq_len(blocks) / blocks)^2
  ends <- unique(findInterval(marks, cumsum(weight), left.open = TRUE) + 1L)
  replace(ends, length(ends), length(weight))
}

abort_no_repeat_gains <- function() {
  pa_abort("few_degrees", c(
    "Too few nodes of {.arg x} gain edges at several times to tell attachment
     from fitness.",
    i = "Check {.arg time} and {.arg mode}, or use a larger network."
  ))
}

# log A is linear in log k between the knots, so every power is a special case.
curve_term <- function(degree, knots, alpha) {
  log_k <- log(pmax(degree, 1))
  left <- findInterval(log_k, log(knots), all.inside = TRUE)
  share <- (log_k - log(knots)[left]) / diff(log(knots))[left]
  bound <- c(0, rep(100, length(knots) - 1))
  linear_term(
    rbind(left, left + 1L), rbind(1 - share, share) * rep(degree > 0, each = 2),
    alpha * log(knots / knots[1]), -bound, bound
  )
}

# Where only a few hubs pass, a bend in A can't be told from their fitness, so
# the last stretch starts at a degree that five nodes exceed.
curve_knots <- function(spells) {
  gains <- spells$by_degree[-1]
  gained <- which(gains > 0)
  shared <- -sort(-spells$final_degree)[min(5, length(spells$final_degree))]
  breaks <- filled_breaks(gained, gains[gained], least = 20, span = 1.5)
  inner <- gained[findInterval(breaks, gained, left.open = TRUE) + 1]
  top <- max(gained)
  c(gained[1], inner[which(inner > gained[1] & inner < min(shared, top))], top)
}

# Were the edges in random order, a node with d of them would be first seen
# after a share 1 / (d + 1). Nodes that really arrive come later than that.
entered_together <- function(history) {
  gained <- tabulate(event_nodes(history), history$n_nodes) > 0
  edges <- tabulate(history$from, history$n_nodes) +
    tabulate(history$to, history$n_nodes)
  before <- edges_before_entry(history)
  mean(before[gained]) < 1.1 * mean(1 / (edges[gained] + 1))
}

# The likelihood at one variance, for newton(). Each pass sets every step's rate
# from the expected fitnesses. The scales of the clock's blocks follow the terms
# by Newton's rule: without them, each would follow the other only slowly.
frailty_likelihood <- function(spells, terms, variance) {
  lives <- spells$lives
  gains <- spells$rows$gains
  rising <- sum(lives$exceeding * log1p(variance * seq_along(lives$exceeding)))
  function(par, from = NULL) {
    design <- design_at(terms, par, spells$rows)
    constant <- sum(gains * design$log_weight, lives$block_gains) + rising
    rates <- function(eta) {
      sweep_spells(spells, design, fitness = eta, share = TRUE)
    }
    scale <- 0
    if (is.null(from$follow)) {
      clock <- rates(from$eta)
    } else {
      clock <- list(share = from$lambda, log_total = from$log_total)
      scale <- drop(from$follow %*% c(1, from$at - par))
      scale <- scale / max(1, abs(scale) / 4)
    }
    moved <- node_sums(lives, design, clock$share, variance, exp(scale))
    before <- moved$value - clock$log_total + sum(lives$block_gains * scale)
    clock <- rates(moved$eta)
    here <- node_sums(lives, design, clock$share, variance, information = TRUE)
    here$value <- here$value - clock$log_total
    # The next pass would gain only a fraction of what this one did.
    here$slack <- (here$value - before) / 4
    here$value <- here$value + constant
    observed <- c(lives$block_gains, .Call(ffi_row_sums, design, gains))
    c(
      without_blocks(here, observed, seq_along(lives$block_end)),
      list(
        lambda = clock$share, log_total = clock$log_total,
        second = clock$second, variance = variance, design = design
      )
    )
  }
}

node_sums <- function(lives, design, lambda, variance, scale = 1, ...) {
  .Call(ffi_frailty, lives, design, list(
    lambda = lambda, scale = rep_len(scale, length(lives$block_end)),
    variance = variance, threads = resolve_threads(NULL), ...
  ))
}

# The score and information of the terms once the blocks have followed them.
without_blocks <- function(here, observed, blocks) {
  score <- here$score + observed
  joint <- matrix(here$information, length(score))
  if (!all(is.finite(joint), is.finite(here$value))) {
    return(list(value = NaN))
  }
  own <- joint[blocks, blocks, drop = FALSE]
  inverse <- newton_step(
    list(information = own, score = score[blocks], second = diag(own)),
    rep(TRUE, length(blocks))
  )
  across <- joint[blocks, -blocks, drop = FALSE]
  inverse$vcov <- known_part(inverse$vcov)
  follow <- inverse$vcov %*% across
  utils::modifyList(here, list(
    score = score[-blocks] - drop(crossprod(across, inverse$step)),
    information = joint[-blocks, -blocks, drop = FALSE] -
      crossprod(across, follow),
    follow = cbind(inverse$step, follow),
    slack = here$slack + inverse$gain * min(1, max(abs(inverse$step))),
    blocks = inverse[c("vcov", "log_det", "gain")]
  ))
}

# A pass that gains less than 0.001 moved under 0.05 standard errors. On a long
# history the last step, taken unchecked, makes up for stopping sooner.
least_gain <- function(spells) {
  min(max(1e-3, 5e-9 * sum(spells$rows$gains)), 0.05)
}

# Returns a function of the variance. Each search starts on the line through the
# two nearest solutions so far, or from the nodes' `exposure`.
frailty_solver <- function(spells, terms) {
  known <- list()
  function(variance, exposure = NULL) {
    guess <- along_path(known, to_search_scale(variance))
    exposure <- exposure %||% guess$exposure
    eta <- if (!is.null(exposure)) {
      (1 + variance * spells$lives$gains) / (1 + variance * exposure)
    }
    best <- maximise_terms(
      frailty_likelihood(spells, terms, variance), terms, guess$par,
      within = least_gain(spells), from = list(eta = eta), max_steps = 200
    )
    known[[length(known) + 1]] <<- best[c("variance", "par", "exposure")]
    best$value <- best$value + best$blocks$gain
    best$restricted <- best$value - (best$log_det + best$blocks$log_det) / 2
    if (isTRUE(spells$has_bands)) {
      best$restricted <- best$restricted + step_rates_term(spells, best)
    }
    best
  }
}

# Laplace's term for the rate of each single step: half the sum of m Var(H) /
# H^2. It matters where age leaves few nodes to compete, above all at degree 0,
# and without it alpha is up to 0.1 too low.
step_rates_term <- function(spells, best) {
  v <- best$variance
  if (v == 0) {
    return(0)
  }
  squared <- replace(best$design, "weight", list(best$design$weight^2))
  spread <- best$eta * v / (1 + v * best$exposure)
  share <- sweep_spells(spells, squared, fitness = spread, share = TRUE)$share
  sum((best$lambda^2 / share)[spells$weight > 0]) / 2
}

along_path <- function(known, u) {
  at <- to_search_scale(vapply(known, `[[`, 0, "variance"))
  nearest <- which(!duplicated(at))
  nearest <- nearest[order(abs(at[nearest] - u))]
  if (length(nearest) < 2) {
    return(if (length(nearest) == 1) known[[nearest]])
  }
  a <- known[[nearest[1]]]
  b <- known[[nearest[2]]]
  share <- max(-2, (u - at[nearest[1]]) / diff(at[nearest[1:2]]))
  list(
    par = a$par + share * (b$par - a$par),
    exposure = pmax(a$exposure + share * (b$exposure - a$exposure), 0)
  )
}

# The same, given the gains at degree 0, to which only the `zero_terms` apply.
conditional_solver <- function(spells, terms, zero_terms) {
  solve_all <- frailty_solver(spells, c(terms, zero_terms))
  solve_zero <- if (!is.null(spells$zero)) {
    frailty_solver(spells$zero, zero_terms)
  }
  function(variance, conditional = TRUE) {
    solution <- solve_all(variance)
    if (!conditional) {
      return(solution)
    }
    given <- if (!is.null(solve_zero)) solve_zero(variance)
    solution$conditional <- solution$value - (given$value %||% 0)
    solution$restricted <- solution$restricted - (given$restricted %||% 0)
    solution$waited <- given$exposure
    solution
  }
}

max_fitness_variance <- 100

# The `best` solution, and the two `sides`: those one standard error away, or at
# a variance of 0. Near 0, the estimates are far from linear in the variance.
fit_variance <- function(spells, terms, zero_terms = list()) {
  solve <- conditional_solver(spells, terms, zero_terms)
  profile <- profile_variance(function(variance) solve(variance)$restricted)
  ends <- variance_at_root(profile, c(-1, 1))
  list(
    sides = lapply(ends, solve, conditional = FALSE),
    best = solve(variance_at_root(profile, 0)),
    profile = profile, error = diff(ends) / (1 + min(1, -profile$root[1]))
  )
}

# The likelihood is nearly quadratic on this scale, which reaches 0.
to_search_scale <- function(variance) log1p(100 * variance)

from_search_scale <- function(u) expm1(u) / 100

# The variances tried, each with the signed root of its likelihood ratio.
profile_variance <- function(loglik) {
  tried <- values <- numeric()
  try_at <- function(u) {
    tried <<- c(tried, u)
    values[length(tried)] <<- loglik(from_search_scale(u))
  }
  ladder <- seq(0, to_search_scale(max_fitness_variance), length.out = 7)
  for (u in ladder) if (try_at(u) < max(values) - 4) break
  for (round in 1:25) {
    u <- parabola_peak(sort(tried), values[order(tried)]) %||%
      unknown_end(signed_roots(tried, values))
    if (is.null(u) || u %in% tried) break
    try_at(u)
  }
  signed_roots(tried, values)
}

# Through the best point and its neighbours; NULL if going there gains nothing.
parabola_peak <- function(u, y) {
  i <- min(max(which.max(y), 2), length(u) - 1) + -1:1
  if (i[1] < 1) {
    return(NULL)
  }
  slopes <- diff(y[i]) / diff(u[i])
  bend <- diff(slopes) / (u[i[3]] - u[i[1]])
  peak <- mean(u[i[1:2]]) - slopes[1] / bend / 2
  gain <- -bend * (peak - u[which.max(y)])^2
  if (isTRUE(gain > 0.002 && peak > u[i[1]] && peak < u[i[3]])) peak
}

# An end of the 95% interval near which nothing has been tried, if there is one.
unknown_end <- function(profile) {
  end <- Find(function(end) {
    any(profile$root / end > 1) && all(abs(profile$root - end) > 0.15)
  }, c(2, -2))
  if (!is.null(end)) to_search_scale(variance_at_root(profile, end))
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

# Other terms, fitted at the same three variances.
refit_terms <- function(found, spells, terms) {
  solve <- frailty_solver(spells, terms)
  best <- solve(found$best$variance, exposure = found$best$exposure)
  at <- function(side) {
    ratio <- (side$exposure + 1) / (found$best$exposure + 1)
    solve(side$variance, exposure = pmax((best$exposure + 1) * ratio - 1, 0))
  }
  upper <- at(found$sides[[2]])
  # Far from 0, one side is the mirror of the other.
  lower <- if (found$profile$root[1] < -20) {
    list(par = 2 * best$par - upper$par, vcov = 2 * best$vcov - upper$vcov)
  } else {
    at(found$sides[[1]])
  }
  list(best = best, sides = list(lower, upper))
}

# The covariance of the terms' parameters, with the variance unknown.
terms_vcov <- function(found, dispersion = 1) {
  parts <- lapply(found$sides, function(side) {
    dispersion * side$vcov + tcrossprod(side$par - found$best$par)
  })
  (parts[[1]] + parts[[2]]) / 2
}

# How each parameter covaries with the variance, whose standard `error` it is.
covariance_with_variance <- function(found, error) {
  error * (found$sides[[2]]$par - found$sides[[1]]$par) / 2
}

# Half of the likelihood ratio's null distribution lies at 0.
fitness_test <- function(profile) {
  root <- profile$root[1]
  list(statistic = root^2, p_value = if (root < 0) stats::pnorm(root) else 1)
}

# `spread` is the variance of a node's fitness over its squared mean.
node_estimates <- function(history, spells, found) {
  best <- found$best
  spreads <- lapply(found$sides, function(side) {
    node_spread(side, spells$lives) + log(side$eta / best$eta)^2
  })
  list2DF(list(
    node = history$labels,
    degree = as.double(tabulate(event_nodes(history), history$n_nodes)),
    fitness = best$eta, spread = (spreads[[1]] + spreads[[2]]) / 2
  ))
}

# The same at a known variance: from the node's own gains, and from its L.
node_spread <- function(solution, lives) {
  v <- solution$variance
  own <- known_part(solution$vcov)
  follow <- solution$follow[, -1, drop = FALSE]
  across <- -follow %*% own
  vcov <- rbind(
    cbind(solution$blocks$vcov - across %*% t(follow), across),
    cbind(t(across), own)
  )
  sums <- node_sums(lives, solution$design, solution$lambda, v, vcov = vcov)
  v / (1 + v * lives$gains) + sums$spread * (v / (1 + v * solution$exposure))^2
}
