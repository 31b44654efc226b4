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
  if (hides_dates(time, "%m.%Y")) time <- spell_dates(time, "%m.%Y")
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

# A reader turns dates such as 01022024 or 03.2000 into numbers. This gives back
# the text in `format`, with its zeros.
spell_dates <- function(numbers, format) {
  model <- format(as.Date("2000-12-12"), format)
  decimals <- nchar(sub("^[^.]*\\.?", "", model))
  text <- sprintf(paste0("%0", nchar(model), ".", decimals, "f"), numbers)
  replace(text, round(numbers, decimals) != numbers, NA)
}

# Whether numbers are dates in `format`, and out of order as numbers: 3.2001
# comes before 12.1999. Other numbers that fit by chance lie decades apart.
hides_dates <- function(time, format) {
  read <- function(x) seconds_by_format(spell_dates(x, format), format)
  if (!rlang::is_bare_numeric(time) || anyNA(read(utils::head(time, 20)))) {
    return(FALSE)
  }
  seconds_per_year <- 365.25 * 86400
  years <- 1970 + read(sort(unique(time))) / seconds_per_year
  isTRUE(is.unsorted(years)) && all(years > 1900, years < 2100) &&
    (grepl("%Y", format) || diff(range(years)) < min(45, length(years)))
}

# Whether text counts months from 2001.1 to 2001.12, and is no decimal year.
counts_months <- function(text) {
  all(grepl("^\\d{4}\\.([1-9]|1[0-2])$", text)) &&
    any(grepl("\\.1.$", text)) && any(grepl("\\..$", text))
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
  if (!any(grepl("%[pr]", format))) text <- without_am_pm(text)
  if (!is.null(format)) {
    parsed <- parse_by_format(text, format)
  } else if (grepl(day_month_pattern, text[1], perl = TRUE)) {
    parsed <- parse_day_month(text, where)
  } else if (all(grepl(month_year_pattern, text))) {
    parsed <- parse_iso(sub(month_year_pattern, "\\2-\\1", text))
  } else if (counts_months(text) || all(grepl("^\\d{4}(\\.\\d+){2}", text))) {
    parsed <- parse_iso(gsub("\\G(\\d+)\\.", "\\1-", text, perl = TRUE))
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
           describe the whole of the text in {.arg time_format}."
    ))
  }
  parsed
}

day_month_pattern <- "^(\\d\\d?)[-/.](\\d\\d?)[-/.](\\d{4}|\\d\\d)(?!\\d),?"

month_year_pattern <- "^(0?[1-9]|1[0-2])[-/.](19[0-9]{2}|20[0-9]{2})$"

without_am_pm <- function(text) {
  pattern <- "^(.*?)(\\d\\d?)(:\\d\\d[:.\\d]*)\\h*([AaPp])\\.?[Mm]\\.?(.*)$"
  at <- grep(pattern, text, perl = TRUE)
  part <- function(i) sub(pattern, paste0("\\", i), text[at], perl = TRUE)
  hour <- as.integer(part(2)) %% 12 + 12 * (part(4) %in% c("P", "p"))
  replace(text, at, paste0(part(1), sprintf("%02d", hour), part(3), part(5)))
}

# A clock, seconds or a zone may follow without being described.
parse_by_format <- function(text, format) {
  clocks <- c("", ":%OS", outer(c(" ", "T", ", "), c("%R", "%R:%OS"), paste0))
  endings <- outer(clocks, c("", "Z", " UTC", " GMT", " %z"), paste0)
  parsed <- rep(NA_real_, length(text))
  for (whole in paste0(sub("%S", "%OS", sub("%T", "%R:%S", format)), endings)) {
    parsed[is.na(parsed)] <- seconds_by_format(text[is.na(parsed)], whole)
  }
  .POSIXct(parsed, "UTC")
}

# This mends three habits of strptime(). It ignores any text after its format,
# so "|1" is added to both. It needs a day beside a month, for which that 1
# serves. And its %Y reads 97 as a year of the first century, which is refused.
seconds_by_format <- function(text, format) {
  lacks_day <- grepl("%[mbB]", format) && !grepl("%[de]", format)
  format <- paste0(format, if (lacks_day) "|%d" else "|1")
  time <- strptime(sprintf("%s|1", text), format, "UTC")
  ifelse(time$year < -1800, NA, as.double(as.POSIXct(time)))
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

# Text without a zone is UTC, which has no gaps or repeats.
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

# Reads dates such as 01/02/2024, if just one order of day and month fits every
# value. A year of two digits may also come first. That reading is a rival only
# if it makes the dates span less time than the other two do.
parse_day_month <- function(text, where) {
  text[!grepl(day_month_pattern, text, perl = TRUE)] <- NA
  part <- function(i) {
    sub(paste0(day_month_pattern, "(.*)"), paste0("\\", i), text, perl = TRUE)
  }
  read <- function(year, month, day) {
    year <- as.integer(part(year))
    year <- year + (year < 100) * ifelse(year > 50, 1900, 2000)
    parse_iso(paste0(year, "-", part(month), "-", part(day), part(4)))
  }
  readings <- list(read(3, 2, 1), read(3, 1, 2), read(1, 2, 3))
  span <- vapply(readings, function(time) diff(range(as.double(time))), 0)
  may_start_with_year <- !any(span[3] >= span[1:2], na.rm = TRUE)
  fits <- !is.na(span) & c(TRUE, TRUE, may_start_with_year)
  if (length(unique(readings[fits])) <= 1) {
    # If none fits, the best of them shows which value is at fault.
    faults <- lengths(lapply(readings, function(time) which(is.na(time))))
    return(readings[[order(!fits, faults)[1]]])
  }
  year <- if (nchar(part(3)[1]) == 2) "%y" else "%Y"
  orders <- list(c("%d", "%m", year), c("%m", "%d", year), c(year, "%m", "%d"))
  orders <- orders[fits]
  mark <- sub("^[0-9]+(.).*", "\\1", text[1])
  formats <- vapply(orders, paste, "", collapse = mark) # nolint: object_usage.
  pa_abort("ambiguous_time", c(
    "{.arg time} is ambiguous: can't tell the order of day, month and year in
     {.val {text[1]}} {where(1)}.",
    i = "Set {.arg time_format} to {.or {.val {formats}}}, or use ISO dates."
  ))
}

# As parse_times(), but a time may be missing.
parse_known_times <- function(time, where, format = NULL) {
  known <- which(!is.na(check_time_type(time)))
  parsed <- parse_times(time[known], function(i) where(known[i]), format)
  parsed[match(seq_along(time), known)]
}

# A time of day. A spreadsheet writes it with a date in 1899.
clock_pattern <- "(1899-\\S+ )?\\d\\d?:\\d\\d[:.\\d]* ?([AaPp][Mm])?$"
