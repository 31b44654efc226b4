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

# `spells` are cut from degree 0, and `events` come from find_events(). Adds the
# spells' `lives`, the gains `by_degree`, and as `zero` the same for degree 0
# alone, if any node gained there.
with_lives <- function(spells, steps, events = NULL) {
  if (!is.null(events$counts)) {
    spells <- count_once(spells, steps, events$counts)
  }
  spells$events <- events[c("details", "doubt")]
  rows <- spells$rows
  gains_of <- function(node) tabulate(node, spells$n_nodes)
  is_fitted <- spells$gain_row > 0L
  first <- gains_of(steps$node[is_fitted & steps$before == 0L])
  later <- gains_of(steps$node[is_fitted]) - first
  gained_at <- unique(rows$degree[rows$gains > 0 & rows$degree > 0])
  if (sum(later > 0) < 2 || length(gained_at) < 2) abort_no_repeat_gains()
  walk <- seq_along(steps$step_end)
  spells$final_degree <- gains_of(steps$node) + (steps$start_degree %||% 0L)
  degrees <- 0:max(spells$final_degree)
  spells$by_degree <- sum_by(
    c(0 * degrees, rows$gains), c(degrees, rows$degree)
  )
  blocks <- block_ends(spells$weight[walk])
  spells$lives <- node_lives(
    spells, first + later,
    c(blocks, length(walk) + block_ends(spells$weight[-walk]))
  )
  if (any(first > 0)) {
    zero <- spells[names(spells) != "gain_row"]
    zero[c("weight", "change_end")] <- list(
      spells$weight[walk], spells$change_end[walk]
    )
    zero$lives <- node_lives(zero, first, blocks)
    # The rows of degree 0 come first, and the others would only cost time.
    used <- seq_len(max(zero$lives$row) + 1)
    zero$rows <- list(
      live = rows$live[used], gains = (rows$gains * (rows$degree == 0))[used]
    )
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
  # Nodes of the earlier network were not first seen in this record.
  if (!is.null(history$start_degree)) {
    gained <- gained & history$node_time > history$time[1]
  }
  edges <- tabulate(history$from, history$n_nodes) +
    tabulate(history$to, history$n_nodes)
  edges <- edges[gained]
  expected <- 1 / (edges + 1)
  # The share is Beta(1, d), and among few nodes its mean is noisy.
  noise <- sqrt(sum(expected^2 * edges / (edges + 2))) / length(edges)
  limit <- max(1.1 * mean(expected), mean(expected) + 3 * noise)
  !isTRUE(mean(edges_before_entry(history)[gained]) >= limit)
}

# `x` is a fit with fitness, or whatever collects its cautions.
caution_start_degree <- function(x, history) {
  if (is.null(history$start_degree)) {
    return(x)
  }
  add_caution(x, "start_fitness", "A node's starting degree may reflect its
    fitness, but the model takes the two to be unrelated. That raises alpha.
    Report the range for degree's own effect, which pa_explain() gives.")
}

# The likelihood at one variance, for newton(). Each pass sets every step's rate
# from the expected fitnesses. The scales of the clock's blocks follow the terms
# by Newton's rule: without them, each would follow the other only slowly.
frailty_likelihood <- function(spells, terms, variance,
                               design_for = design_maker(terms, spells$rows)) {
  lives <- spells$lives
  gains <- spells$rows$gains
  rising <- sum(lives$exceeding * log1p(variance * seq_along(lives$exceeding)))
  function(par, from = NULL) {
    free_memory(length(spells$left) / 3)
    design <- design_for(par)
    constant <- sum(gains * design$log_weight) + sum(lives$block_gains) + rising
    scale <- 0
    if (is.null(from$follow)) {
      eta <- from$eta %||% rep(1, spells$n_nodes)
      clock <- step_rates(spells, design$weight, eta)
    } else {
      clock <- from[c("lambda", "log_total")]
      scale <- drop(from$follow %*% c(1, from$at - par))
      scale <- scale / max(1, abs(scale) / 4)
    }
    moved <- node_sums(lives, design, clock$lambda, variance, exp(scale))
    before <- moved$value - clock$log_total + sum(lives$block_gains * scale)
    clock <- step_rates(spells, design$weight, moved$eta)
    here <- node_sums(lives, design, clock$lambda, variance, information = TRUE)
    here$value <- here$value - clock$log_total
    # The next pass would gain only a fraction of what this one did.
    here$slack <- (here$value - before) / 4
    here$value <- here$value + constant
    observed <- c(lives$block_gains, design$observed)
    c(
      without_blocks(here, observed, seq_along(lives$block_end)), clock,
      list(variance = variance, design = design)
    )
  }
}

# Each step's rate `lambda`, given the rows' `weight` and the nodes' `fitness`.
step_rates <- function(spells, weight, fitness) {
  .Call(ffi_rates, spells, weight, fitness)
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
  here$score <- score[-blocks] - drop(crossprod(across, inverse$step))
  here$information <- joint[-blocks, -blocks, drop = FALSE] -
    crossprod(across, follow)
  here$follow <- cbind(inverse$step, follow)
  here$slack <- here$slack + inverse$gain * min(1, max(abs(inverse$step)))
  here$blocks <- inverse[c("vcov", "log_det", "gain")]
  here
}

# A pass that gains less than 0.001 moved under 0.05 standard errors. On a long
# history the last step, taken unchecked, makes up for stopping sooner.
least_gain <- function(spells, brief = FALSE) {
  per_gain <- if (brief) 1e-7 else 2e-8
  min(max(1e-3, per_gain * sum(spells$rows$gains)), 0.02)
}

# Returns the function `solve`, which fits the terms at one variance, and the
# function `predict`, which guesses that fit from those made so far. The first
# starts from the `par` and the nodes' `exposure` in `start`, if it has them.
#
# A rough fit stops `within` so much of its maximum, and says how far `short` of
# it it may be.
frailty_solver <- function(spells, terms, start = NULL, brief = FALSE) {
  exact <- least_gain(spells, brief)
  design_for <- design_maker(terms, spells$rows)
  known <- list()
  predict <- function(variance) along_path(known, variance) %||% start
  solve <- function(variance, exposure = NULL, within = NULL) {
    within <- within %||% exact
    guess <- predict(variance)
    eta <- expected_fitness(spells, variance, exposure %||% guess$exposure)
    best <- maximise_terms(
      frailty_likelihood(spells, terms, variance, design_for), terms, guess$par,
      within = within, from = list(eta = eta), max_steps = 200
    )
    if (min(within, best$short) <= exact) best$short <- 0
    solution <- best[c("variance", "par", "vcov", "exposure", "short")]
    known <<- utils::head(c(list(solution), known), 5)
    best$value <- best$value + best$blocks$gain
    best$restricted <- best$value - (best$log_det + best$blocks$log_det) / 2
    if (isTRUE(spells$has_bands)) {
      best$restricted <- best$restricted + step_rates_term(spells, best)
    }
    best
  }
  list(solve = solve, predict = predict)
}

# Each node's fitness given its `exposure`, or NULL if that is not known.
expected_fitness <- function(spells, variance, exposure) {
  if (!is.null(exposure)) {
    (1 + variance * spells$lives$gains) / (1 + variance * exposure)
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
  spread <- best$eta * v / (1 + v * best$exposure)
  share <- step_rates(spells, best$design$weight^2, spread)$lambda
  sum((best$lambda^2 / share)[spells$weight > 0]) / 2
}

# The solution at `variance`, from a polynomial through up to three of those
# that are `known`. Two that lie close together would magnify their errors.
along_path <- function(known, variance) {
  away <- to_search_scale(vapply(known, `[[`, 0, "variance")) -
    to_search_scale(variance)
  # Where the search creeps, rough solutions would undo the others' progress.
  is_exact <- vapply(known, `[[`, 0, "short") == 0
  is_apt <- is_exact | !any(is_exact) |
    (sum(is_exact) == 1 & abs(away) > min(abs(away[is_exact]), Inf))
  known <- known[is_apt]
  away <- away[is_apt]
  used <- integer()
  for (i in order(abs(away))) {
    is_apart <- all(abs(away[i] - away[used]) > min(abs(away)) / 3)
    if (is_apart && length(used) < 3) used <- c(used, i)
  }
  if (length(used) == 0) {
    return(NULL)
  }
  weights <- vapply(used, function(i) {
    others <- away[setdiff(used, i)]
    prod(others / (others - away[i]))
  }, 0)
  blend <- function(name) {
    Reduce(`+`, Map(`*`, lapply(known[used], `[[`, name), weights))
  }
  list(
    par = blend("par"), vcov = blend("vcov"),
    exposure = pmax(blend("exposure"), 0)
  )
}

# The `best` solution, and the two `sides`: those one standard error away, or at
# a variance of 0. Near 0, the estimates are far from linear in the variance.
#
# The likelihood is that given the gains at degree 0, to which only the
# `zero_terms` apply. `start` may hold a `variance` and its `error`, besides
# what frailty_solver() takes. If only the terms' estimates and errors are
# wanted, a `brief` fit spares the test of fitness and the fits at the sides.
# Returns NULL as soon as the likelihood is sure to stay below `needed`.
fit_variance <- function(spells, terms, zero_terms = list(), start = NULL,
                         brief = FALSE, needed = -Inf) {
  # Likelihoods at different variances differ in proportion to the gains.
  per_gain <- if (is.finite(needed)) 1e-3 else 1e-5
  roughly <- max(0.1, per_gain * sum(spells$rows$gains))
  whole <- frailty_solver(spells, c(terms, zero_terms), start, brief)
  zero <- if (!is.null(spells$zero)) {
    n <- length(term_field(zero_terms, "start"))
    zero_start <- start$zero %||% list(par = utils::tail(start$par, n))
    frailty_solver(spells$zero, zero_terms, zero_start)
  }
  solve <- function(variance, within = NULL) {
    solution <- whole$solve(variance, within = within)
    solution$conditional <- solution$value
    if (!is.null(zero)) {
      given <- zero$solve(variance, within = within)
      solution$conditional <- solution$value - given$value
      solution$restricted <- solution$restricted - given$restricted
      solution$short <- solution$short + given$short
      solution$waited <- given$exposure
      solution$zero <- given[c("par", "exposure")]
    }
    solution
  }
  loglik <- function(variance, rough) {
    solution <- solve(variance, if (rough) roughly)
    list(
      value = solution$restricted, short = solution$short,
      lacking = needed - solution$conditional
    )
  }
  profile <- profile_variance(loglik, start, brief)
  if (is.null(profile)) {
    return(NULL)
  }
  ends <- variance_at_root(profile, c(-1, 1))
  list(
    best = solve(variance_at_root(profile, 0)),
    sides = lapply(ends, if (brief) whole$predict else whole$solve),
    profile = profile, error = diff(ends) / (1 + min(1, -profile$root[1]))
  )
}

# Other terms, fitted at the same three variances.
refit_terms <- function(found, spells, terms) {
  solve <- frailty_solver(spells, terms)$solve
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

# `spread` is the variance of a node's fitness over its squared mean.
node_estimates <- function(history, spells, found) {
  best <- found$best
  spreads <- lapply(found$sides, function(side) {
    node_spread(side, spells$lives) + log(side$eta / best$eta)^2
  })
  list2DF(list(
    node = history$labels,
    degree = as.double(spells$final_degree),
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
