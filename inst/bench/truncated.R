# Sources that keep only their most active nodes. Real histories are cut in that
# way, and estimates from their degrees are compared with the time-resolved fit
# of what is left.
# Usage: Rscript inst/bench/truncated.R <folder of histories>
source(system.file("bench/setup.R", package = "prefattach"))

internal <- asNamespace("prefattach")
index <- read_index()
index <- transform(index[index$edges <= 2e5, ], node_dates = FALSE)

# Drops nodes and their edges until every node that gains has `least` edges.
edges_of_active_nodes <- function(history, least) {
  edges <- data.frame(history[c("from", "to", "time")])
  ends <- if (history$mode == "all") c("from", "to") else "to"
  repeat {
    degree <- tabulate(unlist(edges[ends], use.names = FALSE), history$n_nodes)
    is_kept <- Reduce(`&`, lapply(edges[ends], \(node) degree[node] >= least))
    if (all(is_kept)) {
      return(edges)
    }
    edges <- edges[is_kept, ]
  }
}

fits_to_cuts <- function(network) {
  whole <- read_history(network)
  # A source that is cut already is left for evidence.R to test.
  if (!is.null(internal$find_truncation(pa_snapshot(whole)))) {
    return(NULL)
  }
  whole_alpha <- coef(pa_temporal(whole, ties = "together"))[["alpha"]]
  stack_rows(c(5, 20), function(least) {
    edges <- edges_of_active_nodes(whole, least)
    if (length(unique(edges$to)) < 200) {
      return(NULL)
    }
    history <- pa_history(
      edges,
      mode = network$mode, two_mode = if (network$two_mode) TRUE
    )
    snapshot <- pa_snapshot(history)
    rows <- fit_rows(list(
      times = pa_temporal(history, ties = "together"),
      growth = pa_estimate(snapshot, growth = pa_growth(history, 40)),
      degrees = pa_estimate(snapshot)
    ))
    data.frame(least, mode = network$mode, whole_alpha, rows)
  })
}

results <- run_study("truncated", index["name"], copies = 1, function(row) {
  quietly(fits_to_cuts(index[index$name == row$name, ]))
})
results <- with_misses(results, paste(results$name, results$least))
write_result(allowance_table(results, "truncated"), "truncated-allowances")

results <- leave_each_out(results, "truncated")
is_noticed <- results$kind %in% "truncated"
group <- paste0(results$evidence, ifelse(is_noticed, "", ", not noticed"))
write_result(
  score_by(results, group = group, function(rows) {
    data.frame(
      undirected = sum(rows$mode == "all"),
      below_whole = mean(rows$whole_alpha - rows$truth),
      score_alpha(rows)[c("networks", "error", "bias", "covered", "width")],
      score_curve(rows)[c("held_80", "held")]
    )
  }),
  "truncated"
)
