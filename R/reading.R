# Alpha in plain words.

alpha_interval <- function(fit, level = 0.95) {
  parameter_intervals(fit, level)["alpha", ]
}

# A fit that failed has none.
parameter_intervals <- function(fit, level) {
  margin <- total_margin(fit, sampling_errors(fit, level), level)
  if (!fit$converged) margin[] <- NA
  matrix(
    fit$coefficients + c(-margin, margin), length(margin),
    dimnames = list(names(fit$coefficients), NULL)
  )
}

read_alpha <- function(interval) {
  if (anyNA(interval)) {
    return(NA_character_)
  }
  spans <- function(value) interval[1] <= value && value <= interval[2]
  is_about <- function(value) {
    max(abs(interval - value)) <= if (spans(value)) 0.25 else 0.05
  }
  if (is_about(1)) {
    "linear"
  } else if (is_about(0)) {
    "no preference"
  } else if (spans(0) || spans(1)) {
    "undecided"
  } else {
    c("falling", "sublinear", "superlinear")[findInterval(interval[1], 0:1) + 1]
  }
}

readings <- c(
  sublinear = "The rich get richer, but less than in proportion to degree.",
  linear = "Nodes gain edges in proportion to their degree.",
  superlinear = "The rich get richer faster than in proportion to degree.",
  "no preference" = "Nodes with more edges are no likelier to gain another.",
  falling = "Nodes with more edges seem less likely to gain another.",
  undecided = "The interval is too wide to name the kind of attachment."
)

# The `reading` and the `words` that explain it. `basis` holds short phrases for
# what it rests on, beside alpha's interval. Where that is another curve than
# the fit's own, `form` has its `exponent`, `offset` and `label`.
read_fit <- function(fit, level = 0.95) UseMethod("read_fit", kind_of(fit))

read_fit.pa_fit <- function(fit, level = 0.95) {
  interval <- alpha_interval(fit, level)
  reading <- read_alpha(interval)
  if (is.na(reading)) {
    return(list(reading = reading, words = "none, because the fit failed."))
  }
  doubt <- reading_doubt(fit)
  read <- if (!is.null(doubt)) {
    list(
      reading = "undecided", words = doubt,
      basis = names(doubt) %||% "alpha can't be read"
    )
  } else if (reading %in% c("sublinear", "superlinear")) {
    # An offset moves alpha away from 1, so these need a second look.
    read_shifted(fit, reading, level)
  }
  read <- read %||% list(
    reading = reading, words = explain_reading(reading, interval),
    basis = interval_basis(reading, interval)
  )
  read$words <- paste(c(paste0(read$reading, "."), read$words), collapse = " ")
  read
}

interval_basis <- function(reading, interval) {
  held <- (0:1)[interval[1] <= 0:1 & 0:1 <= interval[2]]
  if (reading == "undecided") {
    paste("interval holds", paste(held, collapse = " and "))
  } else if (reading %in% c("linear", "no preference") && length(held) == 0) {
    paste("within 0.05 of", as.integer(reading == "linear"))
  }
}

# What a reading rests on, as one string for a table or a plot.
reading_basis <- function(fit, level = 0.95) {
  basis <- read_fit(fit, level)$basis
  chance <- shown_chance(fit)
  if (!is.na(chance)) {
    basis <- c(
      basis[!startsWith(as.character(basis), "interval holds")],
      paste("below 1:", format_chance(chance))
    )
  }
  paste(basis, collapse = "; ")
}

# The chance is of the overall alpha, so it is left out beside a reading that
# rests on another, as it is where print() leaves it out.
shown_chance <- function(fit) {
  is_shown <- !is.null(describe_chance(fit)) && !isTRUE(read_fit(fit)$by_age)
  if (is_shown) recorded_chance(fit) else NA_real_
}

# Whether a reader could conclude from the fit that degree does not matter.
denies_attachment <- function(fit) isTRUE(alpha_interval(fit)[1] <= 0.05)

# For a fit that knows nothing of age. `why` says how that comes.
with_age_caveat <- function(read, fit, why, basis) {
  is_denial <- read$reading %in% c("no preference", "falling") ||
    (denies_attachment(fit) && alpha_interval(fit)[2] < 1)
  if (is_denial && is.null(reading_doubt(fit))) {
    read$words <- paste0(
      read$words, " But ", why, ", and ageing can hide attachment: among ",
      "nodes of the same age, degree may still matter."
    )
    read$basis <- c(read$basis, basis)
  }
  read
}

# An interval that names no kind may still settle one side. Two readings name
# one value, which a wide interval only roughly does.
explain_reading <- function(reading, interval) {
  if (reading == "undecided" && interval[1] > 0) {
    paste(
      "The rich get richer, but the interval leaves open whether by less or",
      "more than in proportion to degree."
    )
  } else if (reading == "undecided" && interval[2] < 1) {
    "Attachment is less than in proportion to degree, and may be absent."
  } else {
    names_value <- reading %in% c("linear", "no preference")
    c(readings[[reading]], if (names_value && diff(interval) > 0.2) {
      "That is rough: the interval allows a fair departure either way."
    } else if (names_value) {
      sprintf("Alpha is %s.", interval_basis(reading, interval))
    })
  }
}

# NULL if the shifted form agrees with `reading`, or was not fitted.
read_shifted <- function(fit, reading, level) {
  test <- fit$shifted
  if (is.null(test)) {
    return(NULL)
  }
  interval <- exponent_interval(fit, level)
  rejected <- isTRUE(test$p_value < 1 - level) &&
    (is.null(fit$doubt) || prod(interval - 1) > 0)
  line <- shifted_form(1, linear_offset(test))
  if (identical(read_alpha(interval), "linear")) {
    list(
      reading = "linear", basis = sprintf("as %s", line$label), form = line,
      words = paste(
        "Nodes gain edges in proportion to their degree plus a constant.",
        explain_offset(test)
      )
    )
  } else if (!rejected) {
    list(
      reading = "undecided", form = line,
      basis = paste("may be", line$label %||% "linear"),
      words = paste(
        "The rich get richer, but the data can't tell", reading, "attachment",
        "from linear attachment with an offset.", explain_offset(test)
      )
    )
  } else if ((test$exponent < 1) != (reading == "sublinear")) {
    bent <- shifted_form(test$exponent, test$offset)
    list(
      reading = "undecided", basis = paste("bends as", bent$label), form = bent,
      words = paste0(
        "The rich get richer, but the curve bends, as ", bent$label, ": alpha ",
        "is its average slope, and at large degrees it is ",
        if (test$exponent < 1) "flatter" else "steeper", " than linear."
      )
    )
  }
}

linear_offset <- function(test) test$linear_offset %||% test$offset

shifted_form <- function(exponent, offset) {
  if (is.na(offset)) {
    return(NULL)
  }
  label <- paste("k", if (offset < 0) "-" else "+", format_rough(abs(offset)))
  if (exponent != 1) {
    label <- paste0("(", label, ")^", format_estimate(exponent, 0.1))
  }
  list(exponent = exponent, offset = offset, label = label)
}

exponent_interval <- function(fit, level) {
  test <- fit$shifted
  margin <- total_margin(fit, test$std_error, level, exponent = TRUE)
  test$exponent + c(-1, 1) * margin
}

explain_offset <- function(test) {
  line <- shifted_form(1, linear_offset(test))
  if (!is.null(line)) {
    paste(
      "A =", line$label, "bends on log-log axes, which puts the pure power",
      "alpha", if (line$offset < 0) "above" else "below", "1."
    )
  }
}

describe_linearity <- function(fit, level) {
  test <- fit$shifted
  # Without rising attachment the offset is unbounded, and the test idle.
  if (is.null(test) || is.na(test$p_value) || !is.null(fit$bounds) ||
    !isTRUE(alpha_interval(fit, level)[1] > 0)) {
    return(NULL)
  }
  shown <- format_estimate(
    c(test$exponent, exponent_interval(fit, level)), test$std_error
  )
  paste0(
    "(k + c)^a has a = ", shown[1], " (", shown[2], " to ", shown[3], ")",
    # The test knows of sampling error alone.
    if (!isTRUE(fit$doubt$allowance > 0)) {
      paste("; for a = 1, p", describe_p_value(test$p_value))
    }
  )
}

describe_p_value <- function(p) {
  if (p < 0.001) "< 0.001" else paste("=", format(signif(p, 2)))
}
