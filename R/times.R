# Times of edges, as numbers, Date or POSIXct.

parse_times <- function(time, where, format = NULL) {
  time <- check_time_type(time)
  missing <- if (is.character(time)) is.na(time) else !is.finite(time)
  if (any(missing)) {
    pa_abort("missing_time", c(
      "{.arg time} is missing {where(which(missing)[1])}
       ({format_count(sum(missing))} in all).",
      i = "Fill in or remove those edges, or use {.fn pa_likelihood}, which
           needs no times."
    ))
  }
  if (!is.character(time)) {
    return(like_time(as.double(time), time))
  }
  distinct <- unique(time)
  parsed <- parse_time_text(
    first_of_timeset(trimws(distinct)), format,
    function(i) where(match(distinct[i], time))
  )
  parsed[match(time, distinct)]
}

# Gephi writes times as <[2001.0, 2003.0]> or <[2001, 2002]; [2005, 2007]>.
first_of_timeset <- function(text) {
  first <- "^<\\s*[[(]\\s*\"?([^],;)\"]*?)\\s*[],;)\"].*>$"
  sub(first, "\\1", text, perl = TRUE)
}

check_time_type <- function(time) {
  if (inherits(time, c("factor", "integer64"))) time <- as.character(time)
  if (inherits(time, "POSIXlt")) time <- as.POSIXct(time)
  if (inherits(time, "difftime")) time <- as.double(time)
  if (is.character(time)) {
    return(replace(time, time %in% c("", "NA"), NA))
  }
  is_time <- is.numeric(time) || inherits(time, c("Date", "POSIXct"))
  if (!is_time && !all(is.na(time))) {
    abort_argument(time, "time", "a column of numbers, dates or ISO text")
  }
  time
}

# Gives plain numbers the class and time zone of `model`.
like_time <- function(x, model) {
  if (inherits(model, "POSIXct")) {
    .POSIXct(x, attr(model, "tzone"))
  } else if (inherits(model, "Date")) {
    .Date(x)
  } else {
    x
  }
}

parse_time_text <- function(text, format, where) {
  if (!is.null(format)) {
    parsed <- as.POSIXct(text, tz = "UTC", format = format)
  } else if (grepl("^[0-9]{1,2}[-/.][0-9]{1,2}[-/.][0-9]{2,4}", text[1])) {
    parsed <- parse_day_month(text, where)
  } else if (any(grepl("^[0-9]{4}([-/][0-9]|[0-9]{4}T)", text))) {
    parsed <- parse_iso(text)
  } else {
    parsed <- parse_time_numbers(text)
  }
  bad <- which(!is.finite(parsed))[1]
  if (!is.na(bad)) {
    pa_abort("time", c(
      "Can't read {.val {text[bad]}} {where(bad)} as a {.arg time}.",
      i = "Use numbers or ISO text such as 2024-03-31 14:05:00 throughout, or
           describe the text in {.arg time_format}."
    ))
  }
  parsed
}

parse_time_numbers <- function(text) {
  numbers <- suppressWarnings(as.double(text))
  if (anyDuplicated(numbers[which(abs(numbers) >= exact_limit)])) {
    pa_abort("time", c(
      "{.arg time} has values too long to tell apart as numbers.",
      i = "Subtract the earliest time, or use a coarser unit."
    ))
  }
  numbers
}

iso_pattern <- paste0(
  "^([0-9]{4})[-/]?([0-9]{1,2})(?:[-/]?([0-9]{1,2}))?",
  "(?:[T ]+([0-9]{1,2}):?([0-9]{2})(?::?([0-9]{2}(?:[.,][0-9]+)?))?",
  " *(?:Z|UTC|GMT|([-+])([0-9]{2}):?([0-9]{2})?)?)?$"
)

# strptime() ignores what follows its format, such as a zone, so the text is
# matched whole. Text without a zone is UTC, which has no gaps or repeats.
parse_iso <- function(text) {
  text <- sub("^([0-9]{4})$", "\\1-01", text)
  text[!grepl(iso_pattern, text, perl = TRUE)] <- NA
  part <- function(i) sub(iso_pattern, paste0("\\", i), text, perl = TRUE)
  number <- function(i, absent = 0) {
    digits <- chartr(",", ".", part(i))
    ifelse(nzchar(digits), as.double(digits), absent)
  }
  day <- as.Date(paste(part(1), part(2), number(3, 1)), format = "%Y %m %d")
  hour <- number(4, NA)
  if (all(is.na(hour))) {
    return(day)
  }
  hour[is.na(hour)] <- 0
  minute <- number(5)
  second <- number(6)
  day[hour > 24 | minute > 59 | second >= 61] <- NA
  offset <- ifelse(part(7) == "-", -60, 60) * (60 * number(8) + number(9))
  .POSIXct(
    86400 * as.double(day) + 3600 * hour + 60 * minute + second - offset, "UTC"
  )
}

# Accepted only if just one order of day and month fits every value.
parse_day_month <- function(text, where) {
  pattern <- "^([0-9]{1,2})[-/.]([0-9]{1,2})[-/.]([0-9]{4})"
  day_first <- parse_iso(sub(pattern, "\\3-\\2-\\1", text))
  month_first <- parse_iso(sub(pattern, "\\3-\\1-\\2", text))
  if (anyNA(month_first) != anyNA(day_first)) {
    return(if (anyNA(day_first)) month_first else day_first)
  }
  pa_abort("ambiguous_time", c(
    "{.arg time} is ambiguous: can't tell the day from the month in
     {.val {text[1]}} {where(1)}.",
    i = "Set {.arg time_format}, such as {.val %d/%m/%Y} or {.val %m/%d/%Y},
         or use ISO dates."
  ))
}

# As parse_times(), but a time may be missing.
parse_known_times <- function(time, where, format = NULL) {
  known <- which(!is.na(check_time_type(time)))
  parsed <- parse_times(time[known], function(i) where(known[i]), format)
  parsed[match(seq_along(time), known)]
}

# A time of day, which a spreadsheet puts on its day 0.
clock_pattern <- "(1899-\\S+ )?\\d\\d?:\\d\\d[:.\\d]* ?([AaPp][Mm])?$"
