# Parametric forms fitted to a history, unbinned, from degree `lowest` up.

# `steps` gives weight only to the edges that count, and `gains[k + 1]` of
# those went to degree k. Returns a function that fits a form.
temporal_fitter <- function(steps, gains, lowest = 1) {
  gains[seq_len(lowest)] <- 0
  if (sum(gains > 0) < 2) abort_few_estimates()
  degree <- seq_along(gains) - 1L
  span <- c(lowest, max(degree))
  function(form, near = NULL) {
    start <- near$u %||% form$start(span)
    own <- seq_along(start)
    log_kernel <- form_on_scale(form, pmax(degree, lowest), span)
    sums_at <- function(log_theta, x) {
      allow_interrupt()
      theta <- replace(exp(log_theta), seq_len(lowest), 0)
      sums <- .Call(ffi_temporal_form, steps, degree, theta, x)
      replace(sums, "spread", list(matrix(sums$spread, 2)))
    }
    evaluate <- function(par) {
      log_theta <- log_kernel(par)
      x <- slopes_of(log_kernel, par)
      sums <- sums_at(log_theta, if (ncol(x) == 1) cbind(x, 0) else x)
      derivatives <- function() {
        list(
          score = drop(crossprod(x, gains)) - sums$mean[own],
          information = sums$spread[own, own, drop = FALSE]
        )
      }
      list(
        value = sum(gains * log_theta) - sums$log_total,
        derivatives = derivatives
      )
    }
    best <- maximise(evaluate, start, form$lower, form$upper(span))
    # How each parameter correlates with the power form's alpha.
    best$correlation <- function() {
      effect <- slopes_of(log_kernel, best$par) %*% best$vcov
      apply(effect, 2, function(x) {
        pair <- cbind(x, log(pmax(degree, 1)))
        both <- sums_at(log_kernel(best$par), pair)
        both$spread[1, 2] / sqrt(prod(pmax(diag(both$spread), 1e-100)))
      })
    }
    on_natural_scale(best, form, span)
  }
}

# The coefficients of `form`, and the test of linearity. `dispersion(shape)`
# says how far the binned curve outscatters `shape`, a function of the degree.
temporal_forms <- function(fit_form, power, form, span, dispersion) {
  excess <- function(form) {
    function(best) dispersion(form_kernel(form, best$estimate, span, 1))
  }
  shifted <- fit_shifted(fit_form, power, span, excess(forms$shifted))
  fitted <- switch(form,
    power = power,
    shifted = shifted %||% abort_no_fit(),
    fit_form(forms[[form]])
  )
  fitted$variance <- fitted$variance * excess(forms[[form]])(fitted)
  power$variance <- power$variance * excess(forms$power)(power)
  c(
    joint_estimates(form, fitted, power, fitted$correlation()),
    list(
      shifted = linearity_test(shifted), form_loglik = fitted$value,
      converged = fitted$converged && power$converged
    )
  )
}
