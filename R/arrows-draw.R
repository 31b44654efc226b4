# A typical order of a citation network's nodes, drawn given its arrows.
#
# The best guess at each node's place is not a typical order. It puts a node
# early because it was much cited, so nodes that seem of one age differ too
# little in what they go on to gain, and alpha at the same age comes out low.
# Stochastic EM starts from that guess, and by turns fits a model of who cites
# whom and redraws the places under it. vignette("methods") has the model.

order_bands <- 50L

# Each node's place from 0 to 1, from the `ranks` of citation_ranks().
drawn_order <- function(arrows, ranks, rounds = 4L, sweeps = 4L) {
  network <- ordered_network(arrows, ranks)
  place <- ranks$settled[network$nodes]
  if (length(place) == 0) rounds <- 0L
  for (round in seq_len(rounds)) {
    place <- frankv(place, ties.method = "dense")
    place <- (place - 0.5) / max(place)
    chances <- order_chances(network, as.integer(place * order_bands) + 1L)
    place <- .Call(ffi_redraw_order, network, chances, place, round, sweeps)
  }
  replace(rep(0.5, arrows$n), network$nodes, place)
}

# The edges that run down the ranks, and their `nodes`, numbered in that order.
# A node's `stream` of random numbers comes from its ranks, not from its label.
ordered_network <- function(arrows, ranks) {
  down <- ranks$settled[arrows$sender] > ranks$settled[arrows$gainer]
  ends <- lapply(arrows[c("sender", "gainer")], `[`, down)
  nodes <- which(Reduce(`+`, lapply(ends, tabulate, arrows$n)) > 0)
  stream <- frankv(
    lapply(ranks[c("settled", "springs")], `[`, nodes),
    ties.method = "dense"
  )
  nodes <- nodes[order(stream)]
  number <- replace(integer(arrows$n), nodes, seq_along(nodes))
  ends <- lapply(ends, function(node) number[node])
  links <- function(from, to) {
    degree <- tabulate(from, length(nodes))
    list(
      counts = tabulate(degree), end = c(0L, cumsum(degree)),
      node = to[order(from, method = "radix")]
    )
  }
  c(ends, list(
    nodes = nodes, stream = sort(stream),
    cited = links(ends$sender, ends$gainer),
    citing = links(ends$gainer, ends$sender)
  ))
}

# The order_model of src/order.h, fitted to the `band` of each node. The edges
# between two bands are a product of factors for the sender's band, the gainer's
# and the lag, so ageing is found only where the edges show it.
order_chances <- function(network, band) {
  n <- order_bands
  pair <- band[network$sender] + (n * (band - 1L))[network$gainer]
  edges <- matrix(tabulate(pair, n * n), n)
  lag <- pmax(row(edges) - col(edges), 0L) + 1L
  open <- lower.tri(edges) + diag(0.5, n)
  by_lag <- function(x) drop(rowsum(c(x), c(lag)))
  # Half an edge more keeps every place possible.
  sent <- rowSums(edges) + 0.5
  gained <- colSums(edges) + 0.5
  spanned <- by_lag(edges) + 0.5
  gaining <- ageing <- rep(1, n)
  for (pass in 1:10) {
    weight <- open * ageing[lag]
    sending <- sent / drop(weight %*% gaining)
    gaining <- gained / drop(sending %*% weight)
    ageing <- spanned / by_lag(open * tcrossprod(sending, gaining))
  }
  nodes <- pmax(tabulate(band, n), 1)
  of_sent <- degree_chances(network$cited$counts, sent, nodes)
  of_gained <- degree_chances(network$citing$counts, gained, nodes)
  chances <- list(
    base = of_sent$base + of_gained$base, lag = log(ageing),
    per_sent = log(sending / nodes) + of_sent$per_edge,
    per_gained = log(gaining / nodes) + of_gained$per_edge
  )
  # Multiples of a power of two add exactly, in whatever order the rows came.
  lapply(chances, function(x) round(x * 2^12) / 2^12)
}

# Each node has a gamma factor of its own, which for gains is the same as linear
# attachment. Integrated out, it makes the degrees of a band negative binomial.
# `counts` are the nodes of each degree from 1 up. `edges` and `nodes` are the
# totals in each band.
degree_chances <- function(counts, edges, nodes) {
  degree <- which(counts > 0)
  likelihood <- function(log_shape) {
    shape <- exp(log_shape)
    sum(counts[degree] * (lgamma(degree + shape) - lgamma(shape))) -
      sum(edges) * log_shape -
      sum((edges + nodes * shape) * log1p(edges / nodes / shape))
  }
  shape <- exp(stats::optimize(likelihood, c(-3, 6), maximum = TRUE)$maximum)
  per_edge <- -log1p(edges / nodes / shape)
  list(base = shape * per_edge, per_edge = per_edge)
}
