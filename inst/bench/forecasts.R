# Who gains next? The 100 nodes that the model of pa_explain() ranks first,
# against those of a decayed count, on the citation networks of the folder that
# evidence.R describes.
#
# A history is cut into up to 24 periods with about equal numbers of edges. The
# model is fitted once, before the last three. At the start of each of those it
# ranks the nodes for a newcomer, and the table sums the edges that they gained.
# Usage: Rscript inst/bench/forecasts.R <folder of histories>
source(system.file("bench/setup.R", package = "prefattach"))

forecast <- function(network) {
  whole <- read_history(network)
  edges <- data.frame(
    from = whole$labels[whole$from], to = whole$labels[whole$to],
    time = whole$time
  )
  ends <- unique(quantile(edges$time, 1:24 / 24, type = 1))
  period <- findInterval(edges$time, ends, left.open = TRUE) + 1
  dates <- read_node_dates(network)
  history_before <- function(now) {
    quietly(pa_history(edges[period < now, ], node_time = dates))
  }
  tested <- utils::tail(seq_along(ends), 3)
  # The budget of paths changes neither the terms kept nor a newcomer's ranking.
  table <- quietly(pa_explain(history_before(tested[1]), max_paths = 2e7))
  model <- attr(table, "model")

  gains <- vapply(tested, FUN.VALUE = numeric(3), function(now) {
    is_past <- period < now
    top_by <- function(weight) {
      totals <- rowsum(weight[is_past], edges$to[is_past])[, 1]
      names(sort(totals, decreasing = TRUE))[1:100]
    }
    ranked <- quietly(
      predict(model, type = "nodes", newdata = history_before(now), sender = NA)
    )
    tops <- list(
      degree = top_by(rep(1, nrow(edges))),
      decayed = top_by(2^(period - now)), model = ranked$node[1:100]
    )
    vapply(tops, function(top) sum(edges$to[period == now] %in% top), 0)
  })
  data.frame(
    terms = toString(table$term[table$kept][-1]), degree = sum(gains[1, ]),
    decayed = sum(gains[2, ]), model = sum(gains[3, ])
  )
}

index <- read_index()
index <- index[index$kind == "citation", ]
columns <- c("name", "mode", "two_mode", "node_dates")
table <- run_study("forecasts", index[columns], forecast, 1)[-(2:4)]
write_result(table, "models-forecasts")
print(colSums(table[c("degree", "decayed", "model")]))
