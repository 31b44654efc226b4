#' Model a history with degree, age, fitness, groups and ties
#'
#' Fits a history with a formula. An edge goes to a node in proportion to the
#' product of the formula's terms, so `alpha` compares nodes that are alike in
#' the other terms. That need not be degree's own effect, for which
#' [pa_explain()] gives a range. See `vignette("models")`.
#'
#' | Term | The node's appeal depends on | Coefficients |
#' |:--|:--|:--|
#' | `degree` | its degree, in the given `form` | `alpha` |
#' | `age` | the time since it entered | a curve |
#' | `recency` | the time since it last gained an edge | a curve |
#' | `recent(w)` | log(1 + the edges it gained in the last `w`) | `recent(w)` |
#' | `fitness` | a gamma fitness of its own | `fitness_variance` |
#' | a column, such as `field` | that value | as [lm()] names them |
#' | `degree * group` | and alpha differs by group | `alpha:groupb` |
#' | `degree * period(3)` | and alpha differs by period | `alpha:period2` |
#' | `same(group)` | sharing the sender's group | `same(group)` |
#' | `repeated` | having had an edge from the sender | `repeated` |
#' | `reciprocal` | having sent one to the sender | `reciprocal` |
#' | `closure` | log(1 + neighbours shared with the sender) | `closure` |
#'
#' Coefficients are on the log scale. Those of `alpha:` are differences from
#' the first group or period. `period(3)` gives periods with equal numbers of
#' edges, and `period(times)` starts a new one at each of those times; one whole
#' number up to 50 is taken as a count. Degrees carry over between periods.
#'
#' As in [pa_temporal()], the edges to nodes of degree 1 or more are fitted, and
#' all such nodes compete for each of them. Edges that share a time see
#' the network as it was before it. The curves are steps, on up to 56 bands
#' of age and 24 of recency; alpha's interval allows for their width.
#'
#' @section Recent gains:
#' `recent(30)` counts the edges that a node gained at most 30 units of time
#' ago. The units are those of the history, so they are seconds for `POSIXct`
#' times; a [difftime] is converted. A model may hold several windows.
#'
#' A bare `recent` picks its window, and the fit prints it. It takes the round
#' length of time that gives the best likelihood beside degree and age. The
#' window counts as a parameter in [AIC()], but the errors take it as known. If
#' the nodes have a column named `recent`, write `recent()` for the term.
#'
#' @section Errors:
#' [vcov()] is clustered by node, because a node's gains depend on each other.
#' An interval is never narrower than it would be without the clusters, and it
#' uses Student's t where the estimate rests on a few nodes. With
#' `fitness` the model itself holds the nodes' differences, and gives the
#' errors.
#'
#' A coefficient is `-Inf` for what never gained an edge, such as `repeated` in
#' a simple graph, and `NA` if the data can't tell it from the other terms. The
#' other coefficients are not affected, and the fit says what happened.
#'
#' @section Attributes:
#' Columns come from `node_data` and from a graph's vertices, and may be
#' transformed, as in `log(pages)`. For a column that is named like a term,
#' write `I(age)`. Nodes without a value are counted, and get a coefficient of
#' their own. In `degree * x` with a numeric `x`, `alpha` is that at a typical
#' `x`, which the fit prints.
#'
#' @section Fitness:
#' Bursts and exits pass for fitness, and fitness can pass for attachment. So a
#' model with `fitness` also has `$range`, the range for degree's own effect
#' that [pa_explain()] describes. It is the figure to report. Any other terms of
#' the formula stay in each of the models behind it.
#'
#' Edges that a node gains in one event, such as a paper, count as one gain: see
#' [pa_fitness()].
#'
#' The model's own alpha has a reading only if it stays within 0.1 when `age`
#' and `recency` are added. If the model fits about as well without `degree`, or
#' the nodes were all there from the start, alpha's interval reaches 0.
#'
#' @section Terms that depend on the sender:
#' The sender is not at risk, and loops are not fitted. These terms combine with
#' all others but `fitness`. A model may hold several `same()` terms, and each
#' further one about doubles the time that a fit takes.
#'
#' * In an **undirected** network each end chooses the other, and `reciprocal`
#'   has no meaning. In a **two-mode** one, nor has `closure`.
#' * Where senders make their edges **on arrival**, as papers do, they have no
#'   earlier neighbours. For each edge, the sender's other targets then serve as
#'   its neighbours, so `closure` measures copied references whatever the order
#'   of the rows. Nothing is known of a newcomer's edges, so the fit also holds
#'   a model without those terms, by which `predict()` ranks the nodes for it.
#' * A network with hubs has very many two-step paths. Past `max_paths`, the
#'   model is fitted to a **sample** of the edges, spread evenly through the
#'   history, and the fit says so.
#'
#' @param x A [pa_history], anything that [pa_history()] accepts, or a network
#'   whose order [pa_estimate()] finds from its ids or arrows.
#' @inheritParams pa_temporal
#' @param formula A one-sided formula of the terms that Details lists.
#' @param node_data `NULL`, or a data frame or file with one row a node: its
#'   label, and any attributes.
#' @param form The form of `degree`, as in [pa_likelihood()]. `alpha` is always
#'   that of the power form.
#' @param max_paths One number: the budget of two-step paths. The default keeps
#'   a fit within seconds and about 1 GB.
#' @return A [pa_fit] of class `pa_model`, which holds its history. See
#'   [pa_model_methods] and [plot.pa_model()].
#' @inheritSection prefattach-package Glossary
#' @seealso [pa_explain()] to choose the terms; [pa_generate()].
#' @references Overgoor, Benson and Ugander (2019). Choosing to grow a graph:
#'   modeling network formation as discrete choice. *The World Wide Web
#'   Conference*, 1409-1420.
#' @export
#' @examples
#' set.seed(1)
#' history <- pa_generate(3000, 5, ageing = function(age) 1 / (age + 20))
#' pa_model(history, ~degree)
#' model <- pa_model(history, ~ degree + age)
#' summary(model)
#' plot(model)
#'
#' nodes <- data.frame(id = 1:3000, field = sample(c("a", "b"), 3000, TRUE))
#' anova(model, update(model, ~ . + degree * field, node_data = nodes))
pa_model <- function(x, formula = ~ degree + age, node_data = NULL, ...,
                     form = "power", max_paths = 2e9) {
  form <- check_form(form)
  max_paths <- check_count(max_paths, "max_paths", max = 5e10)
  history <- find_history(x, ...)
  context <- model_context(history, node_table(history, node_data), max_paths)
  if (!"degree" %in% all.vars(formula)) {
    check_unused(list(form = if (form != "power") form), "it is `degree`'s")
  }
  tick <- new_progress("Fitting the model", 16)
  model <- solve_model(context, formula, form, tick = tick)
  finished_model(context, model, formula)
}

# The fit that the user gets, from a solved `model`.
# `ranking` can name other terms for the model that ranks nodes for a newcomer.
finished_model <- function(context, model, formula, tests_linearity = TRUE,
                           ranking = NULL) {
  fit <- with_event_notes(new_model_fit(context, model), model$design$spells)
  if (tests_linearity) fit["shifted"] <- list(model_linearity(model))
  if (!is.null(fit$profile) && is.null(fit$held)) {
    fit <- with_effect_range(fit, context, model, environment(formula))
  }
  is_denial <- denies_attachment(alpha_interval(fit))
  if (identical(fit$spec$label, "degree") && is_denial) {
    fit <- with_same_age(fit, context$history)
  }
  fit$formula <- portable_formula(formula, names(context$nodes))
  if (isTRUE(model$design$near$is_given)) {
    fit$for_newcomers <- newcomer_model(context, fit, formula, ranking)
  }
  fit$recipe <- list(
    name = "pa_model",
    settings = list(form = model$form, max_paths = context$max_paths)
  )
  fit
}

# Where each edge is taken given its sender's others, the node terms say what is
# left once those are known. A newcomer's edges are all unknown, so nodes are
# ranked for it by a model without the terms that look at its neighbours. This
# gives the fields in which that model differs from the `fit`, or NULL.
newcomer_model <- function(context, fit, formula, labels = NULL) {
  labels <- setdiff(labels %||% fit$spec$label, terms_with("value"))
  if (length(labels) == 0) {
    return(NULL)
  }
  formula <- stats::reformulate(labels, env = environment(formula))
  model <- solve_model(context, formula, alpha_only = TRUE)
  estimates <- working_estimates(model)
  list(
    spec = model$design$spec, form = "power",
    formula = portable_formula(formula, names(context$nodes)),
    coefficients = c(alpha = if ("degree" %in% labels) estimates$par[1] else 0),
    effects = model_effects(model, estimates)
  )
}

# The model with only the terms `labels`. The user has seen its warnings.
refit_quietly <- function(fit, labels) {
  formula <- stats::reformulate(labels, env = environment(fit$formula))
  suppressWarnings(pa_model(
    fit$history, formula,
    form = if ("degree" %in% labels) fit$form else "power",
    max_paths = fit$recipe$settings$max_paths
  ))
}

# The attributes of each node of the history, or NULL.
node_table <- function(history, node_data) {
  if (is.null(node_data)) {
    return(history$node_data)
  }
  given <- read_node_data(node_data, history$labels)
  others <- setdiff(names(history$node_data), names(given))
  list2DF(c(given, history$node_data[others]), history$n_nodes)
}

# The columns of `node_data`, with a row for each of `labels`.
read_node_data <- function(node_data, labels) {
  match_node_table(read_node_table(node_data, "node_data"), labels, "node_data")
}

new_model_fit <- function(context, model) {
  history <- context$history
  design <- model$design
  estimates <- working_estimates(model)
  shown <- model_coefficients(model, estimates)
  snapshot <- pa_snapshot(history)
  # A coefficient may be infinite or unknown, which new_fit() would refuse.
  finite <- function(x) replace(x, !is.finite(x), 0)
  fit <- new_fit(
    "model", paste("Model of the history: ~", formula_text(design$spec)),
    snapshot, degree_curve(model, context, snapshot), finite(shown$estimate),
    finite(shown$vcov),
    form = model$form, growth = pa_growth(history, points = 1000),
    n_obs = fitted_gains(design),
    converged = model$best$converged && is.finite(shown$estimate[["alpha"]]),
    loglik = model_loglik(model, estimates), predicts = "form",
    details = model_details(design, history, context$steps$kept),
    cautions = model_doubts(context, model, estimates, shown$estimate)
  )
  fit$coefficients[] <- shown$estimate
  fit$vcov[] <- shown$vcov
  if (!is.finite(fit$coefficients[["alpha"]])) {
    fit$coefficients[["alpha"]] <- model$power$par[1]
    fit$vcov["alpha", "alpha"] <- unknown_variance
  }
  bands <- rlang::set_names(as.character(names(design$edges)))
  fit <- utils::modifyList(fit, c(fitness_fields(model, history), list(
    spec = design$spec, own_vcov = shown$unclustered, df = shown$df,
    estimates = estimates, choices = fitted_choices(design),
    span = design$span, effects = model_effects(model, estimates),
    curves = lapply(bands, function(term) band_curve(model, estimates, term)),
    held = if (is.null(model$best$degree)) "no preference"
  )))
  fit$alphas <- alpha_by_level(model)
  fit$history <- history
  fit$history$node_data <- context$nodes
  fit
}

formula_text <- function(spec) {
  paste(spec$label[spec$kind != "clock"], collapse = " + ")
}

fitness_fields <- function(model, history) {
  found <- model$best$found
  if (!is.null(found)) {
    list(
      profile = found$profile, test = fitness_test(found$profile),
      nodes = node_estimates(history, model$design$spells, found),
      waited = list(
        gains = model$design$spells$zero$lives$gains %||% 0,
        exposure = found$best$waited %||% 0
      )
    )
  }
}
