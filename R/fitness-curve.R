# The curve of a fitness fit: A at each knot, and at degree 0.

# `vcov` is that of log A at the knots, with the first held at 0.
fitness_curve <- function(best, knots, vcov) {
  spells <- best$problem$spells
  lower <- c(0, 1, floor(sqrt(knots[-1] * knots[-length(knots)])) + 1)
  count <- function(values, degree) {
    bin <- findInterval(degree, lower)
    sum_by(c(0 * lower, values), c(seq_along(lower), bin))
  }
  # Errors are measured against the mean of log A, weighted by gains.
  gains <- count(spells$by_degree, spells$degrees)
  centring <- t(diag(length(knots)) - proportions(gains[-1]))
  vcov <- centring %*% vcov %*% t(centring)
  new_curve(
    list(
      degree = c(0, knots), min_degree = lower,
      max_degree = c(lower[-1] - 1, max(spells$degrees)),
      nodes = count(rep(1, length(spells$gains)), spells$final_degree)
    ),
    c(attachment_at_zero(best), exp(best$log_a[knots + 1])),
    c(1 / gains[1] + vcov[1, 1], diag(vcov)),
    function(bin) c(0, vcov[, bin - 1])
  )
}

# The gains at degree 0, over those that the main clock would give with A = 1.
attachment_at_zero <- function(best) {
  spells <- best$problem$spells
  clock <- best$at$clock
  waited <- clock[spells$zero_on_main$to + 1] -
    clock[spells$zero_on_main$from + 1]
  spells$by_degree[1] / sum(best$eta * waited)
}
