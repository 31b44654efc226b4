# Where the search for a model's parameters starts. Related models of one
# history have similar parameters, so each starts from an earlier one.

# Keeps what later models of the `context` can start from.
remember_fit <- function(context, terms, best) {
  fit <- fitness_start(best)
  fit$par <- lapply(term_columns(terms), function(at) best$par[at])
  names(fit$par) <- term_keys(terms)
  context$cache$starts <- c(list(fit), context$cache$starts)
}

# The terms for degree 0 have no label, but they do have a `key`.
term_keys <- function(terms) {
  keys <- Map(function(term, name) term$key %||% name, terms, names(terms))
  as.character(keys)
}

# What a fit with fitness passes on besides its parameters: see fit_variance().
fitness_start <- function(best) {
  if (is.null(best$found)) list() else best[c("variance", "exposure", "zero")]
}

# The start for the `terms`, with their parameters as `par`. It comes from the
# earlier fit that differs in fewest terms, or from `given` parameters by term.
model_start <- function(context, spells, terms, given = NULL) {
  keys <- term_keys(terms)
  # Fitness has its own bands of age, so fits with and without it do not mix.
  earlier <- Filter(
    function(fit) is.null(fit$variance) == is.null(spells$lives),
    context$cache$starts
  )
  distance <- vapply(earlier, function(fit) {
    length(union(keys, names(fit$par))) - sum(keys %in% names(fit$par))
  }, 0)
  start <- if (length(earlier) > 0) earlier[[which.min(distance)]]
  known <- given %||% start$par
  is_known <- lengths(known[keys]) == lengths(term_columns(terms))
  for (i in which(is_known)) {
    terms[[i]] <- started_at(terms[[i]], known[[keys[i]]])
  }
  eta <- expected_fitness(spells, start$variance, start$exposure)
  start$par <- with_rough_levels(spells, terms, which(!is_known), eta)
  # The fit to degree 0 alone can start from that of the same terms only.
  waiting <- function(keys) keys[startsWith(keys, "waiting ")]
  if (!identical(waiting(keys), waiting(rlang::names2(known)))) {
    start$zero <- NULL
  }
  start
}

# The terms' starting parameters. In the terms that are `unset`, each level
# starts at the log of its gains over its expected gains. That saves a step or
# two of the search.
with_rough_levels <- function(spells, terms, unset, fitness = NULL) {
  par <- term_field(terms, "start")
  of_nodes <- terms[names(terms) != "pairs"]
  for (i in unset) {
    gains <- terms[[i]][["gains"]]
    if (is.null(gains)) next
    at <- term_columns(terms)[[i]]
    design <- design_at(of_nodes, par, spells$rows)
    expected <- sweep_spells(spells, design, fitness = fitness)$expected
    ratio <- gains / expected[at]
    known <- is.finite(ratio) & ratio > 0
    par[at[known]] <- log(ratio[known] / ratio[which.max(gains)])
  }
  par
}
