# What the contents of a column say about it.

judged_rows <- 10000

# Evenly spaced values of a column, as numbers if they all are, or as text.
# Text that is blank is left out.
column_sample <- function(column) {
  if (is.null(column) || is.list(column) || !is.null(dim(column))) {
    return(NULL)
  }
  n <- length(column)
  values <- column[round(seq(1, n, length.out = min(n, judged_rows)))]
  values <- values[!is.na(values)]
  if (rlang::is_bare_numeric(values)) {
    return(as.double(values))
  }
  text <- iconv(enc2utf8(as.character(values)), "UTF-8", "UTF-8", sub = "?")
  text <- text[!text %in% c("", "NA")]
  # A leading zero or many digits mark a label, such as 0704.0001.
  is_number <- looks_numeric(text) & !grepl("^0[0-9]|^[0-9]{16}", text)
  if (all(is_number)) as.double(chartr(",", ".", text)) else text
}

looks_numeric <- function(text) {
  grepl("^[-+]?([0-9]+[.,]?[0-9]*|[.][0-9]+)([eE][-+]?[0-9]+)?$", text)
}

holds_dates <- function(values) {
  day <- paste0(
    "^(\\d{4}([-/])\\d\\d?\\2\\d\\d?",
    "|\\d\\d?([-/.])\\d\\d?\\3\\d{4})($|[ T])"
  )
  is.character(values) && length(values) > 0 &&
    mean(grepl(day, values, perl = TRUE)) > 0.5
}

holds_fractions <- function(values) {
  is.numeric(values) && length(values) > 0 &&
    mean(!is_whole(values) & abs(values) < 100) > 0.5
}

# Seconds or milliseconds since 1970, from 1985 to 2036.
holds_unix_times <- function(values) {
  within <- function(unit) all(values > 4.8e8 * unit & values < 2.1e9 * unit)
  is.numeric(values) && length(values) > 0 && (within(1) || within(1000))
}

holds_years <- function(values) {
  is.numeric(values) && length(values) > 0 && all(values %in% 1600:2100)
}

is_rising <- function(values) {
  is.numeric(values) && length(values) > 2 && !is.unsorted(values) &&
    values[1] < values[length(values)]
}

# Whether a whole column counts its rows, from any start.
counts_rows <- function(column) {
  top <- column_sample(utils::head(column, judged_rows))
  is_rising(top) && all(diff(top) == 1)
}

# The share of the values in either sample that are in both. Columns that move
# in step, such as a new node and its time, share values but are no network.
overlap <- function(a, b) {
  in_step <- is.numeric(a) && is.numeric(b) && length(a) == length(b) &&
    length(a) > 2 && length(unique(a - b)) == 1
  if (in_step) 0 else length(intersect(a, b)) / max(1, length(union(a, b)))
}

# Whether any id stands in both of two whole columns.
share_ids <- function(a, b) {
  as_id <- function(x) {
    if (rlang::is_bare_numeric(x)) unique(x) else as.character(unique(x))
  }
  any(as_id(a) %in% as_id(b))
}
