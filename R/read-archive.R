# Takes a network file out of its compression and archive. Both are known by
# their first bytes, as downloads often have the wrong extension.

is_workbook <- function(path) {
  kind <- container_of(path)
  kind == "xls" ||
    (kind == "zip" && "xl/workbook.xml" %in% zip_listing(path)$name)
}

# `file` has a `path`, and the `name` that users know it by.
unpack <- function(file, member, scratch) {
  for (depth in 1:5) {
    check_file_size(file.size(file$path))
    kind <- container_of(file$path)
    if (kind == "none" || is_workbook(file$path)) {
      check_unused(list(member = member), "the file is not an archive")
      return(file)
    }
    target <- tempfile(tmpdir = scratch)
    if (kind %in% c("zip", "tar")) {
      extract <- if (kind == "zip") extract_zip else extract_tar
      inner <- extract(file$path, member, target)
      file <- list(path = inner$path, name = paste0(file$name, "/", inner$name))
      member <- NULL
    } else {
      copy_stream(or_damaged(gzfile(file$path, "rb")), target)
      if (!is_complete(file$path, kind, target)) abort_damaged()
      file$path <- target
    }
  }
  pa_abort("too_large", c(
    "The file is packed more than the limit of 4 layers deep.",
    i = "Unpack it first."
  ))
}

extract_zip <- function(path, member, target) {
  listing <- zip_listing(path)
  name <- choose_member(listing$name, member)
  unzip_member(path, listing[match(name, listing$name), ], target)
  list(path = target, name = name)
}

extract_tar <- function(path, member, target) {
  # The warnings are about extended headers, which do no harm.
  untar <- function(...) {
    or_damaged(suppressWarnings(utils::untar(path, ..., tar = "internal")))
  }
  name <- choose_member(untar(list = TRUE), member)
  inner <- file.path(target, name)
  escapes <- grepl("^[/~]|^[A-Za-z]:|(^|[/\\\\])\\.\\.([/\\\\]|$)", name)
  if (!escapes) untar(files = name, exdir = target)
  if (escapes || !file.exists(inner) || nzchar(Sys.readlink(inner))) {
    pa_abort("file", c(
      "{.val {name}} is not a plain file inside the archive.",
      i = "Name another in {.arg member}."
    ))
  }
  list(path = inner, name = name)
}

choose_member <- function(names, member) {
  names <- names[!grepl("/$|(^|/)(\\.[^/]*$|__MACOSX|PaxHeader)", names)]
  # Not basename(), which fails on names that the locale can't spell.
  files <- sub(".*/", "", names)
  is_folder <- names %in% sub("/?[^/]*$", "", names)
  names <- names[!is_folder]
  files <- files[!is_folder]
  base <- tolower(files)
  guesses <- list(
    grepl("^out\\.", base),
    grepl("\\.(edges|mtx|gml|graphml|gexf|net|paj|sif|dl|cites)$", base),
    !grepl("^(readme|licen[cs]e|(meta|ent|rel)\\.)|\\.(html|md|pdf)$", base),
    grepl("edge|link", base)
  )
  if (!is.null(member)) {
    guesses <- list(names == member, files == member)
  }
  sole_match(names, guesses) %||% pa_abort("ambiguous", c(
    "Can't tell which file in the archive holds the network.",
    i = "Set {.arg member} to one of {.val {names}}."
  ))
}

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

# The name that the first decisive one of `guesses` picks out, or NULL. Each
# guess is a logical vector over `names`.
sole_match <- function(names, guesses) {
  decisive <- Find(function(guess) sum(guess) == 1, guesses)
  if (!is.null(decisive)) names[decisive]
}
