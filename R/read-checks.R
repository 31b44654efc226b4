# What several readers check, and how they say what is wrong.

on_line <- function(numbers) {
  force(numbers)
  function(i) paste("on line", format(numbers[i], scientific = FALSE))
}

abort_malformed <- function(line, problem, advice = NULL) {
  pa_abort("malformed", c(
    "The file is malformed or truncated at line
     {format(line, scientific = FALSE)}.",
    x = "{problem}",
    i = "Mend that line, or download the file again.", i = advice
  ))
}

abort_unparsed <- function(format, error, n_lines) {
  pa_abort("malformed", c(
    "The {format} file is malformed or truncated; it ends at line {n_lines}.",
    x = "{conditionMessage(error)}",
    i = "Mend it, or download it again."
  ))
}

check_entry_count <- function(stated, line, size_line) {
  if (stated != length(line)) {
    abort_malformed(max(line, size_line), paste0(
      "The file ends there after ", count_of(length(line), "value"),
      ", but its size line calls for ", format_count(stated), "."
    ))
  }
  if (stated == 0) abort_no_edges()
}

# Formats that number their nodes from 1 to `n`.
node_numbers <- function(ids, n, line) {
  if (!is.integer(ids)) ids <- suppressWarnings(as.double(ids))
  if (anyNA(ids) || min(ids) < 1 || max(ids) > n || any(ids != trunc(ids))) {
    bad <- which(!is_whole(ids) | ids < 1 | ids > n)[1]
    abort_malformed(line[bad], paste0(
      "Nodes must be numbered from 1 to ", format_count(n), "."
    ))
  }
  ids
}

note_skipped <- function(n, noun) {
  if (n > 0) paste("skipped", count_of(n, noun))
}

max_fields <- 20000

check_line_widths <- function(lines) {
  long <- which(nchar(lines$text, "bytes") > max_fields)
  marks <- gsub(" *[\t,;|] *| +", ",", lines$text[long], useBytes = TRUE)
  wide <- long[lengths(strsplit(marks, ",", fixed = TRUE)) > max_fields]
  if (length(wide) > 0) {
    pa_abort("too_large", c(
      "Line {lines$line[wide[1]]} of the file has more than the limit of
       {format_count(max_fields)} fields.",
      i = "Write one edge a line, or a large matrix as MatrixMarket."
    ))
  }
}

abort_not_one_graph <- function() {
  pa_abort("format", c(
    "The file must hold one graph, with no hyperedges.",
    i = "Export the graph that you want on its own."
  ))
}
