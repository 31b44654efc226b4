# pa_model() and pa_explain() on real histories, from the folder that evidence.R
# describes. Times are processor seconds.
# Usage: Rscript inst/bench/models-real.R <folder of histories>
source(system.file("bench/setup.R", package = "prefattach"))

index <- read_index()

# Two groups drawn at random differ in nothing, so a test should seldom say so.
false_alarms <- function(history) {
  times <- min(10, ceiling(5e5 / history$n_edges))
  rowMeans(replicate(times, {
    nodes <- data.frame(
      id = history$labels, group = sample(c("a", "b"), history$n_nodes, TRUE)
    )
    ends <- confint(quietly(pa_model(history, ~ degree * group, nodes)))[-1, ]
    ends[, 1] > 0 | ends[, 2] < 0
  }))
}

studied <- function(network) {
  history <- read_history(network)
  fit <- quietly(pa_estimate(history))
  alarms <- false_alarms(history)
  time <- system.time(table <- tryCatch(
    quietly(pa_explain(history)),
    prefattach_error = function(error) NULL
  ))
  kept <- table[table$kept, ]
  range <- if (is.null(table)) c(NA, NA) else attr(table, "range")
  or_na <- function(x) c(x, NA)[1]
  data.frame(
    overall = coef(fit)[["alpha"]], conf_low = confint(fit)["alpha", 1],
    conf_high = confint(fit)["alpha", 2], same_age = or_na(fit$same_age),
    reading = summary(fit)$reading, terms = toString(kept$term[-1]),
    alpha_left = or_na(rev(kept$alpha)), seconds = sum(time[1:2]),
    false_alpha = alarms[[1]], false_level = alarms[[2]],
    range_low = range[1], range_high = range[2]
  )
}

columns <- c("name", "kind", "mode", "two_mode", "node_dates")
write_result(
  run_study("real", index[columns], studied, 1)[-(3:5)], "models-real"
)
