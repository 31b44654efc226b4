# Bias and coverage with known exits and starting degrees, on literal
# simulations, and how often terms made of noise win by AIC().
# Usage: Rscript inst/bench/risk-sets.R
source(system.file("bench/setup.R", package = "prefattach"))

# Nodes leave after an exponential life, or the record starts halfway, or both.
open_history <- function(setting, nodes = 1500) {
  has_exits <- setting$record != "late start"
  life <- if (has_exits) 1 + stats::rexp(nodes, 1 / 300) else rep(Inf, nodes)
  edges <- grow_with_rival(
    function(nodes) function(node, age, since) age <= life[node],
    setting$alpha, nodes
  )
  is_late <- setting$record == "exits" | edges$time > nodes / 2
  born <- stats::setNames(seq_len(nodes), seq_len(nodes))
  list(
    ignored = quietly(pa_history(edges[is_late, ], node_time = born)),
    known = pa_history(
      edges[is_late, ],
      node_time = born, node_exit = if (has_exits) born + life,
      start_degree = if (!all(is_late)) edges[!is_late, ]
    )
  )
}

fitted_alphas <- function(setting) {
  history <- open_history(setting)
  fits <- quietly(list(
    "pa_temporal()" = pa_temporal(history$known),
    "degree + age" = pa_model(history$known),
    "pa_temporal(), not told" = pa_temporal(history$ignored)
  ))
  ends <- vapply(fits, function(fit) confint(fit)["alpha", ], c(0, 0))
  data.frame(
    fit = names(fits),
    error = vapply(fits, function(fit) coef(fit)[["alpha"]], 0) - setting$alpha,
    covered = ends[1, ] <= setting$alpha & setting$alpha <= ends[2, ]
  )
}

settings <- expand.grid(
  alpha = c(0.5, 1), record = c("exits", "late start", "both"),
  stringsAsFactors = FALSE
)
trials <- run_study("risk-sets", settings, fitted_alphas, 100)
write_result(
  stack_rows(split(trials, trials[c("fit", "record")]), function(rows) {
    data.frame(
      rows[1, c("record", "fit")],
      networks = nrow(rows), bias = mean(rows$error), sd = sd(rows$error),
      worst_bias = max(abs(tapply(rows$error, rows$alpha, mean))),
      coverage = mean(rows$covered)
    )
  }),
  "models-risk-sets"
)

# Only degree acts. `apart` compares the likelihoods as each model has them.
noise_wins <- function(setting) {
  edges <- literal_messages(40, 500, c(0.5, 0, 0, 0, 0))
  nodes <- data.frame(id = 1:40, coin = sample(c("heads", "tails"), 40, TRUE))
  terms <- c("same(coin)", "closure")
  plain <- quietly(pa_model(edges, ~degree))
  stack_rows(terms, function(term) {
    noisy <- quietly(pa_model(edges, reformulate(c("degree", term)), nodes))
    data.frame(
      term,
      together = diff(suppressMessages(AIC(plain, noisy))$AIC) < 0,
      apart = c(logLik(noisy) - logLik(plain)) > 1
    )
  })
}

trials <- run_study("noise", data.frame(people = 40), noise_wins, 150)
wins <- aggregate(cbind(together, apart) ~ term, trials, mean)
write_result(
  data.frame(wins, networks = 150, chance = pchisq(2, 1, lower.tail = FALSE)),
  "models-noise"
)
