# Small numerical helpers.

log_spaced <- function(span, n) {
  exp(seq(log(span[1]), log(span[2]), length.out = n))
}

# Sums within groups, in order of their first appearance.
sum_by <- function(x, group) {
  sums <- rowsum(x, group, reorder = FALSE)
  if (is.matrix(x)) unname(sums) else as.vector(sums)
}

normal_margin <- function(level) stats::qnorm((1 + level) / 2)

# The derivatives of vector-valued `f`, with a column for each element of `at`.
slopes_of <- function(f, at, step = 1e-5) {
  do.call(cbind, lapply(seq_along(at), function(j) {
    (f(replace(at, j, at[j] + step)) - f(replace(at, j, at[j] - step))) /
      (2 * step)
  }))
}
