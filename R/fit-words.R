# The lines that describe a fit.

describe_coefficients <- function(table, level) {
  text <- vapply(seq_len(nrow(table)), function(i) {
    shown <- format_estimate(
      unlist(table[i, c("estimate", "conf_low", "conf_high")]),
      max(
        table$std_error[i], (table$conf_high[i] - table$conf_low[i]) / 6,
        na.rm = TRUE
      )
    )
    if (is.na(table$conf_low[i])) {
      return(paste("no estimate; the search stopped at", shown[1]))
    }
    sprintf(
      "%s (%g%% interval %s to %s)", shown[1], 100 * level, shown[2], shown[3]
    )
  }, "")
  stats::setNames(text, table$term)
}

describe_growth <- function(fit) {
  if (is.null(fit$growth)) {
    return(paste(
      "Intervals assume a constant node rate: that nodes arrived as steadily",
      "as edges. Few real networks grew so, and that matters more than",
      "sampling error. pa_estimate() allows for it; see also pa_sensitivity()."
    ))
  }
  paste0(
    "Intervals assume the given growth curve (",
    count_of(nrow(fit$growth), "point"),
    if (isTRUE(attr(fit$growth, "rescaled"))) ", rescaled to the snapshot",
    "). On real networks a curve leaves more doubt than sampling error does. ",
    "pa_estimate() allows for that; see also pa_sensitivity()."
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
  lowest <- if (fit$timed) fit$min_degree %||% 0 else entry_degree(part)
  if (lowest == 0 && is.null(fit$min_degree_by)) {
    return(NULL)
  }
  paste0(
    "from degree ", format_count(lowest), " up (min_degree",
    if (!is.null(fit$min_degree_by)) paste(",", fit$min_degree_by), ")",
    if (part$n_nodes < fit$snapshot$n_nodes) {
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
