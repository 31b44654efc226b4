# The snapshot likelihood along a known growth curve: the degree counts are
# multinomial around the expected counts that src/growth.c solves for.

growth_model <- function(snapshot, growth) {
  span <- fitted_span(snapshot)
  classes <- growth_classes(snapshot, growth)
  steady <- function(form) {
    constant_model(snapshot, has_head_start(snapshot))$fit(form)
  }
  list(
    fit = function(form, near = steady(form), within = 2e-4) {
      at_zero <- if (entry_degree(snapshot) == 0) near$at_zero %||% 1
      fit_along_curve(classes, form, span, near$u, at_zero, within)
    },
    curve = function(power) curve_along_growth(classes, power, snapshot)
  )
}

# `at_zero` is a first guess of A_0, or NULL if no node has degree 0.
fit_along_curve <- function(classes, form, span, start, at_zero, within) {
  has_zero <- !is.null(at_zero)
  log_kernel <- form_on_scale(form, pmax(classes$middle, 1), span)
  log_attach <- function(par) {
    values <- log_kernel(par)
    if (has_zero) values[1] <- par[length(par)]
    values
  }
  if (has_zero) start <- c(start, max(-19, min(19, log(at_zero))))
  best <- maximise(
    class_likelihood(classes, log_attach), start,
    c(form$lower, if (has_zero) -20), c(form$upper(span), if (has_zero) 20),
    within = within
  )
  best$log_attach <- log_attach(best$par)
  if (has_zero) best$at_zero <- exp(best$par[length(start)])
  # Per degree rather than per class, so that class widths do not matter.
  best$value <- best$value -
    sum(classes$observed * log(c(classes$grid$width, 1)))
  best$cells <- list(
    degree = classes$lower, observed = classes$observed,
    expected = best$expected, influence = best$slopes %*% best$vcov
  )
  on_natural_scale(best, form, span)
}

# Frees each bin to move off the fitted power form. A weak prior, a factor of
# about 7 either way, fixes the scale and steadies bins that say nothing.
curve_along_growth <- function(classes, power, snapshot) {
  # Bins must be made of whole classes.
  breaks <- likelihood_breaks(snapshot)
  inner <- classes$lower[findInterval(breaks[-length(breaks)], classes$lower)]
  table <- occupied_bins(
    snapshot$degree, snapshot$count, c(unique(inner), max(breaks))
  )$table
  bin <- findInterval(classes$lower[-length(classes$lower)], table$min_degree)
  design <- outer(bin, seq_along(table$degree), "==") + 0
  best <- maximise(
    class_likelihood(
      classes, function(par) power$log_attach + par[bin],
      ridge = 1 / 4, directions = function(par) design
    ),
    numeric(length(table$degree)), -30, 30,
    max_steps = 30, within = 0.01
  )
  lowest <- fitted_span(snapshot)[1]
  shape <- (table$degree / lowest)^power$estimate
  shape[table$degree == 0] <- power$at_zero %||% numeric()
  # The scale is arbitrary, so measure each bin against the well-known ones.
  weight <- table$nodes / sum(table$nodes)
  centring <- diag(length(weight)) - rep(weight, each = length(weight))
  vcov <- centring %*% best$vcov %*% t(centring)
  new_curve(table, shape * exp(best$par), diag(vcov), function(bin) vcov[, bin])
}
