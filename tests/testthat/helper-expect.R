expect_cause <- function(code, cause, regexp = NULL) {
  testthat::expect_error(
    code, regexp,
    class = paste0("prefattach_error_", cause)
  )
}

expect_caution <- function(code, cause) {
  testthat::expect_warning(code, class = paste0("prefattach_warning_", cause))
}

# Nothing is near anything if it is empty, or of another length.
expect_near <- function(object, expected, within) {
  lengths <- c(length(object), length(expected))
  if (min(lengths) == 0 || !min(lengths) %in% c(1, max(lengths))) {
    return(testthat::fail(
      sprintf("Compared %d values with %d.", lengths[1], lengths[2])
    ))
  }
  testthat::expect_lte(max(abs(object - expected)), within)
}

# `degree` has one value a node, counted without the package.
expect_degrees <- function(snapshot, degree, ...) {
  testthat::expect_equal(
    rep(snapshot$degree, snapshot$count), sort(as.double(degree)), ...
  )
}

one_line <- function(text) gsub("\\s+", " ", paste(text, collapse = " "))

# Lines may wrap anywhere, so they are joined.
printed <- function(x) one_line(utils::capture.output(print(x)))

expect_prints <- function(x, ...) {
  text <- printed(x)
  for (phrase in c(...)) testthat::expect_match(text, phrase, fixed = TRUE)
}

alpha_of <- function(fit) stats::coef(fit)[["alpha"]]

covers <- function(fit, truth, term = "alpha") {
  interval <- stats::confint(fit)[term, ]
  interval[[1]] <= truth && truth <= interval[[2]]
}

without_cautions <- function(code) {
  suppressWarnings(code, classes = "prefattach_warning")
}

# The low-level graphics calls that `code` makes: their arguments, by name.
drawn_by <- function(code) {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  grDevices::dev.control("enable")
  force(code)
  calls <- lapply(grDevices::recordPlot()[[1]], `[[`, 2)
  names <- vapply(calls, function(call) c(as.list(call[[1]])$name, "")[1], "")
  stats::setNames(lapply(calls, function(call) as.list(call)[-1]), names)
}

draws_values <- function(drawing, y) {
  marks <- drawing[names(drawing) == "C_plotXY"]
  any(vapply(marks, function(call) isTRUE(all.equal(call[[1]]$y, y)), NA))
}

drawn_text <- function(drawing) {
  unlist(lapply(unname(drawing[names(drawing) == "C_text"]), `[[`, 2))
}

on_cran <- function() !identical(Sys.getenv("NOT_CRAN"), "true")
