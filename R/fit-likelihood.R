# Likelihoods of fits: which can be compared, and the tests between forms.

#' @rdname pa_fit
#' @export
logLik.pa_fit <- function(object, ...) {
  loglik <- check_version(object)$loglik
  if (is.null(loglik)) {
    pa_abort("no_likelihood", c(
      "A {.val {object$method}} fit has no likelihood.",
      i = "Use {.fn pa_likelihood}, or {.fn pa_temporal}'s default method."
    ))
  }
  structure(loglik$value, df = loglik$df, nobs = nobs(object), class = "logLik")
}

#' @rdname pa_fit
#' @param k One number: the penalty for each parameter.
#' @export
AIC.pa_fit <- function(object, ..., k = 2) {
  criterion("AIC", list(object, ...), match.call(), function(fit) k)
}

#' @rdname pa_fit
#' @export
BIC.pa_fit <- function(object, ...) {
  criterion("BIC", list(object, ...), match.call(), function(fit) {
    log(nobs(fit))
  })
}

# One value, or for several fits a table, as stats::AIC() gives.
criterion <- function(name, fits, call, penalty) {
  warn_incomparable(fits)
  table <- do.call(rbind, lapply(unname(fits), function(fit) {
    loglik <- if (inherits(fit, "pa_fit")) form_likelihood(check_version(fit))
    if (is.null(loglik)) {
      loglik <- list(value = c(logLik(fit)), df = attr(logLik(fit), "df"))
    }
    value <- penalty(fit) * loglik$df - 2 * loglik$value
    data.frame(df = loglik$df, value = value)
  }))
  if (length(fits) == 1) {
    return(table$value)
  }
  call$k <- NULL
  rownames(table) <- make.unique(as.character(call[-1]))
  stats::setNames(table, c("df", name))
}

form_aic <- function(fit) {
  if (is.null(form_likelihood(fit))) NA_real_ else AIC.pa_fit(fit)
}

# The data and the choices behind a fit's likelihood. Two likelihoods can be
# compared only if these are the same.
likelihood_basis <- function(fit) {
  list(
    network = fit$snapshot[c("degree", "count", "mode")],
    method = fit$method,
    "growth curve" = lapply(c("nodes", "edges"), function(x) fit$growth[[x]]),
    "min_degree" = entry_degree(fitted_snapshot(fit)),
    trimming = unname(fit$details[names(fit$details) == "Trimmed"]) %||%
      character(),
    "exits or starting degrees" = if (isTRUE(fit$timed)) fit$snapshot$risk_set,
    "fitted edges, or the nodes that could gain them" = model_choices(fit)
  )
}

# A model with terms that depend on the sender leaves the sender out, and may
# fit a sample. Models saved before format 4 do not hold their `choices`.
model_choices <- function(fit) {
  if (inherits(fit, "pa_model")) {
    list(
      fit$n_obs,
      fit$choices %||% if (!is.null(fit$effects$pairs)) fit$details["Pairs"]
    )
  }
}

# The first respect in which the fits' likelihoods differ, or NULL.
likelihood_clash <- function(fits) {
  has_one <- function(fit) inherits(fit, "pa_fit") && !is.null(fit$loglik)
  bases <- lapply(Filter(has_one, fits), likelihood_basis)
  differs <- function(field) length(unique(lapply(bases, `[[`, field))) > 1
  if (length(bases) > 1) Find(differs, names(bases[[1]]))
}

warn_incomparable <- function(fits) {
  clash <- likelihood_clash(fits)
  if (!is.null(clash)) {
    pa_warn("incomparable", c(
      "These likelihoods can't be compared: the fits differ in their {clash}.",
      i = "Compare only forms that were fitted to one network in one way."
    ))
  }
}

#' @rdname pa_methods
#' @export
anova.pa_fit <- function(object, ...) {
  fits <- list(object, ...)
  for (fit in fits) check_has_forms(check_fit(fit, "..."))
  clash <- likelihood_clash(fits)
  if (!is.null(clash)) {
    pa_abort("incomparable", c(
      "These fits can't be tested against each other: they differ in their
       {clash}.",
      i = "Set them side by side with {.fn pa_compare}."
    ))
  }
  alone <- length(fits) == 1
  form <- if (alone) {
    c("power", "linear", "shifted")
  } else {
    vapply(fits, `[[`, "", "form")
  }
  loglik <- unlist(Map(form_loglik, fits, form))
  other <- if (alone) c(3, 3, NA) else c(NA, seq_along(form[-1]))
  ratio_tests(form, loglik, other, object, alone)
}

check_has_forms <- function(fit) {
  if (is.null(fit$loglik) ||
    !inherits(kind_of(fit), c("pa_likelihood", "pa_temporal"))) {
    pa_abort("no_likelihood", c(
      "{.fn anova} compares forms by their likelihoods, which this
       {.val {fit$method}} fit does not offer.",
      i = "Use {.fn pa_likelihood}, or {.fn pa_temporal} with exact times.
           {.fn summary} has this fit's own tests."
    ))
  }
}

form_loglik <- function(fit, form) {
  value <- if (form == fit$form) {
    form_likelihood(fit)$value
  } else {
    fit$shifted$loglik[[form]]
  }
  value %||% pa_abort("no_likelihood", c(
    "This fit does not hold the likelihood of the {form} form.",
    i = "Fit it again with {.fn update}."
  ))
}

# Tests each form against form number `other`. There is a test only where one of
# the two is the shifted form, which has the other as a special case.
ratio_tests <- function(form, loglik, other, fit, alone) {
  size <- lengths(lapply(forms[form], `[[`, "parameters"))
  nested <- size != size[other] & form != "redner" & form[other] != "redner"
  dispersion <- fit$shifted$dispersion %||% 1
  statistic <- 2 * (loglik - loglik[other]) * (size - size[other]) / dispersion
  statistic <- ifelse(nested, pmax(statistic, 0), NA_real_)
  structure(
    data.frame(
      npar = size, logLik = loglik, Chisq = statistic,
      Df = ifelse(nested, 1, NA_real_),
      "Pr(>Chisq)" = stats::pchisq(statistic, 1, lower.tail = FALSE),
      check.names = FALSE, row.names = make.unique(form, " ")
    ),
    heading = c(
      paste(
        "Likelihood ratio tests of each form against the",
        if (alone) "shifted form" else "one before"
      ),
      if (!all(nested, na.rm = TRUE)) "Forms that are not nested get no test.",
      if (dispersion > 1) {
        sprintf("Chisq is divided by the excess scatter, %.1f.", dispersion)
      },
      ""
    ),
    class = c("anova", "data.frame")
  )
}
