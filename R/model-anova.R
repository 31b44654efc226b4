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
    return(anova_table(tests, labels, "Tests of each term, given the others"))
  }
  tests <- Map(test_nested, fits[-length(fits)], fits[-1])
  is_refitted <- needs_common_choices(fits)
  if (is_refitted) fits <- on_common_choices(fits)
  is_comparable <- is.null(likelihood_clash(fits))
  anova_table(
    c(list(new_test()), tests),
    vapply(fits, function(fit) paste("~", formula_text(fit$spec)), ""),
    "Tests of each model against the one before",
    note = if (is_refitted) paste("logLik:", common_choices_note(fits[[1]])),
    npar = vapply(fits, function(fit) fit$loglik$df, 0),
    logLik = vapply(fits, FUN.VALUE = 0, function(fit) {
      if (is_comparable) fit$loglik$value else NA
    })
  )
}

term_labels <- function(fit) fit$spec$label[fit$spec$kind != "clock"]

# `method` is a name in `test_methods`. `error_df` is the second degrees of
# freedom of an F distribution, and infinite for a chi-squared one.
new_test <- function(statistic = NA_real_, df = NA_real_, p_value = NA_real_,
                     error_df = NA_real_, method = NA_character_) {
  list(
    statistic = statistic, df = df, p_value = p_value, error_df = error_df,
    method = method
  )
}

test_methods <- c(
  clustered = paste(
    "Wald test, with errors clustered by node, or without the clusters if that",
    "gives a larger p-value. Chisq / Df is referred to an F distribution on Df",
    "and Den.Df degrees of freedom, which is chi-squared where Den.Df is Inf."
  ),
  wald = paste(
    "Wald test by the model's own errors, which allow for fitness. Chisq is",
    "referred to a chi-squared distribution."
  ),
  ratio = paste(
    "likelihood ratio test, which is not clustered. Chisq is referred to a",
    "chi-squared distribution."
  ),
  boundary = paste(
    "likelihood ratio test, which is not clustered. A variance can't be",
    "negative, so Chisq is referred to an equal mixture of 0 and chi-squared."
  ),
  twins = "no test, since fitness can stand in for attachment here."
)

# `smaller` is the model without those terms, if it has been fitted.
test_terms <- function(fit, labels, smaller = NULL) {
  if (identical(labels, "fitness")) {
    return(new_test(fit$test$statistic, 1, fit$test$p_value, Inf, "boundary"))
  }
  if ("degree" %in% labels && !is.null(fit$twins)) {
    return(new_test(method = "twins"))
  }
  at <- which(fit$estimates$label %in% labels)
  names <- intersect(fit$estimates$name[at], names(fit$coefficients))
  is_infinite <- is.infinite(fit$coefficients[names])
  finite <- sum(is_estimated(fit$estimates)[at])
  # A few levels that never gained should not cost the others their clusters.
  if (!"fitness" %in% labels && sum(is_infinite) <= finite) {
    return(test_by_errors(fit, at))
  }
  test_by_likelihood(fit, labels, smaller, sum(is_infinite))
}

# Wald's test that the working parameters `at` are all 0.
test_by_errors <- function(fit, at) {
  estimates <- fit$estimates
  at <- at[is_estimated(estimates)[at]]
  if (length(at) == 0) {
    return(new_test(df = 0))
  }
  par <- estimates$par[at]
  statistic <- vapply(estimates[c("clustered", "own")], function(vcov) {
    sum(par * solve_known(vcov[at, at, drop = FALSE], par))
  }, 0)
  error_df <- c(mean(estimates$df[at]), Inf)
  log_p <- stats::pf(
    statistic / length(at), length(at), error_df,
    lower.tail = FALSE, log.p = TRUE
  )
  milder <- which.max(log_p)
  new_test(
    statistic[[milder]], length(at), exp(log_p[[milder]]), error_df[milder],
    if ("fitness" %in% fit$spec$kind) "wald" else "clustered"
  )
}

test_by_likelihood <- function(fit, labels, smaller, infinite) {
  others <- setdiff(term_labels(fit), labels)
  if (length(others) == 0) {
    return(new_test())
  }
  fits <- list(smaller %||% refit_quietly(fit, others), fit)
  if (needs_common_choices(fits)) fits <- on_common_choices(fits)
  if (!is.null(likelihood_clash(fits))) {
    return(new_test())
  }
  gap <- function(field) fits[[2]]$loglik[[field]] - fits[[1]]$loglik[[field]]
  statistic <- max(0, 2 * gap("value"))
  df <- gap("df") + infinite
  p_value <- stats::pchisq(statistic, df, lower.tail = FALSE)
  new_test(statistic, df, p_value, Inf, "ratio")
}

test_nested <- function(a, b) {
  if (length(term_labels(a)) > length(term_labels(b))) {
    return(test_nested(b, a))
  }
  added <- setdiff(term_labels(b), term_labels(a))
  is_changed <- function(label) {
    !isTRUE(all.equal(term_inputs(a, label), term_inputs(b, label)))
  }
  fault <- if (!is_same_history(a$history, b$history)) {
    "they are of different histories"
  } else if (a$form != b$form) {
    "they differ in their form; compare those with AIC()"
  } else if (length(added) == 0 || !all(term_labels(a) %in% term_labels(b))) {
    "they are not nested"
  } else if (!is.null(Find(is_changed, term_labels(a)))) {
    paste0(
      "they are not nested, since `", Find(is_changed, term_labels(a)),
      "` has other values in each"
    )
  }
  if (!is.null(fault)) {
    pa_abort("incomparable", c(
      "These models can't be tested against each other: {fault}.",
      i = "Each formula must add terms to the one before, or drop some."
    ))
  }
  test_terms(b, added, a)
}

# The values that a term has in a fit, which its label does not settle.
term_inputs <- function(fit, label) {
  term <- fit$spec[fit$spec$label == label, ]
  if (term$kind %in% c("attribute", "group", "same")) {
    variable <- matched_column(term$variable)
    frame <- attribute_frame(
      variable, fit$history$node_data, environment(fit$formula)
    )
    lapply(frame, function(x) if (is.factor(x)) as.character(x) else c(x))
  } else if (term$kind == "period") {
    fit$effects$period_start
  } else if (term$kind == "recent") {
    fit$effects$windows[[label]]
  }
}

anova_table <- function(tests, rows, title, note = NULL, ...) {
  field <- function(name) unlist(lapply(tests, `[[`, name), use.names = FALSE)
  rows <- make.unique(rows)
  by_method <- split(rows, factor(field("method"), unique(field("method"))))
  methods <- paste0(
    vapply(by_method, toString, ""), ": ", test_methods[names(by_method)],
    recycle0 = TRUE
  )
  structure(
    data.frame(
      ...,
      Chisq = field("statistic"), Df = field("df"), Den.Df = field("error_df"),
      "Pr(>Chisq)" = field("p_value"),
      check.names = FALSE, row.names = rows
    ),
    heading = c(title, strwrap(c(methods, note), indent = 2, exdent = 4), ""),
    class = c("anova", "data.frame")
  )
}
