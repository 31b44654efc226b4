# A model in words: see fit-kinds.R.

# nolint start: object_name_linter. These are methods of internal generics.

fit_span.pa_model <- function(fit) fit$span

sampling_errors.pa_model <- function(fit, level) {
  guarded_error(diag(fit$vcov), diag(fit$own_vcov), unname(fit$df), level)
}

kind_cautions.pa_model <- function(fit) list()

kind_remarks.pa_model <- function(fit) {
  c(
    "Each coefficient is on the log scale, and holds the other terms fixed.",
    if ("period" %in% fit$spec$kind && fit$form == "power") {
      paste(
        "Degrees grow, so a curve that bends also gives a change by period.",
        "form = \"shifted\" allows for a bend."
      )
    }
  )
}

kind_findings.pa_model <- function(fit) {
  spec <- fit$spec
  of_alpha <- spec$kind %in% c("degree", "clock", "period", "group") |
    spec$label %in% spec$variable[spec$kind == "group"]
  c(kind_findings.pa_history_fit(fit), list(
    withheld = if (!is.null(fit$held)) {
      c("degree is not in the model" = "Degree is not in the model.")
    } else {
      fitness_obstacle(fit)
    },
    given = spec$label[!of_alpha],
    reference = if (!is.null(fit$alphas)) describe_reference(fit$alphas),
    fitness = fitness_findings(fit), effect = effect_findings(fit$degree_effect)
  ))
}

kind_fields.pa_model <- function(fit, fields, found, full) {
  dropped <- c(
    "Bins", "Error of alpha", if (!is.null(fit$held)) c("alpha", "Form")
  )
  if (!full) fields <- append(fields, fit$details, 1)
  fields <- before_reading(fields[!names(fields) %in% dropped], c(
    vapply(as.character(names(fit$curves)), describe_bands, "", fit),
    describe_alphas(fit, found$level),
    "Fitness test" = describe_fitness_test(found$fitness)
  ))
  append(fields, after = match("Reading", names(fields)), c(
    "Other models" = if (!is.null(found$effect)) {
      paste("alpha is", describe_adjusted(found$effect))
    },
    "Degree's effect" = if (!is.null(found$effect)) {
      describe_effect(found$effect)
    } else if (length(found$given) > 0 && is.null(fit$held)) {
      paste(
        "This alpha need not be degree's own effect, since what the model",
        "leaves out can raise or lower it. pa_explain() gives a range for that."
      )
    }
  ))
}

# nolint end

describe_reference <- function(alphas) {
  first <- alphas[!duplicated(alphas$term), ]
  paste(first$term, "=", first$level, collapse = " and ")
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
  waits <- vapply(ends$from, describe_wait, "", fit$history)
  event <- c(age = "after entry", recency = "after its last gain")[[term]]
  paste0(
    "a node was ", format_rough(ends$estimate[1] / ends$estimate[2]),
    " times as likely to gain an edge ", waits[1], " ", event, " as ", waits[2],
    " after (p ", describe_p_value(p), ")"
  )
}
