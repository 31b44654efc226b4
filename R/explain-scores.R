# Which terms predict the next edge: each model is fitted to the earlier edges
# of a history, and scored on the later ones.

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
  context$last_fitted <- last_early_step(context$pairs$events$step)
  score_afresh <- function(context, labels, start, fitted = TRUE) {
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
        score_afresh(context, "degree", NULL, fitted = FALSE)$edges
      )
      scores <- score_afresh(context, labels, start)
      scores$edges <- scores$edges - uniform
      scores
    })
  }
}

# The step that ends the first three quarters of the events, given each one's.
last_early_step <- function(step) {
  ends <- utils::head(step_ends(step), -1)
  ends <- ends[ends >= 20 & ends <= length(step) - 20]
  if (length(ends) == 0) {
    pa_abort("few_steps", c(
      "{.arg x} has too few edges or times to fit earlier ones and predict
       later ones.",
      i = "{.fn pa_model} fits the whole history."
    ))
  }
  step[ends[which.min(abs(ends - 0.75 * length(step)))]]
}

# Fits the first `n_early` events and scores the others. A model that is not
# `fitted` has all its parameters at 0, which is a uniform choice.
later_log_chances <- function(design, n_early, start, fitted) {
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
    for (name in intersect(names(all_terms), names(start))) {
      all_terms[[name]] <- started_at(all_terms[[name]], start[[name]])
    }
    evaluate <- spell_likelihood(design$spells, terms, pairs)
    par <- penalised_fit(evaluate, all_terms)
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
penalised_fit <- function(evaluate, terms) {
  start <- term_field(terms, "start")
  is_never <- term_field(terms, "upper") <= never
  # From 0, what never gained would fall by only 1 at each pass.
  start[start <= never | (is_never & start == 0)] <- -5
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
    penalised, start,
    replace(term_field(terms, "lower"), is_never, -Inf),
    replace(term_field(terms, "upper"), is_never, Inf),
    within = 0.1
  )$par
}

least_bits <- 0.005

# Adds the best of the `candidates` for as long as one helps, and then lists the
# others. `scores` holds each row's parameters `with` its term and `without`.
choose_terms <- function(score, candidates) {
  tick <- new_progress("Trying the terms", 3 * length(candidates))
  alone <- score("degree")
  bits <- mean(alone$edges) / log(2)
  table <- data.frame(
    term = "degree", bits, gain = bits, kept = TRUE,
    scores = I(list(list(with = alone$par)))
  )
  # Terms overlap, so a term seldom gains more than when it was last tried.
  last_gain <- stats::setNames(rep(Inf, length(candidates)), candidates)
  while (length(last_gain) > 0) {
    tried <- NULL
    for (term in names(sort(last_gain, decreasing = TRUE))) {
      if (any(tried$kept & tried$gain >= last_gain[[term]])) break
      tried <- rbind(tried, try_term(score, table, term))
      tick(1)
    }
    last_gain[tried$term] <- tried$gain
    tried <- tried[order(!tried$kept, -tried$gain), ]
    if (!tried$kept[1]) {
      return(rbind(table, tried))
    }
    table <- rbind(table, tried[1, ])
    last_gain <- last_gain[names(last_gain) != tried$term[1]]
  }
  table
}

# The row that `term` would add to the `table`. Its bits are those of the last
# row plus its gain, which is measured on the edges that both were scored on.
try_term <- function(score, table, term) {
  last <- table[nrow(table), ]
  without <- score(table$term, last$scores[[1]]$with, beside = term)
  with <- score(c(table$term, term), without$par)
  gains <- (with$edges - without$edges) / log(2)
  error <- stats::sd(gains) / sqrt(length(gains))
  data.frame(
    term,
    bits = last$bits + mean(gains), gain = mean(gains),
    kept = isTRUE(mean(gains) > max(least_bits, 2 * error)),
    scores = I(list(list(with = with$par, without = without$par)))
  )
}
