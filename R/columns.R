# Decides which columns of an edge list hold what.

# Chooses and judges the columns of `table`, a data frame or a list of columns,
# in which one that was not read is NULL. Unless `complete`, it holds only the
# first rows. Returns the positions `from`, `to`, `weight` and `time` (NULL if
# not used), the ends that were `guessed`, and `notes`, `cautions` and `sides`
# as in an edge set.
choose_columns <- function(table, columns, complete = TRUE) {
  table <- as.list(table)
  names <- rlang::names2(table)
  chosen <- place_columns(names, columns)
  chosen[c("notes", "cautions")] <- list(character(), character())
  if (length(chosen$guessed) > 0 && length(table[[chosen$from]]) > 0) {
    chosen <- judge_ends(table, chosen, complete)
  }
  if (is_automatic(columns$time)) {
    chosen <- choose_time(table, chosen, columns$time, complete)
  }
  chosen$sides <- kinds_by_name(names[c(chosen$from, chosen$to)])
  chosen
}

# The positions by name alone. `names` holds "" for a column without one.
place_columns <- function(names, columns) {
  if (length(names) < 2) {
    pa_abort("columns", c(
      "An edge list needs two columns, but {.arg x} has {length(names)}.",
      i = "If it holds one degree a node, pass it as a vector. For a file,
           {.arg sep} sets the separator."
    ))
  }
  given <- given_columns(columns)
  chosen <- Map(find_column, given, names(given), list(names))
  ends <- c("from", "to")
  if (!any(ends %in% names(given))) chosen <- c(chosen, compound_ends(names))
  for (role in setdiff(ends, names(chosen))) {
    chosen[[role]] <- named_column(names, role, positions(chosen))
  }
  guessed <- setdiff(ends, names(chosen))
  if (length(guessed) > 0 && is.null(given$to)) check_not_records(names)
  if (length(guessed) == 2) check_not_degree_names(names)
  for (role in guessed) {
    chosen[[role]] <- first_free_column(names, role, positions(chosen))
  }
  if (chosen$from == chosen$to) {
    pa_abort("columns", "{.arg from} and {.arg to} must be different columns.")
  }
  if (is_automatic(columns$time)) {
    chosen$time <- named_column(names, "time", positions(chosen))
  }
  c(chosen, list(guessed = guessed))
}

# Names such as source_country may describe the ends rather than be them, so
# they count only if they name ids or come first.
compound_ends <- function(names) {
  if (names_edge_ends(names)) {
    return(NULL)
  }
  pairs <- paired_columns(names)
  pairs <- pairs[pairs$names_ids | pairs$from + pairs$to == 3, ]
  if (nrow(pairs) > 0) as.list(pairs[1, c("from", "to")])
}

first_free_column <- function(names, role, taken) {
  free <- setdiff(seq_along(names), taken)
  unlikely <- is_unlikely_end(names)
  likely <- free[!unlikely[free]]
  if (length(likely) > 0 && sum(!unlikely) >= 2) free <- likely
  if (length(free) == 0) {
    pa_abort("columns", "{.arg x} has no column left for {.arg {role}}.")
  }
  free[1]
}

describe_columns <- function(names, chosen) {
  at <- positions(chosen)
  toString(paste(names(at), "=", column_title(names, at)))
}

# The columns that a caller asks for: by name, by number, or by role.

# In place of a name, these ask for the time to be found.
time_needed <- structure(list(needed = TRUE), class = "automatic_column")

time_if_any <- structure(list(needed = FALSE), class = "automatic_column")

is_automatic <- function(spec) inherits(spec, "automatic_column")

needs_time <- function(spec) !is.null(spec) && !identical(spec, time_if_any)

# The columns that the user named.
given_columns <- function(columns) {
  Filter(function(spec) !is.null(spec) && !is_automatic(spec), columns)
}

# Whether the request makes sense only for an edge list.
asks_for_columns <- function(columns) {
  length(given_columns(columns)) > 0 || needs_time(columns$time)
}

find_column <- function(spec, arg, names, noun = "column") {
  found <- if (rlang::is_string(spec)) {
    exact <- which(names == spec)
    if (length(exact) > 0) exact else which(tolower(names) == tolower(spec))
  } else if (is_number(spec)) {
    which(seq_along(names) == spec)
  } else {
    abort_argument(spec, arg, paste("the name or number of one", noun))
  }
  if (length(found) != 1) {
    pa_abort("columns", c(
      "{.arg {arg}} is {.val {spec}}, which matches
       {if (length(found)) 'more than one' else 'no'} {noun} of {.arg x}.",
      i = if (any(nzchar(names))) {
        "The choices are {.val {names}}, or their numbers."
      } else {
        "{.arg x} has {count_of(length(names), noun)}, and no names for them."
      }
    ))
  }
  found
}

named_column <- function(names, role, taken) {
  found <- setdiff(which(has_role(names, role)), taken)
  if (length(found) > 1) {
    # The commonest names win over the rest, as "source" does over "origin".
    usual <- found[plain_name(names[found]) %in% column_words[[role]][1:2]]
    if (length(usual) != 1) {
      pa_abort("ambiguous", c(
        "Columns {.val {names[found]}} could each be {.arg {role}}.",
        i = "Name the right one in {.arg {role}}."
      ))
    }
    found <- usual
  }
  if (length(found) == 1) found
}

# NULL, or an error if `spec` needs a time.
no_time <- function(spec, noun) {
  if (needs_time(spec)) {
    pa_abort("columns", c(
      "Can't tell which {noun} of {.arg x} holds the time of each edge.",
      i = "Name it in {.arg time}. Without times, use {.fn pa_oneshot} or
           {.fn pa_likelihood}."
    ))
  }
}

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
