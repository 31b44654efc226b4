# The words for what findings() holds. `found` is its result.

reading_meanings <- c(
  sublinear = "The rich get richer, but less than in proportion to degree.",
  linear = "Nodes gain edges in proportion to their degree.",
  superlinear = "The rich get richer faster than in proportion to degree.",
  "no preference" = "Nodes with more edges are no likelier to gain another.",
  falling = "Nodes with more edges seem less likely to gain another.",
  undecided = "The interval is too wide to name the kind of attachment."
)

describe_reading <- function(found) {
  if (is.na(found$reading)) {
    return("none, because the fit failed.")
  }
  label <- paste(c(found$reading, reading_scope(found)), collapse = ", ")
  paste0(label, ". ", reading_meaning(found))
}

reading_meaning <- function(found) {
  line <- form_label(found$form)
  meaning <- switch(found$grounds,
    interval = describe_interval_reading(found$reading, found$interval),
    withheld = found$withheld,
    "same age" = paste(
      "Over all ages, nodes with more edges are not clearly likelier to gain",
      "another. Among nodes of the same age they are."
    ),
    offset = paste0(
      "The curve follows ", line, ": degree plus a constant. That puts alpha ",
      if (found$form$offset < 0) "above" else "below", " 1, while (k + c)^a ",
      "has ", describe_exponent(found$linearity), "."
    ),
    "possible offset" = paste0(
      "The rich get richer. Alpha is ",
      if (found$alpha < 1) "below" else "above", " 1, but the curve may be ",
      "linear with an offset", sprintf(", as in %s", line), "."
    ),
    bend = paste0(
      "The rich get richer, but the curve bends, as ", line, ". Alpha is only ",
      "its average slope."
    )
  )
  paste(collapse = " ", c(
    meaning,
    if (!is.null(found$blind_to_age)) {
      paste0("But ", found$blind_to_age, ", and ageing lowers alpha.")
    },
    if (isTRUE(found$fitness_looks_alike)) {
      "Nodes that differ in fitness would look the same."
    },
    if (!is.null(found$reference) && found$grounds != "withheld") {
      paste0("This reading covers only ", found$reference, ", not the others.")
    }
  ))
}

# An interval that names no kind may still settle one side. Two readings name
# one value, which a wide interval only roughly does.
describe_interval_reading <- function(reading, interval) {
  if (reading == "undecided" && interval[1] > 0) {
    return(paste(
      "The rich get richer, but it is open whether by less or by more than in",
      "proportion to degree."
    ))
  }
  if (reading == "undecided" && interval[2] < 1) {
    return(
      "Attachment is less than in proportion to degree, and may be absent."
    )
  }
  names_value <- reading %in% c("linear", "no preference")
  c(reading_meanings[[reading]], if (names_value && diff(interval) > 0.2) {
    "That is rough, as the interval is wide."
  } else if (names_value) {
    sprintf("Alpha is %s.", interval_basis(reading, interval))
  })
}

# Which nodes a model's alpha compares.
reading_scope <- function(found) {
  given <- found$given
  if (!found$grounds %in% c("withheld", "failure")) {
    c(
      sprintf("for %s", found$reference),
      if (length(given) > 0) cli::pluralize("given {given}")
    )
  }
}

form_label <- function(form) {
  if (is.null(form)) {
    return(NULL)
  }
  sign <- if (form$offset < 0) "-" else "+"
  label <- paste("k", sign, format_rough(abs(form$offset)))
  if (form$exponent == 1) {
    return(label)
  }
  paste0("(", label, ")^", format_estimate(form$exponent, 0.1))
}

# What a reading rests on, in a few words for a table or a plot.
describe_basis <- function(found) {
  line <- form_label(found$form)
  chance <- chance_label(found)
  grounds <- switch(found$grounds,
    interval = if (is.null(chance) || found$reading != "undecided") {
      interval_basis(found$reading, found$interval)
    },
    withheld = names(found$withheld),
    "same age" = "attachment shows at the same age",
    offset = paste("as", line),
    "possible offset" = paste("may be", line %||% "linear"),
    bend = paste("bends as", line)
  )
  paste(
    c(reading_scope(found), grounds, names(found$blind_to_age), chance),
    collapse = "; "
  )
}

interval_basis <- function(reading, interval) {
  held <- c(0, 1)[holds(interval, c(0, 1))]
  if (reading == "undecided") {
    paste("interval holds", paste(held, collapse = " and "))
  } else if (reading %in% c("linear", "no preference") && length(held) == 0) {
    paste("within", close_to, "of", as.integer(reading == "linear"))
  }
}

format_chance <- function(chance) {
  if (chance > 0.99) {
    "over 99%"
  } else if (chance < 0.01) {
    "under 1%"
  } else {
    sprintf("%.0f%%", 100 * chance)
  }
}

# For a table or a legend. NULL where the chance is not shown.
chance_label <- function(found) {
  if (!is.null(found$record)) {
    paste("below 1:", format_chance(found$chance[["below_one"]]))
  }
}

describe_chance <- function(found, full) {
  if (is.null(found$record)) {
    return(NULL)
  }
  chance <- format_chance(found$chance[["below_one"]])
  if (!full) {
    return(paste(chance, "that alpha is below 1 (a fitted probability)"))
  }
  paste(
    chance, "that alpha is below 1. This is a fitted probability, not a count:",
    "it comes from a distribution fitted to how far such evidence missed on",
    found$record$networks, "real networks whose histories are known.",
    "It does not apply to simulated networks."
  )
}

format_interval <- function(estimate, interval, level, error = 0) {
  shown <- format_estimate(
    c(estimate, interval), max(error, diff(interval) / 6, na.rm = TRUE)
  )
  sprintf(
    "%s (%g%% interval %s to %s)", shown[1], 100 * level, shown[2], shown[3]
  )
}

describe_same_age <- function(found) {
  same <- found$same_age
  if (!is.null(same)) {
    paste0(
      format_interval(same[[1]], same[2:3], found$level), ". Ageing lowers ",
      "the overall alpha; fitness, exits and bursts raise this one."
    )
  }
}

describe_exponent <- function(linearity) {
  shown <- format_estimate(
    c(linearity$exponent, linearity$interval), linearity$std_error
  )
  sprintf("a = %s (%s to %s)", shown[1], shown[2], shown[3])
}

describe_linearity <- function(found) {
  linearity <- found$linearity
  if (!is.null(linearity)) {
    paste0(
      "(k + c)^a has ", describe_exponent(linearity),
      if (!is.null(linearity$p_value)) {
        paste("; for a = 1, p", describe_p_value(linearity$p_value))
      }
    )
  }
}

describe_p_value <- function(p) {
  if (p < 0.001) "< 0.001" else paste("=", format(signif(p, 2)))
}

# The sentences to quote about degree's own effect, from effect_findings().
describe_effect <- function(effect) {
  if (anyNA(effect$range)) {
    return(paste(
      "No model with age could be fitted, so these data say nothing of",
      "degree's own effect."
    ))
  }
  ends <- format_estimate(effect$range, 0.1)
  paste(collapse = " ", c(
    paste0(
      "Allowing for age, recency and fitness, degree's own effect is an alpha ",
      "between ", ends[1], " and ", ends[2], "."
    ),
    if (effect$reaches_zero) {
      describe_no_effect(effect)
    } else {
      describe_some_effect(effect)
    }
  ))
}

describe_no_effect <- function(effect) {
  c(
    if (effect$reading %in% c("no preference", "falling")) {
      paste(
        "So degree gives a node little or no advantage of its own, and the",
        "hubs may simply be fitter, older or luckier."
      )
    } else {
      paste(
        "That range", if (effect$range[1] > 0) "all but reaches" else "reaches",
        "0, so the hubs may simply be fitter. These data do not show that",
        "degree itself attracts edges, nor do they rule it out."
      )
    },
    if (!is.null(effect$floor)) twin_reasons[[effect$floor]]
  )
}

# Why an alpha of 0 can't be excluded.
twin_reasons <- c(
  cohort = paste(
    "The nodes seem to have been there from the start, and then fitness and",
    "attachment give the same histories."
  ),
  twin = "A model with fitness and no attachment fits about as well.",
  unfitted = "A model with fitness gave no estimate to rely on."
)

describe_some_effect <- function(effect) {
  kind <- switch(effect$reading,
    sublinear = "It is sublinear: less than in proportion to degree.",
    linear = if (effect$grounds == "offset") {
      paste0("It is linear with an offset, as ", form_label(effect$form), ".")
    } else {
      "It is about linear: in proportion to degree."
    },
    superlinear = "It is superlinear: more than in proportion to degree.",
    "The data leave open whether it is linear."
  )
  paste("So an advantage of degree remains beside those three.", kind)
}

describe_adjusted <- function(effect) {
  models <- effect$models
  alpha <- format_estimate(models$alpha, 0.1)
  alpha[is.na(models$alpha)] <- "no estimate"
  paste(alpha, "given", models$given, collapse = "; ")
}
