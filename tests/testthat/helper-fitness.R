gamma_fitness <- function(shape) function(n) stats::rgamma(n, shape, shape)

# One row for each node at risk in each step, as the fitness model counts them.
literal_risk_sets <- function(history) {
  degree <- numeric(history$n_nodes)
  rows <- list()
  for (time in unique(history$time)) {
    now <- history$time == time
    ends <- c(history$to[now], if (history$mode == "all") history$from[now])
    gains <- tabulate(ends, history$n_nodes)
    rows[[length(rows) + 1]] <- data.frame(
      node = seq_along(degree), time, degree, gains
    )[which(history$node_time < time), ]
    degree <- degree + gains
  }
  do.call(rbind, rows)
}

# The frailty likelihood at one variance, maximised by plain EM over a rate for
# each step at degree 0, and one for each step above it.
literal_frailty <- function(rows, kernel, variance) {
  clock <- paste(rows$time, rows$degree > 0)
  attachment <- ifelse(rows$degree > 0, kernel(rows$degree), 1)
  by_clock <- function(x) stats::ave(x, clock, FUN = sum)
  node <- match(rows$node, sort(unique(rows$node)))
  by_node <- function(x) as.vector(rowsum(x, node))
  shape <- 1 / variance
  gains <- by_node(rows$gains)
  weight <- by_clock(rows$gains)
  eta <- rep(1, length(gains))
  for (round in 1:300) {
    share <- attachment / by_clock(attachment * eta[node])
    exposure <- by_node(share * weight)
    last <- eta
    eta <- (shape + gains) / (shape + exposure)
    if (max(abs(eta - last)) < 1e-6) break
  }
  nodes <- lgamma(shape + gains) - lgamma(shape) + shape * log(shape) -
    (shape + gains) * log(shape + exposure)
  list(
    eta = eta, node = sort(unique(rows$node)),
    value = sum(rows$gains * (log(share) + 1)) + sum(nodes)
  )
}

random_timed_edges <- function(nodes, edges, fitness = NULL) {
  data.frame(
    from = sample(nodes, edges, TRUE), to = sample(nodes, edges, TRUE, fitness),
    time = stats::runif(edges)
  )
}
