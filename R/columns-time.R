# Finds the column of times when the user has not named it.

# `chosen$time` is already set if a column has a usual name for a time.
choose_time <- function(table, chosen, spec, complete) {
  names <- rlang::names2(table)
  if (is.null(chosen$time)) chosen <- time_by_contents(table, chosen, spec)
  if (is.null(chosen$time)) {
    no_time(spec, "column")
  } else if (!needs_time(spec)) {
    title <- column_title(names, chosen$time)
    note <- note_unusable_time(table[[chosen$time]], title, complete)
    chosen$notes <- c(chosen$notes, note)
    if (!is.null(note)) chosen$time <- NULL
  }
  chosen
}

# The columns that may hold times under another name, or none.
time_candidates <- function(names, chosen) {
  free <- setdiff(seq_along(names), positions(chosen))
  is_other <- has_role(names[free], "other") |
    has_word(names[free], column_words$measure)
  free[!is_other]
}

time_by_contents <- function(table, chosen, spec) {
  names <- rlang::names2(table)
  free <- time_candidates(names, chosen)
  samples <- lapply(table[free], column_sample)
  is_alone <- length(table) - length(positions(chosen)) == 1
  sure <- as.logical(Map(are_surely_times, samples, names[free], is_alone))
  if (sum(sure) == 1) {
    chosen$time <- free[sure]
  } else if (needs_time(spec) && is_alone && length(free) == 1) {
    chosen$time <- free
    chosen <- judge_spare_time(samples[[1]], column_title(names, free), chosen)
  } else if (any(sure) || is_alone && length(free) == 1) {
    could_be <- vapply(samples, is.numeric, NA) &
      !vapply(samples, holds_scores, NA)
    chosen$notes <- c(chosen$notes, sprintf(
      "%s may hold times, but is not used unless named in `time`",
      column_title(names, free[if (any(sure)) sure else could_be])
    ))
  }
  chosen
}

# Numbers may be anything, so they need a name that speaks of time, or none.
are_surely_times <- function(values, name, is_alone) {
  nameless <- grepl("^([VX]|\\.\\.\\.)?[0-9]*$", name)
  timely <- has_word(name, c(column_words$time, "created", "creation", "start"))
  any(
    holds_dates(values) & (timely | nameless | is_alone),
    holds_unix_times(values) & (timely | nameless),
    holds_years(values) & (timely | nameless & is_alone)
  )
}

holds_scores <- function(values) {
  is.numeric(values) && length(values) > 0 && all(abs(values) <= 1) &&
    !is_rising(values) && (holds_fractions(values) || any(values < 0))
}

judge_spare_time <- function(values, title, chosen) {
  if (holds_scores(values)) {
    pa_abort("columns", c(
      "Can't tell which column of {.arg x} holds the time of each edge: {title}
       has values of at most 1 in no order, like weights or scores.",
      i = "If they are times, set {.code time = {chosen$time}}. Without times,
           use {.fn pa_oneshot} or {.fn pa_likelihood}."
    ))
  }
  if (!is.numeric(values) || !is.unsorted(values) || !like_weights(values)) {
    return(chosen)
  }
  add_caution(chosen, "time_column", c(
    "Times were taken from {title}, whose values look like weights or ratings.",
    i = "If they are times, say so with {.code time = {chosen$time}}."
  ))
}

# Small numbers, or ones that crowd at their lowest value.
like_weights <- function(values) {
  all(abs(values) <= 10) || holds_fractions(values) ||
    stats::median(values) - min(values) < 0.1 * diff(range(values))
}

# Why times that were found, but not asked for, are left unused; or NULL.
note_unusable_time <- function(time, title, complete = TRUE) {
  values <- column_sample(time)
  blank <- is.character(time) && any(time %in% c("", "NA"))
  fault <- if (anyNA(time) || blank) {
    "some are missing"
  } else if (is.character(values) && !all(grepl("[0-9]", values))) {
    "they are neither numbers nor dates"
  } else if (complete && length(unique(values)) == 1 && all(time == time[1])) {
    "they are all equal"
  }
  if (!is.null(fault)) paste0("the times in ", title, " are not used: ", fault)
}
