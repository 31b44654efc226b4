# The kernels that the fitness likelihood is maximised over.
#
# `at(par)` gives log A at each degree, and its `slopes` in the two parameters
# from `column` on, which counts from 0. A parameter whose bounds meet is held.
# Degree 0 has its own clock, so its A is 1 throughout.

frailty_kernel <- function(above_zero, start, lower, upper) {
  at <- function(par) {
    terms <- above_zero(par)
    list(
      log_a = c(0, terms$log_a), slopes = c(0, 0, terms$slopes),
      column = c(0L, rep_len(terms$column %||% 0L, length(terms$log_a)))
    )
  }
  start <- pmin(pmax(start, lower), upper)
  list(at = at, start = start, lower = lower, upper = upper)
}

held_kernel <- function(log_a = numeric()) {
  terms <- list(log_a = log_a, slopes = numeric(2 * length(log_a)))
  frailty_kernel(function(par) terms, c(0, 0), c(0, 0), c(0, 0))
}

power_kernel <- function(spells, start = 0.8) {
  log_k <- log(spells$degrees[-1])
  slopes <- c(rbind(log_k, 0))
  frailty_kernel(
    function(par) list(log_a = par[1] * log_k, slopes = slopes),
    c(start, 0), c(-5, 0), c(5, 0)
  )
}

# (k + offset)^exponent. The second parameter is log(lowest + offset).
shifted_kernel <- function(spells, alpha) {
  lowest <- lowest_at_risk(spells)
  above <- pmax(spells$degrees[-1] - lowest, 0)
  terms <- function(par) {
    growth <- log1p(above / exp(par[2]))
    list(
      log_a = par[1] * growth, slopes = rbind(growth, par[1] * expm1(-growth))
    )
  }
  frailty_kernel(
    terms, c(alpha, log(lowest)), c(-5, -4), c(5, log(max(spells$degrees)))
  )
}

lowest_at_risk <- function(spells) {
  which(tabulate(spells$degree, length(spells$degrees)) > 0)[1]
}

# log A is linear in log k between the knots, so every power is a special case.
curve_kernel <- function(spells, knots, alpha) {
  log_k <- log(spells$degrees[-1])
  left <- findInterval(log_k, log(knots), all.inside = TRUE)
  share <- (log_k - log(knots)[left]) / diff(log(knots))[left]
  slopes <- c(rbind(1 - share, share))
  terms <- function(par) {
    list(
      log_a = (1 - share) * par[left] + share * par[left + 1],
      slopes = slopes, column = left - 1L
    )
  }
  bound <- c(0, rep(100, length(knots) - 1))
  frailty_kernel(terms, alpha * log(knots / knots[1]), -bound, bound)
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
