# Maximises the likelihood of src/fitness.h at one variance of fitness.
#
# Each round sets every step's rate from the expected fitnesses, and then takes
# a Newton step in the kernel and in the scales of the clock's blocks. Without
# the blocks, the clock and the kernel would follow each other only slowly.

# A round that gains less log-likelihood moved under 0.05 standard errors.
least_gain <- 1e-3

# Returns a function of the variance. Each call starts from the last solution.
frailty_solver <- function(spells, kernel, eta = rep(1, length(spells$gains))) {
  problem <- frailty_problem(spells, kernel)
  state <- NULL
  function(variance) {
    state <<- solve_frailty(
      problem, state %||% first_state(problem, eta), variance
    )
    state
  }
}

frailty_problem <- function(spells, kernel) {
  blocks <- seq_along(spells$block_end)
  nodes_with <- tabulate(spells$gains)
  list(
    spells = spells, kernel = kernel, blocks = blocks,
    terms = length(blocks) + seq_along(kernel$start),
    n = length(blocks) + length(kernel$start) + 1L,
    block_gains = diff(c(0, cumsum(spells$weight)[spells$block_end])),
    trait_gains = sum(spells$later_gains * spells$trait),
    # How many nodes gained more than 1, 2, ... edges.
    exceeding = rev(cumsum(rev(nodes_with)))[-1]
  )
}

first_state <- function(problem, eta) {
  start <- set_clock(problem, problem$kernel$start, eta)
  move(problem, start, numeric(problem$n))
}

set_clock <- function(problem, par, eta) {
  terms <- problem$kernel$at(par)
  c(
    .Call(ffi_fitness_clock, problem$spells, exp(terms$log_a), eta),
    list(par = par, terms = terms)
  )
}

# The state after a `step` in all parameters. `fixed` is the part of the
# log-likelihood that does not hold the variance.
move <- function(problem, from, step) {
  kernel <- problem$kernel
  par <- pmin(pmax(from$par + step[problem$terms], kernel$lower), kernel$upper)
  log_a <- kernel$at(par)$log_a
  scale <- step[problem$blocks]
  list(
    par = par, log_a = log_a,
    exposure = .Call(
      ffi_fitness_exposure, problem$spells, exp(log_a), from$clock, exp(scale)
    ),
    fixed = sum(problem$spells$by_degree * log_a) - from$log_total +
      sum(problem$block_gains * (scale + 1))
  )
}

# At a variance of 0 this is the likelihood of the targets of the edges.
frailty_loglik <- function(problem, state, variance) {
  # Under an extreme kernel, rounding can leave a step with no weight.
  if (!is.finite(state$fixed)) {
    return(-Inf)
  }
  if (variance == 0) {
    return(state$fixed - sum(state$exposure))
  }
  shape <- 1 / variance + problem$spells$gains
  rising <- log1p(variance * seq_along(problem$exceeding))
  state$fixed + sum(problem$exceeding * rising) -
    sum(shape * log1p(variance * state$exposure))
}

expected_fitness <- function(gains, exposure, variance) {
  (1 + variance * gains) / (1 + variance * exposure)
}

frailty_model <- function(problem, at, variance) {
  list(
    n_parameters = problem$n, attachment = exp(at$terms$log_a),
    column = at$terms$column + length(problem$blocks), slopes = at$terms$slopes,
    clock = at$clock, variance = variance
  )
}

frailty_derivatives <- function(problem, at, variance) {
  n <- problem$n
  sums <- .Call(
    ffi_fitness_derivatives, problem$spells,
    frailty_model(problem, at, variance)
  )
  information <- matrix(sums$information, n)
  score <- sums$score +
    c(problem$block_gains, kernel_gains(problem, at), problem$trait_gains)
  pull <- score[problem$terms]
  held <- (at$par <= problem$kernel$lower & pull <= 0) |
    (at$par >= problem$kernel$upper & pull >= 0)
  free <- c(problem$blocks, problem$terms[!held])
  # `vcov` is for a known variance, and 0 for whatever is held.
  vcov <- matrix(0, n, n)
  vcov[free, free] <- invert_positive(information[free, free, drop = FALSE])
  list(score = score, information = information, vcov = vcov, free = free)
}

# The gains' part of the kernel's score. Columns rise with the degree.
kernel_gains <- function(problem, at) {
  last <- findInterval(seq_along(at$par) - 1, at$terms$column)
  by_column <- function(row) {
    terms <- at$terms$slopes[row] * problem$spells$by_degree
    totals <- c(0, cumsum(terms)[last])
    totals[-1] - totals[-length(totals)]
  }
  by_column(c(TRUE, FALSE)) + c(0, by_column(c(FALSE, TRUE))[-length(last)])
}

# Cholesky's method is ten times as quick, where it works.
invert_positive <- function(information) {
  tryCatch(
    chol2inv(chol(information)),
    error = function(error) invert_information(information)
  )
}

solve_frailty <- function(problem, state, variance, max_rounds = 200) {
  value <- frailty_loglik(problem, state, variance)
  for (round in seq_len(max_rounds)) {
    allow_interrupt()
    eta <- expected_fitness(problem$spells$gains, state$exposure, variance)
    at <- set_clock(problem, state$par, eta)
    here <- frailty_derivatives(problem, at, variance)
    step <- drop(here$vcov %*% here$score)
    step <- step / max(1, abs(step) / 2)
    last <- value
    for (size in c(2^-(0:6), 0)) {
      state <- move(problem, at, size * step)
      value <- frailty_loglik(problem, state, variance)
      if (isTRUE(value > last - 1e-6)) break
    }
    if (!is.finite(value)) abort_no_fit()
    if (value - last < least_gain) break
  }
  c(state, here, list(
    problem = problem, at = at, variance = variance, value = value,
    converged = value - last < least_gain,
    eta = expected_fitness(problem$spells$gains, state$exposure, variance)
  ))
}
