# Finds the times in a table of edges, nodes or records.

# Looks for the time among the columns `free`. Returns these positions, any of
# which may be NULL:
#
#   time    the column that holds it
#   parts   further columns to join to it, such as a month or a time of day
#   clock   a finer column of plain numbers, which can't be joined to it
#   rivals  the columns among which it was chosen
#   others  every column that looks like a time
find_time <- function(table, free) {
  names <- rlang::names2(table)
  is_alone <- length(free) == 1
  free <- time_candidates(names, free)
  samples <- lapply(table[free], column_sample)
  having <- function(test) free[vapply(samples, test, NA)]
  called <- function(...) free[plain_name(names[free]) %in% c(...)]
  sure <- free[find_sure_times(samples, names[free], is_alone)]
  clocks <- having(function(x) mostly_match(x, paste0("^", clock_pattern)))
  dates <- setdiff(having(holds_dates), clocks)
  rivals <- setdiff(called(column_words$time), clocks)
  if (length(rivals) == 0) rivals <- setdiff(sure, clocks)

  # The year, the month and the day may each have a column.
  year <- intersect(called("year"), having(holds_years))
  parts <- intersect(c(called("month"), called("day")), having(is.numeric))
  is_calendar <- any(called("month") %in% parts) &&
    length(c(year, parts)) > 1 && setequal(year, setdiff(rivals, parts))
  if (is_calendar) {
    return(calendar_time(year, parts))
  }

  # Beside a date, a "time" such as 143000 is the time of day.
  usual <- intersect(rivals, called("time", "timestamp"))
  day <- intersect(c(dates, called("date", "day")), c(rivals, sure))[1]
  clock <- intersect(usual, having(function(x) is.numeric(x) && all(x < 24e4)))
  if (!anyNA(c(day, clock[1])) && is.null(finest(table, c(day, clock)))) {
    return(list(time = day, clock = clock[1], rivals = rivals))
  }

  time <- finest(table, rivals) %||% if (length(usual) == 1) usual
  clock <- c(intersect(clocks, called("time", "clock")), clocks)
  with_years <- intersect(
    free[has_word(names[free], timely_words())],
    having(function(x) mostly_match(x, "\\b(19|20)\\d\\d"))
  )
  list(
    time = time, rivals = rivals,
    parts = if (any(time %in% dates)) utils::head(clock, 1),
    others = unique(c(
      rivals, sure, dates, having(holds_unix_times), with_years
    ))
  )
}

# Without a year, the day can't be joined to its month.
calendar_time <- function(year, parts) {
  if (length(year) == 0) {
    return(list(time = parts[1], clock = parts[2], rivals = parts))
  }
  list(time = year[1], parts = parts, rivals = c(year, parts[-1]))
}

timely_words <- function() {
  c(column_words$time, "created", "creation", "start", "published", "posted")
}

# A measure is not a time, and a column such as "cited_year" dates the target of
# an edge, not the edge.
time_candidates <- function(names, free) {
  words <- c(column_words$measure, column_words$to, "ref", "reference")
  free[!has_role(names[free], "other") & !has_word(names[free], words)]
}

# Which of the columns plainly hold times, given `samples` of them.
find_sure_times <- function(samples, names, is_alone) {
  is_sure <- as.logical(Map(are_times, samples, names, is_alone))
  # A date with a time of day is seldom anything but the moment of an event.
  iso_time <- "^\\d{4}-\\d\\d-\\d\\d[T ]\\d\\d:\\d\\d"
  is_moment <- vapply(samples, mostly_match, NA, iso_time)
  if (!any(is_sure) && sum(is_moment) == 1) is_moment else is_sure
}

# Numbers may be anything, so they need a name that speaks of time, or none.
are_times <- function(values, name, is_alone) {
  nameless <- grepl("^([VX]|\\.\\.\\.)?[0-9]*$", name)
  timely <- has_word(name, timely_words())
  any(
    holds_dates(values) & (timely | nameless | is_alone),
    holds_unix_times(values) & (timely | nameless),
    holds_years(values) & (timely | nameless & is_alone)
  )
}

# The finest of the columns `at`, if they all put the rows in one order, as a
# year and a date do. Else NULL.
finest <- function(table, at) {
  if (length(at) < 2) {
    return(if (length(at) == 1) at)
  }
  times <- lapply(table[at], function(column) {
    time <- tryCatch(
      parse_known_times(spaced_values(column), in_row),
      prefattach_error = function(error) NA
    )
    as.double(time)
  })
  distinct <- lengths(lapply(times, unique))
  best <- order(vapply(times, anyNA, NA), -distinct)[1]
  agrees <- function(time) {
    time <- time[order(times[[which.max(distinct)]], time, na.last = NA)]
    mean(time != sort(time)) <= 0.05
  }
  is_read <- length(unique(lengths(times))) == 1 && min(lengths(times)) > 1
  if (is_read && !any(vapply(times, agrees, NA) %in% FALSE)) at[best]
}

# The times of a table, from the `time` and `parts` that were `found`.
joined_time <- function(table, found) {
  time <- if (!is.null(found$time)) table[[found$time]]
  for (j in found$parts) {
    part <- as.character(table[[j]])
    is_clock <- grepl(":", part, fixed = TRUE)
    # A spreadsheet adds midnight to a date, and a day in 1899 to a time of day.
    whole <- sub(" 00:00:00[.0]*$", "", time)
    part <- paste0(ifelse(is_clock, " ", "-"), sub("^1899-\\S+ ", "", part))
    is_known <- grepl("[1-9:]", part) & !whole %in% c("", "NA", NA) &
      !grepl(":", whole, fixed = TRUE)
    time <- ifelse(is_known, paste0(whole, part), whole)
  }
  time
}

# The name of the attribute that holds times, or NULL. `attribute()` is slow, so
# only those are fetched whose names speak of time.
find_time_attribute <- function(names, attribute) {
  words <- setdiff(timely_words(), "start")
  names <- names[has_role(names, "time") | has_word(names, words)]
  table <- lapply(rlang::set_names(names), function(name) attribute(name))
  time <- find_time(table, seq_along(table))$time
  if (length(time) > 0) names[time]
}

# Adds the edges' time to the `chosen` columns, where the user has not named it.
choose_time <- function(table, chosen, spec, complete) {
  names <- rlang::names2(table)
  free <- setdiff(seq_along(names), positions(chosen))
  found <- find_time(table, free)
  chosen$time <- found$time
  chosen$parts <- found$parts
  spare <- if (length(free) == 1) time_candidates(names, free)
  chosen <- caution_if(chosen, !is.null(found$clock), "time_column", c(
    "Times were taken from {column_title(names, found$time)} alone, since
     {column_title(names, found$clock)} orders the rows as a clock would.",
    i = "Name the right one in {.arg time}, or join them into one."
  ))
  if (length(found$rivals) > 1 || !any(has_role(names[found$time], "time"))) {
    chosen$unsure <- c(chosen$unsure, "time")
  }
  if (!is.null(found$time)) {
    if (needs_time(spec)) chosen else drop_bad_time(chosen, table, complete)
  } else if (!needs_time(spec)) {
    note_spare_time(chosen, table, found$others, spare)
  } else if (length(found$rivals) > 1) {
    abort_ambiguous_columns(names[found$rivals], "time")
  } else if (length(spare) == 1) {
    take_spare_time(chosen, table, spare)
  } else {
    no_time(spec, "column")
  }
}

# Where times are optional, a faulty column is set aside with a note.
drop_bad_time <- function(chosen, table, complete) {
  time <- table[[chosen$time]]
  values <- column_sample(time)
  faults <- c(
    "some are missing (fill in or remove those rows)" =
      anyNA(time) || is.character(time) && any(time %in% c("", "NA")),
    "they are neither numbers nor dates" = !all(grepl("[0-9]", values)),
    "they are all equal" = complete && length(unique(values)) == 1 &&
      isTRUE(all(time == time[1], length(chosen$parts) == 0))
  )
  if (!any(faults)) {
    return(chosen)
  }
  title <- column_title(rlang::names2(table), chosen$time)
  why <- paste0("the times in ", title, " are not used: ", names(which(faults)))
  leave_time(chosen, why[1])
}

leave_time <- function(x, why) {
  x$time <- x$parts <- NULL
  add_note(c(x, unused_time = why), why)
}

# Points out a column that may hold times, but that nothing marks as such.
note_spare_time <- function(chosen, table, others, spare) {
  values <- if (length(spare) == 1) column_sample(table[[spare]])
  is_possible <- length(values) > 0 && is.numeric(values) &&
    !holds_scores(values)
  at <- c(others, if (is_possible) spare)[1]
  if (!isTRUE(at > 0)) {
    return(chosen)
  }
  names <- rlang::names2(table)
  chosen <- leave_time(chosen, sprintf(
    "%s may hold times, but is not used unless you set `time = %s`",
    column_title(names, at), if (nzchar(names[at])) deparse(names[at]) else at
  ))
  if (length(others) == 0 && like_weights(values)) chosen$unused_time <- NULL
  chosen
}

# Where a time is needed, the third of three columns is taken for it.
take_spare_time <- function(chosen, table, at) {
  values <- column_sample(table[[at]])
  chosen$time <- at
  if (holds_scores(values)) {
    pa_abort("columns", c(
      "Can't tell which column of {.arg x} holds the time of each edge: column
       {at} has values of at most 1 in no order, like weights or scores.",
      i = "If they are times, set {.code time = {at}}. Without times, use
           {.fn pa_estimate}."
    ))
  }
  caution_if(chosen, like_weights(values), "time_column", c(
    "Times were taken from column {at}, whose values look like weights or
     ratings.",
    i = "If they are times, say so with {.code time = {at}}."
  ))
}

holds_scores <- function(values) {
  is.numeric(values) && length(values) > 0 && all(abs(values) <= 1) &&
    !is_rising(values) && (holds_fractions(values) || any(values < 0))
}

# Numbers in no order that are small, or crowd at their lowest value.
like_weights <- function(values) {
  is.numeric(values) && is.unsorted(values) && any(
    all(abs(values) <= 10), holds_fractions(values),
    stats::median(values) - min(values) < 0.1 * diff(range(values))
  )
}
