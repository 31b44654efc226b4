# The snapshot likelihood along a known growth curve: the degree counts are
# multinomial around the expected counts that src/growth.c solves for.

growth_model <- function(snapshot, growth) {
  span <- fitted_span(snapshot)
  breaks <- fine_breaks(entry_degree(snapshot), span[2], exact = 200)
  grid <- solver_grid(gained_totals(growth, snapshot))
  class <- findInterval(snapshot$degree, breaks)
  observed <- numeric(length(breaks))
  observed[unique(class)] <- sum_by(snapshot$count, class)
  width <- diff(breaks)
  classes <- list(
    lower = breaks, middle = breaks[-length(breaks)] + (width - 1) / 2,
    observed = observed,
    # The log share of nodes in each class and past the last, given log A.
    log_share = function(log_attach) {
      counts <- .Call(
        ffi_growth_solve, exp(pmin(pmax(log_attach, -150), 150)),
        as.double(width), as.double(max(breaks)), grid$edges, grid$nodes
      )
      allow_interrupt()
      log(pmax(counts %||% NaN, 1e-140) / snapshot$n_nodes)
    }
  )
  list(
    fit = function(form, start = form$start(span)) {
      best <- fit_along_curve(classes, form, span, snapshot, start)
      # Per degree rather than per class, so that class widths do not matter.
      best$value <- best$value - sum(observed * log(c(width, 1)))
      best
    },
    curve = function(power) curve_along_growth(classes, power, snapshot)
  )
}

# Steps that are fine in log edges, in edges and in nodes all at once.
solver_grid <- function(totals, steps = 150) {
  edges <- c(0, totals$edges)
  nodes <- pmax(c(0, totals$nodes), 2)
  end <- max(edges)
  share <- seq_len(steps) / steps
  by_nodes <- stats::approx(nodes, edges, max(nodes) * share^2, ties = min)$y
  inner <- sort(unique(signif(c(end^share, end * share, by_nodes), 3)))
  grid <- c(0, inner[inner >= 1 & inner < 0.999 * end], end)
  list(
    edges = grid,
    nodes = stats::approx(edges, nodes, grid, ties = "ordered")$y
  )
}

# The multinomial likelihood of the classes, where `log_attach(par)` is log A.
# Each parameter has a normal prior about 0 with precision `ridge`.
class_likelihood <- function(classes, log_attach, ridge = 0) {
  log_share <- function(par) classes$log_share(log_attach(par))
  function(par) {
    here <- log_share(par)
    derivatives <- function() {
      step <- 1e-5
      slopes <- vapply(seq_along(par), function(j) {
        (log_share(replace(par, j, par[j] + step)) - here) / step
      }, here)
      if (anyNA(slopes)) abort_no_fit()
      expected <- sum(classes$observed) * exp(here)
      list(
        slopes = slopes, expected = expected,
        score = drop(crossprod(slopes, classes$observed - expected)) -
          ridge * par,
        information = crossprod(slopes, slopes * expected) +
          diag(ridge, length(par))
      )
    }
    list(
      value = sum(classes$observed * here) - ridge * sum(par^2) / 2,
      derivatives = derivatives
    )
  }
}

fit_along_curve <- function(classes, form, span, snapshot, start) {
  has_zero <- entry_degree(snapshot) == 0
  log_kernel <- form_on_scale(form, pmax(classes$middle, 1), span)
  log_attach <- function(par) {
    values <- log_kernel(par)
    if (has_zero) values[1] <- par[length(par)]
    values
  }
  steady <- constant_model(snapshot, has_head_start(snapshot))$fit(form, start)
  start <- steady$u
  if (has_zero) start <- c(start, max(-19, min(19, log(steady$at_zero))))
  best <- maximise(
    class_likelihood(classes, log_attach), start,
    c(form$lower, if (has_zero) -20), c(form$upper(span), if (has_zero) 20)
  )
  best$log_attach <- log_attach(best$par)
  if (has_zero) best$at_zero <- exp(best$par[length(start)])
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
  best <- maximise(
    class_likelihood(
      classes, function(par) power$log_attach + par[bin],
      ridge = 1 / 4
    ),
    numeric(length(table$degree)), -30, 30,
    max_steps = 30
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
