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
#' start. A starting degree reflects its node's fitness, so with `start_degree`
#' the two models with fitness use only the nodes that entered later.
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
#' A score uses only what came before the edge. Where a paper makes its
#' references at once, they are put in a random order, and each is scored given
#' those before it. Where hubs make the two-step paths many, a model with
#' `closure` is scored on a fixed sample of the edges. `max_paths` affects only
#' the fits to the whole history, and not the bits or which terms are kept.
#'
#' The terms tried are `age`, `recency`, `recent`, `repeated`, `reciprocal` and
#' `closure`, and each column of `node_data`, also in `same()`. A graph's own
#' vertex attributes are tried only if `terms` names them. They may have been
#' made from the whole graph, as communities are, and would then seem to predict
#' its edges. For `fitness`, use [pa_model()].
#'
#' @param x A network with dates or an order: anything from which
#'   [pa_estimate()] gets a history. For the methods, a `pa_explanation`.
#' @param ... For `pa_explain()`, the arguments of [pa_history()]. For `plot()`,
#'   graphical parameters.
#' @param terms `NULL` tries all the terms that suit the network. Otherwise only
#'   these are tried, as in `c("age", "same(field)")` or `~ age + recent(30)`.
#'   The range does not depend on them.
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
pa_explain <- function(x, ..., node_data = NULL, max_paths = 2e9,
                       terms = NULL) {
  max_paths <- check_count(max_paths, "max_paths", max = 5e10)
  history <- find_history(x, ...)
  context <- model_context(history, node_table(history, node_data), max_paths)
  env <- if (rlang::is_formula(terms)) environment(terms) else parent.frame()
  candidates <- if (is.null(terms)) {
    suitable_terms(context, given_columns_of(node_data))
  } else {
    named_terms(terms, context, env)
  }
  table <- choose_terms(holdout_scorer(context, env), candidates)
  explanation(context, table, env)
}

given_columns_of <- function(node_data) {
  if (!is.null(node_data)) names(read_node_table(node_data, "node_data"))
}

# Only the columns that were `given` in `node_data` are tried. A graph's own
# may have been made from the whole graph, as communities are, and would then
# predict the very edges that they were made from.
suitable_terms <- function(context, given) {
  history <- context$history
  recent <- if ("recent" %in% names(context$nodes)) "recent()" else "recent"
  pair_terms <- Filter(
    function(term) is.null(refusal_of(term, history)), terms_with("value")
  )
  events <- cached_pairs(context)
  near <- near_nodes(events$links, evenly(events$events, 2e4), 1)
  if (mean(pattern_values(near$gain_pattern)["reciprocal", ]) < 0.001) {
    pair_terms <- setdiff(pair_terms, "reciprocal")
  }
  nodes <- context$nodes[intersect(names(context$nodes), given)]
  levels <- vapply(nodes, FUN.VALUE = 0L, function(x) {
    is_categorical <- is.factor(x) || (is.atomic(x) && !is.numeric(unclass(x)))
    if (is_categorical) length(unique(x)) else NA_integer_
  })
  is_group <- levels %in% 2:min(max_model_columns, history$n_nodes / 2)
  is_measure <- vapply(nodes, is.numeric, NA)
  columns <- vapply(rlang::syms(names(levels)), deparse, "", backtick = TRUE)
  is_shadowed <- columns %in% setdiff(names(model_terms), "recent")
  columns[is_shadowed] <- sprintf("I(%s)", columns[is_shadowed])
  c(
    terms_with("bands"), recent, pair_terms, columns[is_group | is_measure],
    if (!is_two_mode(history)) sprintf("same(%s)", columns[is_group])
  )
}

# The labels of the `terms` that the user named, as a formula would write them.
named_terms <- function(terms, context, env) {
  if (is.character(terms) && !anyNA(terms)) {
    terms <- tryCatch(
      stats::reformulate(c("degree", terms), env = env),
      error = function(error) terms
    )
  }
  if (!rlang::is_formula(terms, lhs = FALSE)) {
    abort_argument(
      terms, "terms", "terms of pa_model(), such as c(\"age\", \"closure\")"
    )
  }
  terms[[2]] <- call("+", quote(degree), terms[[2]])
  spec <- read_formula(terms, names(context$nodes), context$history)
  refused <- spec$label[spec$kind %in% c("fitness", "clock", "period")]
  if (length(refused) > 0) {
    pa_abort("argument", c(
      "{.arg terms} can't hold {.code {refused}}, since the earlier edges do not
       settle what {?it does/they do} to the later ones.",
      i = "Use {.fn pa_model}. The range already allows for fitness."
    ))
  }
  setdiff(spec$label, "degree")
}

# The budget of paths for scoring a model. It is fixed, so that `max_paths`
# changes neither the bits nor which terms are kept.
scoring_paths <- 5e8

# Returns a function that scores the model with the terms `labels`. Its result
# has the log chance of each of the later `edges` over that of a uniform choice,
# and the `par` of each term. Terms that look far from the sender may afford
# only a sample of the edges, so `beside` names more terms whose sample to use.
holdout_scorer <- function(context, env) {
  context <- in_turn(context)
  context$max_paths <- scoring_paths
  step <- context$pairs$events$step
  context$last_fitted <- step[sum(early_events(step))]
  scored <- function(context, labels, start, fitted = TRUE) {
    design <- model_design(context, stats::reformulate(labels, env = env))
    n_early <- sum(design$near$events$step <= context$last_fitted)
    later_log_chances(design, n_early, start, fitted)
  }
  function(labels, start = NULL, beside = NULL) {
    context <- on_sample_for(context, max(reach_of(c(labels, beside)), 0))
    name <- paste(c("score", context$choices, labels), collapse = " ")
    cached(context, name, {
      uniform <- cached(
        context, paste("uniform", context$choices),
        scored(context, "degree", NULL, fitted = FALSE)$edges
      )
      scores <- scored(context, labels, start)
      scores$edges <- scores$edges - uniform
      scores
    })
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

later_log_chances <- function(design, n_early, near = NULL, fitted = TRUE) {
  spells <- design$spells
  is_early <- seq_along(spells$weight) <= n_early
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

# A model's bits are those of the one before it plus its gain, which is measured
# on the edges that both were scored on.
choose_terms <- function(score, candidates) {
  tick <- new_progress("Trying the terms", sum(seq_along(candidates)))
  base <- score("degree")
  bits <- mean(base$edges) / log(2)
  table <- data.frame(
    term = "degree", bits, gain = bits, kept = TRUE, par = I(list(base$par))
  )
  try_term <- function(term) {
    tick(1)
    last <- table[nrow(table), ]
    without <- score(table$term, last$par[[1]], beside = term)
    with <- score(c(table$term, term), without$par)
    gains <- (with$edges - without$edges) / log(2)
    error <- stats::sd(gains) / sqrt(length(gains))
    data.frame(
      term,
      bits = last$bits + mean(gains), gain = mean(gains),
      kept = mean(gains) > max(least_bits, 2 * error), par = I(list(with$par))
    )
  }
  while (length(candidates) > 0) {
    tried <- do.call(rbind, lapply(candidates, try_term))
    tried <- tried[order(!tried$kept, -tried$gain), ]
    if (!tried$kept[1]) {
      return(rbind(table, tried))
    }
    table <- rbind(table, tried[1, ])
    candidates <- setdiff(candidates, table$term)
  }
  table
}

explanation <- function(context, table, env) {
  tick <- new_progress(
    "Fitting the whole history", nrow(table) + length(adjustments)
  )
  formula_of <- function(i) {
    rows <- union(which(table$kept[seq_len(i)]), i)
    stats::reformulate(table$term[rows], env = env)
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
