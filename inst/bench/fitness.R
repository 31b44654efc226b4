# Bias, coverage and error rates of pa_fitness(), within its model and outside.
# Usage: Rscript inst/bench/fitness.R
source(system.file("bench/setup.R", package = "prefattach"))

# Each has mean 1 and this variance, except `ageing`: its nodes are equally fit
# on arrival, and their appeal falls by the factor exp(3) over the history.
fitness_draws <- list(
  gamma = function(variance) {
    function(n) {
      if (variance > 0) rgamma(n, 1 / variance, 1 / variance) else rep(1, n)
    }
  },
  lognormal = function(variance) {
    function(n) rlnorm(n, -log1p(variance) / 2, sqrt(log1p(variance)))
  },
  ageing = function(variance) function(n) exp(3 * seq_len(n) / n)
)

trial <- function(setting) {
  history <- pa_generate(
    setting$nodes, setting$m, kernel_power(setting$alpha),
    fitness_draws[[setting$fitness]](setting$variance), setting$directed
  )
  fit <- suppressWarnings(pa_fitness(history))
  truth <- c(setting$alpha, setting$variance)
  covered <- confint(fit)[, 1] <= truth & truth <= confint(fit)[, 2]
  nodes <- suppressWarnings(pa_nodes(fit))
  data.frame(
    error = coef(fit)[["alpha"]] - setting$alpha,
    bias_ignoring = fit$alpha_ignoring - setting$alpha,
    coverage = covered[[1]], mean_variance = coef(fit)[["fitness_variance"]],
    variance_coverage = covered[[2]],
    node_coverage = mean(
      nodes$conf_low <= history$fitness & history$fitness <= nodes$conf_high
    ),
    rejected = fit$test$p_value <= 0.05, warned = length(fit$cautions) > 0
  )
}

study <- function(copies, nodes = 1000, m = 10, fitness = "gamma",
                  variance = c(0.5, 0.1, 0), directed = TRUE) {
  settings <- expand.grid(
    variance = variance, alpha = c(0, 0.5, 1), nodes = nodes, m = m,
    fitness = fitness, directed = directed, stringsAsFactors = FALSE
  )
  trials <- run_study("fitness", settings, trial, copies)
  groups <- split(trials, rep(seq_len(nrow(settings)), each = copies))
  stack_rows(groups, function(rows) {
    means <- colMeans(rows[setdiff(names(rows), c(names(settings), "error"))])
    data.frame(
      rows[1, names(settings)],
      networks = copies, bias = mean(rows$error), sd = sd(rows$error), t(means)
    )
  })
}

write_result(
  rbind(
    study(200), study(50, nodes = 1e4, m = 5),
    study(50, variance = c(0.5, 0), directed = FALSE),
    study(50, fitness = "lognormal", variance = c(0.5, 0.1)),
    study(20, fitness = "ageing", variance = 0)
  ),
  "fitness"
)
