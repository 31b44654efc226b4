# Time and memory of reading, of the time-resolved estimate and of the snapshot
# likelihood, beside their yardsticks.
# Usage: Rscript inst/bench/scaling.R
source(system.file("bench/setup.R", package = "prefattach"))
set.seed(1)
options(prefattach.threads = 2)
data.table::setDTthreads(2)

timed_edges <- function(edges) {
  history <- sg_network(round(edges / 0.9), 0.1, kernel_power(0.8))
  rows <- sample(history$n_edges)
  data.frame(
    from = history$from[rows], to = history$to[rows], time = history$time[rows]
  )
}

reading <- function(edges, ids) {
  path <- tempfile()
  on.exit(unlink(path))
  data.table::fwrite(edges, path, sep = "\t")
  time <- race(times = 5, list(
    ours = function() pa_snapshot(path),
    fread = function() data.table::fread(path)
  ))
  name <- paste0("1e7 edges, ", ids, " ids: ")
  rbind(
    measured(paste0(name, "file to snapshot"), time[["ours"]], "s"),
    measured(paste0(name, "against fread()"), time[1] / time[2], "times"),
    measured(
      paste0(name, "memory"), peak_megabytes(call("pa_snapshot", path)), "MB"
    ),
    if (has_peer("igraph")) {
      time <- race(times = 3, list(
        function() pa_snapshot(edges),
        function() igraph::degree(igraph::graph_from_data_frame(edges))
      ))
      measured(
        paste0(name, "data frame, speed-up over igraph"), time[2] / time[1],
        "times"
      )
    }
  )
}

temporal_scaling <- function(small, large) {
  cost <- vapply(list(small, large), function(edges) {
    path <- tempfile()
    on.exit(unlink(path))
    saveRDS(edges, path, compress = FALSE)
    c(
      race(list(function() pa_temporal(edges)), times = 3),
      peak_megabytes(bquote(pa_temporal(readRDS(.(path)))))
    )
  }, c(0, 0))
  rbind(
    measured(c("MLE, 1e6 edges", "MLE, 1e7 edges"), cost[1, ], "s"),
    measured(
      "MLE, time per edge, 1e7 against 1e6", cost[1, 2] / cost[1, 1] / 10,
      "times"
    ),
    measured("MLE, memory at 1e6 edges", cost[2, 1], "MB"),
    measured("MLE, memory at 1e7 edges", cost[2, 2], "MB")
  )
}

temporal_against_pafit <- function() {
  events <- as.data.frame(sg_network(2e4, 0.1, kernel_power(0.8)))
  events$to[is.na(events$to)] <- -1
  net <- PAFit::as.PAFit_net(as.matrix(events[c("from", "to", "time")]))
  alpha <- c(ours = NA, theirs = NA)
  time <- race(times = 3, list(
    function() alpha[1] <<- coef(pa_temporal(net)),
    function() {
      statistics <- PAFit::get_statistics(net)
      fit <- PAFit::only_A_estimate(net, statistics, MLE = TRUE)
      alpha[2] <<- fit$estimate_result$alpha
    }
  ))
  name <- paste("MLE, 2e4 steps with alpha = 0.8:", c("prefattach", "PAFit"))
  rbind(measured(name, time, "s"), measured(name, alpha, "alpha"))
}

likelihood_costs <- function() {
  settings <- expand.grid(p = c(0.05, 0.5), alpha = c(0, 0.5, 1))
  ratios <- mapply(function(p, alpha) {
    kernel <- kernel_power(alpha)
    x <- sg_snapshot(5e5, p, kernel)
    share <- 1:40 / 40
    line <- data.frame(nodes = x$n_nodes * share, edges = x$n_edges * share)
    quick <- race(list(
      function() suppressWarnings(pa_likelihood(x)),
      function() for (i in 1:10) sg_snapshot(5e5, p, kernel)
    ))
    slow <- race(times = 3, list(
      function() suppressWarnings(pa_likelihood(x, growth = line)),
      function() suppressWarnings(pa_oneshot(x))
    ))
    c(quick[1] / quick[2], slow[1] / slow[2])
  }, settings$p, settings$alpha)
  work <- paste(
    "Likelihood at T = 5e5, worst setting:",
    c("against ten simulations", "with a curve, against pa_oneshot()")
  )
  rbind(
    measured(work[1], max(ratios[1, ]), "times"),
    measured(work[2], max(ratios[2, ]), "times")
  )
}

results <- list(likelihood_costs())
if (has_peer("PAFit")) results$pafit <- temporal_against_pafit()
large <- timed_edges(1e7)
results$temporal <- temporal_scaling(timed_edges(1e6), large)
results$numbers <- reading(large[1:2], "numeric")
results$text <- reading(
  list2DF(lapply(large[1:2], function(id) paste0("user", id))), "text"
)
write_result(stack_rows(results, identity), "scaling")
