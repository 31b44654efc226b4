# The parametric forms of A_k for k >= 1. Each is searched on a working scale
# `u`, where it is positive over `span`: the lowest and largest degree fitted.
forms <- list(
  power = list(
    parameter = "alpha",
    formula = "k^alpha",
    kernel = function(k, alpha) k^alpha,
    natural = function(u, span) u,
    start = function(span) 0.5,
    bounds = function(span) c(-10, 10)
  ),
  linear = list(
    parameter = "offset",
    formula = "k + offset",
    kernel = function(k, offset) k + offset,
    natural = function(u, span) exp(u) - span[1],
    start = function(span) log(span[1] + 1),
    bounds = function(span) c(-8, log(span[2]) + 6)
  ),
  redner = list(
    parameter = "beta",
    formula = "k / (1 + beta log k)",
    kernel = function(k, beta) k / (1 + beta * log(k)),
    natural = function(u, span) expm1(u) / log(span[2]),
    start = function(span) 1,
    bounds = function(span) c(-6, 10)
  )
)

# log A at degrees `k` as a function of `u`, with A = 1 at the lowest degree.
form_on_scale <- function(form, k, span) {
  function(u) {
    value <- form$natural(u, span)
    log(form$kernel(k, value) / form$kernel(span[1], value))
  }
}

# Adds the form's parameter, which comes first in `par`, on its natural scale.
on_natural_scale <- function(best, form, span) {
  natural <- function(u) form$natural(u, span)
  best$estimate <- natural(best$par[1])
  best$variance <- slope_of(natural, best$par[1])^2 * best$vcov[1, 1]
  best
}
