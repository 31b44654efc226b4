# Splits lines into fields. A separator of " " means any run of blanks.

# Quotes inside a quoted field are doubled, or escaped as write.table() does.
quoted_field <- '"(?:[^"]|"")*+"|"(?:[^"\\\\]|\\\\.)*+"'

# Matches one field and the separator after it. A quote that does not enclose
# the whole field is part of the text.
field_pattern <- function(sep) {
  if (sep == " ") {
    return(sprintf("\\G\\h*(%s|\\H+)\\h+", quoted_field))
  }
  sprintf(
    "\\G%1$s*+(%2$s|[^%3$s]*?)%1$s*%3$s",
    if (sep == "\t") "[^\\H\\t]" else "\\h", quoted_field,
    sprintf("\\x{%x}", utf8ToInt(sep))
  )
}

# Returns all `fields` end to end, and the `width` of each line.
split_fields <- function(lines, sep) {
  marked <- gsub(field_pattern(sep), "\\1\x1f", paste0(lines, sep), perl = TRUE)
  rows <- strsplit(marked, "\x1f", fixed = TRUE)
  fields <- as.character(unlist(rows))
  quoted <- which(startsWith(fields, "\"") & endsWith(fields, "\""))
  fields[quoted] <- unquote(fields[quoted])
  list(fields = fields, width = lengths(rows))
}

unquote <- function(fields) {
  doubled <- grepl('^"(?:[^"]|"")*+"$', fields, perl = TRUE)
  escaped <- !doubled & grepl('^"(?:[^"\\\\]|\\\\.)*+"$', fields, perl = TRUE)
  inner <- substring(fields, 2, nchar(fields) - 1)
  fields[doubled] <- gsub('""', '"', inner[doubled], fixed = TRUE)
  fields[escaped] <- gsub('\\"', '"', inner[escaped], fixed = TRUE)
  fields
}

split_rows <- function(lines, sep) {
  if (length(lines) == 0) {
    return(list())
  }
  split <- split_fields(lines, sep)
  row <- factor(rep(seq_along(lines), split$width), seq_along(lines))
  unname(split(split$fields, row))
}

# Whether each line ends inside a quoted field.
ends_in_quote <- function(lines, sep) {
  open <- grepl("\"", lines, fixed = TRUE)
  between <- if (sep == " ") "\\h" else sprintf("\\x{%x}", utf8ToInt(sep))
  closed <- sprintf(
    '(?:\\h*?(?:%1$s)\\h*?%2$s|(?! *")[^%2$s]*%2$s)', quoted_field, between
  )
  open[open] <- grepl(
    sprintf('^%s*+ *"(?:[^"]|"")*+$', closed), lines[open],
    perl = TRUE
  )
  open
}

# Joins the lines of fields that hold a line break. `lines` has `text` and
# `line`. Unless `strict`, a quote that never closes ends the lines instead.
join_broken_lines <- function(lines, sep, strict = TRUE) {
  text <- lines$text
  kept <- rep(TRUE, length(text))
  for (first in which(ends_in_quote(text, sep))) {
    last <- first
    while (kept[first] && ends_in_quote(text[first], sep)) {
      last <- last + 1
      if (last > min(length(text), first + 1000)) {
        if (strict) abort_malformed(lines$line[first], "A quote never closes.")
        last <- first
        break
      }
      text[first] <- paste0(text[first], "\n", text[last])
    }
    kept[first + seq_len(last - first)] <- FALSE
  }
  list(text = text[kept], line = lines$line[kept])
}

field_at <- function(rows, i) vapply(rows, `[`, "", i)

commonest <- function(x) {
  distinct <- unique(x)
  distinct[which.max(tabulate(match(x, distinct)))]
}

detect_separator <- function(lines) {
  bare <- gsub(quoted_field, "x", lines, perl = TRUE)
  candidates <- Filter(
    function(sep) mean(grepl(sep, trimws(bare), fixed = TRUE)) >= 0.5,
    c("\t", ";", ",", "|")
  )
  rows <- lapply(candidates, split_rows, lines = lines)
  ids <- lapply(rows, function(r) c(field_at(r, 1), field_at(r, 2)))
  # In "1 2 0,5" the comma is a decimal mark.
  spaced <- vapply(ids, function(x) mean(grepl("^\\d+\\s+\\d+(\\s|$)", x)), 0)
  steady <- vapply(lapply(rows, lengths), function(n) {
    mean(n == commonest(n))
  }, 0)
  steady[spaced > 0.4] <- 0
  best <- which(steady > 0 & steady == max(steady, 0))
  if (length(best) > 1 && candidates[best[1]] != "\t") {
    # The right separator leaves none of the others inside the ids.
    clean <- vapply(rows[best], function(r) {
      !all(grepl("[;,|]", field_at(r, 1)))
    }, NA)
    if (sum(clean) != 1 || any(grepl("[;,|]", ids[[best[clean]]]))) {
      pa_abort("ambiguous", c(
        "The file's columns could be split by {.or {.val {candidates[best]}}}.",
        i = "Set {.arg sep}."
      ))
    }
    best <- best[clean]
  }
  c(candidates[best], " ")[1]
}
