# A fit's findings, worked out in one place and kept as data. Printers, tables,
# plots and the report word or draw them, and decide nothing themselves.
#
# * `alpha`, and its `interval` at `level`.
# * `reading`: the kind of attachment that this alpha shows. `grounds` says what
#   decided it, and `form` is the curve with an offset, if that took part.
# * `linearity`: the exponent of (k + c)^a, with its interval.
# * `same_age`: alpha among nodes of the same age, with its interval.
# * `chance`: that alpha is above 0, and that it is below 1. `record` is the set
#   of real networks behind it, and NULL if the chance is not to be shown.
# * `blind_to_age`: why a denial of attachment may be mistaken.
# * `cautions`, and whatever kind_findings() adds for the kind of fit.
findings <- function(fit, level = 0.95) {
  found <- kind_findings(fit)
  found$withheld <- fit$withheld %||% found$withheld
  found$level <- level
  found$alpha <- fit$coefficients[["alpha"]]
  found$interval <- alpha_interval(fit, level)
  found$same_age <- same_age_interval(fit, level)
  found$cautions <- fit$cautions

  is_readable <- fit$converged && is.null(found$withheld)
  linearity <- linearity_finding(fit, level)
  found <- c(found, if (!fit$converged) {
    list(reading = NA_character_, grounds = "failure")
  } else if (!is_readable) {
    list(reading = "undecided", grounds = "withheld")
  } else {
    read_alpha(found$interval, linearity)
  })
  if (is_readable && shows_linearity(fit, found)) found$linearity <- linearity

  is_denial <- is_readable && denies_attachment(found$interval)
  if (!is_denial) {
    found$blind_to_age <- NULL
  } else if (isTRUE(found$same_age[["conf_low"]] > close_to)) {
    found[c("reading", "grounds")] <- list("undecided", "same age")
  }

  found$chance <- c(rising = NA_real_, below_one = NA_real_)
  if (is_readable) {
    found$chance <- alpha_chances(fit)
    # A history that settles the matter needs no record to speak for it.
    is_settled <- fit$timed && abs(found$chance[["below_one"]] - 0.5) > 0.475
    if (!is_settled) found$record <- fit$doubt$record
  }
  found
}

# An interval names 0 or 1 if it lies this close to it, or if it holds that
# value and lies `roughly` at it.
close_to <- 0.05
roughly <- 0.25

# The kind of attachment that an interval for an exponent names.
kind_of_attachment <- function(interval) {
  if (anyNA(interval)) {
    return(NA_character_)
  }
  is_about <- function(value) {
    tolerance <- if (holds(interval, value)) roughly else close_to
    max(abs(interval - value)) <= tolerance
  }
  if (is_about(1)) {
    "linear"
  } else if (is_about(0)) {
    "no preference"
  } else if (holds(interval, 0) || holds(interval, 1)) {
    "undecided"
  } else if (interval[2] < 0) {
    "falling"
  } else if (interval[2] < 1) {
    "sublinear"
  } else {
    "superlinear"
  }
}

holds <- function(interval, value) interval[1] <= value & value <= interval[2]

# Whether a reader could conclude from the interval that degree does not matter.
denies_attachment <- function(interval) {
  isTRUE(interval[2] < 1 && (interval[1] <= 0 || interval[2] <= close_to))
}

# Linear attachment with an offset, k + c, bends on log-log axes and has an
# alpha other than 1. So a rising curve is read beside the exponent of the
# shifted form, (k + c)^a.
read_alpha <- function(interval, linearity = NULL) {
  reading <- kind_of_attachment(interval)
  is_rising <- reading %in% c("sublinear", "linear", "superlinear")
  grounds <- if (is_rising && !is.null(linearity)) {
    offset_grounds(reading, mean(interval), linearity)
  } else {
    "interval"
  }
  if (grounds == "interval") {
    return(list(reading = reading, grounds = grounds))
  }
  form <- if (grounds == "bend") {
    linearity[c("exponent", "offset")]
  } else {
    list(exponent = 1, offset = linearity$linear_offset)
  }
  list(
    reading = if (grounds == "offset") "linear" else "undecided",
    grounds = grounds, form = if (!is.na(form$offset)) form
  )
}

# Whether the shifted form leaves the `reading` of alpha's "interval" standing.
# Otherwise the curve has an "offset", a "possible offset" or a "bend".
offset_grounds <- function(reading, alpha, linearity) {
  if (reading == "linear") {
    gap <- linearity$interval - 1
    is_bent <- isTRUE(all(gap > close_to) | all(gap < -close_to))
    return(if (is_bent) "bend" else "interval")
  }
  is_line <- identical(kind_of_attachment(linearity$interval), "linear")
  # Nearer to 0 than to 1, a line has so large an offset that it is all but
  # level. It is then no rival to "sublinear" unless the data point to it.
  is_rival <- alpha > 0.5
  if (is_line) {
    if (is_rival) "offset" else "possible offset"
  } else if (!linearity$is_rejected) {
    if (is_rival) "possible offset" else "interval"
  } else if ((linearity$exponent < 1) != (alpha < 1)) {
    "bend"
  } else {
    "interval"
  }
}

# `x` is a fit, or anything else with a `shifted` form and perhaps a `doubt`.
linearity_finding <- function(x, level) {
  test <- x$shifted
  if (is.null(test)) {
    return(NULL)
  }
  margin <- total_margin(x, test$std_error, level, exponent = TRUE)
  interval <- test$exponent + c(-1, 1) * margin
  list(
    exponent = test$exponent, std_error = test$std_error, interval = interval,
    offset = test$offset, linear_offset = test$linear_offset %||% test$offset,
    # The test knows of sampling error alone.
    p_value = if (!isTRUE(x$doubt$allowance > 0)) test$p_value,
    is_rejected = isTRUE(test$p_value < 1 - level) &&
      (is.null(x$doubt) || !holds(interval, 1))
  )
}

# Without rising attachment the offset is unbounded, and the test says nothing.
shows_linearity <- function(fit, found) {
  is_tested <- isTRUE(found$interval[1] > 0 && fit$shifted$p_value >= 0)
  found$grounds == "offset" || (is_tested && is.null(fit$bounds))
}

same_age_interval <- function(fit, level = 0.95) {
  ageing <- fit$ageing
  if (is.null(ageing)) {
    return(NULL)
  }
  evidence <- list(doubt = ageing$doubt %||% fit$doubt)
  margin <- total_margin(evidence, ageing$error, level)
  ageing$alpha + c(alpha = 0, conf_low = -margin, conf_high = margin)
}

# The findings of an `effect` from effect_range(): its `range`, and the
# `reading` of that by the same rules as any interval.
effect_findings <- function(effect) {
  if (is.null(effect)) {
    return(NULL)
  }
  c(
    effect[c("range", "models", "floor")],
    read_alpha(effect$range, linearity_finding(effect, 0.95)),
    list(reaches_zero = isTRUE(effect$range[1] <= close_to))
  )
}
