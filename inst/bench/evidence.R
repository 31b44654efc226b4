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

# The package's constant behind each row, and how it was scaled there.
constants <- prefattach:::allowances
results$constant <- sub("^([0-9]+ snapshots|dates)$", "steps", results$evidence)
results$scale <- results$allowance / constants[results$constant]
calibrate <- function(rows) {
  rows <- rows[rows$scale > 0 & rows$evidence != "dates", ]
  miss <- abs(rows$error) / rows$scale
  max(
    qt(0.975, length(unique(rows$name))) * sqrt(mean(miss^2)),
    quantile(miss * (abs(rows$error) > rows$bracket), 0.95)
  )
}
write_result(
  stack_rows(names(constants), function(constant) {
    data.frame(
      constant,
      shipped = constants[[constant]],
      measured = calibrate(results[results$constant == constant, ])
    )
  }),
  "evidence-allowances"
)

# Each interval is made with a constant that never saw its network.
results$margin <- vapply(seq_len(nrow(results)), function(i) {
  row <- results[i, ]
  others <- results$constant == row$constant & results$name != row$name
  doubt <- list(bracket = row$bracket, allowance = 0)
  if (row$allowance > 0) {
    doubt$allowance <- row$scale * calibrate(results[others, ])
  }
  prefattach:::total_margin(list(doubt = doubt), row$std_error, 0.95)
}, 0)

known <- results[results$evidence == "times", ]
guess <- vapply(seq_len(nrow(known)), function(i) median(known$truth[-i]), 0)
results <- rbind(
  results[results$evidence != "times", ],
  transform(known,
    evidence = "constant guess", alpha = guess, error = guess - truth,
    margin = NA
  )
)
write_result(
  results[c("name", "evidence", "truth", "alpha", "margin")],
  "evidence-networks"
)
write_result(
  stack_rows(unique(results$evidence), function(evidence) {
    rows <- results[results$evidence == evidence, ]
    data.frame(
      evidence,
      networks = nrow(rows), error = mean(abs(rows$error)),
      bias = mean(rows$error), covered = sum(abs(rows$error) <= rows$margin),
      width = 2 * mean(rows$margin)
    )
  }),
  "evidence"
)
