# Web of Science's plain text: a tag of two letters starts each field, indented
# lines continue it, and ER ends the record.

wos_opening <- "^FN [^\n]*\nVR \\d|^PT [A-Z]\n[A-Z]{2} "

load_tagged <- function(file, options) {
  lines <- read_all_lines(file$text_path)
  lines <- lines[grepl("\\S", lines, perl = TRUE)]
  is_start <- !startsWith(lines, " ")
  field <- cumsum(is_start)
  tag <- substr(lines[is_start], 1, 2)
  record <- cumsum(tag == "ER") + 1
  is_data <- !tag %in% c("FN", "VR", "ER", "EF")
  if (any(record[is_data] == max(record))) {
    abort_malformed(length(read_lines(file$text_path)), "A record has no ER.")
  }
  value <- substring(paste_by(lines, field, "\n"), 4, .Machine$integer.max)
  # These have one author or reference a line. Other fields are wrapped.
  is_list <- tag %in% c("AU", "AF", "CR", "C1")
  value[is_list] <- gsub("\n +", "; ", value[is_list], perl = TRUE)
  value[!is_list] <- trimws(gsub("\n +", " ", value[!is_list], perl = TRUE))
  list2DF(lapply(split(which(is_data), tag[is_data]), function(at) {
    replace(character(max(record) - 1), record[at], value[at])
  }))
}
