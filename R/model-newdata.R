# Carrying a fitted model over to a longer history, and to nodes that it has
# not seen.

# The fit as it applies to the nodes of another `history`, without refitting.
# `node_data` gives attributes beyond those that the fit and the `history` hold.
applied_to <- function(fit, history, node_data, sender) {
  old <- match_labels(history$labels, fit$history$labels)
  effects <- fit$effects
  if (!is.null(fit$nodes)) {
    # A node that the fit has not seen has the mean fitness.
    fit$nodes <- list(fitness = replace(fit$nodes$fitness[old], is.na(old), 1))
  }
  if (any(fit$spec$kind %in% c("attribute", "group", "same"))) {
    labels <- c(id_text(history$labels), if (is.atomic(sender)) id_text(sender))
    nodes <- later_attributes(fit, history, node_data, labels)
    seen <- seq_len(history$n_nodes)
    effects$node <- extended_effect(fit, "attribute", effects$node, nodes, seen)
    effects$node_tilt <-
      extended_effect(fit, "group", effects$node_tilt, nodes, seen)
    matched <- matched_column(fit$spec$label[fit$spec$kind == "same"])
    if (length(matched) > 0) {
      frame <- attribute_frame(matched, nodes, environment(fit$formula))
      effects$group_with_sender <- node_groups(frame, matched)
      effects$group <- effects$group_with_sender[seen, , drop = FALSE]
    }
  }
  fit[c("history", "effects")] <- list(history, effects)
  fit
}

# `newdata` as a history that is counted as the fit's is. One that begins when
# the fit's does keeps its starting degrees and exits, unless it has its own.
later_history <- function(fit, newdata) {
  old <- fit$history
  history <- if (inherits(newdata, "pa_history")) {
    check_version(newdata)
  } else {
    find_history(
      newdata,
      mode = old$mode, directed = old$directed,
      two_mode = if (is_two_mode(old)) TRUE
    )
  }
  fault <- if (history$mode != old$mode) {
    paste(
      "it counts", degree_name(history$mode), "and not", degree_name(old$mode)
    )
  } else if (!identical(oldClass(history$time), oldClass(old$time))) {
    "its times are of another type"
  }
  if (!is.null(fault)) {
    pa_abort("newdata", c(
      "The model does not apply to {.arg newdata}: {fault}.",
      i = "Make it with {.fn pa_history}, as the model's history was made."
    ))
  }
  lacking <- setdiff(risk_arguments(old), risk_arguments(history))
  if (length(lacking) == 0 || history$time[1] != old$time[1]) {
    return(history)
  }
  if ("start_degree" %in% lacking) {
    start <- list(
      id = old$labels, degree = old$start_degree, time = old$node_time
    )
    was_there <- as.double(old$node_time) <= as.double(old$time[1])
    history <- with_start_degree(
      history, lapply(start, `[`, which(was_there)), NULL, NULL
    )
  }
  if ("node_exit" %in% lacking) {
    history$node_exit <- old$node_exit[match_labels(history$labels, old$labels)]
    check_no_late_gains(history)
  }
  history
}

# The fit's columns for the nodes with these `labels`. Each value comes from
# `node_data` if it is there, or else from the new history, or from the fit.
later_attributes <- function(fit, history, node_data, labels) {
  rows_of <- function(source) {
    lapply(source$node_data, `[`, match_labels(labels, source$labels))
  }
  sources <- list(
    if (!is.null(node_data)) read_node_data(node_data, labels),
    rows_of(history), rows_of(fit$history)
  )
  used <- intersect(names(fit$history$node_data), all.vars(fit$formula))
  list2DF(lapply(rlang::set_names(used), function(name) {
    values <- sources[[3]][[name]]
    for (source in sources[2:1]) {
      given <- source[[name]]
      if (is.factor(given)) given <- as.character(given)
      if (is.factor(values)) {
        levels(values) <- union(levels(values), given[!is.na(given)])
      }
      values[which(!is.na(given))] <- given[!is.na(given)]
    }
    values
  }))
}

# The sum of the terms of one `kind`, for the rows `wanted` of `nodes`. It is
# linear in the terms' columns, so the values that were `fitted` for the fit's
# own nodes settle it, whatever contrasts and scales the fit used. A node with a
# value that the fit never saw gets the median.
extended_effect <- function(fit, kind, fitted, nodes, wanted) {
  if (is.null(fitted)) {
    return(NULL)
  }
  variables <- fit$spec$variable[fit$spec$kind == kind]
  both <- rbind(
    fit$history$node_data[names(nodes)], nodes[wanted, , drop = FALSE]
  )
  frame <- attribute_frame(variables, both, environment(fit$formula))
  class <- node_classes(frame)
  members <- match(seq_len(max(class)), class)
  columns <- attribute_columns(variables, frame, members, gainers = members)
  x <- do.call(cbind, c(1, columns))
  is_old <- members <= length(fitted)
  old <- qr(x[is_old, , drop = FALSE])
  slopes <- qr.coef(old, fitted[members[is_old]])
  value <- drop(x %*% replace(slopes, is.na(slopes), 0))
  # A row is settled only if it is a combination of the old rows.
  old_span <- t(qr.R(old)[, order(old$pivot), drop = FALSE])
  outside <- qr.resid(qr(old_span), t(x))
  is_unseen <- colSums(outside^2) > 1e-12 * rowSums(x^2) & !is_old
  value[is_unseen] <- stats::median(fitted)
  class <- class[-seq_along(fitted)]
  if (any(is_unseen[class])) {
    pa_warn("unseen", c(
      "For {count_of(sum(is_unseen[class]), 'node')}, {.field {names(frame)}}
       {?is/are} missing or unlike any that the model was fitted to. Such nodes
       are taken to be typical.",
      i = "Give the attributes of new nodes in {.arg node_data}."
    ))
  }
  value[class]
}
