#' Methods for a model of a history
#'
#' A [pa_model()] has the methods of every [pa_fit], which describe its degree
#' term. These add to them.
#'
#' @param object,x A fit from [pa_model()].
#' @param type `"nodes"`, or a type of [predict.pa_fit()].
#' @param sender The label of the node that makes the next edge. Only a model
#'   with terms that depend on the sender needs it.
#' @param what `"age"` or `"recency"` for that curve, `"alpha"` for alpha in
#'   each group and period, or a choice of [tidy.pa_fit()].
#' @param ... For `anova()`, more models of the same history, each nested in the
#'   next or holding it. For `update()`, a formula in which `.` stands for the
#'   old one, and other arguments of [pa_model()] by name.
#' @inheritParams pa_fit
#' @inheritParams tidy.pa_fit
#' @return
#' * `predict(type = "nodes")` gives a data frame of each `node`, its `degree`
#'   and its `chance` of gaining the next edge, likeliest first. The chances sum
#'   to 1 over the nodes seen so far. Nodes of degree 0 are outside the model:
#'   they get the share that such nodes got in the last quarter of the history.
#' * `anova()` tests each term given the others, or each model against the one
#'   before. The tests are Wald's, with the errors of [pa_model()]. `fitness`,
#'   and a term with an infinite coefficient, get a likelihood ratio test.
#' * `simulate()` gives a list of snapshots. It keeps the times of the edges and
#'   each node's first gain, and draws all later gains from the node terms.
#'   Terms that depend on the sender are left out, with a warning.
#' * `update()` fits the history that the model holds.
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
                             sender = NULL) {
  if (!identical(type, "nodes")) {
    check_unused(list(sender = sender), "it is for `type = \"nodes\"`")
    return(predict.pa_fit(object, degree, type, ...))
  }
  check_no_dots(...)
  check_unused(list(degree = degree), "each node has its own")
  node_chances(check_version(object), sender)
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
tidy.pa_model <- function(x, what = "parameters", conf.level = 0.95, ...) {
  # nolint end
  own <- c(names(x$curves), if (!is.null(x$alphas)) "alpha")
  what <- check_choice(what, "what", c("parameters", "curve", own))
  if (!what %in% own) {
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

band_table <- function(curve, level = 0.95) {
  margin <- exp(normal_margin(level) * curve$log_se)
  data.frame(
    curve[c("from", "to", "gains", "estimate")],
    conf_low = curve$estimate / margin, conf_high = curve$estimate * margin
  )
}
