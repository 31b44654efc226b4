# What each kind of evidence buys, on real networks whose histories are known.
# The folder holds index.csv, <name>.csv.gz (from, to, time), and for citation
# networks <name>-nodes.csv.gz.
# Usage: Rscript inst/bench/evidence.R <folder of histories>
source(system.file("bench/setup.R", package = "prefattach"))

folder <- data_folder()
index <- read.csv(file.path(folder, "index.csv"))

# Each method sees only its own evidence: ids and rows are shuffled.
estimates_for <- function(network) {
  path <- function(suffix) file.path(folder, paste0(network$name, suffix))
  edges <- read.csv(path(".csv.gz"))
  ids <- unique(c(edges$from, edges$to))
  secret <- sample(length(ids))
  rows <- sample(nrow(edges))
  bare <- data.frame(lapply(edges[rows, 1:2], \(id) secret[match(id, ids)]))
  two_mode <- if (network$two_mode) TRUE
  fit <- function(f, x, ...) f(x, ..., mode = network$mode, two_mode = two_mode)
  history <- fit(pa_history, edges)
  snapshot <- fit(pa_snapshot, bare)
  from_snapshots <- function(n) {
    cuts <- unique(quantile(edges$time, seq_len(n) / n, type = 1))
    fit(pa_estimate, lapply(cuts, \(cut) bare[edges$time[rows] <= cut, ]))
  }
  if_used <- function(fit, evidence) if (fit$evidence == evidence) fit
  fits <- list(
    times = pa_estimate(history, evidence = "times"),
    "10 snapshots" = from_snapshots(10), "4 snapshots" = from_snapshots(4),
    "2 snapshots" = from_snapshots(2),
    dates = if (network$node_dates) {
      pa_estimate(edges[1:2], node_time = path("-nodes.csv.gz"))
    },
    ids = if_used(fit(pa_estimate, edges[rows, 1:2]), "order"),
    "undirected ids" = if_used(
      pa_estimate(edges[rows, 1:2], mode = "all", directed = FALSE), "order"
    ),
    citations = if_used(fit(pa_estimate, bare), "citations"),
    growth = pa_estimate(snapshot, growth = pa_growth(history, 40)),
    degrees = pa_estimate(snapshot),
    "pa_likelihood()" = pa_likelihood(snapshot),
    "pa_oneshot()" = pa_oneshot(snapshot, 20, 5, 2, threads = 1)
  )
  fits <- Filter(Negate(is.null), fits)
  stack_rows(names(fits), function(evidence) {
    fit <- fits[[evidence]]
    data.frame(
      evidence,
      truth = coef(fits$times)[["alpha"]], alpha = coef(fit)[["alpha"]],
      exponent_miss = fit$shifted$exponent - fits$times$shifted$exponent,
      exponent_error = fit$shifted$std_error,
      std_error = sqrt(vcov(fit)[[1]]), bracket = sum(fit$doubt$bracket),
      allowance = sum(fit$doubt$allowance)
    )
  })
}

results <- run_study("evidence", index["name"], copies = 1, function(setting) {
  suppressWarnings(
    estimates_for(index[index$name == setting$name, ]),
    classes = "prefattach_warning"
  )
})
results$error <- results$alpha - results$truth

# The package's allowance behind each row, and how it was scaled there.
shipped <- prefattach:::allowances
df <- prefattach:::miss_df
results$kind <- sub("^([0-9]+ snapshots|dates)$", "steps", results$evidence)
results$scale <- results$allowance / shipped[, "alpha"][results$kind]

calibrate <- function(rows, exponent = FALSE) {
  rows <- rows[rows$scale > 0 & rows$evidence != "dates", ]
  likeliest_allowance(
    if (exponent) rows$exponent_miss else rows$error,
    if (exponent) rows$exponent_error else 0, rows$scale, rows$bracket
  )
}
write_result(
  stack_rows(intersect(rownames(shipped), results$kind), function(kind) {
    rows <- results[results$kind == kind, ]
    data.frame(
      kind,
      alpha = calibrate(rows), exponent = calibrate(rows, exponent = TRUE),
      networks = length(unique(rows$name))
    )
  }),
  "evidence-allowances"
)

# Each interval and chance is made with an allowance that never saw its network.
levels <- c(margin_50 = 0.5, margin_80 = 0.8, margin = 0.95)
results <- cbind(results, stack_rows(seq_len(nrow(results)), function(i) {
  row <- results[i, ]
  others <- results$kind == row$kind & results$name != row$name
  fit <- list(
    method = "bounds", converged = TRUE, coefficients = c(alpha = row$alpha),
    vcov = matrix(row$std_error^2, dimnames = list("alpha", "alpha")),
    doubt = list(bracket = row$bracket, allowance = 0, df = df)
  )
  if (isTRUE(row$scale > 0)) {
    fit$doubt$allowance <- row$scale * calibrate(results[others, ])
  }
  c(
    prefattach:::total_margin(fit, row$std_error, levels),
    prefattach:::alpha_chances(fit)
  )
}))

known <- results[results$evidence == "times", ]
guess <- vapply(seq_len(nrow(known)), function(i) median(known$truth[-i]), 0)
known[c(names(levels), "below_one")] <- NA
results <- rbind(
  results[results$evidence != "times", ],
  transform(known,
    evidence = "constant guess", alpha = guess, error = guess - truth
  )
)
write_result(
  results[c("name", "evidence", "truth", "alpha", "margin", "below_one")],
  "evidence-networks"
)
write_result(
  stack_rows(unique(results$evidence), function(evidence) {
    rows <- results[results$evidence == evidence, ]
    held <- function(margin) sum(abs(rows$error) <= margin)
    is_sure <- abs(rows$below_one - 0.5) > 0.4
    data.frame(
      evidence,
      networks = nrow(rows), error = mean(abs(rows$error)),
      bias = mean(rows$error), covered_50 = held(rows$margin_50),
      covered_80 = held(rows$margin_80), covered = held(rows$margin),
      width_80 = 2 * mean(rows$margin_80), width = 2 * mean(rows$margin),
      sure = sum(is_sure),
      right = sum(is_sure & (rows$below_one > 0.5) == (rows$truth < 1))
    )
  }),
  "evidence"
)
