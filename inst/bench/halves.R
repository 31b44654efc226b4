# Which error of alpha is right on real networks: the model's own, or the one
# that is clustered by node. The nodes that gain edges are split in two at
# random. Both halves then estimate one alpha, so their difference should be as
# large as their errors say.
# Usage: Rscript inst/bench/halves.R <folder>, with the folder of evidence.R
source(system.file("bench/setup.R", package = "prefattach"))

# Alpha, and its two errors, from the edges that went to some of the nodes.
estimate_part <- function(history, is_kept) {
  rows <- is_kept[history$to]
  # Senders get ids of their own, so that they do not join the part.
  fit <- suppressWarnings(pa_temporal(data.frame(
    from = -history$from[rows], to = history$to[rows],
    time = as.double(history$time[rows])
  )))
  c(
    alpha = coef(fit)[["alpha"]],
    unclustered = sqrt(vcov(fit)[1] / max(1, fit$clusters$ratio)),
    clustered = diff(c(confint(fit))) / 2 / qnorm(0.975)
  )
}

halves <- function(history) {
  is_first <- runif(history$n_nodes) < 0.5
  first <- estimate_part(history, is_first)
  second <- estimate_part(history, !is_first)
  error <- sqrt(first[-1]^2 + second[-1]^2)
  abs(first[["alpha"]] - second[["alpha"]]) < qnorm(0.975) * error
}

set.seed(1)
index <- read_index()
index <- index[index$mode == "in", ]
splits <- 4
write_result(stack_rows(seq_len(nrow(index)), function(i) {
  history <- read_history(index[i, ])
  agreed <- rowMeans(replicate(splits, halves(history)))
  data.frame(name = index$name[i], splits, as.list(agreed))
}), "halves")
