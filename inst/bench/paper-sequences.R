# The paper's study along real sequences of nodes and edges, with both kernels.
# Its Enron network is not available.
# Usage: Rscript inst/bench/paper-sequences.R <folder of timed networks>
source(system.file("bench/setup.R", package = "prefattach"))

# A 1 for each node after the first two and a 0 for each edge, in order.
event_sequence <- function(history) {
  time <- c(history$node_time, history$time)
  is_node <- rep(1:0, c(history$n_nodes, history$n_edges))
  is_node[order(time, -is_node)][-(1:2)]
}

histories <- timed_networks()[c("UC Irvine", "Escort")]
sequences <- lapply(histories, event_sequence)
curves <- lapply(histories, pa_growth, points = 40)

settings <- merge(data.frame(network = names(histories)), study_kernels)
trials <- run_study("sequences", settings, function(setting) {
  events <- sequences[[setting$network]]
  network <- sg_snapshot(length(events) + 1, events, kernel_of(setting))
  curve <- curves[[setting$network]]
  fits <- snapshot_fits(network, setting$form, curve, repeats = 2)
  estimates(fits, setting$form)
})
write_result(score_study(trials, "network"), "sequences")

powers <- settings[settings$form == "power", ]
trials <- run_study("sequences-solved", powers, function(setting) {
  events <- sequences[[setting$network]]
  network <- sg_snapshot(length(events) + 1, events, kernel_of(setting))
  solved_estimates(network, curves[[setting$network]])
})
write_result(score_study(trials, "network"), "sequences-solved")
