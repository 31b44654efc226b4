# Bytes of a file, and streams that gzip, bzip2 or xz have packed.

magic_bytes <- list(
  gzip = c(0x1f, 0x8b), bzip2 = c(0x42, 0x5a, 0x68),
  xz = c(0xfd, 0x37, 0x7a, 0x58, 0x5a), zip = c(0x50, 0x4b, 0x03, 0x04),
  xls = c(0xd0, 0xcf, 0x11, 0xe0)
)

read_bytes <- function(path, n, from = 0) {
  connection <- file(path, "rb", raw = TRUE)
  on.exit(close(connection))
  if (from > 0) seek(connection, from)
  readBin(connection, "raw", n)
}

starts_with_bytes <- function(bytes, start) {
  length(bytes) >= length(start) && all(bytes[seq_along(start)] == start)
}

container_of <- function(path) {
  bytes <- read_bytes(path, 262)
  found <- names(Filter(function(m) starts_with_bytes(bytes, m), magic_bytes))
  if (identical(found, "bzip2") && !identical(bytes[5:7], charToRaw("1AY"))) {
    return("none")
  }
  c(found, if (identical(bytes[258:262], charToRaw("ustar"))) "tar", "none")[1]
}

check_file_size <- function(bytes,
                            limit = getOption("prefattach.max_bytes", 2e10)) {
  if (bytes > limit) {
    pa_abort("too_large", c(
      "The file holds more than the limit of {format_count(limit)} bytes.",
      i = "Load it into a database and pass a lazy table; see
           {.help network_files}."
    ))
  }
}

abort_damaged <- function(...) {
  pa_abort("malformed", c(
    "The compressed file is truncated or damaged.",
    i = "Download it again."
  ))
}

or_damaged <- function(code) {
  tryCatch(code, error = abort_damaged, warning = abort_damaged)
}

copy_stream <- function(input, target) {
  force(input)
  on.exit(close(input))
  output <- file(target, "wb")
  on.exit(close(output), add = TRUE)
  total <- 0
  while (length(bytes <- or_damaged(readBin(input, "raw", 2^22))) > 0) {
    total <- total + length(bytes)
    check_file_size(total)
    writeBin(bytes, output)
  }
}

# R's connections can reach the end of a cut-off stream without complaint, so
# each format's closing bytes are checked.
is_complete <- function(path, kind, unpacked) {
  ending <- read_bytes(path, 16, max(0, file.size(path) - 16))
  if (length(ending) < 16) {
    return(FALSE)
  }
  bit_text <- function(bytes) {
    paste(as.integer(rev(rawToBits(rev(as.raw(bytes))))), collapse = "")
  }
  bzip2_end_mark <- c(0x17, 0x72, 0x45, 0x38, 0x50, 0x90)
  switch(kind,
    gzip = gzip_is_complete(ending[9:16], unpacked),
    bzip2 = grepl(bit_text(bzip2_end_mark), bit_text(ending)),
    xz = identical(utils::tail(ending[ending != 0], 2), charToRaw("YZ"))
  )
}

# The trailer holds the checksum and length of the last gzip member.
gzip_is_complete <- function(trailer, unpacked) {
  size <- file.size(unpacked)
  last <- sum(as.integer(trailer[5:8]) * 256^(0:3))
  if (last == size %% 2^32 || last > size) {
    return(last <= size)
  }
  # Several members, or a cut: packing the tail again gives its true trailer.
  identical(gzip_trailer(unpacked, size - last), trailer)
}

# The checksum and length that gzip would give these bytes of a file.
gzip_trailer <- function(path, from = 0) {
  packed <- paste0(path, ".gz")
  on.exit(unlink(packed))
  copy_bytes(path, from, Inf, gzfile(packed, "wb", compression = 1))
  read_bytes(packed, 8, file.size(packed) - 8)
}

# Writes up to `n` bytes of a file to `output`, between two others, and closes.
copy_bytes <- function(path, from, n, output, before = raw(), after = raw()) {
  on.exit(close(output))
  writeBin(before, output)
  while (length(bytes <- read_bytes(path, min(n, 2^22), from)) > 0) {
    writeBin(bytes, output)
    from <- from + length(bytes)
    n <- n - length(bytes)
  }
  writeBin(after, output)
}

# A test of whether a file starts with any of these bytes or strings.
begins_with <- function(...) {
  starts <- lapply(list(...), function(start) {
    if (is.character(start)) charToRaw(start) else start
  })
  function(file) {
    any(vapply(starts, starts_with_bytes, NA, bytes = read_bytes(file$path, 8)))
  }
}
