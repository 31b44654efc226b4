# What a fitness fit adds to the methods of every fit.

#' The fitness of each node
#'
#' A node's fitness multiplies its chance of gaining an edge, and the mean over
#' nodes is 1. The estimate is its expected value given the history, so a node
#' with little history stays near 1.
#'
#' The interval allows for chance in the node's own gains, and for error in the
#' attachment function and in the variance of fitness. So it keeps some width
#' where that variance is estimated as 0.
#'
#' @param fit A fit from [pa_fitness()], or from [pa_model()] with `fitness`.
#' @inheritParams pa_fit
#' @return A data frame with one row a node, in the history's order: `node` (its
#'   label), `degree` (at the end), `fitness`, `conf_low` and `conf_high`. If
#'   the fit is not to be trusted, there is a warning and a column `caution`.
#' @inheritSection prefattach-package Glossary
#' @export
#' @examples
#' set.seed(1)
#' history <- pa_generate(500, 5, kernel_power(0.5), function(n) rexp(n))
#' nodes <- pa_nodes(pa_fitness(history))
#' head(nodes[order(-nodes$fitness), ])
#' cor(nodes$fitness, history$fitness)
pa_nodes <- function(fit, level = 0.95) {
  if (!inherits(fit, "pa_fit") || is.null(fit[["nodes"]])) {
    abort_argument(fit, "fit", "from pa_fitness(), or a pa_model with fitness")
  }
  nodes <- node_intervals(check_version(fit)$nodes, check_level(level))
  if (!warn_untrusted(fit)) nodes$caution <- "not to be trusted"
  nodes
}

# Quantiles are slow, so they wait until they are asked for.
node_intervals <- function(nodes, level) {
  shape <- 1 / nodes$spread
  limit <- function(p) nodes$fitness * stats::qgamma(p, shape, shape)
  data.frame(
    nodes[c("node", "degree", "fitness")],
    conf_low = limit((1 - level) / 2), conf_high = limit((1 + level) / 2),
    row.names = NULL
  )
}

fittest_nodes <- function(fit, n) {
  rows <- utils::head(order(-fit$nodes$fitness, -fit$nodes$degree), n)
  node_intervals(fit$nodes[rows, ], 0.95)
}

#' @export
confint.pa_fitness <- function(object, parm, level = 0.95, ...) {
  with_variance_interval(NextMethod(), object, level)
}

# The variance has a likelihood interval.
with_variance_interval <- function(interval, fit, level) {
  rows <- rownames(interval) == "fitness_variance" & fit$converged
  if (any(rows)) {
    ends <- variance_at_root(fit$profile, c(-1, 1) * normal_margin(level))
    ends <- range(ends, fit$twins$fitness_variance)
    interval[rows, ] <- rep(ends, each = sum(rows))
  }
  interval
}

#' @export
simulate.pa_fitness <- function(object, nsim = 1, seed = NULL, threads = NULL,
                                ..., fitness = fitted_fitness(object)) {
  simulate.pa_fit(object, nsim, seed, threads, ..., fitness = fitness)
}

fitted_fitness <- function(fit) {
  shape <- 1 / coef(fit)[["fitness_variance"]]
  if (is.finite(shape)) function(n) stats::rgamma(n, shape, shape)
}

#' @export
summary.pa_fitness <- function(object, level = 0.95, ...) {
  summary <- NextMethod()
  added <- c("test", "alpha_ignoring", "shares")
  summary[added] <- object[added]
  if (!is_fitness_trusted(object)) summary$shares[] <- NA
  class(summary) <- c("summary.pa_fitness", class(summary))
  summary
}

#' @export
glance.pa_fitness <- function(x, ...) {
  row <- NextMethod()
  data.frame(
    row,
    fitness.variance = coef(x)[["fitness_variance"]], p.value = x$test$p_value,
    alpha.ignoring = x$alpha_ignoring
  )
}

#' @export
residuals.pa_fitness <- function(object, ...) {
  # A kernel that is held has no error to divide by.
  residuals <- NextMethod()
  replace(residuals, !is.finite(residuals), NA_real_)
}

describe_shares <- function(fit) {
  shares <- fit$shares
  if (!is_fitness_trusted(fit)) {
    return("withheld, as the fit is not to be trusted")
  }
  if (anyNA(shares)) {
    return("withheld, as a model without attachment fits about as well")
  }
  # Adding 0 turns a negative zero, which would print as "-0", into a plain one.
  percent <- round(100 * shares) + 0
  sprintf(
    "%.0f%% attachment, %.0f%% fitness, %.0f%% their correlation",
    percent[1], percent[2], percent[3]
  )
}

# nolint start: object_name_linter. These are methods of internal generics.

kind_fields.pa_fitness <- function(fit, fields, found, full) {
  added <- c(
    "Fitness test" = describe_fitness_test(found$fitness),
    "Ignoring fitness" = paste(
      "alpha would be",
      format_estimate(fit$alpha_ignoring, max(sqrt(vcov(fit)[1, 1]), 0.001))
    ),
    "Spread in appeal" = if (full) describe_shares(fit)
  )
  fields <- with_fitted_gains(before_reading(fields, added), fit, nobs(fit))
  if (is.null(fit$held)) {
    return(fields)
  }
  fields[["alpha"]] <- paste("held fixed at", fit$held)
  names(fields)[names(fields) == "alpha"] <- "A_k"
  fields[!names(fields) %in% c("Bins", "Form", "Error of alpha", "Reading")]
}

kind_remarks.pa_fitness <- function(fit) {
  if (is.null(fit$held)) {
    paste(
      "This alpha is degree's own effect only if each node's appeal is",
      "constant. pa_explain(x) gives a range that also allows for age and",
      "recency, where x is the network."
    )
  }
}

kind_findings.pa_fitness <- function(fit) {
  c(kind_findings.pa_history_fit(fit), list(
    withheld = if (!is.null(fit$held)) {
      c("held fixed" = "Attachment was held fixed, not estimated.")
    } else {
      fitness_obstacle(fit)
    },
    given = "fitness", fitness = fitness_findings(fit)
  ))
}

# nolint end
