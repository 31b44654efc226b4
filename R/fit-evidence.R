# The evidence behind a fit, and the margins and chances that it calls for. Only
# fits from pa_estimate() have a `doubt`: see estimate-doubt.R.

fit_evidence <- function(fit) {
  if (!is.null(fit$evidence)) {
    fit$evidence
  } else if (fit$timed) {
    if ("Ties" %in% names(fit$details)) "steps" else "times"
  } else if (is.null(fit$growth)) {
    "degrees"
  } else {
    "growth"
  }
}

alpha_interval <- function(fit, level = 0.95) {
  parameter_intervals(fit, level)["alpha", ]
}

# A fit that failed has none.
parameter_intervals <- function(fit, level) {
  margin <- total_margin(fit, sampling_errors(fit, level), level)
  if (!fit$converged) margin[] <- NA
  intervals <- matrix(
    fit$coefficients + c(-margin, margin), length(margin),
    dimnames = list(names(fit$coefficients), NULL)
  )
  reaching_twins(intervals, fit)
}

# A fit's `twins` are other values of its coefficients that explain the history
# about as well. No interval may exclude them.
reaching_twins <- function(intervals, fit) {
  for (term in intersect(names(fit$twins), rownames(intervals))) {
    intervals[term, ] <- range(intervals[term, ], fit$twins[[term]])
  }
  intervals
}

# Half the width of an interval, given the standard `error` of sampling. It is
# for alpha, or with `exponent` for that of the shifted form.
total_margin <- function(fit, error, level, exponent = FALSE) {
  doubt <- fit$doubt
  sampling <- normal_margin(level) * error
  if (is.null(doubt$df)) {
    return(normal_total(doubt, sampling, level))
  }
  allowance <- if (exponent) doubt$exponent else doubt$allowance
  scale <- stats::qt((1 + level) / 2, doubt$df) / stats::qt(0.975, doubt$df)
  sqrt(scale^2 * (allowance^2 + doubt$bracket^2) + sampling^2)
}

# Fits saved in format 2 keep their intervals, whose allowances were for normal
# misses. Without a doubt this is just `sampling`.
normal_total <- function(doubt, sampling, level) {
  scale <- normal_margin(level) / normal_margin(0.95)
  pmax(
    sum(doubt$bracket) * min(scale, 1) + sampling,
    sqrt((scale * sum(doubt$allowance))^2 + sampling^2)
  )
}

# The chances that alpha is above 0 and below 1. Each agrees with the interval
# that just reaches its value.
alpha_chances <- function(fit) {
  alpha <- fit$coefficients[["alpha"]]
  error <- sampling_errors(fit, 0.95)[["alpha"]]
  distances <- c(rising = alpha, below_one = 1 - alpha)
  vapply(distances, FUN.VALUE = 0, function(distance) {
    overshoot <- function(level) total_margin(fit, error, level) - abs(distance)
    highest <- 1 - 1e-9
    level <- if (overshoot(highest) > 0) {
      stats::uniroot(overshoot, c(0, highest), tol = 1e-9)$root
    } else {
      1
    }
    (1 + sign(distance) * level) / 2
  })
}

describe_evidence <- function(fit) {
  if (!is.null(fit$doubt)) paste0(fit$evidence, ". ", fit$doubt$why)
}

describe_margins <- function(fit, level) {
  if (is.null(fit$doubt) || !fit$converged) {
    return(NULL)
  }
  error <- sampling_errors(fit, level)[["alpha"]]
  evidence <- total_margin(fit, 0, level)
  sampling <- normal_margin(level) * error
  paste0(
    "+/- ", format_estimate(sampling, sampling), " for sampling, and ",
    if (evidence > 0) paste("+/-", format_estimate(evidence, 0.1)) else "none",
    " for what the evidence can't tell"
  )
}

describe_bounds <- function(fit, full) {
  if (is.null(fit$bounds)) {
    return(NULL)
  }
  shown <- format_estimate(fit$bounds, 0.1)
  if (is.na(fit$bounds[1])) {
    return(paste(c(
      paste(shown[2], "if all nodes were there from the start."),
      if (full) {
        paste(
          "There is no other bound: the degrees are at least as even as a",
          "random graph's, which steady growth with attachment does not give."
        )
      }
    ), collapse = " "))
  }
  paste(c(
    paste(shown[1], "if nodes arrived steadily;"),
    paste(shown[2], "if all came at the start."),
    if (full) "Their middle is a rule of thumb for real networks."
  ), collapse = " ")
}
