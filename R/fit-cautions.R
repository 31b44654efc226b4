#' When a fit should not be trusted
#'
#' The estimators warn of the first four cases below. [summary()] repeats the
#' warnings and any doubts about the input, and adds the others.
#'
#' * **One hub holds half of the edges, or a handful three quarters.** The
#'   snapshot methods assume that many nodes compete. A few nodes' luck can't be
#'   told from a rule.
#' * **Attachment is superlinear.** The degree distribution then never settles,
#'   so a snapshot shows that alpha exceeds 1 but not by how much.
#' * **The lowest degrees are rare.** Nodes are taken to enter at the lowest
#'   degree fitted. If nearly all have more, either they arrive with several
#'   edges, which `min_degree` allows for, or the network did not grow.
#'   If they are far rarer than the commonest degree, [pa_estimate()] says that
#'   the source may have kept only its active nodes, and widens the interval.
#' * **The search did not converge.** Usually the form does not suit the data,
#'   such as a linear form where attachment is flat. There is then no interval.
#' * **Attachment falls with degree.** This is more often a sign that nodes
#'   arrived early, or that the network did not grow by attachment.
#' * **Attachment is strong and nodes are rare.** Under a fifth of the events
#'   add a node, and alpha is from 0.75 to 1.05. [pa_oneshot()] then comes out
#'   too low, by more than its interval allows; [pa_likelihood()] does not.
#' * **The degrees suggest another `mode`.** They have a hump, or no long tail.
#'   The numbers of edges that nodes send usually look like that. So the list
#'   may be reversed, or may be undirected and have been read as directed.
#' * **The dates are coarse.** [pa_temporal()], [pa_fitness()] and [pa_model()]
#'   take the edges that share a date as simultaneous. Only the first can allow
#'   for their unknown order, with `ties = "unknown"`.
#' * **The record starts late.** Many edges go to nodes that are dated well
#'   before the first edge. Their earlier edges are missing, which distorts
#'   alpha. Give them in `start_degree`: see [pa_history()].
#' * **The network is small.** Intervals rest on large-sample theory.
#'
#' @inheritSection prefattach-package Glossary
#' @seealso [pa_check()], [pa_sensitivity()]
#' @name pa_cautions
NULL

# Adds the cautions that the fit does not yet hold, and warns of the grave ones.
with_cautions <- function(fit) {
  of_kind <- kind_cautions(fit)
  grave <- c(
    convergence = if (!fit$converged) {
      "The search for the maximum did not converge, so there is no estimate."
    },
    of_kind$grave
  )
  for (cause in setdiff(names(grave), names(fit$cautions))) {
    pa_warn(cause, c("{grave[[cause]]}", i = "See {.help pa_cautions}."))
  }
  is_small <- fitted_snapshot(fit)$n_nodes < 100
  found <- c(
    grave, of_kind$mild,
    small = if (is_small) "With under 100 nodes, the intervals are rough."
  )
  fit$cautions <- c(fit$cautions, found[!names(found) %in% names(fit$cautions)])
  fit
}

# For every fit that takes the edges of one date as simultaneous.
coarse_caution <- function(history) {
  if (step_coarseness(history) > coarse_steps) {
    c(coarse = paste(
      "The dates are coarse, and this fit takes the edges that share one as",
      "simultaneous. If they came one by one, alpha is probably too low.",
      "pa_temporal(x, ties = \"unknown\") allows for that in the overall alpha."
    ))
  }
}

is_falling <- function(fit) isTRUE(alpha_interval(fit)[2] < -0.05)

# Suggests that the wrong end of the edges was counted. `has_hump` says whether
# the degrees have the hump that this mistake gives.
mode_caution <- function(fit, has_hump = FALSE) {
  stuck_low <- !fit$converged && fit$coefficients[["alpha"]] < 0
  mode <- fit$snapshot$mode
  if (mode != "all" && (has_hump || stuck_low || is_falling(fit))) {
    paste(
      "These degrees look like those of an undirected or reversed edge list.",
      sprintf(
        "If so, set mode = \"all\" or mode = \"%s\".",
        setdiff(c("in", "out"), mode)
      )
    )
  }
}
