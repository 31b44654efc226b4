# Takes a network file out of its compression and archive. Both are known by
# their first bytes, as downloads often have the wrong extension.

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

is_workbook <- function(path) {
  kind <- container_of(path)
  kind == "xls" ||
    (kind == "zip" && "xl/workbook.xml" %in% zip_listing(path)$Name)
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
  again <- paste0(unpacked, ".gz")
  connection <- gzfile(again, "wb", compression = 1)
  writeBin(read_bytes(unpacked, last, size - last), connection)
  close(connection)
  identical(read_bytes(again, 8, file.size(again) - 8), trailer)
}

zip_listing <- function(path) {
  or_damaged(utils::unzip(path, list = TRUE, unzip = "internal"))
}

extract_zip <- function(path, member, target) {
  listing <- zip_listing(path)
  name <- choose_member(listing$Name, member)
  size <- listing$Length[match(name, listing$Name)]
  check_file_size(size)
  copy_stream(or_damaged(unz(path, name, "rb")), target)
  if (file.size(target) != size) abort_damaged()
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
  names <- names[!names %in% dirname(names)]
  base <- tolower(basename(names))
  guesses <- list(
    grepl("^out\\.", base),
    grepl("\\.(edges|mtx|gml|graphml|gexf|net)$", base),
    !grepl("^(readme|licen[cs]e|(meta|ent|rel)\\.)|\\.(html|md|pdf)$", base),
    grepl("edge|link", base)
  )
  if (!is.null(member)) {
    guesses <- list(names == member, basename(names) == member)
  }
  for (guess in guesses) {
    if (sum(guess) == 1) {
      return(names[guess])
    }
  }
  pa_abort("ambiguous", c(
    "Can't tell which file in the archive holds the network.",
    i = "Set {.arg member} to one of {.val {names}}."
  ))
}
