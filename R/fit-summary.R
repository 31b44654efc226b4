#' Summarise a fit
#'
#' Says what was counted, gives alpha with its interval and the sources of its
#' error, and reads it in plain words.
#'
#' The reading comes from the interval. It is *linear* or *no preference* if
#' the interval lies within 0.05 of 1 or 0, or contains that value and lies
#' within 0.25 of it. Otherwise it is *superlinear* above 1, *sublinear* between
#' 0 and 1, *no preference* below 0, and *undecided* if it spans 0 or 1.
#'
#' @inheritParams pa_fit
#' @param object A [pa_fit].
#' @return A list of class `summary.pa_fit`, with the table `coefficients`,
#'   alpha's `sampling_error` and `mc_error` (0 if nothing was simulated), the
#'   `reading`, and any `cautions` (see [pa_cautions]).
#' @export
#' @examples
#' summary(pa_likelihood(pa_example("gplus")))
summary.pa_fit <- function(object, level = 0.95, ...) {
  check_version(object)
  mc_error <- object$mc_error %||% 0
  interval <- alpha_interval(object, check_level(level))
  structure(
    list(
      fit = object, level = level,
      coefficients = coefficient_table(object, level),
      sampling_error = sqrt(max(0, object$vcov["alpha", "alpha"] - mc_error^2)),
      mc_error = mc_error, reading = read_alpha(interval),
      cautions = unname(object$cautions)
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

read_alpha <- function(interval) {
  spans <- function(value) interval[1] <= value && value <= interval[2]
  is_about <- function(value) {
    max(abs(interval - value)) <= if (spans(value)) 0.25 else 0.05
  }
  if (is_about(1)) {
    "linear"
  } else if (is_about(0) || interval[2] < 0) {
    "no preference"
  } else if (spans(0) || spans(1)) {
    "undecided"
  } else if (interval[1] > 1) {
    "superlinear"
  } else {
    "sublinear"
  }
}

readings <- c(
  sublinear = "The rich get richer, but less than in proportion to degree.",
  linear = "Nodes gain edges in proportion to their degree.",
  superlinear = "The rich get richer faster than in proportion to degree.",
  "no preference" = "Nodes with more edges are no likelier to gain another.",
  undecided = "The interval is too wide to name the kind of attachment."
)

describe_reading <- function(reading) {
  paste0(reading, ". ", readings[[reading]])
}

describe_coefficients <- function(table, level) {
  text <- vapply(seq_len(nrow(table)), function(i) {
    shown <- format_estimate(
      unlist(table[i, c("estimate", "conf_low", "conf_high")]),
      table$std_error[i]
    )
    sprintf(
      "%s (%g%% interval %s to %s)", shown[1], 100 * level, shown[2], shown[3]
    )
  }, "")
  stats::setNames(text, table$term)
}

describe_growth <- function(fit) {
  if (is.null(fit$growth)) {
    return(paste(
      "Intervals assume a constant node rate. On real networks the growth",
      "curve matters more than sampling error: see pa_sensitivity(), or give",
      "pa_likelihood() a curve."
    ))
  }
  paste0(
    "Intervals assume the given growth curve (",
    count_of(nrow(fit$growth), "point"),
    if (isTRUE(attr(fit$growth, "rescaled"))) ", rescaled to the snapshot",
    "). On real networks the curve matters more than sampling error: ",
    "pa_sensitivity() shows what others would give."
  )
}

describe_loglik <- function(fit) {
  if (!is.null(fit$loglik)) {
    sprintf(
      "log L %.1f on %s, AIC %.1f", fit$loglik$value,
      count_of(fit$loglik$df, "parameter"), stats::AIC(fit)
    )
  }
}

describe_min_degree <- function(fit) {
  part <- fitted_snapshot(fit)
  if (fit$timed || (entry_degree(part) == 0 && is.null(fit$min_degree_by))) {
    return(NULL)
  }
  paste0(
    "from degree ", format_count(entry_degree(part)), " up (min_degree",
    if (!is.null(fit$min_degree_by)) paste(",", fit$min_degree_by), ")",
    if (part$n_nodes < fit$snapshot$n_nodes) {
      paste0(
        ": ", count_of(part$n_nodes, "node"),
        ". Lower degrees may reflect how nodes arrive."
      )
    }
  )
}

summary_fields <- function(x) {
  fit <- x$fit
  c(
    Network = describe_size(fit$snapshot),
    Counted = describe_degrees(fit$snapshot), describe_origin(fit$snapshot),
    Fitted = describe_min_degree(fit),
    Bins = paste(
      sum(!is.na(fit$curve$estimate)), "of", nrow(fit$curve), "have an estimate"
    ),
    fit$details,
    Form = paste(
      "A_k =", forms[[fit$form]]$formula, "for k >=",
      format_count(max(1, fit$min_degree))
    ),
    Likelihood = describe_loglik(fit),
    describe_coefficients(x$coefficients, x$level),
    "Error of alpha" = paste0(
      "sampling ", format(signif(x$sampling_error, 2), scientific = FALSE),
      "; Monte Carlo ",
      if (is.null(fit$mc_error)) {
        "none"
      } else {
        format(signif(x$mc_error, 2), scientific = FALSE)
      }
    ),
    Reading = describe_reading(x$reading)
  )
}

summary_remarks <- function(x) {
  cautions <- sprintf("Caution: %s", x$cautions)
  c(if (!x$fit$timed) describe_growth(x$fit), cautions)
}

#' @export
print.summary.pa_fit <- function(x, ...) {
  cat(x$fit$title, "\n", sep = "")
  cat_fields(summary_fields(x))
  for (remark in summary_remarks(x)) {
    cat("\n")
    cat_wrapped(remark)
  }
  invisible(x)
}

brief_fields <- function(fit) {
  summary <- summary(fit)
  c(
    Network = paste0(
      describe_size(fit$snapshot), "; ", degree_name(fit$snapshot$mode)
    ),
    Fitted = describe_min_degree(fit),
    describe_coefficients(summary$coefficients, summary$level),
    Reading = describe_reading(summary$reading),
    stats::setNames(
      as.character(fit$cautions), rep("Caution", length(fit$cautions))
    )
  )
}

#' @export
print.pa_fit <- function(x, ...) {
  fields <- brief_fields(x)
  cat("<pa_fit> ", x$title, "\n", sep = "")
  cat_fields(fields)
  invisible(x)
}
