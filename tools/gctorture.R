# Calls every C entry point that allocates while R collects garbage at each
# allocation, which exposes a missing PROTECT.
# Usage: Rscript tools/gctorture.R
package <- asNamespace("prefattach")

tortured_call <- function(...) {
  list(...)
  gctorture(TRUE)
  on.exit(gctorture(FALSE))
  .Call(...)
}

# A copy of the package's functions, in which .Call() is the one above.
tortured <- new.env(parent = package)
tortured$.Call <- tortured_call
for (name in ls(package)) {
  f <- package[[name]]
  if (is.function(f) && identical(environment(f), package)) {
    environment(f) <- tortured
    tortured[[name]] <- f
  }
}

path <- tempfile()
writeLines(c("a b", "c b", "c a"), path)

run <- function(pa) {
  set.seed(1)
  history <- pa$sg_network(400, 0.3, sqrt_kernel)
  snapshot <- pa$pa_snapshot(history)
  growth <- pa$pa_growth(history, 5)
  arrows <- pa$arrows_of(c(history[2:3], n_coded = 400), "in")
  list(
    history, pa$sg_selection_prob(200, 0.5, sqrt_kernel, 4),
    pa$pa_temporal(history, bins = 4), pa$pa_sensitivity(history, 0.8),
    pa$pa_snapshot(path), pa$pa_snapshot(cbind(0:2, 5L)),
    pa$pa_snapshot(cbind(c(0.5, 1, 2), 3)),
    pa$drawn_order(arrows, pa$citation_ranks(arrows), rounds = 1L),
    pa$imputer(pa$history_steps(history), 1)(numeric(400), 1L),
    pa$grown_history(snapshot, growth, list(log_attach = 0)),
    fitness_calls(pa), pair_calls(pa)
  )
}

# A whole fit makes hundreds of calls, so these are the first of each kind.
fitness_calls <- function(pa) {
  history <- pa$pa_generate(60, 3)
  steps <- pa$history_steps(history)
  spells <- pa$fitness_spells(history, steps)
  doubled <- pa$pa_history(as.data.frame(lapply(
    history[c("from", "to", "time")], rep, 2
  )))
  term <- pa$form_term(package$forms$power, spells$rows$degree, spells$span)
  list(
    spells, pa$frailty_likelihood(spells, list(term), 0.2)(0.8),
    pa$step_leaders(history, steps$step_end),
    pa$find_events(doubled, pa$history_steps(doubled))
  )
}

pair_calls <- function(pa) {
  history <- pa$pa_generate(60, 3, ageing = function(age) 1 / age)
  design <- pa$model_design(pa$model_context(history), ~ age + closure)
  terms <- pa$node_terms(design)
  rows <- pa$design_at(terms, terms$age$start, design$spells$rows)
  paired <- pa$design_pairs(design)$at(c(0, 0, 0, 1))
  pa$sweep_spells(
    design$spells, rows, paired,
    information = TRUE, share = TRUE, pair_mean = TRUE, nodes = c(0L, 60L),
    gainer = design$spells$gainer
  )
}

sqrt_kernel <- function(k) sqrt(k + 1)

plain <- system.time(expected <- run(package))[["elapsed"]]
slow <- system.time(found <- run(tortured))[["elapsed"]]
cat("Plain:", plain, "s; under gctorture:", slow, "s\n")
stopifnot(identical(found, expected))
