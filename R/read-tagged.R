# Web of Science's plain text: a tag of two letters starts each field, indented
# lines continue it, and ER ends the record.

wos_opening <- "^FN [^\n]*\nVR \\d|^PT [A-Z]\n[A-Z]{2} "

load_tagged <- function(file, options) {
  lines <- read_all_lines(file$text_path)
  lines <- lines[grepl("\\S", lines)]
  is_start <- !startsWith(lines, " ")
  field <- cumsum(is_start)
  tag <- substr(lines[is_start], 1, 2)
  record <- cumsum(tag == "ER") + 1
  is_data <- !tag %in% c("FN", "VR", "ER", "EF")
  if (any(record[is_data] == max(record))) {
    abort_malformed(length(read_lines(file$text_path)), "A record has no ER.")
  }
  text <- split(trimws(substring(lines, 3)), field)
  # These have one author or reference a line. Other fields are wrapped.
  joint <- ifelse(tag %in% c("AU", "AF", "CR", "C1"), "; ", " ")
  value <- mapply(paste, text, collapse = joint, USE.NAMES = FALSE)
  list2DF(lapply(split(which(is_data), tag[is_data]), function(at) {
    replace(character(max(record) - 1), record[at], value[at])
  }))
}
