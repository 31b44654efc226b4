# What each kind of evidence buys, on real networks whose histories are known.
# lib/histories.R describes the folder.
# Usage: Rscript inst/bench/evidence.R <folder of histories>
source(system.file("bench/setup.R", package = "prefattach"))

internal <- asNamespace("prefattach")
index <- read_index()
network_named <- function(name) index[index$name == name, ]

# Each method sees only its own evidence: ids and rows are shuffled.
fits_to_edges <- function(network) {
  edges <- read_edges(network)
  rows <- sample(nrow(edges))
  bare <- with_secret_ids(edges[rows, ])
  two_mode <- if (network$two_mode) TRUE
  fit <- function(f, x, ...) f(x, ..., mode = network$mode, two_mode = two_mode)
  from_snapshots <- function(n) {
    cuts <- unique(quantile(edges$time, seq_len(n) / n, type = 1))
    fit(pa_estimate, lapply(cuts, \(cut) bare[edges$time[rows] <= cut, ]))
  }
  if_used <- function(fit, evidence) if (fit$evidence == evidence) fit
  snapshot <- fit(pa_snapshot, bare)
  fit_rows(list(
    times = pa_temporal(fit(pa_history, edges), ties = "together"),
    "10 snapshots" = from_snapshots(10), "4 snapshots" = from_snapshots(4),
    "2 snapshots" = from_snapshots(2),
    dates = if (network$node_dates) {
      pa_estimate(edges[1:2], node_time = read_node_dates(network))
    },
    ids = if_used(fit(pa_estimate, edges[rows, 1:2]), "order"),
    "undirected ids" = if_used(
      pa_estimate(edges[rows, 1:2], mode = "all", directed = FALSE), "order"
    ),
    citations = if_used(fit(pa_estimate, bare), "citations"),
    "pa_likelihood()" = pa_likelihood(snapshot),
    "pa_oneshot()" = pa_oneshot(snapshot, 20, 5, 2, threads = 1)
  ))
}

from_edges <- run_study("evidence-edges", index["name"], copies = 1, \(row) {
  quietly(fits_to_edges(network_named(row$name)))
})

# The growth curve is the one that users get, with dated nodes if there are any.
fits_to_degrees <- function(network) {
  along_curve <- function(history) {
    pa_estimate(pa_snapshot(history), growth = pa_growth(history, 40))
  }
  undated <- read_history(transform(network, node_dates = FALSE))
  dated <- if (network$node_dates) read_history(network)
  fit_rows(list(
    growth = along_curve(if (is.null(dated)) undated else dated),
    "growth, nodes undated" = if (!is.null(dated)) along_curve(undated),
    degrees = pa_estimate(pa_snapshot(undated))
  ))
}

from_degrees <- run_study("evidence-degrees", index["name"], \(row) {
  quietly(fits_to_degrees(network_named(row$name)))
}, copies = 1)

results <- with_misses(rbind(from_edges, from_degrees))
kinds <- c("steps", "ids", "citations", "growth", "degrees")
# Truncated sources keep the allowances of truncated.R, which never saw them.
calibrates <- results$evidence != "growth, nodes undated"
write_result(
  allowance_table(results[calibrates, ], kinds), "evidence-allowances"
)
results <- leave_each_out(results, kinds, calibrates)

# The yardstick: to guess the median alpha of the other networks.
guessed <- results[results$evidence == "degrees", c("name", "truth")]
guessed$alpha <- vapply(
  seq_len(nrow(guessed)), function(i) median(guessed$truth[-i]), 0
)
guessed$evidence <- "constant guess"
guess_error <- guessed$alpha - guessed$truth
with_row <- function(table, rows) {
  rows[setdiff(names(table), names(rows))] <- NA
  rbind(table, rows)
}

results$margin <- vapply(results$fit, \(fit) diff(c(confint(fit, 1))) / 2, 0)
results$below_one <- vapply(results$fit, chance_below_one, 0)
columns <- c("name", "evidence", "truth", "alpha", "margin", "below_one")
write_result(with_row(results[columns], guessed), "evidence-networks")
write_result(
  with_row(score_by(results, score_alpha), data.frame(
    evidence = "constant guess", networks = nrow(guessed),
    error = mean(abs(guess_error)), bias = mean(guess_error),
    worst = max(abs(guess_error))
  )),
  "evidence"
)
write_result(score_by(results, score_curve), "evidence-bands")

# Twelve curves from the degrees alone: the best, the worst, and ten evenly
# spaced between them in the order of their mean squared miss.
degrees <- results[results$evidence == "degrees", ]
misfit <- vapply(degrees$bins, \(bins) mean(bins$miss[bins$degree > 0]^2), 0)
places <- round(seq(1, nrow(degrees), length.out = 12))
write_result(
  stack_rows(places, function(place) {
    row <- degrees[order(misfit)[place], ]
    bins <- internal$drawn_bins(as.data.frame(row$fit[[1]]))
    true <- predict(row$timed[[1]], bins$degree)
    data.frame(
      name = row$name, place,
      bins[c("degree", "estimate", "conf_low", "conf_high")],
      timed = true / true[1]
    )
  }),
  "evidence-curves"
)

# The estimate along a curve has two constants: the level of its test of fit,
# and the share that it gives to unequal nodes. Here each network gets the pair
# that did best on the others.
growth <- results[results$evidence == "growth", ]
parts <- run_study("evidence-growth", index["name"], copies = 1, \(row) {
  fit <- growth$fit[[match(row$name, growth$name)]]
  if (internal$is_truncated(fit)) {
    alpha <- coef(fit)[["alpha"]]
    return(data.frame(p_value = 1, alike = alpha, held = alpha, unequal = 0))
  }
  setup <- internal$estimate_setup(fit$snapshot, fit$growth, NULL)
  both <- quietly(internal$trace_along_curve(setup, level = Inf))
  bounds <- range(quietly(pa_estimate(fit$snapshot))$bounds, na.rm = TRUE)
  held <- min(both$explanations[["alike"]], bounds[2])
  has_arrivals <- setup$lowest$degree > fit$snapshot$degree[1]
  data.frame(
    p_value = both$misfit_p_value,
    alike = if (has_arrivals) held else both$explanations[["alike"]],
    held, unequal = max(both$explanations[["unequal"]], bounds[1])
  )
})
constants <- expand.grid(level = c(0.001, 0.01, 0.05), share = 1:3 / 4)
errors <- mapply(function(level, share) {
  mixed <- (1 - share) * parts$held + share * parts$unequal
  ifelse(parts$p_value < level, mixed, parts$alike) - growth$truth
}, constants$level, constants$share)
chosen <- vapply(seq_len(nrow(errors)), FUN.VALUE = 0, function(i) {
  which.min(colMeans(abs(errors[-i, ])))
})
by_method <- list(
  "degrees alone" = degrees$error,
  "nodes alike" = parts$alike - growth$truth,
  "pa_estimate()" = growth$error,
  "constants from the other networks" = errors[cbind(seq_along(chosen), chosen)]
)
is_citation <- index$kind == "citation"
write_result(
  stack_rows(names(by_method), function(method) {
    error <- by_method[[method]]
    data.frame(
      method,
      error = mean(abs(error)), worst = max(abs(error)),
      citation_networks = sum(is_citation),
      citation_error = mean(abs(error[is_citation])),
      citation_bias = mean(error[is_citation])
    )
  }),
  "evidence-growth"
)
