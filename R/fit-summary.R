#' Summarise a fit
#'
#' Says what was counted, gives alpha with its interval and the sources of its
#' error, and reads it in plain words.
#'
#' The reading describes the alpha that is printed beside it, and comes from its
#' interval. It is *linear* or *no preference* if the interval lies within 0.05
#' of 1 or 0, or contains that value and lies within 0.25 of it. Otherwise it is
#' *superlinear* above 1, *sublinear* between 0 and 1, *falling* below 0, and
#' *undecided* if it spans 0 or 1. A fit that failed has no interval, and its
#' reading is `NA`. No reading says that degree is the *reason* for the gains:
#' for that question, see [pa_explain()].
#'
#' Linear attachment with an offset, \eqn{k + c}, bends on log-log axes and has
#' an alpha other than 1. So each fit also estimates \eqn{a} in the form
#' \eqn{(k + c)^a}, and keeps the result as `$shifted`. If alpha is above 0.5
#' and the interval of \eqn{a} is *linear*, so is the reading, and that interval
#' is printed with it. If the two exponents point to different kinds, or the
#' data can't rule out \eqn{k + c}, the reading is *undecided*.
#'
#' A fit does not deny attachment that shows among nodes of the same age (see
#' [pa_estimate()]): it then reads *undecided*. A fit that knows no ages, and
#' finds no attachment, says that ageing may be the cause.
#'
#' `$basis` says in a few words what the reading rests on, and goes with it into
#' every table.
#'
#' `$chance` is `c(rising, below_one)`: the chances that alpha is above 0 and
#' below 1, as the intervals at every level imply them. For [pa_estimate()] they
#' are fitted probabilities, from a distribution of its misses on real networks,
#' and are printed. For the other estimators they hold sampling error only. They
#' are `NA` where alpha can't be read.
#'
#' @inheritParams pa_fit
#' @param object A [pa_fit].
#' @return A list of class `summary.pa_fit`, with the table `coefficients`,
#'   alpha's `sampling_error` and `mc_error` (0 if nothing was simulated), the
#'   `evidence_margin` that [pa_estimate()] adds to the interval, the
#'   `reading` and its `basis`, the `chance`, and any `cautions` (see
#'   [pa_cautions]).
#' @inheritSection prefattach-package Glossary
#' @export
#' @examples
#' summary(pa_likelihood(pa_example("gplus")))
summary.pa_fit <- function(object, level = 0.95, ...) {
  warn_dots(...)
  check_version(object)
  mc_error <- object$mc_error %||% 0
  found <- findings(object, check_level(level))
  structure(
    list(
      fit = object, level = level,
      coefficients = coefficient_table(object, level),
      sampling_error = sqrt(max(0, object$vcov["alpha", "alpha"] - mc_error^2)),
      mc_error = mc_error, evidence_margin = total_margin(object, 0, level),
      reading = found$reading, basis = describe_basis(found),
      chance = found$chance, cautions = unname(found$cautions)
    ),
    class = "summary.pa_fit"
  )
}

coefficient_table <- function(fit, level = 0.95) {
  interval <- unname(confint(fit, level = level))
  data.frame(
    term = names(coef(fit)), estimate = unname(coef(fit)),
    std_error = sqrt(unname(diag(vcov(fit)))),
    conf_low = interval[, 1], conf_high = interval[, 2]
  )
}

summary_fields <- function(x) {
  fit <- x$fit
  found <- findings(fit, x$level)
  kind_fields(fit, found = found, full = TRUE, c(
    Network = describe_size(fit$snapshot),
    Counted = describe_degrees(fit$snapshot), describe_origin(fit$snapshot),
    describe_guess(fit$snapshot),
    Evidence = describe_evidence(fit),
    Fitted = describe_min_degree(fit, full = TRUE),
    Bins = paste(
      sum(!is.na(fit$curve$estimate)), "of", nrow(fit$curve),
      "have an estimate, with a", curve_interval_label(fit, x$level)
    ),
    fit$details,
    Form = paste(
      "A_k =", forms[[fit$form]]$formula, "for k >=",
      format_count(max(1, fit$min_degree))
    ),
    Likelihood = describe_loglik(fit),
    describe_coefficients(x$coefficients, x$level),
    Bounds = describe_bounds(fit, full = TRUE),
    Margin = describe_margins(fit, x$level),
    "Error of alpha" = if (is.null(fit$doubt)) describe_errors(x),
    Linearity = describe_linearity(found), Reading = describe_reading(found),
    "For example" = if (found$grounds != "withheld") {
      describe_degree_ratio(fit, x$level)
    },
    Chance = describe_chance(found, full = TRUE),
    "Same age" = describe_same_age(found),
    "To narrow it" = fit$doubt$advice
  ))
}

summary_remarks <- function(x) {
  c(kind_remarks(x$fit), sprintf("Caution: %s", x$cautions))
}

#' @export
print.summary.pa_fit <- function(x, ...) {
  cat(x$fit$title, "\n", sep = "")
  cat_fields(summary_fields(x))
  cat_remarks(summary_remarks(x))
  invisible(x)
}

cat_remarks <- function(remarks) {
  for (remark in remarks) {
    cat("\n")
    cat_wrapped(remark)
  }
}

# What print() shows. It is short enough to take in at a glance, and summary()
# has the rest.
brief_fields <- function(fit) {
  found <- findings(check_version(fit))
  kind_fields(fit, found = found, full = FALSE, c(
    Network = paste0(
      describe_size(fit$snapshot), "; ", degree_name(fit$snapshot$mode)
    ),
    describe_guess(fit$snapshot),
    Fitted = describe_min_degree(fit, full = FALSE),
    describe_coefficients(coefficient_table(fit), 0.95),
    Bounds = describe_bounds(fit, full = FALSE),
    Reading = describe_reading(found),
    Chance = describe_chance(found, full = FALSE),
    "Same age" = describe_same_age(found), describe_cautions(found)
  ))
}

before_reading <- function(fields, added) {
  at <- match("Reading", names(fields), nomatch = length(fields) + 1)
  append(fields, added, at - 1)
}

#' @export
print.pa_fit <- function(x, ...) {
  fields <- brief_fields(x)
  cat("<pa_fit> ", x$title, "\n", sep = "")
  cat_fields(fields)
  invisible(x)
}

describe_coefficients <- function(table, level) {
  text <- vapply(seq_len(nrow(table)), FUN.VALUE = "", function(i) {
    row <- table[i, ]
    if (!is.finite(row$estimate)) {
      describe_unbounded(row$estimate)
    } else if (is.na(row$conf_low)) {
      stopped <- format_estimate(row$estimate, row$std_error)
      paste("no estimate; the search stopped at", stopped)
    } else {
      interval <- c(row$conf_low, row$conf_high)
      format_interval(row$estimate, interval, level, row$std_error)
    }
  })
  stats::setNames(text, table$term)
}

describe_unbounded <- function(estimate) {
  if (is.na(estimate)) {
    "can't be identified"
  } else if (estimate < 0) {
    "minus infinity: such nodes never gained the edge, so they are not at risk"
  } else {
    "infinite: such a node gained the edge whenever there was one"
  }
}

describe_loglik <- function(fit) {
  loglik <- form_likelihood(fit)
  if (!is.null(loglik)) {
    sprintf(
      "log L %.1f on %s, AIC %.1f", loglik$value,
      count_of(loglik$df, "parameter"), form_aic(fit)
    )
  }
}

describe_min_degree <- function(fit, full) {
  part <- fitted_snapshot(fit)
  lowest <- entry_degree(cut_snapshot(fit_target(fit), fit$min_degree))
  is_cut <- lowest > 0 && isTRUE(fit$min_degree > 0)
  if (!is_cut && is.null(fit$min_degree_by)) {
    return(NULL)
  }
  paste0(
    "from degree ", format_count(lowest), " up (min_degree",
    if (full && !is.null(fit$min_degree_by)) paste(",", fit$min_degree_by), ")",
    if (full && part$n_nodes < fit$snapshot$n_nodes) {
      paste0(
        ": ", count_of(part$n_nodes, "node"),
        ". Lower degrees may reflect how nodes arrive."
      )
    }
  )
}

describe_errors <- function(x) {
  if (!x$fit$converged) {
    return(NULL)
  }
  shown <- function(error) format(signif(error, 2), scientific = FALSE)
  paste0(
    "sampling ", shown(x$sampling_error), "; Monte Carlo ",
    if (is.null(x$fit$mc_error)) "none" else shown(x$mc_error)
  )
}
