# Jeong's and Newman's estimates, whose alpha is the slope of a line.

line_result <- function(title, table, estimate, variance, n_obs, ...) {
  line <- fit_line(table$degree, estimate, variance)
  list(
    title = title, curve = new_curve(table, estimate, variance),
    coefficients = c(alpha = line$alpha), vcov = line$variance,
    n_obs = n_obs, ...
  )
}

temporal_newman <- function(steps, binned) {
  sums <- .Call(ffi_temporal_newman, linked_steps(steps), binned$bin_of)
  line_result(
    "Newman's estimate from the history", binned$table,
    sums$gains / sums$presence, sums$squares / sums$gains^2,
    sum(steps$weight[-1])
  )
}

temporal_jeong <- function(steps, binned, window) {
  ends <- steps$step_end
  marks <- window * ends[length(ends)]
  start <- min(max(1, sum(ends <= marks[1])), length(ends) - 1)
  stop <- max(start + 1, sum(ends < marks[2]) + 1)

  degree <- tabulate(steps$node[seq_len(ends[start])], max(steps$node))
  gainer <- steps$node[seq(ends[start] + 1, ends[stop])]
  # Leaving out degree 0 also leaves out the nodes that enter in the window.
  bin_counts <- function(k) {
    tabulate(binned$bin_of[k[k > 0] + 1] + 1L, length(binned$gains))
  }
  gains <- bin_counts(degree[gainer])
  line_result(
    "Jeong's estimate from the history", binned$table,
    gains / bin_counts(degree), 1 / gains, sum(gains),
    details = c(Window = paste(
      "edge ends", format_count(ends[start] + 1), "to", format_count(ends[stop])
    ))
  )
}

# They have no likelihood of their own to test linearity with.
temporal_linearity <- function(steps, binned) {
  fit_form <- temporal_fitter(blocked_steps(steps), binned$gains_by_degree)
  span <- c(1, length(binned$bin_of) - 1)
  linearity_test(fit_shifted(fit_form, fit_form(forms$power), span))
}
