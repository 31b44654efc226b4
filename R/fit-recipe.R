# How a fit was made, so that update() can make it again.

# Call this from the estimator `name`, whose `...` are the options of its input.
# The input itself is kept as code, and only if that is short.
with_recipe <- function(fit, name, settings, call) {
  is_short <- function(code) utils::object.size(code) < 1e4
  call <- as.list(call)[-1]
  input <- call[!names(call) %in% c(names(settings), "threads")]
  fit$recipe <- list(
    name = name, settings = settings,
    input = if (all(vapply(input, is_short, NA))) input
  )
  fit
}

# Fits saved in format 1 have no recipe, so it is pieced together from the fit.
recipe_of <- function(fit) {
  fit$recipe %||% switch(fit$method,
    likelihood = list(
      name = "pa_likelihood", settings = fit[c("form", "growth", "trim")]
    ),
    oneshot = list(name = "pa_oneshot", settings = fit[c("bins", "growth")]),
    baseline = list(name = "pa_baseline", settings = fit["bins"]),
    list(name = "pa_temporal", settings = fit[c("method", "bins")])
  )
}

#' @rdname pa_methods
#' @export
update.pa_fit <- function(object, ...) {
  recipe <- recipe_of(check_version(object))
  changes <- named_changes(...)
  input <- if (!"x" %in% names(changes)) kept_input(object, changes)
  if (is.null(input)) {
    input <- recall_input(object, changes, parent.frame())
  }
  fit <- run_recipe(recipe, input, changes)
  code <- as.list(recipe$input)
  code[names(changes)] <- match.call(expand.dots = FALSE)$...
  call <- rlang::call2(recipe$name, !!!code)
  with_recipe(fit, recipe$name, fit$recipe$settings, call)
}

named_changes <- function(...) {
  changes <- list(...)
  if (!all(nzchar(rlang::names2(changes)))) {
    pa_abort("argument", c(
      "Name each argument that {.fn update} is to change.",
      i = "They are those of the function that made the fit."
    ))
  }
  changes
}

# Whether the `changes` alter how the network is read, and not just fitted.
changes_input <- function(fit, changes) {
  estimator <- get(recipe_of(fit)$name, topenv())
  settings <- setdiff(names(formals(estimator)), c("x", "...", "evidence"))
  !all(names(changes) %in% settings)
}

run_recipe <- function(recipe, input, changes = list()) {
  arguments <- recipe$settings
  arguments[names(input)] <- input
  arguments[names(changes)] <- changes
  # Arguments go in as names, so that an error does not print the whole network.
  by_name <- rlang::syms(rlang::set_names(names(arguments)))
  eval(rlang::call2(recipe$name, !!!by_name), arguments, topenv())
}

# Evaluates the code of the input again. A name may since have been given to
# another network, as in a loop, so the old fit is made again as a check.
recall_input <- function(fit, changes, env) {
  abort_lost <- function(error = NULL, why = "can't find it") {
    pa_abort("input", c(
      "{.fn update} needs the network again, and {why}.",
      i = "Pass it by name, as in {.code update(fit, x = network)}."
    ), parent = error)
  }
  recipe <- recipe_of(fit)
  recall <- function(code) tryCatch(lapply(code, eval, env), error = abort_lost)
  if ("x" %in% names(changes)) {
    return(recall(recipe$input[setdiff(names(recipe$input), names(changes))]))
  }
  if (!"x" %in% names(recipe$input)) abort_lost()
  input <- recall(recipe$input)
  again <- tryCatch(
    suppressWarnings(run_recipe(recipe, input)),
    prefattach_error = abort_lost
  )
  if (!is_same_network(fit, again)) {
    abort_lost(why = paste(deparse1(recipe$input$x), "now gives another one"))
  }
  input
}

is_same_network <- function(fit, again) {
  # Fits saved in formats 1 and 2 have no `mark`.
  marks <- function(x) {
    mark <- if (!is.null(fit$mark)) x$mark
    c(x$snapshot[c("degree", "count")], x$growth, mark)
  }
  isTRUE(all.equal(marks(fit), marks(again), tolerance = 1e-12))
}
