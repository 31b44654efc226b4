# Splits, compares and searches text in UTF-8. R spends most of its time over
# large texts in making strings, so these make as few as they can.

# Splits each text at a `separator` of one byte. Returns all the `pieces` end to
# end, and their `counts` by text.
split_text <- function(text, separator) {
  .Call(ffi_split_text, text, utf8ToInt(separator))
}

# Splits each text at a regular expression, and drops blank pieces. Returns the
# distinct `items`, and for each piece its `item` and the `row` of its text.
split_items <- function(text, pattern) {
  separators <- gregexpr(pattern, text, perl = TRUE, useBytes = TRUE)
  .Call(ffi_split_items, text, separators)
}

# Whether each text holds a pattern that is written in ASCII. Matching bytes
# spares R a check of every text's encoding.
holds_pattern <- function(text, pattern) {
  grepl(pattern, text, perl = TRUE, useBytes = TRUE)
}

is_ascii <- function(text) .Call(ffi_is_ascii, text)

is_utf8 <- function(text) {
  is_valid <- is_ascii(text)
  replace(is_valid, !is_valid, validUTF8(text[!is_valid]))
}

# The first match in each text, or NA.
first_match <- function(text, pattern) {
  start <- regexpr(pattern, text, perl = TRUE)
  end <- start + attr(start, "match.length") - 1
  found <- which(start > 0)
  matches <- rep(NA_character_, length(text))
  replace(matches, found, substring(text[found], start[found], end[found]))
}

# The letters and digits of each text, in upper case. Two texts with one key
# differ only in how they were typed.
text_key <- function(text) .Call(ffi_text_keys, upper_case_if_accented(text))

# A number that stands for the text_key() of the first match in each text, or
# NA. Among a million keys, two share a number once in about 20,000 times.
# Letters beyond ASCII keep their case.
text_code <- function(text, pattern = "(?s).+", keep_punctuation = FALSE) {
  found <- regexpr(pattern, text, perl = TRUE, useBytes = TRUE)
  .Call(ffi_text_codes, text, found, as.integer(keep_punctuation))
}

# The C code knows the case of ASCII letters only, and toupper() is slow.
upper_case_if_accented <- function(text) {
  accented <- which(!is_ascii(text))
  if (length(accented) > 0) text[accented] <- toupper(text[accented])
  text
}

# Looks in each text for a run of whole fields whose text_key() is among `keys`.
# Returns the first such `key`, or NA, and the text that comes `before` it.
find_phrases <- function(text, keys) {
  keys <- sort(setdiff(keys, c("", NA)), method = "radix")
  found <- .Call(ffi_find_phrases, upper_case_if_accented(text), keys)
  list(key = keys[found$phrase], before = found$before)
}
