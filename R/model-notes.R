# What a model says about itself: how it was fitted, and its cautions.

# `sampled` says which nodes the model was fitted to, or is NULL for all.
model_details <- function(design, history, sampled) {
  near <- design$near
  scored <- length(near$events$step)
  is_picked <- is_bare_recent(names(design$windows))
  c(
    Order = if (has_recovered_ages(history)) {
      paste(
        "The order and ages of the nodes were recovered from the arrows. This",
        "model's intervals take them as known. Those of pa_estimate() and",
        "pa_explain() do not."
      )
    } else if (!is.null(history$timing)) {
      paste0("Edges are dated by ", timing_sources[[history$timing]], ".")
    },
    Fitted = if (is.null(design$spells$events$details)) {
      describe_fitted_gains(design, history, !is.null(sampled))
    },
    Nodes = if (!is.null(sampled)) {
      paste(
        "The history is long, so the models were fitted to a random sample of",
        format_count(sum(sampled)), "of its", count_of(length(sampled), "node"),
        "and the edges that they gained."
      )
    },
    Sampled = if (isTRUE(scored < near$of)) {
      paste(
        format_count(scored), "of the", format_count(near$of), "gains were",
        "fitted, evenly through the history, to keep within max_paths."
      )
    },
    Window = if (any(is_picked)) {
      paste0(
        "recent counts the edges gained in the last ",
        describe_wait(design$windows[is_picked][[1]], history),
        ", the window that fits best beside degree and age."
      )
    },
    Pairs = if (isTRUE(near$is_given)) {
      paste(
        "Each sender makes all its edges on arrival, so terms such as closure",
        "look at its other edges, and not at earlier ones."
      )
    }
  )
}

describe_fitted_gains <- function(design, history, has_some_nodes) {
  unit <- if (history$mode == "all") "edge ends" else "edges"
  gains <- history$n_edges * ends_counted(history$mode)
  is_sample <- has_some_nodes || isTRUE(design$near$of > fitted_gains(design))
  drops_loops <- !is.null(design$near) && any(history$from == history$to)
  paste0(
    format_count(fitted_gains(design)), " of the ", format_count(gains), " ",
    unit, if (is_sample) ", a sample of" else ":",
    " those at nodes that already had an edge",
    if (drops_loops) ", but no loops"
  )
}

model_doubts <- function(context, model, estimates, coefficients) {
  history <- context$history
  spec <- model$design$spec
  x <- list(cautions = character())
  absent <- vapply(attr(model$design$frame, "absent"), sum, 0)
  absent <- absent[absent > 0]
  if (length(absent) > 0) {
    x <- add_caution(x, "missing", "Of {count_of(history$n_nodes, 'node')},
      {paste(format_count(absent), 'have no', names(absent))}. They stay in the
      model as a group of their own, and match no one in same().")
  }
  unidentified <- c(
    names(coefficients)[is.na(coefficients)],
    setdiff(names(model$design$edges), estimates$label[is_estimated(estimates)])
  )
  if (length(unidentified) > 0) {
    x <- add_caution(x, "unidentified", "The data can't identify
      {unidentified}: among the nodes that compete for an edge,
      {?it does/they do} not vary apart from the other terms.")
  }
  if ("fitness" %in% spec$kind) x <- caution_start_degree(x, history)
  named <- spec$label[spec$kind %in% names(model_terms)]
  shadowed <- intersect(named, names(context$nodes))
  if (length(shadowed) > 0) {
    x <- add_caution(x, "shadowed", "{.code {shadowed[1]}} is taken as the term,
      not the column. For the column, write I({shadowed[1]}).")
  }
  c(x$cautions, coarse_caution(history))
}
