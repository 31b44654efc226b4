# The rules of times.R, as expressions for an engine.

# For the column `stamp` of `x`, whose first values are `sample`: a `value` that
# sorts by time, when it is `missing`, and a function to `restore` such values.
lazy_time <- function(x, sample) {
  if (is.character(sample) || is.factor(sample)) {
    return(lazy_time_text(x))
  }
  model <- check_time_type(sample)
  list(
    value = quote(stamp),
    missing = if (is.numeric(sample)) {
      is_not_finite(quote(stamp))
    } else {
      quote(is.na(stamp))
    },
    restore = function(values) like_time(as.double(values), model)
  )
}

most_layouts <- 200

# Text sorts by time only if it is padded and in one zone, and engines parse it
# in their own ways. So one scan finds its layouts, such as "0000-00-00", and
# the time is then computed from the places of the digits.
lazy_time_text <- function(x) {
  text <- quote(trimws(as.character(stamp)))
  layout <- Reduce(
    function(text, digit) call("REPLACE", text, digit, "0"),
    as.character(1:9), text
  )
  missing <- quote(is.na(stamp) | as.character(stamp) %in% c("", "NA"))
  found <- x |>
    dplyr::filter(!(!!missing)) |>
    seal() |>
    derive(list(layout = layout, example = text)) |>
    aggregate_by("layout", each_of("max", "example")) |>
    utils::head(most_layouts + 1) |>
    fetch()
  is_iso <- grepl("^[0-9]{4}([-/][0-9]|[0-9]{4}T)", found$example)
  is_number <- !is.na(suppressWarnings(as.double(found$example)))
  if (!(any(is_iso) || all(is_number)) || nrow(found) > most_layouts) {
    pa_abort("time", c(
      "Can't read {.val {found$example[!is_number][1]}} as a {.arg time} in a
       lazy table, which needs numbers, dates or ISO text.",
      i = "Convert the column with {.fn dplyr::mutate}, or
           {.fn dplyr::collect} the table."
    ))
  }
  model <- parse_times(found$example[order(!is_iso)], in_table)
  cases <- lapply(found$layout, function(one) {
    value <- call("as.numeric", text)
    if (any(is_iso)) value <- iso_seconds(text, one)
    bquote(.(layout) == .(one) ~ .(value))
  })
  unit <- if (inherits(model, "Date")) 86400 else 1
  list(
    value = if (length(cases) > 0) as.call(c(quote(case_when), cases)) else 0L,
    missing = missing,
    restore = function(values) like_time(as.double(values) / unit, model)
  )
}

# Seconds since 1970 of `text`, which has the given layout.
iso_seconds <- function(text, layout) {
  match <- regexec(iso_pattern, layout, perl = TRUE)[[1]]
  first <- as.integer(match)[-1]
  last <- first + attr(match, "match.length")[-1] - 1L
  field <- function(i, absent = 0L) {
    if (last[i] < max(first[i], 1)) {
      return(absent)
    }
    digits <- call("substr", text, first[i], last[i])
    if (i == 6) digits <- call("REPLACE", digits, ",", ".")
    call("as.numeric", digits)
  }
  # Years are counted from March, which puts the leap day last.
  early <- either(bquote(.(field(2)) < 3L), 1L, 0L)
  year <- bquote((.(field(1)) - .(early)))
  month <- bquote((.(field(2)) - 3L + 12L * .(early)))
  day <- bquote(
    365L * .(year) + floor(.(year) / 4) - floor(.(year) / 100) +
      floor(.(year) / 400) + floor((153L * .(month) + 2L) / 5) +
      .(field(3, 1L)) - 719469L
  )
  behind <- if (substr(layout, first[7], last[7]) == "-") 60L else -60L
  bquote(
    86400 * (.(day)) + 3600L * .(field(4)) + 60L * .(field(5)) + .(field(6)) +
      .(behind) * (60L * .(field(8)) + .(field(9)))
  )
}
