# Likelihoods of fits, and which of them can be compared.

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
  warn_incomparable(list(object, ...))
  NextMethod()
}

#' @rdname pa_fit
#' @export
BIC.pa_fit <- function(object, ...) {
  warn_incomparable(list(object, ...))
  NextMethod()
}

# What a likelihood is the likelihood of.
likelihood_basis <- function(fit) {
  list(
    network = fit$snapshot[c("degree", "count", "mode")],
    method = fit$method,
    "growth curve" = lapply(c("nodes", "edges"), function(x) fit$growth[[x]]),
    "min_degree" = entry_degree(fitted_snapshot(fit)),
    trimming = unname(fit$details[names(fit$details) == "Trimmed"]) %||%
      character()
  )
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
