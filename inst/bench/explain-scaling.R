# pa_explain() on simulated histories of a million and ten million edges, whose
# true alpha is 0.7. Times are processor seconds, on one thread.
# Usage: Rscript inst/bench/explain-scaling.R
source(system.file("bench/setup.R", package = "prefattach"))

explained <- function(edges) {
  in_new_process(bquote({
    options(prefattach.threads = 1)
    set.seed(1)
    history <- pa_generate(
      .(edges) / 5, 5, kernel_power(0.7),
      ageing = function(age) 1 / (age + .(edges) / 500)
    )
    time <- system.time(table <- pa_explain(history))
    range <- attr(table, "range")
    data.frame(
      edges = history$n_edges, seconds = sum(time[1:2]),
      microseconds_an_edge = 1e6 * sum(time[1:2]) / history$n_edges,
      megabytes = megabytes_so_far(),
      sampled = "Nodes" %in% names(attr(table, "model")$details),
      terms = toString(table$term[table$kept]),
      range_low = range[1], range_high = range[2]
    )
  }))
}

write_result(stack_rows(c(1e6, 1e7), explained), "explain-scaling")
