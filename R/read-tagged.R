# Web of Science's plain text: a tag of two letters starts each field, indented
# lines continue it, and ER ends the record.

wos_opening <- "^FN [^\n]*\nVR \\d|^PT [A-Z]\n[A-Z]{2} "

load_tagged <- function(file, options) {
  # The values of a list, such as the references, stand one on each line.
  fields <- read_all_lines(file$text_path, indent_mark = "\x1f")
  fields <- fields[grepl("^\\S", fields, perl = TRUE, useBytes = TRUE)]
  tag <- substr(fields, 1, 2)
  record <- cumsum(tag == "ER") + 1
  is_data <- !tag %in% c("FN", "VR", "ER", "EF")
  if (any(record[is_data] == max(record))) {
    abort_malformed(length(read_lines(file$text_path)), "A record has no ER.")
  }
  list2DF(lapply(split(which(is_data), tag[is_data]), function(at) {
    joint <- if (tag[at[1]] %in% c("AU", "AF", "CR", "C1")) "; " else " "
    values <- substring(fields[at], 4, .Machine$integer.max)
    values <- gsub("\x1f", joint, values, perl = TRUE)
    is_padded <- startsWith(values, " ") | endsWith(values, " ")
    values[is_padded] <- trimws(values[is_padded])
    replace(character(max(record) - 1), record[at], values)
  }))
}
