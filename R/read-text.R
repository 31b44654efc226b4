# Lines of text, in UTF-8, whatever the file's encoding and line ends.

byte_order_marks <- list(
  "UTF-32LE" = c(0xff, 0xfe, 0, 0), "UTF-32BE" = c(0, 0, 0xfe, 0xff),
  "UTF-16LE" = c(0xff, 0xfe), "UTF-16BE" = c(0xfe, 0xff)
)

# One R string holds at most 2^31 bytes.
max_string_bytes <- 2e9

# The path of the same text in an encoding that extends ASCII.
as_byte_text <- function(path, scratch, stated = NULL) {
  start <- read_bytes(path, 4096)
  marked <- signed_by(start, byte_order_marks)
  encoding <- c(names(marked), stated, unmarked_utf16(start))
  if (length(encoding) == 0) {
    if (any(start == 0)) abort_not_text()
    return(path)
  }
  check_file_size(file.size(path), max_string_bytes)
  bytes <- list(read_bytes(path, file.size(path)))
  text <- tryCatch(iconv(bytes, encoding[1], "UTF-8"), error = abort_not_text)
  if (is.na(text)) abort_not_text()
  converted <- tempfile(tmpdir = scratch)
  writeBin(charToRaw(text), converted)
  converted
}

# Without a mark, UTF-16 shows as zeros in every other byte.
unmarked_utf16 <- function(bytes) {
  if (length(bytes) >= 4) {
    zeros <- rowMeans(matrix(bytes[seq_len(length(bytes) %/% 2 * 2)] == 0, 2))
    c("UTF-16BE", "UTF-16LE")[zeros > 0.25 & rev(zeros) < 0.05]
  }
}

abort_not_text <- function(...) {
  pa_abort("format", c(
    "The file is not text in a known encoding, or is damaged or truncated.",
    i = "See {.topic network_files} for the formats, and for {.arg encoding}."
  ))
}

read_lines <- function(path, n = -1) {
  connection <- file(path, "r", raw = TRUE)
  on.exit(close(connection))
  decode_lines(readLines(connection, n, warn = FALSE, encoding = "UTF-8"))
}

decode_lines <- function(lines) {
  legacy <- !is_utf8(lines)
  lines[legacy] <- from_code_page(lines[legacy])
  # Files that were joined end to end have a mark at the start of each.
  marked <- which(startsWith(lines, "\ufeff"))
  lines[marked] <- sub("^\ufeff+", "", lines[marked])
  if (identical(lines[length(lines)], "\x1a")) lines[length(lines)] <- ""
  lines
}

# Windows-1252, or Latin-1 where that has gaps. Both map bytes one to one, so
# ids stay distinct even if the guess is wrong. What is valid UTF-8 beside a
# stray byte is kept, or its node would become two.
from_code_page <- function(lines) {
  apart <- gsub("([\\x80-\\xff]+)", "\x1f\\1\x1f", lines,
    perl = TRUE, useBytes = TRUE
  )
  runs <- strsplit(apart, "\x1f", fixed = TRUE, useBytes = TRUE)
  decode <- function(from) iconv(as.character(unlist(runs)), from, "UTF-8")
  text <- first_known(decode("UTF-8"), decode("CP1252"), decode("latin1"))
  paste_by(text, rep(seq_along(runs), lengths(runs)), "")
}

# Pastes together the texts of each `group`. The groups must be in order.
paste_by <- function(text, group, joint) {
  joined <- text[!duplicated(group)]
  is_long <- group %in% group[duplicated(group)]
  parts <- split(text[is_long], group[is_long])
  at <- which(is_long[!duplicated(group)])
  replace(joined, at, vapply(parts, paste, "", collapse = joint))
}

read_all_lines <- function(path) {
  # A zero byte would cut its line short, and so lose edges.
  if (.Call(ffi_census, path, 0L, 0L)$zeros > 0) abort_not_text()
  if (file.size(path) > max_string_bytes) {
    return(read_lines(path))
  }
  # Splitting one long string is faster than readLines().
  text <- rawToChar(read_bytes(path, file.size(path)))
  if (holds_pattern(text, "\r")) {
    text <- gsub("\r\n?", "\n", text, perl = TRUE, useBytes = TRUE)
  }
  decode_lines(split_text(text, "\n")$pieces)
}

# Lines that remember their place in the file: `text` and `line` numbers.
numbered_lines <- function(path, start = 1) {
  text <- read_all_lines(path)
  line <- which(seq_along(text) >= start)
  list(text = text[line], line = line)
}

subset_lines <- function(lines, keep) {
  list(text = lines$text[keep], line = lines$line[keep])
}

head_rows <- 200

# The `text` and `line` numbers of enough lines to judge the layout by, however
# long the comments that come first.
read_head <- function(path, skip) {
  n <- skip + 2 * head_rows
  repeat {
    text <- read_lines(path, n)
    line <- which(seq_along(text) > skip)
    rows <- join_broken_lines(
      list(text = text[line], line = line), "\t;,|", NULL, FALSE
    )
    n_plain <- sum(grepl("^\\s*[^#%[:space:]]", rows$text))
    if (length(text) < n || n_plain > 50 || n > 1e5 + skip) {
      return(list(text = text[line], line = line))
    }
    n <- 4 * n
  }
}

# The first lines that are neither blank nor comments, as one string.
opening_text <- function(lines) {
  lines <- trimws(substr(lines, 1, 5000))
  content <- lines[grepl("^[^#%]", lines)]
  substr(paste(utils::head(content, 50), collapse = "\n"), 1, 5000)
}

# Whether a file's name ends so, but for its compression.
has_extension <- function(name, extension) {
  pattern <- paste0("\\.(", extension, ")(\\.(gz|bz2|xz))?$")
  grepl(pattern, name, ignore.case = TRUE, useBytes = TRUE)
}

# Every match in one long string. Bytes are quick to cut, where characters must
# be counted from the start.
all_matches <- function(text, pattern) {
  if (length(text) == 0) {
    return(character())
  }
  Encoding(text) <- "bytes"
  at <- gregexpr(pattern, text, perl = TRUE, useBytes = TRUE)[[1]]
  found <- substring(text, at, at + attr(at, "match.length") - 1)[at > 0]
  Encoding(found) <- "UTF-8"
  found
}

# A test of whether a file's opening text matches.
opens_with <- function(pattern) {
  function(file) grepl(pattern, file$start, ignore.case = TRUE, perl = TRUE)
}

# Splits lines into fields. A separator of " " means any run of blanks.

# Quotes inside a quoted field are doubled, or escaped as write.table() does.
quoted_field <- '"(?:[^"]++|"")*+"|"(?:[^"\\\\]++|\\\\.)*+"'

# Matches one field and the separator after it, and takes plain quotes off. A
# quote that does not enclose the whole field is part of the text.
field_pattern <- function(sep) {
  field <- function(bare) sprintf('(?|"([^"]*+)"|(%s|%s))', quoted_field, bare)
  if (sep == " ") {
    return(paste0("\\G\\h*", field("\\H+"), "\\h+"))
  }
  blank <- if (sep == "\t") "[^\\H\\t]" else "\\h"
  sep <- sprintf("\\x{%x}", utf8ToInt(sep))
  bare <- sprintf("[^%s]*(?<!%s)|", sep, blank)
  paste0("\\G", blank, "*+", field(bare), blank, "*", sep)
}

# Returns the fields_of_rows() of the lines.
split_fields <- function(lines, sep) {
  marked <- gsub(field_pattern(sep), "\\1\x1f", paste0(lines, sep), perl = TRUE)
  pieces <- split_text(marked, "\x1f")
  split <- fields_of_rows(pieces$pieces, pieces$counts)
  quoted <- which(startsWith(split$fields, "\"") & endsWith(split$fields, "\""))
  split$fields[quoted] <- unquote(split$fields[quoted])
  split
}

# All `fields` end to end, with each row's `width` and how many come `before`.
fields_of_rows <- function(fields, width) {
  before <- cumsum(as.double(width)) - width
  list(fields = fields, width = width, before = before)
}

joined_rows <- function(rows) {
  fields_of_rows(as.character(unlist(rows)), lengths(rows))
}

unquote <- function(fields) {
  doubled <- grepl('^"(?:[^"]++|"")*+"$', fields, perl = TRUE)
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

# Whether each line ends inside a quoted field, under any of the `marks`.
ends_in_quote <- function(lines, marks) {
  between <- paste(sprintf("\\x{%x}", utf8ToInt(marks)), collapse = "")
  if (marks == " ") between <- "\\h"
  closed <- sprintf(
    '(?:\\h*?(?:%1$s)\\h*?[%2$s]|(?! *")[^%2$s]*[%2$s])', quoted_field, between
  )
  grepl(sprintf('^%s*+ *"(?:[^"]++|"")*+$', closed), lines, perl = TRUE)
}

# Joins the lines of fields that hold a line break. `lines` has `text` and
# `line`. Unless `strict`, a quote that never closes ends the lines instead.
join_broken_lines <- function(lines, marks, comment, strict = TRUE) {
  text <- lines$text
  opens <- grep("\"", text, perl = TRUE, useBytes = TRUE)
  opens <- opens[ends_in_quote(text[opens], marks)]
  opens <- opens[!is_plain_comment(text[opens], comment)]
  if (length(opens) > 0 && grepl("\t", marks, fixed = TRUE)) {
    # Between tabs, quotes are often plain text: then each line is a whole row.
    tabs <- lengths(strsplit(paste0(text, " "), "\t", fixed = TRUE)) - 1
    is_row <- c(tabs >= max(3, tabs - 1), TRUE)
    opens <- opens[!(is_row[opens] & is_row[opens + 1])]
  }
  if (length(opens) == 0) {
    return(lines)
  }
  closes <- which(!ends_in_quote(paste0("\"", text), marks))
  ends <- closes[findInterval(opens, closes) + 1]
  kept <- rep(TRUE, length(text))
  for (i in seq_along(opens)) {
    first <- opens[i]
    if (!kept[first]) next
    if (!isTRUE(ends[i] <= first + 1000)) {
      if (strict) abort_malformed(lines$line[first], "A quote never closes.")
      kept[-seq_len(max(first - 1, 1))] <- FALSE
      break
    }
    lines$text[first] <- paste(text[first:ends[i]], collapse = "\n")
    kept[(first + 1):ends[i]] <- FALSE
  }
  subset_lines(lines, kept)
}

# Whether lines start with one of the `marks`, or if NULL, as prose comments do.
is_plain_comment <- function(text, marks) {
  if (is.null(marks)) {
    return(grepl("^\\h*[#%]+( |$|[-=*]{2})", text, perl = TRUE))
  }
  substr(trimws(text, "left"), 1, 1) %in% strsplit(marks, "")[[1]]
}

# For each position, the latest one up to it where `x` is TRUE, or 0.
latest_true <- function(x) cummax(seq_along(x) * x)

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

# What several readers check, and how they say what is wrong.

on_line <- function(numbers) {
  force(numbers)
  function(i) paste("on line", format(numbers[i], scientific = FALSE))
}

abort_malformed <- function(line, problem, advice = NULL) {
  pa_abort("malformed", c(
    "The file is malformed or truncated at line
     {format(line, scientific = FALSE)}.",
    x = "{problem}",
    i = "Mend that line, or download the file again.", i = advice
  ))
}

abort_unparsed <- function(format, error, n_lines) {
  pa_abort("malformed", c(
    "The {format} file is malformed or truncated; it ends at line {n_lines}.",
    x = "{conditionMessage(error)}",
    i = "Mend it, or download it again."
  ))
}

check_entry_count <- function(stated, line, size_line) {
  if (stated != length(line)) {
    abort_malformed(max(line, size_line), paste0(
      "The file ends there after ", count_of(length(line), "value"),
      ", but its size line calls for ", format_count(stated), "."
    ))
  }
  if (stated == 0) abort_no_edges()
}

# Formats that number their nodes from 1 to `n`.
node_numbers <- function(ids, n, line) {
  if (!is.integer(ids)) ids <- suppressWarnings(as.double(ids))
  if (anyNA(ids) || min(ids) < 1 || max(ids) > n || any(ids != trunc(ids))) {
    bad <- which(!is_whole(ids) | ids < 1 | ids > n)[1]
    abort_malformed(line[bad], paste0(
      "Nodes must be numbered from 1 to ", format_count(n), "."
    ))
  }
  ids
}

max_fields <- 20000

check_line_widths <- function(lines) {
  long <- which(nchar(lines$text, "bytes") > max_fields)
  # Prose stands in quotes or between tabs.
  text <- gsub('"[^"]*"', "x", lines$text[long], useBytes = TRUE)
  tabbed <- grepl("\t", text, fixed = TRUE)
  text[tabbed] <- gsub("[^\t]+", "x", text[tabbed], useBytes = TRUE)
  marks <- gsub(" *[\t,;|] *| +", ",", text, useBytes = TRUE)
  wide <- long[lengths(strsplit(marks, ",", fixed = TRUE)) > max_fields]
  if (length(wide) > 0) {
    pa_abort("too_large", c(
      "Line {lines$line[wide[1]]} of the file has more than the limit of
       {format_count(max_fields)} fields.",
      i = "Write one edge on each line, or save a large matrix as MatrixMarket."
    ))
  }
}

abort_not_one_graph <- function() {
  pa_abort("format", c(
    "The file must hold one graph, with no hyperedges.",
    i = "Export the graph that you want on its own."
  ))
}

# A row of the table of formats in read.R.
#
#   label     its name in messages
#   detect    function(file): whether the file is of this format. The first
#             format that says so is taken. See open_file() for `file`.
#   read      function(file, request, options): the edge set
#   package   the suggested package that `read` needs
#   options   those of header, sep, comment and sheet that apply
#   load      function(file, options): the table or other object that it holds
file_format <- function(label, detect, read, package = NULL, options = NULL,
                        load = NULL) {
  as.list(environment())
}

# The `file` that the readers take. To its `path` and `name` this adds the
# `text_path` of its text, the first lines as `head`, and their opening_text()
# as `start`. These are found only when first used, as a binary file has none.
open_file <- function(file, skip, scratch, encoding = NULL) {
  file <- list2env(c(file, scratch = scratch))
  rlang::env_bind_lazy(
    file,
    text_path = as_byte_text(file$path, scratch, encoding),
    head = read_head(file$text_path, skip %||% 0),
    start = opening_text(file$head$text)
  )
  file
}

or_unreadable <- function(code, format) {
  tryCatch(code, error = function(error) {
    pa_abort("malformed", c(
      "The {format} file is damaged or truncated, or uses a feature that can't
       be read.",
      x = "{conditionMessage(error)}", i = "Save or download it again."
    ))
  })
}
