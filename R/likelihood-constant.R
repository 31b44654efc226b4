# The snapshot likelihood under a constant node rate: a node that has reached
# degree k passes it with probability q_k, where logit q_k = log(A_k / lambda).

can_trim <- function(snapshot) {
  sum(snapshot$degree > 0 & snapshot$degree < second_largest(snapshot)) >= 3
}

# Trimming costs precision, which pays only where the two nodes dominate a
# sizeable network. Past nine tenths, too little is left to fit.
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
    fit = function(form, near = NULL, within = 0) {
      start <- near$u %||% form$start(span)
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

# Every degree that occurs below `limit` is a cell. So is each empty run between
# them, cut short enough to be valued at its middle.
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
fit_passage <- function(cells, form, span, trim, start, enough) {
  own <- seq_along(start)
  log_kernel <- form_on_scale(form, cells$middle, span)
  n <- sum(cells$stopped)
  evaluate <- function(par) {
    log_odds <- log_kernel(par) + par[-own]
    log_q <- stats::plogis(log_odds, log.p = TRUE)
    log_beyond <- sum(cells$width * log_q)
    within <- if (trim) -expm1(log_beyond) else 1
    unseen <- if (trim) n * exp(log_beyond) / within else 0
    derivatives <- function() {
      x <- cbind(slopes_of(log_kernel, par[own]), 1)
      q <- exp(log_q)
      stays <- exp(log_q - log_odds)
      passed <- cells$passed + unseen * cells$width
      beyond <- crossprod(x, cells$width * stays)
      list(
        x = x,
        score = drop(crossprod(x, passed * stays - cells$stopped * q)),
        information = crossprod(x, x * (passed + cells$stopped) * q * stays) -
          unseen / within * tcrossprod(beyond)
      )
    }
    list(
      value = sum(cells$passed * log_q + cells$stopped * (log_q - log_odds)) -
        n * log(within),
      log_q = log_q, unseen = unseen, derivatives = derivatives
    )
  }
  level <- log(sum(cells$passed * exp(-log_kernel(start))) / n)
  best <- maximise(
    evaluate, c(start, level), c(form$lower, -Inf), c(form$upper(span), Inf),
    within = enough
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
