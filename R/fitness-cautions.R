# When a fitness fit should not be trusted. ?pa_fitness explains each case.

# Warns of the grave cautions, and returns them all.
fitness_cautions <- function(history, spells, result) {
  held <- !is.null(result$held)
  together <- entered_together(history)
  cautions <- c(
    convergence = convergence_fault(result),
    confounded = if (together && !held) {
      paste(
        "The nodes seem to have been there from the start, so attachment and",
        "fitness can't be told apart. Hold one fixed with `kernel`, or give",
        "the times at which nodes entered."
      )
    },
    # Among nodes that were always there, the fit ones are simply seen first.
    ageing = if (!together) {
      describe_ageing(cohort_effect(result, spells), held)
    }
  )
  for (cause in names(cautions)) {
    pa_warn(cause, c("{cautions[[cause]]}", i = "See {.help pa_fitness}."))
  }
  is_coarse <- step_coarseness(history) > coarse_steps
  c(cautions, coarse = if (is_coarse) {
    paste(
      "The dates are coarse, and degrees are frozen within each step. If its",
      "edges came one by one, alpha is too low and the variance too high."
    )
  })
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
    own <- known_part(side$vcov)
    with_trait <- at$information[, length(at$score)]
    path <- c(-own %*% utils::head(with_trait, -1), 1)
    c(sum(path * at$score), sum(path * with_trait))
  }, c(0, 0))
  score <- mean(sides[1, ])
  known <- max(mean(sides[2, ]), 1e-6)
  # Estimating the variance uses up the part of the score that moves with it.
  information <- max(known - diff(sides[1, ])^2 / 4, known / 4)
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

is_fitness_trusted <- function(fit) {
  doubts <- c("ageing", "confounded", "unstable", "convergence")
  !any(doubts %in% names(fit$cautions))
}

warn_untrusted <- function(fit) {
  if (!is_fitness_trusted(fit)) {
    pa_warn("untrusted", c(
      "These fitnesses are not to be trusted, and may only rank nodes by age.",
      i = "See the cautions in the fit's {.fn summary}."
    ))
  }
  is_fitness_trusted(fit)
}

describe_fitness_test <- function(fit) {
  p_value <- fit$test$p_value
  paste0(
    if (!fit$converged) {
      "inconclusive, as the fit failed"
    } else if ("confounded" %in% names(fit$cautions)) {
      "inconclusive, as fitness can pass for attachment here"
    } else if (p_value > 0.05) {
      "no evidence that the nodes with edges differ"
    } else if (is.null(reading_doubt(fit))) {
      "nodes differ by more than their degrees explain"
    } else {
      "nodes differ, if the model holds"
    },
    " (p ", describe_p_value(p_value), ")"
  )
}
