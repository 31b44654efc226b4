# A directed multigraph with loops, whose ids are drawn from `ids`.
random_edges <- function(n_edges = 200, ids = 1:40) {
  pick <- function(...) ids[sample.int(length(ids), n_edges, TRUE, ...)]
  data.frame(from = pick(), to = pick(prob = 1 / seq_along(ids)))
}

degrees_of <- function(edges, ends = "to",
                       ids = unique(c(edges$from, edges$to))) {
  as.vector(table(factor(unlist(edges[ends]), levels = ids)))
}

adjacency_of <- function(edges, ids = unique(c(edges$from, edges$to))) {
  counts <- table(factor(edges$from, ids), factor(edges$to, ids))
  matrix(counts, length(ids), dimnames = list(ids, ids))
}

pafit_net <- function(graph, type = "directed") {
  structure(list(graph = graph, type = type), class = "PAFit_net")
}

# A node sequence that starts fast and slows down, as real ones do.
early_nodes <- function(nodes, edges, points = 40) {
  share <- seq_len(points) / points
  pa_growth(data.frame(nodes = nodes * share^0.5, edges = edges * share))
}

# An undirected network whose nodes bring 0, 1, ... edges with these chances.
arrivals_network <- function(chances, alpha, nodes = 1e4) {
  testthat::skip_if_not_installed("igraph")
  igraph::sample_pa(
    nodes, alpha,
    out.dist = chances, directed = FALSE, zero.appeal = 1e-9
  )
}

igraph_ends <- function(graph) {
  testthat::skip_if_not_installed("igraph")
  stats::setNames(data.frame(igraph::as_edgelist(graph)), c("from", "to"))
}

# A history's edges, dated only by which of `n` equal steps they fall in.
in_steps <- function(history, n) {
  step <- ceiling(n * seq_len(history$n_edges) / history$n_edges)
  data.frame(from = history$from, to = history$to, time = step)
}

# The same edge list, with ids and rows in random order.
shuffled <- function(edges) {
  ids <- sample(max(edges$from, edges$to))
  edges[c("from", "to")] <- list(ids[edges$from], ids[edges$to])
  edges[sample(nrow(edges)), ]
}

# Paper i cites `m` earlier ones.
citation_list <- function(papers = 3000, m = 6, alpha = 0.7) {
  testthat::skip_if_not_installed("igraph")
  igraph_ends(igraph::sample_pa(papers, alpha, m))
}

# A history made to be hard: a burst, one giant step, a dominant hub, or nodes
# that all enter late.
hostile_edges <- function(kind, n = 400) {
  edges <- cbind(random_edges(n, seq_len(n / 5)), time = seq_len(n))
  late <- seq(0.7 * n, 0.9 * n)
  switch(kind,
    burst = edges$to[late] <- n,
    step = edges$time[-(1:5)] <- 6,
    hub = edges$to[stats::runif(n) < 0.97] <- 1,
    entry = edges$to[late] <- n + late %/% 2,
    ties = edges$time <- edges$time %/% (n / 10)
  )
  edges[sample(n), ]
}

hostile_kinds <- c("burst", "step", "hub", "entry", "ties")

# Degree has no effect: each edge goes to a node that is there, in proportion to
# its lognormal fitness. The nodes grow as the edges to this `power`.
fitness_only_history <- function(power, nodes = 4000, edges = 4e4) {
  total_fitness <- cumsum(stats::rlnorm(nodes, 0, 1.2))
  present <- ceiling(nodes * (seq_len(edges) / edges)^power)
  draw <- stats::runif(edges) * total_fitness[present]
  pa_history(
    data.frame(
      from = present, to = findInterval(draw, total_fitness) + 1,
      time = seq_len(edges)
    ),
    node_time = data.frame(
      id = seq_len(nodes), time = findInterval(seq_len(nodes) - 1, present) + 1
    )
  )
}
