# A comparison as it is shown.

# Each caution once, with the fits that it concerns; then the failures.
comparison_remarks <- function(x) {
  cautions <- lapply(attr(x, "fits")[x$fit], `[[`, "cautions")
  label <- rep(names(cautions), lengths(cautions))
  text <- unname(unlist(cautions))
  failed <- !is.na(x[["error"]])
  c(
    vapply(unique(text), USE.NAMES = FALSE, FUN.VALUE = "", function(caution) {
      paste0("Caution for ", toString(label[text == caution]), ": ", caution)
    }),
    sprintf("%s failed: %s", x$fit[failed], x[["error"]][failed]),
    if (!all(is.na(recorded_chances(x)))) {
      "Below 1: the chance of that for alpha, by the record on real networks."
    }
  )
}

recorded_chances <- function(x) {
  fits <- attr(x, "fits")
  unname(vapply(x$fit, function(name) recorded_chance(fits[[name]]), 0))
}

# A table for reading. Subsets of columns have lost the fits, and stay plain.
comparison_table <- function(x) {
  if (is.null(attr(x, "fits"))) {
    return(as.data.frame(x))
  }
  known <- !is.na(x$conf_low)
  finest <- min((x$conf_high - x$conf_low) / 4, 1, na.rm = TRUE)
  shown <- function(values) ifelse(known, format_estimate(values, finest), "")
  counted <- function(n) {
    format(ifelse(is.na(n), "", format_count(n)), justify = "right")
  }
  varies <- function(column) length(unique(column)) > 1
  chance <- recorded_chances(x)
  list2DF(Filter(Negate(is.null), list(
    Fit = x$fit,
    Nodes = if (varies(x$edges)) counted(x$nodes),
    Edges = if (varies(x$edges)) counted(x$edges),
    Evidence = if (!is.null(x$evidence)) {
      replace(x$evidence, is.na(x$alpha), "")
    },
    alpha = shown(x$alpha),
    "95% interval" = ifelse(
      known, paste(shown(x$conf_low), "to", shown(x$conf_high)), ""
    ),
    Reading = ifelse(is.na(x$reading), "failed", x$reading),
    "Below 1" = if (!all(is.na(chance))) format_chance(chance),
    AIC = if (varies(x$form) && sum(!is.na(x$AIC)) > 1) {
      ifelse(is.na(x$AIC), "", sprintf("%.1f", x$AIC))
    }
  )))
}

#' @export
print.pa_comparison <- function(x, ...) {
  cat("<pa_comparison>\n")
  print(comparison_table(x), row.names = FALSE, right = FALSE)
  cat_remarks(comparison_remarks(x))
  invisible(x)
}
