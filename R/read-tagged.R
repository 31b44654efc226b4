# Web of Science's plain text: a tag of two letters starts each field, indented
# lines continue it, and ER ends the record.

wos_opening <- "^FN [^\n]*\nVR \\d|^PT [A-Z]\n[A-Z]{2} "

# These fields have one author, reference or address on each line. The others
# are wrapped.
list_tags <- c("AU", "AF", "CR", "C1")

load_tagged <- function(file, options) {
  path <- file$text_path
  check_file_size(file.size(path), max_string_bytes / 2)
  census <- .Call(ffi_census, path, 0L, 0L)
  if (census$zeros > 0) abort_not_text()
  bytes <- if (census$strange > 0) {
    # The lines end with a bare carriage return.
    charToRaw(paste(read_all_lines(path), collapse = "\n"))
  } else {
    read_bytes(path, file.size(path))
  }
  fields <- .Call(ffi_split_tagged, bytes, list_tags)
  tags <- substr(decode_lines(fields$tags), 1, 2)
  values <- decode_lines(fields$values)

  record <- cumsum(tags == "ER") + 1
  is_data <- !tags %in% c("FN", "VR", "ER", "EF", "")
  if (any(record[is_data] == max(record))) {
    abort_malformed(length(read_lines(path)), "A record has no ER.")
  }
  list2DF(lapply(split(which(is_data), tags[is_data]), function(at) {
    replace(character(max(record) - 1), record[at], values[at])
  }))
}
