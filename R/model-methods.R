#' Methods for a model of a history
#'
#' A [pa_model()] has the methods of every [pa_fit], which describe its degree
#' term. These add to them.
#'
#' @param object,x A fit from [pa_model()].
#' @param type `"nodes"`, or a type of [predict.pa_fit()].
#' @param sender The label of the node that makes the next edge. Only a model
#'   with terms that depend on the sender needs it. A label that the history
#'   lacks, or `NA`, is a newcomer without neighbours. Where senders make their
#'   edges on arrival, as papers do, a newcomer is the default.
#' @param newdata For `predict()`, a longer history whose nodes are ranked
#'   without refitting: a [pa_history], or its edges. For `augment()`, that or a
#'   data frame with a column `degree`.
#' @param node_data The attributes of nodes that the model has not seen, the
#'   sender among them, as in [pa_model()].
#' @param exponentiate `TRUE` gives each estimate and its interval as a factor
#'   of a node's appeal. For `alpha`, that is the factor when degree grows by a
#'   factor of e. Errors stay on the log scale, as in broom.
#' @param what `"age"` or `"recency"` for that curve, `"alpha"` for alpha in
#'   each group and period, or a choice of [tidy.pa_fit()].
#' @param ... For `AIC()` and `BIC()`, more models of the same history. For
#'   `anova()` too, each nested in the next or holding it. For `update()`, a
#'   formula in which `.` stands for the old one, and other arguments of
#'   [pa_model()] by name.
#' @inheritParams pa_fit
#' @inheritParams tidy.pa_fit
#' @return
#' * `predict(type = "nodes")` gives a data frame of each `node`, its `degree`
#'   and its `chance` of gaining the next edge, likeliest first. The chances sum
#'   to 1 over the nodes seen so far. Nodes of degree 0 are outside the model:
#'   they get the share that such nodes got in the last quarter of the history.
#'   The next edge is taken to come one usual step after the last, and nodes
#'   that have left have no chance. With `newdata`, a node keeps the fitness
#'   that the model gave it, and a new node has the mean fitness.
#' * `anova()` tests each term given the others, or each model against the one
#'   before. The tests are Wald's, with the errors of [pa_model()]. `fitness`,
#'   and a term with an infinite coefficient, get a likelihood ratio test. The
#'   heading names each test and its reference distribution.
#' * `AIC()` and `BIC()` of several models compare them on the same data. Terms
#'   that depend on the sender take the sender out of the nodes that could be
#'   chosen, and may be fitted to a sample. Where the models differ in that,
#'   all are fitted again to the same edges, with a message. So pass them in one
#'   call: values from separate calls, or from [logLik()], may not compare.
#' * `tidy()` adds each coefficient's `statistic` and `p.value`. The p-value
#'   is below 0.05 just when the 95% interval excludes 0. For
#'   `fitness_variance` both are those of the likelihood ratio test.
#' * `augment()` gives the bins of the curve. With `newdata` it gives each
#'   degree's attachment, or each node's chance, in the column `.fitted`.
#' * `simulate()` gives a list of snapshots. It keeps the times of the edges,
#'   the starting degrees, the exits and each node's first gain, and draws all
#'   later gains from the node terms. Terms that depend on the sender are left
#'   out, with a warning.
#' * `update()` fits the history that the model holds.
#' @inheritSection prefattach-package Glossary
#' @name pa_model_methods
#' @examples
#' set.seed(1)
#' history <- pa_generate(2000, 4, ageing = function(age) exp(-age / 300))
#' model <- pa_model(history)
#' anova(model)
#' head(predict(model, type = "nodes"))
#' head(tidy(model, "age"))
NULL

#' @rdname pa_model_methods
#' @export
update.pa_model <- function(object, ...) {
  recipe <- recipe_of(check_version(object))
  changes <- list(...)
  is_formula <- vapply(changes, rlang::is_formula, NA)
  changes <- do.call(named_changes, changes[!is_formula], quote = TRUE)
  for (formula in list(...)[is_formula]) {
    changes$formula <- updated_formula(object$formula, formula)
  }
  input <- list(x = object$history, formula = object$formula)
  run_recipe(recipe, input, changes)
}

updated_formula <- function(old, new) {
  kept <- if ("." %in% all.vars(new)) as.list(environment(old))
  formula <- stats::update(old, if (length(new) == 3) new[-2] else new)
  environment(formula) <- list2env(as.list(kept), parent = environment(new))
  formula
}

#' @rdname pa_model_methods
#' @export
predict.pa_model <- function(object, degree = NULL, type = NULL, ...,
                             sender = NULL, newdata = NULL, node_data = NULL) {
  is_history <- inherits(newdata, "pa_history")
  if (!identical(type, "nodes") && !(is.null(type) && is_history)) {
    check_unused(
      list(
        sender = sender, node_data = node_data,
        newdata = if (is_history) newdata
      ),
      "it is for `type = \"nodes\"`"
    )
    if (is.null(newdata)) {
      return(predict.pa_fit(object, degree, type, ...))
    }
    return(predict.pa_fit(object, degree, type, ..., newdata = newdata))
  }
  check_no_dots(...)
  check_unused(list(degree = degree), "each node has its own degree")
  predict_nodes(check_version(object), sender, newdata, node_data)
}

predict_nodes <- function(fit, sender, newdata, node_data) {
  history <- if (is.null(newdata)) fit$history else later_history(fit, newdata)
  is_newcomer <- is.null(sender) || (rlang::is_scalar_atomic(sender) &&
    !id_text(sender) %in% id_text(history$labels))
  if (is_newcomer && !is.null(fit$for_newcomers)) {
    fit[names(fit$for_newcomers)] <- fit$for_newcomers
    sender <- if (has_pair_terms(fit)) sender %||% NA
  }
  if (!is.null(newdata) || !is.null(node_data)) {
    fit <- applied_to(fit, history, node_data, sender)
  }
  node_chances(fit, sender)
}

#' @rdname pa_model_methods
#' @export
augment.pa_model <- function(x, ..., newdata = NULL) {
  if (is.null(newdata)) {
    return(augment.pa_fit(x, ...))
  }
  if (is.data.frame(newdata) && "degree" %in% names(newdata)) {
    newdata$.fitted <- predict(x, newdata$degree, ...)
    return(newdata)
  }
  chances <- predict(x, type = "nodes", newdata = newdata, ...)
  stats::setNames(chances, c("node", "degree", ".fitted"))
}

#' @rdname pa_model_methods
#' @export
simulate.pa_model <- function(object, nsim = 1, seed = NULL, ...) {
  warn_dots(..., known = "threads")
  nsim <- check_count(nsim, "nsim", max = 1e6)
  grow <- model_simulator(without_pairs(check_version(object)))
  with_seed(seed, replicate(nsim, grow(), FALSE))
}

#' @export
confint.pa_model <- function(object, parm, level = 0.95, ...) {
  with_variance_interval(NextMethod(), object, level)
}

#' @rdname pa_model_methods
#' @export
# nolint start: object_name_linter. The argument name is broom's.
tidy.pa_model <- function(x, what = "parameters", conf.level = 0.95, ...,
                          exponentiate = FALSE) {
  # nolint end
  tables <- c(names(x$curves), if (!is.null(x$alphas)) "alpha")
  what <- check_choice(what, "what", c("parameters", "curve", tables))
  if (what == "parameters") {
    table <- with_wald_columns(tidy.pa_fit(x, what, conf.level, ...), x)
    if (check_flag(exponentiate, "exponentiate")) table <- as_factors(table, x)
    return(table)
  }
  check_unused(
    list(exponentiate = if (!isFALSE(exponentiate)) exponentiate),
    "it is for the parameters"
  )
  if (!what %in% tables) {
    return(tidy.pa_fit(x, what, conf.level, ...))
  }
  level <- check_level(conf.level, "conf.level")
  table <- if (what == "alpha") {
    alpha_table(x, level)
  } else {
    band_table(x$curves[[what]], level)
  }
  stats::setNames(table, sub("^conf_", "conf.", names(table)))
}

# As in anova(), the milder of the clustered test and the model's own counts.
with_wald_columns <- function(table, fit) {
  clustered <- table$estimate / sqrt(diag(fit$vcov))
  modelled <- table$estimate / sqrt(diag(fit$own_vcov))
  p_clustered <- 2 * stats::pt(-abs(clustered), unname(fit$df))
  p_modelled <- 2 * stats::pnorm(-abs(modelled))
  tests <- data.frame(
    statistic = unname(clustered),
    p.value = unname(pmax(p_clustered, p_modelled))
  )
  # A variance can't be negative, so its test is a likelihood ratio's.
  if (!is.null(fit$test)) {
    tests[table$term == "fitness_variance", ] <-
      fit$test[c("statistic", "p_value")]
  }
  # Degree has no test if it is not in the model, or if fitness can stand in.
  if (!is.null(fit$twins) || !is.null(fit$held)) {
    tests[table$term %in% c("alpha", forms[[fit$form]]$parameters), ] <- NA
  }
  cbind(table, tests)
}

# A variance and the parameters of other forms are not on the log scale.
as_factors <- function(table, fit) {
  others <- setdiff(forms[[fit$form]]$parameters, "alpha")
  is_logged <- !table$term %in% c("fitness_variance", others)
  columns <- c("estimate", "conf.low", "conf.high")
  table[is_logged, columns] <- exp(table[is_logged, columns])
  table
}

band_table <- function(curve, level = 0.95) {
  margin <- exp(normal_margin(level) * curve$log_se)
  data.frame(
    curve[c("from", "to", "gains", "estimate")],
    conf_low = curve$estimate / margin, conf_high = curve$estimate * margin
  )
}
