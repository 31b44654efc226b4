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
#' runs from the lowest of their 95% intervals to the highest. The low end then
#' moves down by half of that span, and the high end up by a tenth, since what
#' the models leave out mostly raises alpha. The intervals allow for coarse
#' dates, for a recovered order, and for what a bibliographic export leaves out.
#'
#' The range is stretched to 0 if a model with fitness and no attachment fits
#' about as well, or if all nodes were there from the start. A starting degree
#' reflects its node's fitness, so with `start_degree`, or a first step that
#' holds over 2% of the edges, the two models with fitness use only the nodes
#' that entered later.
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
#' were kept. To save time, a term is tried again only if it last added more
#' than the best so far. A term can predict well by standing in for another, so
#' the table shows no mechanism.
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
#' On citations, `recent` may add nothing beside `closure` and yet be the best
#' guide to which papers new ones will cite. So if it was tried, such a model
#' ranks nodes for a newcomer by degree, age, any attributes that were kept, and
#' the gains in the window of `recent` and in one four times as long.
#'
#' @section Long histories:
#' Past a million edges, every model is fitted to a random sample of the nodes
#' that gain about a million, and the result says so. A choice among those nodes
#' follows the same model as a choice among all, so the intervals are wider but
#' remain valid. Senders and their neighbours come from the whole history.
#'
#' The model in the attribute `"model"` has a test of linearity only if its
#' alpha is above 0.5. `update()` fits it to all nodes, and always makes that
#' test.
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
#' @inheritSection prefattach-package Glossary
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
  context <- within_reach(context)
  env <- if (rlang::is_formula(terms)) environment(terms) else parent.frame()
  candidates <- if (is.null(terms)) {
    given <- if (!is.null(node_data)) read_node_table(node_data, "node_data")
    suitable_terms(context, names(given))
  } else {
    named_terms(terms, context, env)
  }
  table <- choose_terms(holdout_scorer(context, env), candidates)
  explanation(context, table, env)
}

# Past this many edges, the models are fitted to a sample of the nodes.
most_explained_edges <- 1e6

# The sample depends on the nodes' labels, and not on the order of the rows.
within_reach <- function(context, most = most_explained_edges) {
  history <- context$history
  if (history$n_edges <= most) {
    return(context)
  }
  place <- frank(history$labels, ties.method = "first")
  context_of_nodes(context, scrambled(place) < most / history$n_edges)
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

explanation <- function(context, table, env) {
  tick <- new_progress(
    "Fitting the whole history", nrow(table) + length(adjustments)
  )
  effect <- effect_range(context, tick = tick)
  n_kept <- sum(table$kept)
  fits <- list()
  for (i in seq_len(nrow(table))) {
    before <- min(i - 1, n_kept)
    labels <- table$term[c(seq_len(before), i)]
    start <- whole_start(table$scores[[i]], if (i > 1) fits[[before]]$par)
    if (i == n_kept) {
      formula <- stats::reformulate(labels, env = env)
      solved <- solve_model(context, formula, start = start)
      fits[[i]] <- summarise_model(solved)
      # The table never shows the test of linearity, which is slow. Only above
      # an alpha of 0.5 can the test turn "sublinear" into "linear".
      model <- finished_model(
        context, solved, formula,
        tests_linearity = solved$best$par[1] > 0.5,
        ranking = ranking_terms(context, table)
      )
      rm(solved)
    } else {
      fits[[i]] <- brief_fit(context, labels, env, start = start)
    }
    tick(1)
  }
  alpha <- vapply(fits, `[[`, 0, "alpha")
  error <- vapply(fits, `[[`, 0, "error")
  margin_of <- function(rows, is_overall) {
    doubt <- model_doubt(context, alpha[rows], is_overall)
    total_margin(list(doubt = doubt), error[rows], 0.95)
  }
  margin <- c(
    margin_of(1, is_overall = TRUE), margin_of(-1, is_overall = FALSE)
  )
  structure(
    data.frame(
      term = table$term, alpha, conf_low = alpha - margin,
      conf_high = alpha + margin, table[c("bits", "gain", "kept")],
      row.names = NULL
    ),
    model = model, range = effect$range, effect = effect,
    class = c("pa_explanation", "data.frame")
  )
}

# The terms by which nodes are ranked for a newcomer, or NULL for those kept.
# Recency can fade within a few steps, and would put the latest gainers on top
# of a ranking that is meant to last. Counts in two windows fade more slowly.
ranking_terms <- function(context, table) {
  is_recent <- is_bare_recent(table$term)
  if (!any(is_recent)) {
    return(NULL)
  }
  windows <- c(1, 4) * pick_window(context, numeric())
  is_used <- (table$kept | table$term == "age") & !is_recent
  c(setdiff(table$term[is_used], "recency"), sprintf("recent(%.15g)", windows))
}

# Where a row's fit to the whole history starts. Its term should move the fit of
# the row `before` about as it moved the fit to the earlier edges.
whole_start <- function(scores, before) {
  start <- scores$with
  for (name in intersect(names(before), names(start))) {
    parts <- list(before[[name]], start[[name]], scores$without[[name]])
    if (length(unique(lengths(parts))) == 1) {
      start[[name]] <- parts[[1]] + parts[[2]] - parts[[3]]
    }
  }
  start
}
