#' Why are the hubs hubs?
#'
#' Asks whether degree is the reason that hubs gain edges. The data can only
#' bound the answer, so it is a range. A table then shows what else predicts the
#' next edge.
#'
#' @section The range for degree's own effect:
#' Ageing lowers alpha. Fitness, exits and bursts raise it, most of all among
#' nodes of the same age. So four models are fitted: degree with `age`, with
#' `age` and `recency`, with `age` and `fitness`, and with all three. The range
#' runs from the lowest of their 95% intervals to the highest, and each end then
#' moves out by a quarter of that span. The intervals allow for coarse dates and
#' for a recovered order. The range is stretched to 0 if a model with fitness
#' and no attachment fits about as well, or if all nodes were there from the
#' start.
#'
#' A narrow range names the kind of attachment. One that reaches 0 means that
#' the hubs may simply be fitter. The range is no confidence interval, and it
#' does not cover causes that act in other ways. `vignette("validation")` shows
#' how often it held the truth in simulations.
#'
#' Terms that depend on the sender play no part in it. Closure, for one, is a
#' way in which degree acts, so alpha beside it is not degree's whole effect.
#'
#' @section What predicts the next edge:
#' The table starts from degree alone, and adds the terms of [pa_model()] that
#' suit the network one at a time. For each it gives alpha beside the terms so
#' far, and how well the model predicts edges that it was not fitted to.
#'
#' Each model is fitted to the first three quarters of the history, and scored
#' on the rest in **bits an edge** above a uniform choice among the nodes with
#' an edge. One more bit makes the true targets twice as likely. Unlike AIC,
#' this does not need any model to be true. That fit has a weak penalty, so that
#' what had not yet happened is not held impossible. Alpha comes from the whole
#' history, as in [pa_model()].
#'
#' At each turn, the term that adds most is kept, if it adds 0.005 bits and
#' twice its standard error. The terms left over are each shown beside all that
#' were kept. A term can predict well by standing in for another, so the table
#' shows no mechanism.
#'
#' The terms tried are `age`, `recency`, `repeated`, `reciprocal` and `closure`,
#' and each column of `node_data` or categorical vertex attribute, also in
#' `same()`. For `fitness`, use [pa_model()].
#'
#' @param x A network with dates or an order: anything from which
#'   [pa_estimate()] gets a history. For the methods, a `pa_explanation`.
#' @param ... For `pa_explain()`, the arguments of [pa_history()]. For `plot()`,
#'   graphical parameters.
#' @inheritParams pa_model
#' @return A data frame of class `pa_explanation`, with one row a model: the
#'   `term` that it adds, `alpha`, `conf_low`, `conf_high`, `bits`, the `gain`
#'   in bits over the terms kept before it, and whether it was `kept`. Its
#'   attribute `"range"` is the low and the high end of the range, and `"model"`
#'   is the [pa_model()] of the kept terms. `tidy()` gives the table with
#'   broom's names, and the range in `range.low` and `range.high`. `plot()`
#'   returns `x` invisibly, and `autoplot()` a ggplot.
#' @export
#' @examples
#' path <- system.file("extdata", "messages.csv.gz", package = "prefattach")
#' explanation <- pa_explain(path)
#' explanation
#' plot(explanation)
pa_explain <- function(x, ..., node_data = NULL, max_paths = 2e9) {
  max_paths <- check_count(max_paths, "max_paths", max = 5e10)
  history <- find_history(x, ...)
  context <- model_context(history, node_table(history, node_data), max_paths)
  candidates <- suitable_terms(context, is.null(node_data))
  table <- choose_terms(holdout_scorer(context, candidates), candidates)
  explanation(context, table)
}

# `unasked` columns are a graph's own, and may be made from its degrees.
suitable_terms <- function(context, unasked) {
  history <- context$history
  own <- c(terms_with("bands"), setdiff(terms_with("reach"), "same"))
  own <- Filter(function(term) is.null(refusal_of(term, history)), own)
  replies <- pattern_values(near_for(context, 1)$gain_pattern)["reciprocal", ]
  if (mean(replies) < 0.001) own <- setdiff(own, "reciprocal")
  levels <- vapply(context$nodes, function(x) {
    if (is.atomic(x) && !is.numeric(unclass(x)) || is.factor(x)) {
      length(unique(x))
    } else {
      NA_integer_
    }
  }, 0L)
  is_group <- levels %in% 2:min(max_model_columns, history$n_nodes / 2)
  is_measure <- !unasked & vapply(context$nodes, is.numeric, NA)
  columns <- vapply(rlang::syms(names(levels)), deparse, "", backtick = TRUE)
  columns <- ifelse(
    columns %in% names(model_terms), sprintf("I(%s)", columns), columns
  )
  c(
    own, columns[is_group | is_measure],
    if (!is_two_mode(history)) sprintf("same(%s)", columns[is_group])
  )
}

# Returns a function of term labels. It gives the log chance of each of the
# later `edges` over that of a uniform choice, and the `par` of each term. Every
# model scores the same edges.
holdout_scorer <- function(context, candidates) {
  reach <- if ("closure" %in% candidates) 2 else 1
  pairs <- context$cache$pairs
  near <- with_near_nodes(pairs, reach, context$max_paths / 4)
  pairs$events <- near$events
  context$cache <- list2env(
    stats::setNames(list(pairs, near), c("pairs", paste("near", reach)))
  )
  context[c("by_event", "max_paths")] <- list(TRUE, Inf)
  is_early <- early_events(near$events$step)
  design <- model_design(context, ~degree)
  uniform <- later_log_chances(design, is_early, fitted = FALSE)
  function(labels, near = NULL) {
    design <- model_design(context, stats::reformulate(labels))
    scores <- later_log_chances(design, is_early, near)
    replace(scores, "edges", list(scores$edges - uniform$edges))
  }
}

early_events <- function(step) {
  ends <- utils::head(step_ends(step), -1)
  ends <- ends[ends >= 20 & ends <= length(step) - 20]
  if (length(ends) == 0) {
    pa_abort("few_steps", c(
      "{.arg x} has too few edges or times to fit earlier ones and predict
       later ones.",
      i = "{.fn pa_model} fits the whole history."
    ))
  }
  seq_along(step) <= ends[which.min(abs(ends - 0.75 * length(step)))]
}

later_log_chances <- function(design, is_early, near = NULL, fitted = TRUE) {
  spells <- design$spells
  design$spells$weight <- as.integer(is_early)
  design$spells$rows$gains <- row_gains(
    spells$gain_row[is_early], length(spells$rows$gains)
  )
  terms <- c(degree_terms(design, "power", 0.8), node_terms(design))
  pairs <- design_pairs(design, is_early)
  all_terms <- c(terms, list(pairs = pairs))
  par <- 0 * term_field(all_terms, "start")
  if (fitted) {
    evaluate <- spell_likelihood(design$spells, terms, pairs)
    par <- penalised_fit(evaluate, all_terms, start_near(all_terms, near))
  }
  spells$weight <- as.integer(!is_early)
  rows <- design_at(terms, par, spells$rows)
  paired <- pair_part(pairs, par)
  share <- sweep_spells(spells, rows, paired, share = TRUE)$share
  weight <- rows$weight[spells$gain_row + 1L] *
    paired$factor[paired$gain_pattern + 1L]
  list(
    edges = log(weight * share)[!is_early],
    par = lapply(term_columns(all_terms), function(at) par[at])
  )
}

# A normal prior with a standard deviation of 3, on each coefficient and on the
# difference between neighbouring bands. Nothing is then infinite.
penalised_fit <- function(evaluate, terms, start) {
  is_never <- term_field(terms, "upper") <= never
  root <- diag(length(start))
  columns <- term_columns(terms)
  for (at in columns[names(columns) %in% terms_with("bands")]) {
    root[at, at] <- rbind(0, diff(diag(length(at))))
  }
  precision <- crossprod(root) / 9
  penalised <- function(par, from) {
    here <- evaluate(par, from$plain)
    here$plain <- here[c("information", "informed_at")]
    pull <- drop(precision %*% par)
    here$value <- here$value - sum(par * pull) / 2
    here$score <- here$score - pull
    here$information <- here$information + precision
    here
  }
  newton(
    penalised, replace(start, start <= never, -3),
    replace(term_field(terms, "lower"), is_never, -Inf),
    replace(term_field(terms, "upper"), is_never, Inf),
    within = 0.1
  )$par
}

least_bits <- 0.005

choose_terms <- function(score, candidates) {
  tick <- new_progress("Trying the terms", sum(seq_along(candidates)))
  kept <- "degree"
  base <- score(kept)
  row <- function(term, scores, base) {
    gain <- (scores$edges - base) / log(2)
    error <- stats::sd(gain) / sqrt(length(gain))
    data.frame(
      term,
      bits = mean(scores$edges) / log(2), gain = mean(gain),
      kept = mean(gain) > max(least_bits, 2 * error), par = I(list(scores$par))
    )
  }
  table <- replace(row("degree", base, 0), "kept", TRUE)
  while (length(candidates) > 0) {
    scores <- lapply(candidates, function(term) {
      tick(1)
      score(c(kept, term), base$par)
    })
    tried <- do.call(rbind, Map(row, candidates, scores, list(base$edges)))
    best <- order(!tried$kept, -tried$gain)
    if (!tried$kept[best[1]]) {
      return(rbind(table, tried[best, ]))
    }
    table <- rbind(table, tried[best[1], ])
    kept <- table$term
    base <- scores[[best[1]]]
    is_second <- startsWith(candidates, "same(") &
      any(startsWith(kept, "same("))
    candidates <- setdiff(candidates[!is_second], kept)
  }
  table
}

explanation <- function(context, table) {
  tick <- new_progress(
    "Fitting the whole history", nrow(table) + length(adjustments)
  )
  formula_of <- function(i) {
    rows <- union(which(table$kept[seq_len(i)]), i)
    stats::reformulate(table$term[rows], env = globalenv())
  }
  final <- NULL
  alphas <- vapply(seq_len(nrow(table)), FUN.VALUE = numeric(3), function(i) {
    tick(1)
    is_final <- i == sum(table$kept)
    model <- solve_model(
      context, formula_of(i),
      alpha_only = !is_final, near = table$par[[i]]
    )
    if (is_final) final <<- finished_model(context, model, formula_of(i))
    error <- alpha_error(working_estimates(model))
    if (!model$best$converged) error <- NA
    evidence <- list(doubt = row_doubt(context$history, i == 1))
    model$best$par[1] + c(0, -1, 1) * total_margin(evidence, error, 0.95)
  })
  effect <- effect_range(context, tick = tick)
  structure(
    data.frame(
      term = table$term, alpha = alphas[1, ], conf_low = alphas[2, ],
      conf_high = alphas[3, ], table[c("bits", "gain", "kept")],
      row.names = NULL
    ),
    model = final, range = effect$range, effect = effect,
    class = c("pa_explanation", "data.frame")
  )
}

# The overall alpha and the adjusted ones get the allowances that pa_estimate()
# gives them.
row_doubt <- function(history, is_overall) {
  if (is_overall) {
    timed_doubt(history, history_evidence(history))
  } else {
    same_age_doubt(history)
  }
}
