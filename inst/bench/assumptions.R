# Networks that break the assumptions of the Simple Growth model. Needs igraph.
# Usage: Rscript inst/bench/assumptions.R
source(system.file("bench/setup.R", package = "prefattach"))

describe <- function(fits, truth) {
  stack_rows(names(fits), function(method) {
    fit <- fits[[method]]
    interval <- confint(fit)["alpha", ]
    data.frame(
      method,
      error = coef(fit)[["alpha"]] - truth,
      covered = interval[1] <= truth & truth <= interval[2],
      sublinear = identical(summary(fit)$reading, "sublinear")
    )
  })
}

study <- function(name, settings, copies, trial) {
  trials <- run_study(name, settings, \(x) quietly(trial(x)), copies)
  by <- c(names(settings), "method")
  groups <- split(trials, trials[by], drop = TRUE, lex.order = TRUE)
  write_result(stack_rows(groups, function(rows) {
    data.frame(
      rows[1, by],
      networks = nrow(rows), bias = mean(rows$error), sd = sd(rows$error),
      coverage = mean(rows$covered), sublinear = mean(rows$sublinear)
    )
  }), name)
}

# The chances of arriving with 0, 1, 2, ... edges.
arrivals <- list(
  fixed = c(0, 0, 0, 1), uniform = c(0, rep(1, 5)),
  Poisson = c(0, dpois(0:20, 3)), geometric = c(0, dgeom(0:40, 0.4)),
  "stray leaves" = c(0, 0.002, 0, 1)
)
study(
  "arrivals", expand.grid(arrivals = names(arrivals), alpha = c(0.5, 1)), 30,
  function(x) {
    network <- pa_snapshot(igraph::sample_pa(
      1e4, x$alpha,
      out.dist = arrivals[[as.character(x$arrivals)]], directed = FALSE,
      zero.appeal = 1e-9
    ))
    describe(list(
      likelihood = pa_likelihood(network),
      oneshot = pa_oneshot(network, 20, 5, 2, threads = 1),
      estimate = pa_estimate(network)
    ), x$alpha)
  }
)

models <- list(
  "sample_pa(1e4)" = function() igraph::sample_pa(1e4),
  "sample_pa(1e5)" = function() igraph::sample_pa(1e5),
  "k^0.7" = function() sg_snapshot(1e5, 0.1, kernel_power(0.7))
)
study("offset", data.frame(model = names(models)), 100, function(x) {
  fit <- pa_likelihood(models[[x$model]]())
  describe(list(likelihood = fit), if (x$model == "k^0.7") 0.7 else 1)
})

study("random", data.frame(nodes = 2000), 200, function(x) {
  ends <- igraph::as_edgelist(igraph::sample_gnm(x$nodes, 1e4, TRUE))
  edges <- data.frame(from = ends[, 1], to = ends[, 2], time = sample(1e4))
  describe(list(mle = pa_temporal(edges)), 0)
})

study("ties", expand.grid(steps = c(2, 4, 10), alpha = 1:3 * 0.3), 20, \(x) {
  grown <- sg_network(3e4, 0.2, kernel_power(x$alpha))
  time <- ceiling(x$steps * seq_len(grown$n_edges) / grown$n_edges)
  history <- pa_history(data.frame(from = grown$from, to = grown$to, time))
  describe(list(
    together = pa_temporal(history),
    unknown = pa_temporal(history, ties = "unknown")
  ), x$alpha)
})

study("steady", expand.grid(p = c(0.1, 0.5), alpha = 0:2 / 2), 30, function(x) {
  network <- sg_snapshot(5e4, x$p, kernel_power(x$alpha))
  describe(list(estimate = pa_estimate(network)), x$alpha)
})

# A share of the edges is kept, each by chance.
study("sampled", expand.grid(kept = c(0.5, 0.1), p = c(0.1, 0.5)), 20, \(x) {
  grown <- sg_network(2e5, x$p, kernel_power(0.8))
  edges <- data.frame(grown[c("from", "to", "time")])
  edges <- edges[runif(nrow(edges)) < x$kept, ]
  describe(list(
    likelihood = pa_likelihood(edges), mle = pa_temporal(edges)
  ), 0.8)
})
