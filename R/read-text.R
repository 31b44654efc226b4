# Lines of text, in UTF-8, whatever the file's encoding and line ends.

byte_order_marks <- list(
  "UTF-32LE" = c(0xff, 0xfe, 0, 0), "UTF-32BE" = c(0, 0, 0xfe, 0xff),
  "UTF-16LE" = c(0xff, 0xfe), "UTF-16BE" = c(0xfe, 0xff)
)

# One R string holds at most 2^31 bytes.
max_string_bytes <- 2e9

# The path of the same text in an encoding that extends ASCII.
as_byte_text <- function(path, scratch) {
  start <- read_bytes(path, 4096)
  marked <- Filter(function(m) starts_with_bytes(start, m), byte_order_marks)
  encoding <- c(names(marked), unmarked_utf16(start))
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
    i = "See {.help network_files} for the formats."
  ))
}

read_lines <- function(path, n = -1) {
  connection <- file(path, "r", raw = TRUE)
  on.exit(close(connection))
  lines <- readLines(connection, n, warn = FALSE, encoding = "UTF-8")
  # Latin-1 maps bytes one to one, so ids stay distinct even if it is wrong.
  legacy <- !validUTF8(lines)
  lines[legacy] <- iconv(lines[legacy], "latin1", "UTF-8")
  # Files that were joined end to end have a mark at the start of each.
  marked <- which(startsWith(lines, "\ufeff"))
  lines[marked] <- sub("^\ufeff+", "", lines[marked])
  if (identical(lines[length(lines)], "\x1a")) lines[length(lines)] <- ""
  lines
}

# readLines() cuts a line short at a zero byte, which would lose edges.
read_all_lines <- function(path) {
  if (.Call(ffi_census, path, 0L, 0L)$zeros > 0) abort_not_text()
  read_lines(path)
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
    n_plain <- sum(grepl("^\\s*[^#%[:space:]]", text[line]))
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

# The name that the first decisive one of `guesses` picks out, or NULL. Each
# guess is a logical vector over `names`.
sole_match <- function(names, guesses) {
  decisive <- Find(function(guess) sum(guess) == 1, guesses)
  if (!is.null(decisive)) names[decisive]
}
