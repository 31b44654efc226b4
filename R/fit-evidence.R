# The evidence behind a fit, and the margin that it calls for. Only fits from
# pa_estimate() have a `doubt`: see estimate-doubt.R.

fit_evidence <- function(fit) {
  fit$evidence %||% if (fit$timed) {
    if ("Ties" %in% names(fit$details)) "steps" else "times"
  } else if (is.null(fit$growth)) {
    "degrees"
  } else {
    "growth"
  }
}

# Half the width of an interval, given the standard `error` of sampling.
total_margin <- function(fit, error, level) {
  sampling <- normal_margin(level) * error
  if (is.null(fit$doubt)) {
    return(sampling)
  }
  scale <- normal_margin(level) / normal_margin(0.95)
  pmax(
    fit$doubt$bracket * min(scale, 1) + sampling,
    sqrt((scale * fit$doubt$allowance)^2 + sampling^2)
  )
}

describe_evidence <- function(fit) {
  if (!is.null(fit$doubt)) paste0(fit$evidence, ". ", fit$doubt$why)
}

describe_margins <- function(fit, level) {
  if (is.null(fit$doubt) || !fit$converged) {
    return(NULL)
  }
  error <- sqrt(fit$vcov["alpha", "alpha"])
  evidence <- total_margin(fit, 0, level)
  sampling <- normal_margin(level) * error
  paste0(
    "+/- ", format_estimate(sampling, sampling), " for sampling, and ",
    if (evidence > 0) paste("+/-", format_estimate(evidence, 0.1)) else "none",
    " for what the evidence can't tell"
  )
}

describe_bounds <- function(fit) {
  if (is.null(fit$bounds)) {
    return(NULL)
  }
  shown <- format_estimate(fit$bounds, 0.1)
  closed <- paste(shown[2], "if all were there from the start.")
  if (is.na(fit$bounds[1])) {
    return(paste(
      "The degrees are as even as a random graph's, which steady growth with",
      "attachment does not give. Alpha is", sub("all", "all nodes", closed)
    ))
  }
  paste(
    shown[1], "if nodes arrived steadily;", closed,
    "Their middle is a rule of thumb for real networks."
  )
}
