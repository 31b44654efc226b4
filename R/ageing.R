# Alpha at the same age, beside the overall alpha of a fit to a history.

# Adds alpha at the same age, as `same_age`, and the `ageing` from which
# findings() gives it at any level. A history whose ages say nothing is left as
# it is. `doubt`, unless it is NULL, stands in for that of the fit. A caller
# that has the history's model_context() can pass it on.
with_same_age <- function(fit, history, doubt = same_age_doubt(history),
                          context = model_context(history)) {
  force(doubt)
  if (has_recovered_ages(history)) {
    context <- model_context(in_wider_steps(history))
  }
  model <- tryCatch(
    solve_model(context, ~ degree + age, alpha_only = TRUE),
    prefattach_error = function(error) NULL
  )
  estimates <- if (isTRUE(model$best$converged)) working_estimates(model)
  has_ages <- !is.null(estimates) && !is_unknown(estimates$own[1]) &&
    any(is_estimated(estimates)[-1])
  if (!has_ages) {
    return(fit)
  }
  fit$ageing <- list(
    alpha = estimates$par[1], error = alpha_error(estimates), doubt = doubt,
    is_recovered = has_recovered_ages(history)
  )
  fit$same_age <- same_age_interval(fit)
  if (fit$same_age[["conf_low"]] > 0) drop_caution(fit, "mode") else fit
}

# A fit's cost grows with its steps, and a recovered order says nothing of
# neighbouring places. These are joined, as far as leaves 300 steps and keeps
# 98% of edges longer than a step.
in_wider_steps <- function(history) {
  span <- abs(history$node_time[history$from] - history$node_time[history$to])
  shortest <- stats::quantile(span, 0.02, names = FALSE)
  width <- max(1, floor(min(shortest, max(history$time) / 300)))
  times <- c("time", "node_time")
  history[times] <- lapply(history[times], function(time) time %/% width)
  history
}
