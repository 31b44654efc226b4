# These write into the session's temporary folder.

bytes_file <- function(bytes, ext = ".txt") {
  path <- tempfile(fileext = ext)
  writeBin(as.raw(bytes), path)
  path
}

text_file <- function(..., ext = ".txt", eol = "\n", encoding = "UTF-8") {
  text <- enc2utf8(paste0(c(...), eol, collapse = ""))
  bytes_file(iconv(text, "UTF-8", encoding, toRaw = TRUE)[[1]], ext)
}

file_bytes <- function(path) readBin(path, "raw", file.size(path))

edge_lines <- function(edges, sep = " ") do.call(paste, c(edges, sep = sep))

packed_file <- function(lines, open) {
  path <- tempfile()
  connection <- open(path, "wb")
  writeLines(lines, connection)
  close(connection)
  path
}

# `files` is a named list of lines, and `pack(archive, names)` packs them.
archive_file <- function(files, ext, pack) {
  folder <- tempfile()
  dir.create(file.path(folder, "net"), recursive = TRUE)
  previous <- setwd(folder)
  on.exit(setwd(previous))
  names <- file.path("net", names(files))
  Map(writeLines, files, names)
  path <- tempfile(fileext = ext)
  pack(path, names)
  path
}

tar_file <- function(files) {
  archive_file(files, ".tar.bz2", function(path, names) {
    suppressWarnings(utils::tar(path, "net", "bzip2", tar = "internal"))
  })
}

zip_file <- function(files) {
  testthat::skip_if_not_installed("zip")
  archive_file(files, ".zip", zip::zip)
}

workbook_file <- function(sheets, ...) {
  testthat::skip_if_not_installed("openxlsx")
  testthat::skip_if_not_installed("readxl")
  path <- tempfile(fileext = ".xlsx")
  openxlsx::write.xlsx(sheets, path, ...)
  path
}
