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

# Fits of format 1 have none.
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
  changes <- list(...)
  if (!all(nzchar(rlang::names2(changes)))) {
    pa_abort("argument", c(
      "Name each argument that {.fn update} is to change.",
      i = "For example, {.code update(fit, form = \"linear\")}."
    ))
  }
  estimator <- get(recipe$name, topenv())
  own <- setdiff(names(formals(estimator)), c("x", "...", "evidence"))
  arguments <- recipe$settings
  if (!object$timed && all(names(changes) %in% own)) {
    arguments$x <- object$snapshot
    # A curve may have come from a lazy table or a history.
    if (identical(object$evidence, "growth")) arguments$growth <- object$growth
  } else {
    kept <- recipe$input[setdiff(names(recipe$input), names(changes))]
    arguments <- c(arguments, recall_input(kept, changes, parent.frame()))
  }
  arguments[names(changes)] <- changes
  # By name, so that an error does not print the whole network.
  by_name <- rlang::syms(rlang::set_names(names(arguments)))
  fit <- eval(rlang::call2(recipe$name, !!!by_name), arguments, topenv())
  code <- as.list(recipe$input)
  code[names(changes)] <- match.call(expand.dots = FALSE)$...
  call <- rlang::call2(recipe$name, !!!code)
  with_recipe(fit, recipe$name, fit$recipe$settings, call)
}

recall_input <- function(input, changes, env) {
  abort_lost <- function(error = NULL) {
    pa_abort("input", c(
      "{.fn update} needs the network again, and can't find it.",
      i = "Pass it by name, as in {.code update(fit, x = network)}."
    ), parent = error)
  }
  if (!"x" %in% c(names(input), names(changes))) abort_lost()
  tryCatch(lapply(input, eval, env), error = abort_lost)
}
