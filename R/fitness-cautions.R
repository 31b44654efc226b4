# When a fitness fit should not be trusted. ?pa_fitness explains each case.

# Warns of the grave cautions, and returns them all.
fitness_cautions <- function(history, spells, result) {
  cautions <- c(
    convergence = convergence_fault(result),
    # Among nodes that were always there, the fit ones are simply seen first.
    ageing = if (!entered_together(history)) {
      describe_ageing(cohort_effect(result, spells), !is.null(result$held))
    }
  )
  for (cause in names(cautions)) {
    pa_warn(cause, c("{cautions[[cause]]}", i = "See {.help pa_fitness}."))
  }
  c(cautions, coarse_caution(history))
}

# Whether a model without attachment fits about as well as one with it, by
# Schwarz's criterion. `gap` is the gain in log likelihood from `df` parameters
# of attachment, over `n` gains. A model that failed excludes nothing.
fits_about_as_well <- function(gap, df, n) !isTRUE(any(gap > df * log(n) / 2))

# In one cohort, gamma fitness without attachment and A_k = k + c without
# fitness give the same histories (the Polya-Lundberg process). A search finds
# one of such twins, and its errors know nothing of the other.
#
# `cause` names one of the `twin_reasons`, or is NULL. `variance` spans that of
# fitness without attachment, and `alpha` is that of attachment without fitness.
with_twins <- function(fit, cause, variance, alpha) {
  if (is.null(cause) || !fit$converged) {
    return(fit)
  }
  # A fit that found no attachment has no twin but itself.
  is_alone <- holds(alpha_interval(fit), 0) &&
    isTRUE(holds(variance, fit$coefficients[["fitness_variance"]]))
  if (cause == "twin" && is_alone) {
    return(fit)
  }
  is_cohort <- cause == "cohort"
  fit$twins <- list(
    alpha = c(0, if (is_cohort) alpha[!is.na(alpha)]), exponent = 0,
    fitness_variance = c(if (is_cohort) 0, variance)
  )
  add_caution(fit, "confounded", "{twin_reasons[[cause]]} So attachment and
    fitness can't be told apart, and the interval of alpha reaches 0.")
}

# About the 95% interval of the variance, if one was `found`.
variance_span <- function(found) {
  if (!is.null(found)) pmax(found$best$variance + c(-2, 2) * found$error, 0)
}

convergence_fault <- function(result) {
  best <- result$found$best
  cause <- if (best$variance > 0.9 * max_fitness_variance) {
    "the variance of fitness grows without limit, as a few nodes take the edges"
  } else if (result$power_failed) {
    "no power of the degree suits the gains"
  } else if (!best$converged) {
    "the likelihood is too flat, as few nodes compete for the edges"
  }
  if (!is.null(cause)) paste0("The search did not converge: ", cause, ".")
}

# A score test of whether appeal depends on when a node entered. `log_ratio`
# compares the newest nodes with the oldest, after one Newton step.
cohort_effect <- function(result, spells) {
  rows <- spells$rows
  trait <- (rows$class - 0.5) / 16 * (rows$degree > 0)
  terms <- c(result$terms, list(linear_term(rep(1L, length(trait)), trait, 0)))
  sides <- vapply(result$found$sides, function(side) {
    at <- frailty_likelihood(spells, terms, side$variance)(
      c(side$at, 0), side["eta"]
    )
    # As the trait's coefficient moves, the others follow it along `path`.
    with_trait <- at$information[, length(at$score)]
    path <- c(-known_part(side$vcov) %*% utils::head(with_trait, -1), 1)
    c(score = sum(path * at$score), information = sum(path * with_trait))
  }, c(0, 0))
  score <- mean(sides["score", ])
  known <- max(mean(sides["information", ]), 1e-6)
  # Estimating the variance uses up the part of the score that moves with it.
  information <- max(known - diff(sides["score", ])^2 / 4, known / 4)
  list(z = score / sqrt(information), log_ratio = score / information)
}

describe_ageing <- function(effect, held) {
  if (abs(effect$z) > 3.5 && abs(effect$log_ratio) > log(1.25)) {
    paste(
      if (effect$z > 0) "Newer" else "Older",
      "nodes gain more than the model allows",
      sprintf("(z = %.1f).", abs(effect$z)),
      if (held) {
        "The kernel may not suit, or appeal may change with age."
      } else {
        paste(
          "Appeal may change with age, or a few nodes be extremely fit. Then",
          "alpha may be", if (effect$z > 0) "far too low." else "far off."
        )
      },
      "pa_model() allows for age, with the formula ~ degree + age + fitness."
    )
  }
}

# The cautions that leave a fit with fitness without a reading, in a few words.
fitness_obstacles <- c(
  confounded = "fitness alone would do", events = "edges come in batches",
  ageing = "appeal depends on age", unstable = "depends on the other terms",
  start_fitness = "starting degrees reflect fitness"
)

is_fitness_trusted <- function(fit) {
  !any(c(names(fitness_obstacles), "convergence") %in% names(fit$cautions))
}

fitness_obstacle <- function(fit) {
  causes <- intersect(names(fitness_obstacles), names(fit$cautions))
  if (!is.null(fit$test) && length(causes) > 0) {
    stats::setNames(
      "This fit does not separate attachment from fitness: see the caution.",
      fitness_obstacles[[causes[1]]]
    )
  }
}

# The `verdict` of the test that all nodes are equally fit, and its `p_value`.
fitness_findings <- function(fit) {
  if (is.null(fit$test)) {
    return(NULL)
  }
  p_value <- fit$test$p_value
  verdict <- if (!fit$converged) {
    "failed"
  } else if ("confounded" %in% names(fit$cautions)) {
    "confounded"
  } else if (p_value > 0.05) {
    "alike"
  } else if (is.null(fit$held) && is_fitness_trusted(fit)) {
    "differ"
  } else {
    "differ if the model holds"
  }
  list(verdict = verdict, p_value = p_value)
}

warn_untrusted <- function(fit) {
  if (!is_fitness_trusted(fit)) {
    pa_warn("untrusted", c(
      "These fitnesses are not to be trusted, as the model does not suit the
       history.",
      i = "See the cautions in the fit's {.fn summary}."
    ))
  }
  is_fitness_trusted(fit)
}

describe_fitness_test <- function(test) {
  if (is.null(test)) {
    return(NULL)
  }
  words <- switch(test$verdict,
    failed = "inconclusive, as the fit failed",
    confounded = "inconclusive, as fitness can pass for attachment here",
    alike = "no evidence that the nodes with edges differ",
    differ = "nodes differ by more than their degrees explain",
    "nodes differ, if the model holds"
  )
  paste0(words, " (p ", describe_p_value(test$p_value), ")")
}
