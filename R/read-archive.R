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
