# Likelihoods of several models, made comparable.
#
# A term that depends on the sender takes the sender out of the nodes that
# could be chosen, leaves out loops, and may be fitted to a sample. Each of
# those raises the likelihood, even if the term explains nothing. So models
# are compared only after they are fitted to the same choices.

#' @rdname pa_model_methods
#' @param k One number: the penalty for each parameter.
#' @export
AIC.pa_model <- function(object, ..., k = 2) {
  fits <- ready_to_compare(list(object, ...))
  criterion("AIC", fits, match.call(), function(fit) k)
}

#' @rdname pa_model_methods
#' @export
BIC.pa_model <- function(object, ...) {
  fits <- ready_to_compare(list(object, ...))
  criterion("BIC", fits, match.call(), function(fit) log(nobs(fit)))
}

ready_to_compare <- function(fits) {
  if (length(fits) == 1 && has_pair_terms(check_version(fits[[1]]))) {
    cli::cli_inform(
      c(
        "This model fits other choices than one without terms that depend on the
         sender, so their values can't be compared.",
        i = "Pass the models together, as in {.code AIC(a, b)}."
      ),
      class = "prefattach_message_likelihood"
    )
  }
  if (!needs_common_choices(fits)) {
    return(fits)
  }
  fits <- on_common_choices(fits)
  cli::cli_inform(
    common_choices_note(fits[[1]]),
    class = "prefattach_message_likelihood"
  )
  fits
}

common_choices_note <- function(fit) {
  paste(
    "To compare them, the models were fitted again to the same",
    count_of(fit$n_obs, "gain"), "with the sender not at risk."
  )
}

has_pair_terms <- function(fit) !is.null(fit$effects$pairs)

is_same_history <- function(a, b) {
  fields <- c(
    "from", "to", "time", "mode", "node_time", "node_exit", "start_degree"
  )
  identical(unname(a[fields]), unname(b[fields]))
}

# Whether the likelihoods of `fits` differ in a way that refitting would mend. A
# model with fitness can't leave out the sender.
needs_common_choices <- function(fits) {
  can_refit <- function(fit) {
    inherits(fit, "pa_model") && !"fitness" %in% fit$spec$kind &&
      is_same_history(fit$history, fits[[1]]$history)
  }
  !is.null(likelihood_clash(fits)) && all(vapply(fits, can_refit, NA)) &&
    any(vapply(fits, has_pair_terms, NA))
}

# The `fits`, with the likelihoods that they have on one set of choices. Only
# the fields that likelihoods are compared by are changed.
on_common_choices <- function(fits) {
  budgets <- vapply(Filter(has_pair_terms, fits), FUN.VALUE = 0, function(fit) {
    fit$recipe$settings$max_paths
  })
  context <- model_context(fits[[1]]$history, max_paths = min(budgets))
  kinds <- unlist(lapply(fits, function(fit) fit$spec$kind))
  context <- on_sample_for(in_turn(context), reach_of(kinds))
  lapply(fits, function(fit) {
    context$nodes <- fit$history$node_data
    model <- solve_model(context, fit$formula, fit$form)
    fit$loglik <- model_loglik(model, working_estimates(model))
    fit$n_obs <- fitted_gains(model$design)
    fit$choices <- fitted_choices(model$design)
    fit
  })
}

# A window that was picked counts as a parameter.
model_loglik <- function(model, estimates) {
  list(
    value = model$best$value,
    df = sum(
      is_estimated(estimates), !is.null(model$best$found),
      is_bare_recent(names(model$design$windows))
    )
  )
}

fitted_gains <- function(design) {
  rows <- design$spells$rows
  sum(rows$gains[rows$degree > 0])
}

# What tells the choices that a model fitted from others of the same number.
fitted_choices <- function(design) {
  near <- design$near
  if (!is.null(near)) {
    list(is_given = near$is_given, mark = sum(as.double(near$events$event)))
  }
}
