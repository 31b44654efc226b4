# Fitting a model's design: the search, the errors and the tests.

# A solver has `terms`, all but degree, and `fit(degree, start, brief)`, which
# fits them after the list of terms `degree`, from a model_start(). A `brief`
# fit gives only the parameters, their errors and the likelihood. `errors(best)`
# gives a fit's `vcov` and the `df` of each parameter's error.
# `evaluate(degree)` is the likelihood.
plain_solver <- function(design, tick = function(amount) NULL) {
  spells <- design$spells
  terms <- node_terms(design)
  pairs <- design_pairs(design)
  all_terms <- c(terms, if (!is.null(pairs)) list(pairs = pairs))
  evaluate <- function(degree, ..., exact = TRUE) {
    likelihood <- spell_likelihood(spells, c(degree, terms), pairs, exact)
    function(...) {
      tick(1)
      likelihood(...)
    }
  }
  fit <- function(degree, start, brief = FALSE, ...) {
    best <- maximise_terms(
      evaluate(degree, exact = FALSE), c(degree, all_terms), start$par,
      within = max(close_enough(spells), if (brief) 1e-3)
    )
    if (best$is_sampled && !brief) {
      is_free <- diag(best$vcov) > 0
      best$vcov <- newton_step(evaluate(degree)(best$par), is_free)$vcov
    }
    c(best, list(degree = degree))
  }
  errors <- function(best, alpha_only) {
    clustered_errors(design, c(best$degree, terms), pairs, best, alpha_only)
  }
  list(terms = all_terms, evaluate = evaluate, fit = fit, errors = errors)
}

# The sandwich estimate of the covariance, with each node as a cluster. Where a
# few nodes carry a parameter, its error is itself uncertain: `df` is
# Satterthwaite's. For `alpha_only`, the design is first reduced to one column,
# alpha's influence. That is much quicker, and the other errors are then widened
# in the same proportion as alpha's.
clustered_errors <- function(design, terms, pairs, best, alpha_only) {
  rows <- design_at(terms, best$par, design$spells$rows)
  paired <- pair_part(pairs, best$par)
  bread <- known_part(best$vcov)
  if (alpha_only) {
    influences <- matrix(
      bread[1, rows$column + 1L] * rows$value,
      ncol = length(rows$weight)
    )
    bread <- rbind(c(1, bread[1, -seq_len(rows$n_columns)]))
    rows$column <- integer(ncol(influences))
    rows$value <- colSums(influences)
    rows$n_columns <- 1
  }
  # Only coefficients get a `df` of their own: bands take the first one's.
  in_bands <- unlist(term_columns(terms)[terms_with("bands")])
  named <- union(1, setdiff(seq_len(nrow(bread)), in_bands))
  sums <- over_residuals(design$spells, rows, paired, function(residual) {
    influence <- bread[named, , drop = FALSE] %*% residual
    list(meat = tcrossprod(residual), fourth = rowSums((influence^2)^2))
  })
  vcov <- bread %*% sums$meat %*% t(bread)
  df <- pmax(3 * diag(vcov)[named]^2 / sums$fourth, 3, na.rm = TRUE)
  df <- replace(rep(df[1], length(best$par)), named, df)
  if (!is.null(design$near$events$occasion)) {
    pair_columns <- utils::tail(seq_len(ncol(bread)), length(pairs$start))
    of_pairs <- bread[, pair_columns, drop = FALSE]
    vcov <- vcov +
      of_pairs %*% shared_evidence(design, rows, paired) %*% t(of_pairs)
  }
  if (alpha_only) vcov <- known_part(best$vcov) * vcov[1] / best$vcov[1]
  list(vcov = vcov, df = df)
}

# The variance of fitness is estimated with each form anew. The model itself
# holds the differences between nodes, so its errors need no clusters.
fitness_solver <- function(design, tick = function(amount) NULL) {
  spells <- design$spells
  terms <- node_terms(design)
  # The wait for a first edge has its own copy of the terms. They have no names,
  # so that they are not reported.
  waiting <- node_terms(design, spells$rows$live & spells$rows$degree == 0)
  waiting <- waiting[names(waiting) != "recency"]
  for (name in names(waiting)) waiting[[name]]$key <- paste("waiting", name)
  waiting <- unname(waiting)
  evaluate <- function(degree, best) {
    likelihood <- frailty_likelihood(
      spells, c(degree, terms, waiting), best$variance
    )
    function(par) likelihood(par, best["eta"])
  }
  fit <- function(degree, start, brief = FALSE, needed = -Inf) {
    found <- fit_variance(
      spells, c(degree, terms), waiting, start, brief, needed
    )
    tick(4)
    if (is.null(found)) {
      return(NULL)
    }
    best <- found$best
    best$vcov <- terms_vcov(found)
    best$value <- best$conditional
    c(best, list(
      degree = degree, found = found,
      with_variance = covariance_with_variance(found, found$error)
    ))
  }
  errors <- function(best, ...) {
    list(vcov = known_part(best$vcov), df = rep(Inf, length(best$par)))
  }
  list(
    terms = c(terms, waiting), evaluate = evaluate, fit = fit, errors = errors
  )
}

# The fit of `formula`: its `design` and `solver`, the `best` point and its
# `errors`, and the `power` form's fit, which is the same unless `form` differs.
# `start` may give parameters to start from, as a list by term.
#
# With `alpha_only`, only alpha, its error and the likelihood can be relied on.
# A model with fitness whose likelihood is sure to stay far below what is
# `needed` is given up, and the result says only that it `is_hopeless`.
solve_model <- function(context, formula, form = "power", alpha_only = FALSE,
                        start = NULL, tick = function(amount) NULL,
                        needed = -Inf) {
  design <- model_design(context, formula)
  tick(2)
  has_fitness <- "fitness" %in% design$spec$kind
  solver <- (if (has_fitness) fitness_solver else plain_solver)(design, tick)
  model <- list(design = design, solver = solver, form = form)
  degree <- degree_terms(design, "power", 0.8)
  terms <- c(degree, solver$terms)
  start <- model_start(context, design$spells, terms, start)
  model$power <- solver$fit(degree, start, alpha_only, needed)
  if (is.null(model$power)) {
    return(list(is_hopeless = TRUE))
  }
  if (model$power$converged) remember_fit(context, terms, model$power)
  model$best <- if (form == "power") model$power else refit_form(model, form)
  model$errors <- solver$errors(model$best, alpha_only)
  model$errors$banding <- banding_error(model)
  model
}

# How far the width of the bands of age still moves alpha. That bias goes as the
# square of the width, so it is a third of the change from joining the bands in
# twos (Richardson). With few distinct times, the bands are exact.
banding_error <- function(model) {
  best <- model$power
  terms <- c(best$degree, model$solver$terms)
  edges <- model$design$edges$age
  if (is.null(best$degree) || length(edges) < 4 || model$design$has_few_times) {
    return(0)
  }
  at <- term_columns(terms)$age
  at <- at[terms$age$gains > 0 & !is_unknown(diag(best$vcov)[at])]
  first <- at[seq_len(length(at) %/% 2) * 2 - 1]
  second <- at[seq_along(first) * 2]
  gap_of <- function(x) x[, first, drop = FALSE] - x[, second, drop = FALSE]
  with_gap <- gap_of(best$vcov)
  gaps <- gap_of(t(with_gap))
  move <- solve_known(gaps, best$par[first] - best$par[second])
  abs(sum(with_gap[1, ] * move)) / 3
}

# Solves a x = b, leaving at 0 whatever `a` does not determine.
solve_known <- function(a, b) {
  point <- list(information = a, score = b, second = diag(a))
  newton_step(point, rep(TRUE, length(b)))$step
}

degree_terms <- function(design, form, start) {
  if ("degree" %in% design$spec$kind) {
    degree <- design$spells$rows$degree
    list(degree = form_term(forms[[form]], degree, design$span, start))
  }
}

# The model's fit with another `form` of degree, starting from the power's.
refit_form <- function(model, form, brief = FALSE) {
  span <- model$design$span
  form_start <- forms[[form]]$start(span)
  if (form == "shifted") form_start[1] <- model$power$par[1]
  start <- fitness_start(model$power)
  start$par <- c(form_start, model$power$par[-1])
  start$error <- model$power$found$error
  # Without attachment an offset is not identified. The restricted likelihood of
  # the variance of fitness then has false peaks, so the power's is used.
  if (!shows_attachment(model$power)) start$profile <- model$power$found$profile
  model$solver$fit(degree_terms(model$design, form, form_start), start, brief)
}

shows_attachment <- function(power) {
  !is.null(power$degree) && power$par[1] >= 3 * sqrt(power$vcov[1])
}

# The larger of the clustered error and the model's own, which is the better
# one beside a dominant hub. Widened by Student's t, it gives the interval.
guarded_error <- function(clustered, of_model, df, level) {
  widening <- stats::qt((1 + level) / 2, df) / normal_margin(level)
  pmax(sqrt(clustered) * widening, sqrt(of_model))
}

alpha_error <- function(estimates) {
  guarded_error(estimates$clustered[1], estimates$own[1], estimates$df[1], 0.95)
}

# The test of linearity that every fit has: see forms.R. Its error is widened as
# clustering widens alpha's.
model_linearity <- function(model) {
  if (!shows_attachment(model$power)) {
    return(NULL)
  }
  shifted <- tryCatch(
    if (model$form == "shifted") {
      model$best
    } else {
      refit_form(model, "shifted", brief = TRUE)
    },
    prefattach_error_no_fit = function(error) list(converged = FALSE)
  )
  widening <- max(1, model$errors$vcov[1] / model$best$vcov[1], na.rm = TRUE)
  wald_linearity(shifted, shifted$vcov[1] * widening, model$design$span)
}

is_estimated <- function(estimates) {
  variance <- diag(estimates$own)
  variance > 0 & !is_unknown(variance) & nzchar(estimates$label)
}

# Every parameter on the scale of the search, with the `label` of its term, and
# its `name` as a coefficient if it is one. `own` is the covariance that the
# model itself gives, beside the `clustered` one.
working_estimates <- function(model) {
  terms <- c(model$best$degree, model$solver$terms)
  if (!is.null(terms$degree)) {
    terms$degree$names <- forms[[model$form]]$parameters
  }
  each <- function(field, otherwise) {
    unlist(Map(function(term, other) {
      rep_len(term[[field]] %||% other, length(term$start))
    }, terms, otherwise), use.names = FALSE)
  }
  vcov <- model$best$vcov
  if (model$form == "power" && !is.null(terms$degree)) {
    vcov[1] <- vcov[1] + model$errors$banding^2
  }
  list(
    par = model$best$par, own = vcov, clustered = model$errors$vcov,
    df = model$errors$df, label = each("labels", rlang::names2(terms)),
    name = each("names", NA_character_), scale = each("scale", 1)
  )
}
