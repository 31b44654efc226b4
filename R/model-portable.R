# Formulas that can be saved with a fit, and evaluated again by update().

# A formula's environment could hold anything, and would be saved with the fit.
# This keeps only the values and functions that it names.
portable_formula <- function(formula, columns) {
  environment(formula) <- portable_environment(
    formula, environment(formula),
    ignored = c(columns, names(model_terms), "period")
  )
  formula
}

# A copy of what `code` takes from `env`. The user's own functions are made
# portable in turn. `copied` holds those that are in hand, with their copies,
# since a function may call itself.
portable_environment <- function(code, env, ignored, copied = list()) {
  find <- function(names, mode) {
    names <- setdiff(names, ignored)
    Filter(length, mget(names, env, mode, list(NULL), inherits = TRUE))
  }
  called <- setdiff(all.names(code), all.vars(code))
  found <- c(find(all.vars(code), "any"), find(called, "function"))
  portable <- new.env(parent = globalenv())
  for (name in names(found)) {
    x <- found[[name]]
    if (identical(x, get0(name, baseenv()))) next
    is_users <- rlang::is_closure(x) && !isNamespace(environment(x))
    portable[[name]] <- if (is_users) portable_function(x, copied) else x
  }
  portable
}

portable_function <- function(f, copied) {
  known <- Find(function(pair) identical(pair$original, f), copied)
  if (!is.null(known)) {
    return(known$copy)
  }
  copy <- utils::removeSource(f)
  environment(copy) <- new.env()
  code <- as.call(c(quote(list), formals(f), body(f)))
  parent.env(environment(copy)) <- portable_environment(
    code, environment(f), names(formals(f)),
    c(copied, list(list(original = f, copy = copy)))
  )
  copy
}
