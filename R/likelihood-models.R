# The snapshot likelihood under a constant node rate: a node that has reached
# degree k passes it with probability q_k, where logit q_k = log(A_k / lambda).

can_trim <- function(snapshot) {
  sum(snapshot$degree > 0 & snapshot$degree < second_largest(snapshot)) >= 3
}

# Whether to set the two largest nodes aside. That costs precision, so it pays
# only where they dominate a sizeable network. If they hold over nine tenths of
# the edges, too little is left to fit.
has_head_start <- function(snapshot) {
  held <- largest_degree(snapshot) + second_largest(snapshot) -
    2 * entry_degree(snapshot)
  share <- held / gained_edges(snapshot)
  snapshot$n_nodes >= 1000 && share > 0.25 && share < 0.9 && can_trim(snapshot)
}

constant_model <- function(snapshot, trim) {
  if (trim && !can_trim(snapshot)) abort_few_estimates()
  limit <- if (trim) second_largest(snapshot) else largest_degree(snapshot) + 1
  cells <- passage_cells(snapshot, limit)
  span <- fitted_span(snapshot)
  list(
    fit = function(form, similar = NULL, within = 0) {
      start <- similar$u %||% form$start(span)
      best <- fit_passage(cells, form, span, trim, start, within)
      if (entry_degree(snapshot) == 0) {
        odds <- nodes_above(snapshot)[1] / snapshot$count[1]
        best$at_zero <- odds / exp(best$par[length(best$par)])
      }
      best
    },
    curve = function(power) passage_curve(snapshot, limit, power$unseen),
    details = if (trim) {
      c(Trimmed = paste(
        "nodes of degree", format_count(limit), "or more were set aside"
      ))
    }
  )
}

# Every degree that occurs below `limit` is a cell. The runs of degrees that do
# not occur are cut into cells so narrow that A at the middle can stand for all.
passage_cells <- function(snapshot, limit) {
  used <- snapshot$degree > 0 & snapshot$degree < limit
  degree <- snapshot$degree[used]
  grid <- fine_breaks(fitted_span(snapshot)[1], limit - 1, exact = 500)
  breaks <- sort.int(unique(c(grid[grid < limit], degree, degree + 1, limit)))
  lower <- breaks[-length(breaks)]
  width <- breaks[-1] - lower
  stopped <- numeric(length(lower))
  stopped[match(degree, lower)] <- snapshot$count[used]
  list(
    lower = lower, width = width, middle = class_middles(breaks),
    stopped = stopped, passed = (sum(stopped) - cumsum(stopped)) * width
  )
}

# With `trim`, the nodes are conditioned on not passing the last cell.
fit_passage <- function(cells, form, span, trim, start, within) {
  in_form <- seq_along(start)
  log_kernel <- form_on_scale(form, cells$middle, span)
  n <- sum(cells$stopped)
  evaluate <- function(par) {
    log_odds <- log_kernel(par) + par[-in_form]
    log_q <- stats::plogis(log_odds, log.p = TRUE)
    log_beyond <- sum(cells$width * log_q)
    # This is the chance that a node stops before the end of the last cell.
    stops <- if (trim) -expm1(log_beyond) else 1
    unseen <- if (trim) n * exp(log_beyond) / stops else 0
    derivatives <- function() {
      x <- cbind(slopes_of(log_kernel, par[in_form]), 1)
      q <- exp(log_q)
      stays <- exp(log_q - log_odds)
      passed <- cells$passed + unseen * cells$width
      beyond <- crossprod(x, cells$width * stays)
      list(
        x = x,
        score = drop(crossprod(x, passed * stays - cells$stopped * q)),
        information = crossprod(x, x * (passed + cells$stopped) * q * stays) -
          unseen / stops * tcrossprod(beyond)
      )
    }
    list(
      value = sum(cells$passed * log_q + cells$stopped * (log_q - log_odds)) -
        n * log(stops),
      log_q = log_q, unseen = unseen, derivatives = derivatives
    )
  }
  level <- log(sum(cells$passed * exp(-log_kernel(start))) / n)
  best <- maximise(
    evaluate, c(start, level), c(form$lower, -Inf), c(form$upper(span), Inf),
    within = within
  )
  best$cells <- passage_counts(cells, best, trim)
  on_natural_scale(best, form, span)
}

passage_counts <- function(cells, best, trim) {
  reached <- c(1, exp(cumsum(cells$width * best$log_q)))
  share <- reached - c(reached[-1], 0)
  if (trim) share[length(share)] <- 0
  # A node's score: a term for each degree it passed, and one where it stopped.
  effect <- best$x %*% best$vcov
  passing <- effect * cells$width * -expm1(best$log_q)
  passed <- apply(passing, 2, cumsum) - passing
  list(
    degree = c(cells$lower, sum(cells$lower[1], cells$width)),
    observed = c(cells$stopped, 0),
    expected = sum(cells$stopped) * share / sum(share),
    influence = rbind(passed - effect * exp(best$log_q), 0)
  )
}

# A is the ratio of passages to stops, over all of a bin's degrees. Trimmed
# nodes are replaced by the `unseen` number that the fit expects.
passage_curve <- function(snapshot, limit, unseen) {
  sums <- passage_sums(snapshot, limit, unseen)
  new_curve(
    sums$table, sums$passed / sums$stopped, 1 / sums$passed + 1 / sums$stopped
  )
}

passage_sums <- function(snapshot, limit, unseen) {
  bins <- occupied_bins(
    snapshot$degree, snapshot$count, likelihood_breaks(snapshot, limit)
  )
  table <- bins$table
  count <- snapshot$count * (snapshot$degree < limit)
  stopped <- sum_by(count, bins$row)
  width <- table$max_degree - table$min_degree + 1
  passed <- (sum(stopped) + unseen - cumsum(stopped)) * width +
    sum_by(count * (snapshot$degree - table$min_degree[bins$row]), bins$row)
  list(table = table, passed = passed, stopped = stopped)
}

# Classes of degrees, and their expected counts along a growth curve.

growth_classes <- function(snapshot, growth, breaks = NULL, steps = 150) {
  breaks <- breaks %||% fine_breaks(
    entry_degree(snapshot), largest_degree(snapshot),
    exact = 100, ratio = 1.015
  )
  width <- as.double(diff(breaks))
  class <- findInterval(snapshot$degree, breaks)
  observed <- numeric(length(breaks))
  observed[unique(class)] <- sum_by(snapshot$count, class)
  list(
    lower = breaks, middle = class_middles(breaks), observed = observed,
    grid = c(
      solver_grid(gained_totals(growth, snapshot), steps),
      list(width = width, top_degree = as.double(max(breaks)))
    )
  )
}

# The points at which the counts are solved. Most are evenly spaced in the root
# of the edges. A few more, in the log of the edges and in the root of the
# nodes, follow the early growth and any sudden arrivals.
solver_grid <- function(totals, steps = 150) {
  edges <- c(0, totals$edges)
  nodes <- pmax(c(0, totals$nodes), 2)
  end <- max(edges)
  share <- seq_len(steps) / steps
  few <- seq_len(20) / 20
  by_nodes <- stats::approx(nodes, edges, max(nodes) * few^2, ties = min)$y
  inner <- sort(unique(signif(c(end^few, end * share^2, by_nodes), 3)))
  grid <- c(0, inner[inner >= 1 & inner < 0.999 * end], end)
  list(
    edges = grid,
    nodes = stats::approx(edges, nodes, grid, ties = "ordered")$y
  )
}

safe_attach <- function(log_attach) exp(pmin(pmax(log_attach, -150), 150))

# The expected `counts` in each class and past the last, and the `slopes` of
# their logs along each column of `directions`, a change of log A.
solve_classes <- function(classes, log_attach, directions = numeric()) {
  allow_interrupt()
  solved <- .Call(
    ffi_growth_solve, safe_attach(log_attach), classes$grid, t(directions)
  )
  if (is.null(solved)) {
    return(list(counts = NaN, slopes = NaN))
  }
  counts <- pmax(solved$counts, 1e-140)
  slopes <- matrix(solved$slopes, length(counts), byrow = TRUE)
  list(counts = counts, slopes = slopes * (counts > 1e-140) / counts)
}

# The multinomial likelihood of the classes, where `log_attach(par)` is log A.
# Each parameter has a normal prior about 0 with precision `ridge`.
class_likelihood <- function(classes, log_attach, ridge = 0,
                             directions = \(par) slopes_of(log_attach, par)) {
  observed <- classes$observed
  function(par) {
    solved <- solve_classes(classes, log_attach(par), directions(par))
    expected <- solved$counts
    slopes <- solved$slopes
    derivatives <- function() {
      if (anyNA(slopes)) abort_no_fit()
      list(
        slopes = slopes, expected = expected,
        score = drop(crossprod(slopes, observed - expected)) - ridge * par,
        information = crossprod(slopes, slopes * expected) +
          diag(ridge, length(par))
      )
    }
    list(
      value = sum(observed * log(expected / sum(observed))) -
        ridge * sum(par^2) / 2,
      derivatives = derivatives
    )
  }
}

# The snapshot likelihood along a known growth curve: the degree counts are
# multinomial around the expected counts that src/growth.c solves for.

growth_model <- function(snapshot, growth) {
  span <- fitted_span(snapshot)
  classes <- growth_classes(snapshot, growth)
  steady <- function(form) {
    constant_model(snapshot, has_head_start(snapshot))$fit(form)
  }
  list(
    fit = function(form, similar = steady(form), within = 2e-4) {
      at_zero <- if (entry_degree(snapshot) == 0) similar$at_zero %||% 1
      fit_from <- function(start) {
        fit_along_curve(classes, form, span, start, at_zero, within)
      }
      # Hubs can put the steady fit where the solver finds no solution.
      tryCatch(
        fit_from(similar$u),
        prefattach_error_no_fit = function(error) fit_from(form$start(span))
      )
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
  # The likelihood is made one of degrees, so that class widths do not matter.
  best$value <- best$value -
    sum(classes$observed * log(c(classes$grid$width, 1)))
  best$cells <- list(
    degree = classes$lower, observed = classes$observed,
    expected = best$expected, influence = best$slopes %*% best$vcov
  )
  on_natural_scale(best, form, span)
}

# The nonparametric curve, in which each bin may depart from the power form. A
# weak prior on those departures, with a standard deviation of 2 in log A, fixes
# the scale and steadies the bins on which the data say nothing.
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
