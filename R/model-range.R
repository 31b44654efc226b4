# The range for degree's own effect.
#
# No one adjustment finds that effect. Among nodes of one age, a high degree
# shows which are fit or still active, so allowing for age removes one bias and
# enlarges another. Recency and fitness each mend some of that, and overshoot
# where the other is the cause. The truth lies within reach of the four models
# together, which inst/bench/range.R shows.

adjustments <- list(
  "age" = "age",
  "age and recency" = c("age", "recency"),
  "age and fitness" = c("age", "fitness"),
  "all three" = c("age", "recency", "fitness")
)

# What the models leave out mostly makes gains cluster on some nodes, which
# raises alpha. So the low end moves out by a larger share of the span.
range_widening <- c(low = 0.5, high = 0.1)

widened_span <- function(span) {
  span + c(-1, 1) * unname(range_widening) * diff(span)
}

# Gives the `range` and the `models` behind it. `floor` says why the range was
# stretched to 0, if it was. `kept` are terms that all the models share, and
# `env` is where their variables are.
effect_range <- function(context, kept = "degree", env = globalenv(),
                         tick = function(amount) NULL) {
  fits <- lapply(adjustments, function(added) {
    on.exit(tick(1))
    brief_fit(context, c(kept, added), env)
  })
  alpha <- vapply(fits, `[[`, 0, "alpha")
  doubt <- model_doubt(context, alpha, is_overall = FALSE)
  margin <- total_margin(
    list(doubt = doubt), vapply(fits, `[[`, 0, "error"), 0.95
  )
  models <- data.frame(
    given = names(adjustments),
    has_fitness = vapply(adjustments, function(x) "fitness" %in% x, NA),
    alpha = alpha, conf_low = alpha - margin, conf_high = alpha + margin,
    row.names = NULL
  )
  effect <- list(range = c(NA_real_, NA_real_), models = models, floor = NULL)
  if (all(is.na(alpha))) {
    return(effect)
  }

  span <- range(models$conf_low, models$conf_high, na.rm = TRUE)
  effect$range <- widened_span(span)
  if (!holds(effect$range, 0)) {
    effect["floor"] <- list(if (anyNA(alpha[models$has_fitness])) {
      "unfitted"
    } else {
      twin_cause(context, c(kept, "age", "fitness"), env)
    })
    if (!is.null(effect$floor)) effect$range <- range(effect$range, 0)
  }

  # An offset moves alpha away from 1, so these two kinds need a second look.
  kind <- kind_of_attachment(effect$range)
  if (kind %in% c("sublinear", "superlinear") && !is.na(alpha[1])) {
    formula <- stats::reformulate(c(kept, "age"), env = env)
    model <- solve_model(
      context, formula,
      alpha_only = TRUE, start = fits[[1]]$par
    )
    effect[c("shifted", "doubt")] <- list(model_linearity(model), doubt)
  }
  effect
}

# The overall alpha and the adjusted ones get the allowances that pa_estimate()
# gives them.
model_doubt <- function(context, alpha, is_overall) {
  history <- context$history
  doubt <- if (is_overall) {
    timed_doubt(history, history_evidence(history))
  } else {
    same_age_doubt(history, context$all_steps %||% context$steps)
  }
  export_doubt(doubt, history, alpha, is_overall)
}

# What is compared across the models of one history, for the model with the
# terms `labels`. Each is fitted once, unless the solved `model` is at hand.
# A fit with fitness is given up if its likelihood can't reach what is `needed`.
brief_fit <- function(context, labels, env, model = NULL, start = NULL,
                      needed = -Inf) {
  if ("fitness" %in% labels && begins_with_degrees(context$history)) {
    # A starting degree, even one of 0, reflects its node's fitness and would
    # pass for attachment. So fitness is weighed among later nodes alone.
    history <- context$history
    is_later <- (history$node_time > history$time[1]) %in% TRUE
    context <- cached(context, "later", context_of_nodes(context, is_later))
    model <- NULL
  }
  cached(context, paste(c("fit of", sort(labels)), collapse = " "), {
    formula <- stats::reformulate(labels, env = env)
    model <- model %||% tryCatch(
      solve_model(
        context, formula,
        alpha_only = TRUE, start = start, needed = needed
      ),
      prefattach_error = function(error) NULL
    )
    summarise_model(model)
  })
}

# A first step that holds much of the history sets starting degrees too. In
# simulations, one of 3% raised alpha by about its error.
begins_with_degrees <- function(history) {
  first_step <- findInterval(unclass(history$time[1]), unclass(history$time))
  !is.null(history$start_degree) || first_step > 0.02 * history$n_edges
}

summarise_model <- function(model) {
  brief <- list(alpha = NA_real_, error = NA_real_, value = NA_real_)
  if (isTRUE(model$is_hopeless)) {
    return(replace(brief, "value", -Inf))
  }
  best <- model$best
  if (!isTRUE(best$converged)) {
    return(brief)
  }
  terms <- c(best$degree, model$solver$terms)
  brief$par <- lapply(term_columns(terms), function(at) best$par[at])
  brief$value <- best$value
  brief$variance <- variance_span(best$found)
  if (!is.null(best$degree) && !is_unknown(best$vcov[1])) {
    brief$alpha <- best$par[1]
    brief$error <- alpha_error(working_estimates(model))
  }
  brief
}

# The labels without `degree` and its interactions.
without_degree <- function(labels) {
  has_degree <- function(label) "degree" %in% all.vars(str2lang(label))
  Filter(function(x) !has_degree(x) && !startsWith(x, "period("), labels)
}

# Why the model with fitness and the terms `labels` can't exclude an alpha of 0,
# or NULL if it can.
twin_cause <- function(context, labels, env) {
  if (entered_together(context$history)) {
    return("cohort")
  }
  whole <- brief_fit(context, labels, env)
  df <- sum(lengths(whole$par[setdiff(labels, without_degree(labels))]))
  gains <- sum(context$steps$linked)
  alone <- brief_fit(
    context, without_degree(labels), env,
    needed = max(whole$value - df * log(gains) / 2, -Inf, na.rm = TRUE)
  )
  if (fits_about_as_well(whole$value - alone$value, df, gains)) "twin"
}

# Alpha may move this far between the models with fitness, and still be read.
stable_alpha <- 0.1

# Adds the range to a fit with fitness, and the cautions that follow from it.
with_effect_range <- function(fit, context, model, env) {
  labels <- fit$spec$label[fit$spec$kind != "clock"]
  if (model$form == "power") brief_fit(context, labels, env, model)
  kept <- setdiff(labels, unlist(adjustments))
  fit$degree_effect <- effect_range(context, kept, env)
  fit$range <- fit$degree_effect$range

  fit <- with_twins(
    fit, twin_cause(context, labels, env),
    variance = brief_fit(context, without_degree(labels), env)$variance,
    alpha = brief_fit(context, setdiff(labels, "fitness"), env)$alpha
  )

  models <- fit$degree_effect$models
  shift <- abs(models$alpha[models$has_fitness] - fit$coefficients[["alpha"]])
  if (is.null(fit$twins) && !isTRUE(all(shift < stable_alpha))) {
    fit <- add_caution(fit, "unstable", "Alpha depends on whether age and
      recency are in the model, so no one model separates attachment from
      fitness. Report the range for degree's own effect.")
  }
  fit
}
