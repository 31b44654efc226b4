# A model in words: see fit-kinds.R.

# nolint start: object_name_linter. These are methods of internal generics.

fit_span.pa_model <- function(fit) fit$span

sampling_errors.pa_model <- function(fit, level) {
  guarded_error(diag(fit$vcov), diag(fit$own_vcov), unname(fit$df), level)
}

kind_cautions.pa_model <- function(fit) list()

kind_remarks.pa_model <- function(fit) {
  c(
    paste(
      "Each coefficient is on the log scale, and holds the other terms fixed.",
      "Whatever is left out of the model may still pass for attachment."
    ),
    if ("period" %in% fit$spec$kind && fit$form == "power") {
      paste(
        "Degrees grow, so a curve that bends also gives a change by period.",
        "form = \"shifted\" allows for a bend."
      )
    }
  )
}

reading_doubt.pa_model <- function(fit) {
  if (!is.null(fit$held)) {
    c("degree is not in the model" = "Degree is not in the model.")
  } else if (!is.null(fit$range) && !is_fitness_trusted(fit)) {
    range <- paste(format_estimate(fit$range, 0.1), collapse = " to ")
    stats::setNames(paste0(
      "Attachment and fitness can't be trusted apart here. The data allow an ",
      "alpha from ", range, "."
    ), paste("unstable, from", range))
  }
}

read_fit.pa_model <- function(fit, level = 0.95) {
  read <- read_fit.pa_history_fit(fit, level)
  of_alpha <- c("degree", "clock", "period", "group")
  others <- fit$spec$label[!fit$spec$kind %in% of_alpha]
  if (is.na(read$reading) || !is.null(reading_doubt(fit))) {
    return(read)
  }
  basis <- c(
    if (!is.null(fit$alphas)) paste("for", describe_reference(fit$alphas)),
    if (length(others) > 0) cli::pluralize("given {others}")
  )
  read$basis <- c(basis, read$basis)
  read$words <- paste0(
    paste(c(read$reading, basis), collapse = ", "),
    substring(read$words, nchar(read$reading) + 1)
  )
  read
}

kind_fields.pa_model <- function(fit, fields, full, level) {
  fields <- kind_fields.pa_history_fit(fit, fields, full, level)
  dropped <- c(
    "Bins", "Error of alpha", if (!is.null(fit$held)) c("alpha", "Form"),
    if (!is.null(reading_doubt(fit))) "Linearity"
  )
  if (!full) fields <- append(fields, fit$details, 1)
  before_reading(fields[!names(fields) %in% dropped], c(
    vapply(as.character(names(fit$curves)), describe_bands, "", fit),
    describe_alphas(fit, level),
    "Fitness test" = if (!is.null(fit$test)) describe_fitness_test(fit),
    Stability = describe_rivals(fit$rivals)
  ))
}

# nolint end

describe_reference <- function(alphas) {
  first <- alphas[!duplicated(alphas$term), ]
  paste(first$term, first$level, collapse = " and ")
}

describe_alphas <- function(fit, level) {
  if (is.null(fit$alphas)) {
    return(NULL)
  }
  table <- alpha_table(fit, level)
  by <- fit$spec$label[fit$spec$kind %in% c("group", "period")]
  parts <- split(table, factor(table$term, unique(table$term)))
  text <- Map(function(part, label) {
    p <- test_terms(fit, label)[[3]]
    shown <- format_estimate(part$estimate, 0.1)
    paste0(
      toString(paste(shown, if (nrow(part) > 1) "for" else "at", part$level)),
      if (isTRUE(p < 0.05)) "; alpha differs" else "; no clear difference",
      if (!is.na(p)) paste0(" (p ", describe_p_value(p), ")")
    )
  }, parts, by)
  stats::setNames(unlist(text), paste("Alpha by", names(parts)))
}

# Compares the bands that hold most of the gains, as the others are rough.
describe_bands <- function(term, fit) {
  curve <- fit$curves[[term]]
  p <- test_terms(fit, term)[[3]]
  if (is.na(p)) {
    return("can't be identified")
  }
  share <- cumsum(proportions(curve$gains))
  is_usual <- share > 0.05 & share - proportions(curve$gains) < 0.95
  usual <- curve[is_usual & !is.na(curve$estimate), ]
  if (p > 0.05 || nrow(usual) < 2) {
    return(paste0("no clear effect (p ", describe_p_value(p), ")"))
  }
  ends <- usual[c(which.max(usual$estimate), which.min(usual$estimate)), ]
  unit <- time_unit(fit$history)
  at <- format_rough(ends$from / unit$size)
  paste(
    "appeal is", format_rough(ends$estimate[1] / ends$estimate[2]),
    "times as high at", at[1], "as at", at[2], unit$name, "after",
    c(age = "entry", recency = "a gain")[[term]],
    paste0("(p ", describe_p_value(p), ")")
  )
}

time_unit <- function(history) {
  if (inherits(history$time, c("POSIXct", "Date"))) {
    list(name = "days", size = if (inherits(history$time, "Date")) 1 else 86400)
  } else {
    counted <- c(
      ids = "nodes", citations = "nodes", rows = "edges",
      snapshots = "snapshots"
    )
    name <- unname(counted[history$timing %||% ""])
    list(name = if (is.na(name)) "units of time" else name, size = 1)
  }
}

describe_rivals <- function(rivals) {
  if (length(rivals) > 0) {
    shown <- ifelse(is.na(rivals), "lost", format_estimate(rivals, 0.1))
    paste("alpha is", toString(paste(shown, "with a term for", names(rivals))))
  }
}
