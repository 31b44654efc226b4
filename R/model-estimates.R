# What is read off a fitted model: coefficients, curves and effects.

# The coefficients on their natural scales. Each is a function of the working
# parameters, whose gradient is a row of `slopes`.
model_coefficients <- function(model, estimates) {
  at <- which(!is.na(estimates$name) & nzchar(estimates$label))
  slopes <- diag(1 / estimates$scale, length(estimates$par))[at, , drop = FALSE]
  estimate <- stats::setNames(
    drop(slopes %*% estimates$par), estimates$name[at]
  )
  # An estimate without an error has either run off to infinity or not moved.
  par <- estimates$par[at]
  unknown <- is_unknown(diag(estimates$own)[at]) | par <= never
  estimate[unknown] <- ifelse(abs(par) > 8, par * Inf, NA)[unknown]
  df <- estimates$df[at]

  # Alpha is always shown. If it is no parameter, it follows those of the form.
  has_degree <- !is.null(model$best$degree)
  if (model$form != "power" || !has_degree) {
    of_form <- seq_along(model$best$degree$degree$start)
    natural <- function(u) forms[[model$form]]$natural(u, model$design$span)
    estimate[of_form] <- natural(estimates$par[of_form])
    slopes[of_form, of_form] <- slopes_of(natural, estimates$par[of_form])
    alpha <- if (has_degree) model$power$par[1] else 0
    alpha_df <- if (has_degree) df[1] else Inf
    place <- append(seq_along(at), length(at) + 1, after = length(of_form))
    estimate <- c(estimate, alpha = alpha)[place]
    slopes <- rbind(slopes, alpha_slopes(model))[place, , drop = FALSE]
    df <- c(df, alpha_df)[place]
  }

  vcov <- slopes %*% estimates$clustered %*% t(slopes)
  unclustered <- slopes %*% known_part(estimates$own) %*% t(slopes)
  diag(vcov) <- pmax(diag(vcov), 0)
  diag(unclustered) <- pmax(diag(unclustered), 0)
  found <- model$best$found
  if (!is.null(found)) {
    shared <- drop(slopes %*% model$best$with_variance)
    vcov <- rbind(cbind(vcov, shared), c(shared, found$error^2))
    estimate <- c(estimate, fitness_variance = found$best$variance)
    unclustered <- vcov
    df <- c(df, Inf)
  }
  vcov[!is.finite(estimate), ] <- vcov[, !is.finite(estimate)] <- NA
  list(estimate = estimate, vcov = vcov, unclustered = unclustered, df = df)
}

# How the power form's alpha moves with the parameters of another form's fit.
alpha_slopes <- function(model) {
  best <- model$best
  if (is.null(best$degree)) {
    return(0 * best$par)
  }
  both <- c(model$power$degree, best$degree)
  information <- model$solver$evaluate(both, best)(c(0, best$par))$information
  in_power <- -(1 + seq_along(best$degree$degree$start))
  drop(known_part(model$power$vcov)[1, ] %*% information[in_power, -1])
}

# The binned curve of attachment. A bin's value is the fitted form, times the
# ratio of the gains in that bin to those that the model expects there.
degree_curve <- function(model, context, snapshot) {
  spells <- model$design$spells
  rows <- spells$rows
  binned <- temporal_bins(context$steps, snapshot, 30)
  bins <- level_term(
    binned$bin_of[rows$degree + 1] + 1L, length(binned$gains), rows$gains,
    rows$degree > 0
  )
  terms <- c(model$best$degree, model$solver$terms)
  par <- model$best$par
  pairs <- terms$pairs
  terms$pairs <- NULL
  fitted <- fixed_term(design_at(terms, par, rows)$log_weight)
  expected <- sweep_spells(
    spells, design_at(list(bins, fitted), 0 * bins$start, rows),
    pair_part(pairs, par),
    fitness = model$best$eta
  )$expected[seq_along(bins$gains)]
  shape <- 0
  if (!is.null(terms$degree)) {
    span <- model$design$span
    degree <- pmax(binned$table$degree, span[1])
    shape <- form_on_scale(forms[[model$form]], degree, span)(par)
  }
  new_curve(binned$table, exp(shape) * bins$gains / expected, 1 / bins$gains)
}

# The fitted node terms, as plain data for predicting and simulating: a log
# weight for each band and each node, and what each node and period add to
# alpha.
model_effects <- function(model, estimates) {
  design <- model$design
  par_of <- function(label) estimates$par[estimates$label %in% label]
  by_level <- function(kind) {
    labels <- design$spec$label[design$spec$kind == kind]
    Reduce(`+`, lapply(labels, function(label) {
      drop(par_of(label) %*% model$solver$terms[[label]]$by_level)
    }))
  }
  list(
    edges = design$edges, group = node_groups(design$frame, design$matched),
    windows = design$windows, recent = vapply(names(design$windows), par_of, 0),
    bands = lapply(rlang::set_names(as.character(names(design$edges))), par_of),
    node = by_level("attribute")[design$class],
    node_tilt = by_level("group")[design$class],
    period_start = design$periods$start, period_tilt = by_level("period"),
    pairs = if (!is.null(design$near)) {
      utils::tail(estimates$par, length(model$solver$terms$pairs$start))
    }
  )
}

# The groups and periods that each have an alpha, and the `name` of the
# coefficient by which it differs from that of the first one.
alpha_by_level <- function(model) {
  design <- model$design
  by <- design$spec[design$spec$kind %in% c("group", "period"), ]
  tables <- Map(function(label, variable) {
    term <- model$solver$terms[[label]]
    values <- design$frame[[frame_name(variable)]]
    if (is.numeric(values)) {
      centre <- term$centre[1]
      return(data.frame(
        term = variable, level = format(signif(centre, 4)), name = NA
      ))
    }
    prefix <- paste0("alpha:", if (is.null(values)) "period" else variable)
    others <- substring(term$names, nchar(prefix) + 1)
    first <- if (is.null(values)) "1" else setdiff(levels(values), others)
    data.frame(
      term = sub("^alpha:", "", prefix), level = c(first, others),
      name = c(NA, term$names)
    )
  }, by$label, by$variable)
  do.call(rbind, unname(tables))
}

# The weight of each band of `term`, relative to its mean over the gains.
band_curve <- function(model, estimates, term) {
  at <- which(estimates$label == term)
  gains <- model$solver$terms[[term]]$gains
  known <- gains > 0 & !is_unknown(diag(estimates$own)[at])
  at <- at[known]
  variance <- function(vcov) diag(centre_vcov(vcov[at, at], gains[known]))
  by_band <- function(values) replace(gains * NA, known, values)
  par <- estimates$par[at]
  data.frame(
    from = c(0, model$design$edges[[term]]),
    to = c(model$design$edges[[term]], Inf), gains = gains,
    estimate = by_band(exp(par - stats::weighted.mean(par, gains[known]))),
    log_se = by_band(sqrt(
      pmax(variance(estimates$clustered), variance(estimates$own), 0)
    ))
  )
}

# Alpha and its interval in each group and period.
alpha_table <- function(fit, level = 0.95) {
  parts <- vapply(fit$alphas$name, FUN.VALUE = c(0, 0), function(name) {
    terms <- c("alpha", name[!is.na(name)])
    at <- match(terms, names(fit$coefficients))
    c(sum(fit$coefficients[at]), guarded_error(
      max(0, sum(fit$vcov[at, at])), max(0, sum(fit$own_vcov[at, at])),
      fit$df[at[length(at)]], level
    ))
  })
  margin <- normal_margin(level) * parts[2, ]
  data.frame(
    fit$alphas[c("term", "level")],
    estimate = parts[1, ], conf_low = parts[1, ] - margin,
    conf_high = parts[1, ] + margin, row.names = NULL
  )
}
