# The rules of ids.R, as expressions for an engine.

# For the columns `id_1` and `id_2` of `x`, whose first rows are `sample`: their
# `values` in one type, and when each is `missing` or `rounded`.
lazy_ids <- function(x, sample) {
  columns <- rlang::syms(c("id_1", "id_2"))
  sample <- sample[c("id_1", "id_2")]
  for (ids in sample) check_ids(ids[0], "`x`", in_table)
  numeric <- vapply(sample, is.numeric, NA)
  # A double cannot hold every 64-bit id, so these two meet as text.
  if (all(numeric) && !(any(vapply(sample, inherits, NA, "integer64")) &&
    any(vapply(sample, rlang::is_bare_double, NA)))) {
    return(numeric_ids(columns, all(vapply(sample, is.integer, NA))))
  }
  values <- lapply(columns, exact_text, x = x)
  missing <- lapply(values, function(id) bquote(is.na(.(id)) | .(id) == ""))
  spellings <- if (sum(numeric) == 1) short_spellings(x, values[!numeric][[1]])
  values[numeric] <- lapply(columns[numeric], number_as_text, spellings)
  missing[numeric] <- lapply(columns[numeric], is_not_finite)
  list(
    values = values, missing = missing,
    rounded = lapply(columns[numeric], is_rounded)
  )
}

numeric_ids <- function(columns, are_small) {
  if (are_small) {
    missing <- lapply(columns, function(id) call("is.na", id))
    return(list(values = columns, missing = missing))
  }
  list(
    values = columns, missing = lapply(columns, is_not_finite),
    # coalesce() gives each the type in which the engine will compare them.
    rounded = lapply(list(columns, rev(columns)), function(both) {
      is_rounded(as.call(c(quote(coalesce), both)))
    })
  )
}

in_table <- function(i) "in the table"

# Inf - Inf is NaN, which some engines turn into NULL.
is_not_finite <- function(x) bquote(is.na(.(x) - .(x)) | .(x) - .(x) != 0L)

# Drivers hide whether a column holds doubles or 64-bit integers. Arithmetic
# tells: a double from 2^53 up is even, and so cannot have 1 added.
is_rounded <- function(x) {
  size <- call("abs", x)
  bquote(.(size) >= .(exact_limit) & (.(size) + 1L) - .(size) != 1L)
}

# 7, not the 7.0 that engines write for a double.
number_as_text <- function(column, spellings) {
  is_whole <- bquote(abs(.(column)) < 9.2e18 & .(column) == floor(.(column)))
  text <- either(
    is_whole, bquote(as.character(as.integer64(.(column)))),
    call("as.character", column)
  )
  cases <- lapply(spellings, function(spelling) {
    bquote(.(column) == .(as.double(spelling)) ~ .(spelling))
  })
  as.call(append(as.list(text), cases, after = 1))
}

# The ids, such as "1e+05", that R wrote in place of a round number.
short_spellings <- function(x, text) {
  if (!is_sql(x)) {
    return(character())
  }
  short <- fetch_distinct(x, text, bquote(.(text) %like% "%e+__"))
  number <- suppressWarnings(as.double(short))
  short <- short[which(as.character(number) == short & number %% 1000 == 0)]
  plain <- id_text(as.double(short))
  if (length(short) == 0) {
    return(character())
  }
  short[!plain %in% fetch_distinct(x, text, bquote(.(text) %in% .(plain)))]
}
