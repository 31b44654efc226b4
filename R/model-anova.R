# Tests of the terms of a model.

#' @rdname pa_model_methods
#' @export
anova.pa_model <- function(object, ...) {
  fits <- list(object, ...)
  for (fit in fits) {
    if (!inherits(fit, "pa_model")) abort_argument(fit, "...", "a pa_model")
  }
  if (length(fits) == 1) {
    labels <- term_labels(check_version(object))
    tests <- lapply(labels, function(label) test_terms(object, label))
    return(anova_table(tests, labels, "each term, given the others"))
  }
  tests <- Map(test_nested, fits[-length(fits)], fits[-1])
  anova_table(
    c(list(tests[[1]] * NA), tests),
    vapply(fits, function(fit) paste("~", formula_text(fit$spec)), ""),
    "each model against the one before",
    npar = vapply(fits, function(fit) fit$loglik$df, 0),
    logLik = vapply(fits, function(fit) fit$loglik$value, 0)
  )
}

term_labels <- function(fit) fit$spec$label[fit$spec$kind != "clock"]

# `smaller` is the model without those terms, if it has been fitted.
test_terms <- function(fit, labels, smaller = NULL) {
  if (identical(labels, "fitness")) {
    return(
      c(statistic = fit$test$statistic, df = 1, p_value = fit$test$p_value)
    )
  }
  at <- which(fit$estimates$label %in% labels)
  names <- intersect(fit$estimates$name[at], names(fit$coefficients))
  is_infinite <- is.infinite(fit$coefficients[names])
  finite <- sum(is_estimated(fit$estimates)[at])
  # A few levels that never gained should not cost the others their clusters.
  if (!"fitness" %in% labels && sum(is_infinite) <= finite) {
    return(wald_test(fit$estimates, at))
  }
  test_by_likelihood(fit, labels, smaller, sum(is_infinite))
}

test_by_likelihood <- function(fit, labels, smaller, infinite) {
  others <- setdiff(term_labels(fit), labels)
  if (is.null(smaller) && length(others) > 0) {
    smaller <- refit_quietly(fit, others)
  }
  df <- fit$loglik$df - smaller$loglik$df + infinite
  if (!identical(smaller$n_obs, fit$n_obs)) {
    return(c(statistic = NA, df = NA, p_value = NA))
  }
  statistic <- max(0, 2 * (fit$loglik$value - smaller$loglik$value))
  c(statistic, df, stats::pchisq(statistic, df, lower.tail = FALSE))
}

test_nested <- function(a, b) {
  if (length(term_labels(a)) > length(term_labels(b))) {
    return(test_nested(b, a))
  }
  edges <- function(fit) fit$history[c("from", "to", "time", "mode")]
  added <- setdiff(term_labels(b), term_labels(a))
  fault <- c(
    "are of different histories" = !identical(edges(a), edges(b)),
    "differ in their form; compare those with AIC()" = a$form != b$form,
    "are not nested" =
      length(added) == 0 | !all(term_labels(a) %in% term_labels(b))
  )
  if (any(fault)) {
    pa_abort("incomparable", c(
      "These models can't be tested against each other: they
       {names(fault)[fault][1]}.",
      i = "Each formula must add terms to the one before, or drop some."
    ))
  }
  test_terms(b, added, a)
}

anova_table <- function(tests, rows, what, ...) {
  tests <- do.call(rbind, tests)
  structure(
    data.frame(
      ...,
      Chisq = tests[, 1], Df = tests[, 2], "Pr(>Chisq)" = tests[, 3],
      check.names = FALSE, row.names = make.unique(rows)
    ),
    heading = paste0("Tests of ", what, ", with errors clustered by node\n"),
    class = c("anova", "data.frame")
  )
}
