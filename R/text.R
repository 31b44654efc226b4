# Numbers and lines as they are shown to users.

format_count <- function(x) {
  formatC(x, format = "f", digits = 0, big.mark = ",", decimal.mark = ".")
}

count_of <- function(n, noun) {
  paste0(format_count(n), " ", noun, if (n != 1) "s")
}

# Enough decimals to show the error's leading digit, and at least two.
format_estimate <- function(x, error) {
  digits <- min(5, max(2, ceiling(-log10(error))), na.rm = TRUE)
  # Adding zero turns -0 into 0.
  formatC(round(x, digits) + 0, format = "f", digits = digits)
}

format_rough <- function(x, digits = 2) {
  vapply(signif(x, digits), format, "", big.mark = ",", scientific = FALSE)
}

cat_wrapped <- function(text, prefix = "") {
  for (item in text) {
    writeLines(strwrap(
      item,
      width = getOption("width") - 2,
      initial = prefix, prefix = strrep(" ", nchar(prefix))
    ))
  }
}

# Prints a named character vector as an aligned list.
cat_fields <- function(fields) {
  labels <- format(paste0("  ", names(fields), ": "))
  for (i in seq_along(fields)) cat_wrapped(fields[[i]], labels[i])
}

capitalise <- function(x) {
  paste0(toupper(substring(x, 1, 1)), substring(x, 2))
}

# A percentage that rounding never turns into all or nothing.
format_share <- function(share) {
  if (share > 0.99 && share < 1) {
    "over 99%"
  } else if (share > 0 && share < 0.01) {
    "under 1%"
  } else {
    paste0(round(100 * share), "%")
  }
}
