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

# The likelihood at one variance, for newton(). Each pass updates the expected
# fitnesses, and then sets every step's rate from them. The rates and the terms
# would follow each other only slowly. So the steps are grouped in blocks, and
# Newton's rule scales each block's rates as the terms move.
frailty_likelihood <- function(spells, terms, variance,
                               design_for = design_maker(terms, spells$rows)) {
  lives <- spells$lives
  gains <- spells$rows$gains
  # This is the first part of f in src/fitness.h, over all the nodes.
  of_gains <- sum(
    lives$exceeding * log1p(variance * seq_along(lives$exceeding))
  )
  function(par, from = NULL) {
    # A collection takes about as long as a pass over a million changes.
    free_memory(length(spells$left) / 3)
    design <- design_for(par)
    constant <- sum(gains * design$log_weight) + sum(lives$block_gains) +
      of_gains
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
# `follow` holds the blocks' own step, and then how they move with each term.
without_blocks <- function(here, observed, blocks) {
  score <- here$score + observed
  joint <- matrix(here$information, length(score))
  if (!all(is.finite(joint), is.finite(here$value))) {
    return(list(value = NaN))
  }
  of_blocks <- joint[blocks, blocks, drop = FALSE]
  point <- list(
    information = of_blocks, score = score[blocks], second = diag(of_blocks)
  )
  move <- newton_step(point, rep(TRUE, length(blocks)))
  across <- joint[blocks, -blocks, drop = FALSE]
  move$vcov <- known_part(move$vcov)
  follow <- move$vcov %*% across
  here$score <- score[-blocks] - drop(crossprod(across, move$step))
  here$information <- joint[-blocks, -blocks, drop = FALSE] -
    crossprod(across, follow)
  here$follow <- cbind(move$step, follow)
  here$slack <- here$slack + move$gain * min(1, max(abs(move$step)))
  here$blocks <- move[c("vcov", "log_det", "gain")]
  here
}

# The gain in likelihood at which a search stops.
#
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
# A rough fit stops `within` so much of its maximum, and says how far `short` it
# may be.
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
  # Where the search is slow, a rough solution would undo the exact ones'
  # progress. So it serves only as a distant point, and only while it is needed.
  is_exact <- vapply(known, `[[`, 0, "short") == 0
  if (any(is_exact)) {
    is_distant <- abs(away) > min(abs(away[is_exact]))
    is_kept <- is_exact | (is_distant & sum(is_exact) == 1)
    known <- known[is_kept]
    away <- away[is_kept]
  }
  used <- integer()
  for (i in order(abs(away))) {
    is_apart <- all(abs(away[i] - away[used]) > min(abs(away)) / 3)
    if (is_apart && length(used) < 3) used <- c(used, i)
  }
  if (length(used) == 0) {
    return(NULL)
  }
  # These are Lagrange's weights.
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
# what frailty_solver() takes, or a whole `profile` to be used as it is. If only
# the terms' estimates and errors are wanted, a `brief` fit spares the test of
# fitness and the fits at the sides.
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
  profile <- start$profile %||% profile_variance(loglik, start, brief)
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
  at_side <- function(side) {
    ratio <- (side$exposure + 1) / (found$best$exposure + 1)
    solve(side$variance, exposure = pmax((best$exposure + 1) * ratio - 1, 0))
  }
  upper <- at_side(found$sides[[2]])
  # Far from 0, one side is the mirror of the other.
  lower <- if (found$profile$root[1] < -20) {
    list(par = 2 * best$par - upper$par, vcov = 2 * best$vcov - upper$vcov)
  } else {
    at_side(found$sides[[1]])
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

# A table of the nodes. `spread` is the variance of a node's fitness over its
# squared mean.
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

# The spread at a known variance. One part comes from the node's gains, and the
# other from the error in its exposure L.
node_spread <- function(solution, lives) {
  v <- solution$variance
  of_terms <- known_part(solution$vcov)
  follow <- solution$follow[, -1, drop = FALSE]
  across <- -follow %*% of_terms
  vcov <- rbind(
    cbind(solution$blocks$vcov - across %*% t(follow), across),
    cbind(t(across), of_terms)
  )
  sums <- node_sums(lives, solution$design, solution$lambda, v, vcov = vcov)
  v / (1 + v * lives$gains) + sums$spread * (v / (1 + v * solution$exposure))^2
}
