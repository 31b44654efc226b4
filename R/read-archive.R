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
      copy_stream(or_damaged(gzfile(file$path, "rb")), file(target, "wb"))
      if (!is_complete(file$path, kind, target)) abort_damaged()
      file$path <- target
    }
  }
  pa_abort("too_large", c(
    "The file is packed more than the limit of 4 layers deep.",
    i = "Unpack it first."
  ))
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

extract_zip <- function(path, member, target) {
  listing <- zip_listing(path)
  entry <- listing[match(choose_member(listing$name, member), listing$name), ]
  list(path = unzip_member(path, entry, target), name = entry$name)
}

# Each member's `Name` as stored, its `name` in UTF-8, and its `Length`.
zip_listing <- function(path) {
  listing <- or_damaged(utils::unzip(path, list = TRUE, unzip = "internal"))
  name <- iconv(listing$Name, "UTF-8", "UTF-8")
  name[is.na(name)] <- iconv(listing$Name[is.na(name)], "CP437", "UTF-8", "?")
  cbind(listing, name = chartr("\\", "/", name))
}

# The path of the unpacked member. R's unzip() ignores checksums, so we compute
# the member's, and look for it in the directory at the end of the archive. Each
# entry there states its checksum 16 bytes after its start.
unzip_member <- function(path, entry, folder) {
  check_file_size(entry$Length)
  unpacked <- or_damaged(utils::unzip(
    path, entry$Name,
    junkpaths = TRUE, exdir = folder, unzip = "internal"
  ))
  ending <- read_bytes(path, 2^26, max(0, file.size(path) - 2^26))
  starts <- grepRaw("PK\1\2", ending, fixed = TRUE, all = TRUE)
  stated <- matrix(ending[outer(16:19, starts, `+`)], 4)
  # The member's name may be one that the locale can't spell.
  target <- tempfile(tmpdir = folder)
  file.rename(unpacked, target)
  if (!any(colSums(stated == gzip_trailer(target)[1:4]) == 4)) abort_damaged()
  target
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

# Those of the `signatures`, bytes or strings, with which `bytes` start.
signed_by <- function(bytes, signatures) {
  Filter(x = signatures, function(start) {
    if (is.character(start)) start <- charToRaw(start)
    identical(utils::head(bytes, length(start)), as.raw(start))
  })
}

container_of <- function(path) {
  bytes <- read_bytes(path, 262)
  found <- names(signed_by(bytes, magic_bytes))
  # Plain text may start with "BZh" too, but not with a block's mark after it.
  if (identical(found, "bzip2") && !identical(bytes[5:7], charToRaw("1AY"))) {
    return("none")
  }
  if (length(found) > 0) {
    return(found[1])
  }
  if (identical(bytes[258:262], charToRaw("ustar"))) "tar" else "none"
}

check_file_size <- function(bytes,
                            limit = getOption("prefattach.max_bytes", 2e10)) {
  if (bytes > limit) {
    pa_abort("too_large", c(
      "The file holds more than the limit of {format_count(limit)} bytes.",
      i = "Load it into a database and pass a lazy table; see
           {.topic network_files}."
    ))
  }
}

abort_damaged <- function(...) {
  pa_abort("malformed", c(
    "The compressed file is truncated or damaged, or else encrypted.",
    i = "Download it again, or unpack it with another program."
  ))
}

or_damaged <- function(code) {
  tryCatch(code, error = abort_damaged, warning = abort_damaged)
}

copy_stream <- function(input, output) {
  force(input)
  on.exit(close(input))
  force(output)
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
  # bzip2's closing mark may start at any bit of a byte.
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
  # The file has several members, or was cut short. Packing the last bytes again
  # shows what their trailer should be.
  identical(gzip_trailer(unpacked, size - last), trailer)
}

# The checksum and length that gzip would give these bytes of a file.
gzip_trailer <- function(path, from = 0) {
  packed <- paste0(path, ".gz")
  on.exit(unlink(packed))
  input <- file(path, "rb", raw = TRUE)
  seek(input, from)
  copy_stream(input, gzfile(packed, "wb", compression = 0))
  read_bytes(packed, 8, file.size(packed) - 8)
}

# A test of whether a file starts with any of these bytes or strings.
begins_with <- function(...) {
  function(file) length(signed_by(read_bytes(file$path, 8), list(...))) > 0
}

# The name that the first decisive one of `guesses` picks out, or NULL. Each
# guess is a logical vector over `names`.
sole_match <- function(names, guesses) {
  decisive <- Find(function(guess) sum(guess) == 1, guesses)
  if (!is.null(decisive)) names[decisive]
}
