#' Estimate attachment together with node fitness
#'
#' Hubs may gain edges because they have many, or because they were more
#' attractive all along. `pa_fitness()` weighs the two in a history. An
#' edge goes to a node in proportion to \eqn{A_k} times the node's fitness,
#' which is constant, and gamma distributed with mean 1 (Pham, Sheridan and
#' Shimodaira 2016). See `vignette("models")`.
#'
#' The fitnesses are integrated out, as in a gamma frailty model, so nothing is
#' tuned. The curve, which is straight on log-log axes between its points, is
#' fitted together with the variance of fitness, by restricted likelihood. Alpha
#' is the best power at that variance. Its interval allows for the error of the
#' variance, and widens if the curve departs from a power by more than chance.
#' The variance has a likelihood interval.
#'
#' Only gains at degree 1 or more are fitted, so it does not matter how nodes
#' without edges were recorded. The wait for a first edge still counts towards a
#' node's own fitness, but nodes that never gain one are no evidence that
#' fitness differs. Edges that share a time see the degrees before it.
#'
#' @section Edges that come together:
#' One paper gives each of its authors several edges, which would pass for a
#' high fitness. So an event counts as one gain, though the degree rises by all
#' its edges. Within one time, a node's edges are one event if they come from a
#' team whose members are all linked (with total degree), if they come from one
#' sender, or if no other edge has that time. Edges from unrelated senders, such
#' as a year's citations, stay apart. Edges are joined only where they come
#' together more often than chance allows, and [summary()] then gives the
#' counts. [nobs()] and [logLik()] are those of the events.
#'
#' @section Cautions:
#' Each of these is a warning, and leaves alpha without a reading.
#'
#' * **Fitness alone would do.** Fitness shows in nodes of one degree but
#'   different ages. In one cohort, fitness without attachment and linear
#'   attachment without fitness give the same histories. So alpha's interval is
#'   stretched to 0 if all nodes seem to have been there from the start, or if
#'   fitness alone fits about as well by the BIC.
#' * **Appeal depends on age.** The model has no ageing, and takes any for
#'   fitness, which lowers alpha. Most real networks show it. A score test looks
#'   for it, and counts if `|z|` is over 3.5 and the newest and oldest nodes
#'   differ by over a quarter. Use [pa_model()] with `~ degree + age + fitness`.
#' * **Events can't be told apart.** Edges still come in batches after they have
#'   been joined, or many teams share a date and some members, or a network of
#'   teams lists each pair only once.
#' * **Nodes have starting degrees.** These may reflect the nodes' fitness,
#'   which the model does not allow for, and that raises alpha.
#' * **The search did not converge.** The warning says why.
#'
#' Edges that come in bursts also pass for fitness. Coarse dates can lower
#' alpha, and the summary says when they may.
#'
#' @inheritParams pa_temporal
#' @param kernel `NULL` estimates attachment. A vectorised function of the
#'   degree, or a [pa_fit], holds it fixed: `kernel_power(0)` is fitness alone,
#'   and `kernel_power(1)` the Bianconi-Barabasi model. `alpha` is then the
#'   kernel's slope on log-log axes, and has no error.
#' @return A [pa_fit] of class `pa_fitness`, with the coefficients `alpha` and
#'   `fitness_variance`. [nobs()] counts the gains at degree 1 or more, and
#'   [logLik()] is that of the curve, comparable between fits of `pa_fitness()`
#'   to one history. `simulate()` draws new fitnesses. It also has:
#' * `test`: the `statistic` and `p_value` of the likelihood ratio test that all
#'   nodes are equally fit, allowing for 0 being a boundary.
#' * `alpha_ignoring`: alpha if they are taken to be.
#' * `shares`: how the variance of \eqn{\log(A_k \times fitness)}, over the
#'   nodes with an edge at the end, divides between `attachment`, `fitness` and
#'   `both` (twice their covariance). They are `NA` after any of the cautions,
#'   and wherever fitness alone fits about as well.
#' @inheritSection prefattach-package Glossary
#' @references Pham, Sheridan and Shimodaira (2016). Joint estimation of
#'   preferential attachment and node fitness in growing complex networks.
#'   *Scientific Reports* 6, 32558. \doi{10.1038/srep32558}
#' @seealso [pa_nodes()], [plot.pa_fitness()], [pa_generate()]
#' @export
#' @examples
#' set.seed(1)
#' draw <- function(n) rgamma(n, 2, 2)
#' history <- pa_generate(1000, 10, kernel_power(0.5), fitness = draw)
#' summary(pa_fitness(history))
#' pa_fitness(history, kernel = kernel_power(0.5))
pa_fitness <- function(x, kernel = NULL, ...) {
  held <- check_optional(kernel, as_kernel)
  history <- pa_history(x, ...)
  steps <- history_steps(history)
  spells <- fitness_spells(history, steps)
  edges_by_degree <- counted_gains(steps, spells$span[2])
  ignoring <- temporal_fitter(steps, edges_by_degree)(forms$power)$estimate
  # The steps of a long history are large, and are let go before the search.
  marks <- with_history_marks(
    list(snapshot = pa_snapshot(history)), steps, edges_by_degree
  )
  rm(steps)
  free_memory(history$n_edges)
  result <- if (is.null(held)) {
    fit_free_kernel(spells, ignoring)
  } else {
    fit_held_kernel(spells, held)
  }
  fit <- new_fitness_fit(history, marks$snapshot, spells, result, ignoring)
  fit[names(marks)] <- marks
  settings <- list(kernel = portable_kernel(kernel, spells$span[2]))
  with_recipe(fit, "pa_fitness", settings, match.call())
}

# A user's function may hold its whole environment, so a fit keeps its values.
portable_kernel <- function(kernel, largest) {
  if (!is.function(kernel) || inherits(kernel, "pa_kernel")) {
    return(kernel)
  }
  values <- kernel_values(kernel, as.double(seq_len(largest)))
  rlang::new_function(
    list(k = rlang::missing_arg()), call("[", values, quote(k)), baseenv()
  )
}

# Nodes are classed by cohort, for the test of ageing.
fitness_spells <- function(history, steps) {
  spells <- cut_spells(
    history, steps,
    class = cohort_of(history, 16), from_zero = TRUE
  )
  spells <- with_lives(spells, steps, find_events(history, steps))
  spells$gain_row <- NULL
  degree <- spells$rows$degree
  spells$span <- c(min(degree[degree > 0]), max(spells$final_degree))
  spells
}

new_fitness_fit <- function(history, snapshot, spells, result, ignoring) {
  found <- result$found
  best <- found$best
  doubts <- fitness_cautions(history, spells, result)
  fit <- new_fit(
    "fitness", result$title, snapshot, result$curve,
    c(alpha = result$alpha, fitness_variance = best$variance), result$vcov,
    growth = pa_growth(history, points = 1000),
    n_obs = sum(spells$by_degree[-1]),
    loglik = list(value = best$conditional, df = result$df), cautions = doubts,
    shifted = result$shifted
  )
  fit <- caution_start_degree(with_event_notes(fit, spells), history)
  # Ageing can turn alpha negative, which is then no sign of a reversed list.
  if (ignoring > 0) fit$cautions <- fit$cautions[names(fit$cautions) != "mode"]
  fit <- utils::modifyList(fit, list(
    converged = !"convergence" %in% names(doubts),
    held = result$held, profile = found$profile,
    test = fitness_test(found$profile), alpha_ignoring = ignoring,
    shares = appeal_shares(best, spells, result$log_a),
    nodes = node_estimates(history, spells, found)
  ))
  if (!fit$converged) {
    fit$shares[] <- NA
    return(fit)
  }
  is_cohort <- entered_together(history)
  # Fitness alone matters only if it comes within the BIC's penalty of the fit.
  needed <- max(result$values - result$degree_df * log(fit$n_obs) / 2)
  alone <- fit_fitness_alone(spells, best, if (is_cohort) -Inf else needed)
  gap <- result$values - alone$value
  cause <- if (is_cohort) {
    "cohort"
  } else if (fits_about_as_well(gap, result$degree_df, fit$n_obs)) {
    "twin"
  }
  if (is.null(fit$held)) {
    fit <- with_twins(fit, cause, alone$variance, ignoring)
  }
  if (!is.null(cause) || !is_fitness_trusted(fit)) fit$shares[] <- NA
  fit
}

# The likelihood without attachment, and the span of its `variance`. The `value`
# is NA if the fit fails, and -Inf if it is far below what is `needed`.
fit_fitness_alone <- function(spells, best, needed) {
  level <- list(fixed_term(0 * spells$rows$degree))
  # Without attachment, fitness must account for more of the spread.
  start <- list(variance = min(2 * best$variance + 0.2, max_fitness_variance))
  tryCatch(
    {
      found <- fit_variance(
        spells, level,
        start = start, brief = TRUE, needed = needed
      )
      list(
        value = found$best$conditional %||% -Inf,
        variance = variance_span(found)
      )
    },
    prefattach_error = function(error) list(value = NA)
  )
}

# `ignoring` is alpha without fitness, from which the search starts.
fit_free_kernel <- function(spells, ignoring) {
  knots <- curve_knots(spells)
  terms <- list(curve_term(spells$rows$degree, knots, ignoring))
  found <- fit_variance(spells, terms)
  best <- found$best
  log_a <- curve_term(0:spells$span[2], knots, 0)$at(best$par)$log_weight
  refit <- function(form, start) {
    term <- form_term(form, spells$rows$degree, spells$span, start)
    refit_terms(found, spells, list(term))
  }
  power <- refit(forms$power, log_slope(spells, log_a))
  bends <- length(knots) - 2
  # If the curve departs from a power by more than chance, alpha is less sure.
  misfit <- if (bends > 0) 2 * (best$value - power$best$value) / bends
  alpha <- power$best$par
  variance <- terms_vcov(power, max(1, misfit))[1]
  covariance <- covariance_with_variance(power, found$error)
  list(
    title = "Attachment and fitness from the history", found = found,
    terms = terms, log_a = log_a, alpha = alpha, df = length(knots),
    # The likelihoods of the curve and of the power, and what each spends on A.
    values = best$conditional + c(0, power$best$value - best$value),
    degree_df = c(length(knots) - 1, 1),
    vcov = c(variance, covariance, covariance, found$error^2),
    power_failed = !power$best$converged || abs(alpha) >= 5,
    curve = fitness_curve(best, spells, log_a, knots, terms_vcov(found)),
    # A level A has no offset to estimate.
    shifted = if (bends > 0 && alpha > 3 * sqrt(variance)) {
      shifted <- refit(forms$shifted, c(alpha, log(spells$span[1])))
      wald_linearity(shifted$best, terms_vcov(shifted)[1], spells$span)
    }
  )
}

fit_held_kernel <- function(spells, kernel) {
  values <- kernel_values(kernel, as.double(seq_len(spells$span[2])))
  impossible <- which(values == 0 & spells$by_degree[-1] > 0)[1]
  if (!is.na(impossible)) {
    pa_abort("kernel", c(
      "{.arg kernel} is 0 at degree {format_count(impossible)}, where a node of
       {.arg x} gained an edge.",
      i = "Make it positive there, or leave it out to have it estimated."
    ))
  }
  knots <- curve_knots(spells)
  log_a <- c(0, pmax(log(values) - log(values[knots[1]]), -700))
  terms <- list(fixed_term(log_a[spells$rows$degree + 1]))
  found <- fit_variance(spells, terms)
  exact <- diag(0, length(knots))
  list(
    title = "Fitness from the history, with attachment held fixed",
    found = found, terms = terms, log_a = log_a,
    alpha = round(log_slope(spells, log_a), 10), df = 1,
    values = found$best$conditional, degree_df = 1,
    vcov = c(0, 0, 0, found$error^2), power_failed = FALSE,
    curve = fitness_curve(found$best, spells, log_a, knots, exact),
    held = attr(kernel, "label") %||% "the given kernel"
  )
}

# The variance of log(A eta) over the nodes that have an edge at the end, as
# shares. That of fitness includes what the history leaves unknown.
appeal_shares <- function(best, spells, log_a) {
  used <- spells$final_degree > 0
  log_a <- log_a[spells$final_degree[used] + 1]
  log_eta <- unknown <- 0 * log_a
  if (best$variance > 0) {
    shape <- 1 / best$variance + spells$lives$gains[used]
    log_eta <- digamma(shape) - log(1 / best$variance + best$exposure[used])
    unknown <- trigamma(shape)
  }
  parts <- c(
    attachment = stats::var(log_a),
    fitness = stats::var(log_eta) + mean(unknown),
    both = 2 * stats::cov(log_a, log_eta)
  )
  parts / sum(parts)
}
