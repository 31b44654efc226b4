# The evidence behind a fit, and the margins and chances that it calls for. Only
# fits from pa_estimate() have a `doubt`: see estimate-doubt.R.

fit_evidence <- function(fit) {
  fit$evidence %||% if (inherits(kind_of(fit), "pa_history_fit")) {
    if ("Ties" %in% names(fit$details)) "steps" else "times"
  } else if (is.null(fit$growth)) {
    "degrees"
  } else {
    "growth"
  }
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
  if (!fit$converged || !is.null(reading_doubt(fit))) {
    return(c(rising = NA_real_, below_one = NA_real_))
  }
  alpha <- fit$coefficients[["alpha"]]
  error <- sampling_errors(fit, 0.95)[["alpha"]]
  vapply(c(rising = alpha, below_one = 1 - alpha), function(room) {
    beyond <- function(level) total_margin(fit, error, level) - abs(room)
    top <- 1 - 1e-9
    level <- if (beyond(top) > 0) {
      stats::uniroot(beyond, c(0, top), tol = 1e-9)$root
    } else {
      1
    }
    (1 + sign(room) * level) / 2
  }, 0)
}

# Only where the margin comes from a record on real networks.
recorded_chance <- function(fit) {
  if (is.null(fit$doubt$record)) NA_real_ else alpha_chances(fit)[["below_one"]]
}

describe_chance <- function(fit) {
  chance <- recorded_chance(fit)
  # A history that settles the matter needs no record to speak for it.
  is_settled <- inherits(kind_of(fit), "pa_history_fit") &&
    abs(chance - 0.5) > 0.475
  if (is.na(chance) || is_settled) {
    return(NULL)
  }
  record <- fit$doubt$record
  paste0(
    share_in_words(max(chance, 1 - chance)), " real networks with such ",
    record$of, " had an alpha ", if (chance >= 0.5) "below" else "above",
    " 1. That is a record on ", record$networks, " networks whose histories ",
    "are known",
    if (!is.null(fit$bounds)) "; a simulated network can lie at either bound",
    "."
  )
}

# For a `share` of a half or more. The record is too short for finer words.
share_in_words <- function(share) {
  words <- c(
    "About half of",
    paste("About", c("six", "seven", "eight", "nine"), "in ten"),
    "About 19 in 20", "Nearly all"
  )
  words[findInterval(share, c(0.55, 0.65, 0.75, 0.85, 0.925, 0.975)) + 1]
}

# A chance for a table or a legend. Blank if there is none.
format_chance <- function(chance) {
  shown <- sprintf("%.0f%%", 100 * chance)
  shown[which(chance > 0.99)] <- "over 99%"
  shown[which(chance < 0.01)] <- "under 1%"
  replace(shown, is.na(chance), "")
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
      "The degrees are at least as even as a random graph's, which steady",
      "growth with attachment does not give. Alpha is",
      sub("all", "all nodes", closed)
    ))
  }
  paste(
    shown[1], "if nodes arrived steadily;", closed,
    "Their middle is a rule of thumb for real networks."
  )
}
