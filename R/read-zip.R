# Members of a zip archive. R's unz() checks no checksum and can't open every
# name, so the directory is read here and the member is inflated as gzip.

# The whole numbers of `size` bytes, least first, that start after bytes `at`.
little_endian <- function(bytes, at, size) {
  values <- matrix(as.integer(bytes[outer(seq_len(size), at, `+`)]), size)
  colSums(values * 256^(seq_len(size) - 1))
}

zip_mark <- function(kind) as.raw(c(0x50, 0x4b, kind))

zip_directory <- function(path) {
  size <- file.size(path)
  ending <- read_bytes(path, 2^17, max(0, size - 2^17))
  last <- function(kind) {
    max(grepRaw(zip_mark(kind), ending, fixed = TRUE, all = TRUE), -Inf) - 1
  }
  end <- last(5:6)
  if (end < 0 || end + 22 > length(ending)) abort_damaged()
  extent <- little_endian(ending, end + c(12, 16), 4)
  if (any(extent == 2^32 - 1) && last(c(6, 6)) >= 0) {
    extent <- little_endian(ending, last(c(6, 6)) + c(40, 48), 8)
  }
  if (sum(extent) > size) abort_damaged()
  read_bytes(path, extent[1], extent[2])
}

# One row a member: `name`, `flags`, `method`, `crc`, `size`, `packed`, `start`.
zip_listing <- function(path) {
  bytes <- zip_directory(path)
  entries <- list()
  at <- 0
  while (identical(bytes[at + 1:4], zip_mark(1:2))) {
    sizes <- little_endian(bytes, at + c(28, 30, 32), 2)
    entry <- bytes[at + seq_len(46 + sum(sizes))]
    entries[[length(entries) + 1]] <- zip_entry(entry, sizes)
    at <- at + length(entry)
  }
  if (at == 0 || at > length(bytes)) abort_damaged()
  as.data.frame(data.table::rbindlist(entries))
}

zip_entry <- function(bytes, sizes) {
  name <- bytes[46 + seq_len(sizes[1])]
  name <- rawToChar(name[name != 0])
  Encoding(name) <- "UTF-8"
  if (!validUTF8(name)) name <- iconv(name, "CP437", "UTF-8", sub = "?")
  numbers <- little_endian(bytes, c(24, 20, 42), 4)
  # Those that do not fit in 4 bytes are in the extra field with the tag 1.
  extra <- bytes[46 + sizes[1] + seq_len(sizes[2])]
  while (length(extra) >= 4 && little_endian(extra, 0, 2) != 1) {
    extra <- extra[-seq_len(4 + little_endian(extra, 2, 2))]
  }
  long <- which(numbers == 2^32 - 1)
  numbers[long] <- little_endian(extra, 8 * seq_along(long) - 4, 8)
  list(
    name = chartr("\\", "/", name), flags = little_endian(bytes, 8, 2),
    method = little_endian(bytes, 10, 2), crc = little_endian(bytes, 16, 4),
    size = numbers[1], packed = numbers[2], start = numbers[3]
  )
}

unzip_member <- function(path, entry, target) {
  check_file_size(entry$size)
  method <- c("0" = "stored", "8" = "deflate", "12" = "bzip2")[
    as.character(entry$method)
  ]
  if (is.na(method) || entry$flags %% 2 == 1) {
    pa_abort("format", c(
      "{.val {entry$name}} is encrypted, or packed by a method that R lacks.",
      i = "Unpack it with another program first."
    ))
  }
  header <- read_bytes(path, 30, entry$start)
  if (!identical(header[1:4], zip_mark(3:4))) abort_damaged()
  start <- entry$start + 30 + sum(little_endian(header, c(26, 28), 2))
  as_bytes <- function(number) as.raw(number %/% 256^(0:3) %% 256)
  trailer <- c(as_bytes(entry$crc), as_bytes(entry$size))
  packed <- if (method == "stored") target else paste0(target, ".packed")
  if (method == "deflate") {
    gzip_header <- as.raw(c(0x1f, 0x8b, 8, rep(0, 7)))
    output <- file(packed, "wb")
    copy_bytes(path, start, entry$packed, output, gzip_header, trailer)
  } else {
    copy_bytes(path, start, entry$packed, file(packed, "wb"))
  }
  # Reading gzip or bzip2 verifies its checksum.
  if (method != "stored") copy_stream(or_damaged(gzfile(packed, "rb")), target)
  if (file.size(target) != entry$size ||
    method == "stored" && !identical(gzip_trailer(target), trailer)) {
    abort_damaged()
  }
}
