# What fits to a history answer for themselves: see fit-kinds.R.

# nolint start: object_name_linter. These are methods of internal generics.

# Nodes passed through the low degrees, even if none is left there.
fit_span.pa_history_fit <- function(fit) {
  c(max(1, fit$min_degree), largest_degree(fit$snapshot))
}

# Simulated nodes start at the degree that the real ones arrived with, which may
# be below every final degree.
fit_target.pa_history_fit <- function(fit) {
  target <- fit$snapshot
  entry <- fit$entry %||% drawn_bins(fit$curve)$min_degree[1]
  if (entry < entry_degree(target)) {
    target$degree <- c(entry, target$degree)
    target$count <- c(0, target$count)
  }
  target
}

# logLik() is that of the binned curve, which is the same for every form.
form_likelihood.pa_temporal <- function(fit) {
  if (!is.null(fit$loglik$form)) {
    list(value = fit$loglik$form, df = length(forms[[fit$form]]$parameters))
  }
}

# Ageing can make attachment seem to fall, which is no sign of a reversed list.
kind_cautions.pa_history_fit <- function(fit) {
  rises_at_same_age <- isTRUE(fit$same_age[["conf_low"]] > 0)
  list(mild = c(mode = if (!rises_at_same_age) mode_caution(fit)))
}

kind_remarks.pa_history_fit <- function(fit) {
  c(
    paste(
      "Alpha describes how the chance of gaining an edge rose with degree. It",
      "does not show that degree was the reason, as ageing lowers it and",
      "fitness raises it.", advised_call(fit, "pa_explain(x"),
      "gives a range for degree's own effect, where x is the network."
    ),
    if (isTRUE(fit$ageing$is_recovered)) {
      "The nodes' ages were recovered from the directions of the edges."
    }
  )
}

kind_findings.pa_history_fit <- function(fit) {
  knows_age <- !is.null(fit$ageing) || "age" %in% fit$spec$kind
  list(blind_to_age = if (!knows_age) {
    c("all ages mixed" = "age is not allowed for")
  })
}

kind_fields.pa_temporal <- function(fit, fields, found, full) {
  with_fitted_gains(fields, fit, fit$fitted_gains)
}

# nolint end

# Closes a call to advise, so that it finds the fit's history in the network.
advised_call <- function(fit, start) {
  paste0(start, sprintf(", order = \"%s\"", fit$ordered_by), ")")
}

# Says how many `gains` alpha rests on, unless the fit already does.
with_fitted_gains <- function(fields, fit, gains) {
  if (is.null(gains) || "Fitted" %in% names(fields)) {
    return(fields)
  }
  unit <- if (fit$snapshot$mode == "all") "edge ends" else "edges"
  text <- paste(format_count(gains), unit, "at nodes that already had an edge")
  append(fields, c(Fitted = text), match("Network", names(fields)))
}

# `entry` is the lowest degree at which nodes commonly gained an edge: below it,
# they brought their edges with them. `mark` tells the history from others with
# the same degrees and growth. `fitted_gains` are those at degree 1 or more.
with_history_marks <- function(fit, steps, gains_by_degree) {
  is_common <- gains_by_degree[-1] > fit$snapshot$n_nodes / 20
  fit$entry <- match(TRUE, is_common, nomatch = 1)
  # An order that was drawn has gains of its own.
  is_drawn <- "Ties" %in% names(fit$details)
  fit$fitted_gains <- if (is_drawn) fit$n_obs else sum(gains_by_degree[-1])
  probes <- round(seq(1, length(steps$rank), length.out = 1000))
  fit$mark <- sum(probes * steps$rank[probes])
  fit
}
