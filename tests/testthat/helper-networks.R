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
