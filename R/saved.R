# Objects that users have saved, which must open in every later version.

format_version <- 4L

check_version <- function(x) {
  if (!isTRUE(x$format_version <= format_version)) {
    pa_abort("version", c(
      "This {.cls {class(x)[1]}} is damaged, or from a newer prefattach.",
      i = "Update the package, or make the object again."
    ))
  }
  x
}
