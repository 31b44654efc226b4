# What the edges of a network say about the order in which its nodes arrived.

# The `sender` and the `gainer` of each edge that is not a loop.
arrows_of <- function(edges, mode) {
  new_arrows(edges[end_roles(mode)], edges$n_coded)
}

# Undirected edges, as if each was sent by its end with the later `position`.
arrows_along <- function(edges, position) {
  is_forward <- position[edges$from] < position[edges$to]
  sender <- fifelse(is_forward, edges$to, edges$from)
  gainer <- fifelse(is_forward, edges$from, edges$to)
  new_arrows(list(sender, gainer), edges$n_coded)
}

new_arrows <- function(ends, n) {
  arrows <- list(sender = ends[[1]], gainer = ends[[2]], n = n)
  loops <- which(arrows$sender == arrows$gainer)
  if (length(loops) > 0) arrows[1:2] <- lapply(arrows[1:2], `[`, -loops)
  arrows
}

# The share of arrows that point from a later node to an earlier one, among
# those whose ends differ in `position`.
share_backward <- function(arrows, position) {
  step <- sign(position[arrows$sender] - position[arrows$gainer])
  sum(step == 1, na.rm = TRUE) / max(1, sum(step != 0, na.rm = TRUE))
}

citation_ranks <- function(arrows) {
  .Call(
    ffi_citation_order, as.integer(arrows$sender), as.integer(arrows$gainer),
    as.integer(arrows$n)
  )
}

# NULL unless every id is a number.
numeric_labels <- function(labels) {
  numbers <- suppressWarnings(as.double(as.vector(labels)))
  if (!anyNA(numbers)) numbers
}

# The functions below look for signs that nodes made their edges once, on
# arrival. Each against_*() returns a phrase for what speaks against that, or
# NULL if nothing does.

against_arrival <- function(arrows, sent, gained, id) {
  repeats <- rowidv(arrows[1:2]) > 1
  if (sum(repeats) > 0.05 * length(repeats)) {
    "edges repeat"
  } else if (!is.null(id) && is_oriented_by_id(arrows, sent, gained, id)) {
    "the ids alone set which end comes first, as in an undirected list"
  } else if (isTRUE(suppressWarnings(stats::cor(sent, gained)) > 0.6)) {
    "the nodes that send most edges also gain most"
  }
}

# Undirected lists often put the smaller id of each pair first, or the larger.
# With the larger first, a node's id says what share of its edges it sends, up
# to chance, and yet nothing of how many it has.
is_oriented_by_id <- function(arrows, sent, gained, id) {
  backward <- share_backward(arrows, id)
  if (backward < 1) {
    return(backward == 0)
  }
  ascending <- order(id)
  total <- as.double(sent + gained)[ascending]
  below <- (cumsum(total) - total / 2) / sum(total)
  scatter <- sum((sent[ascending] - total * below)^2)
  place <- (seq_along(total) - 0.5) / length(total) - 0.5
  trend <- sum(total * place) / sqrt(sum(total^2) / 12)
  abs(trend) < 4 && scatter < 1.5 * sum(total * below * (1 - below))
}

against_ids <- function(arrows, id) {
  gained <- tabulate(arrows$gainer, arrows$n)
  # A single hub with an early id could account for 95% of the edges, so the
  # gaining nodes are also counted, with one vote each.
  votes <- (id[arrows$sender] > id[arrows$gainer]) / gained[arrows$gainer]
  if (share_backward(arrows, id) < 0.95 ||
    sum(votes) < 0.75 * sum(gained > 0)) {
    return("edges do not run from later ids to earlier ones")
  }
  # Two kinds of node that are numbered one after the other pass that test too.
  if (mean(id[unique(arrows$gainer)] >= min(id[arrows$sender])) < 0.05) {
    return("senders and receivers have separate ranges of ids")
  }
  sent <- tabulate(arrows$sender, arrows$n)
  # So would a tree that was numbered by walking through it.
  if (sum(sent) < 1.5 * sum(sent > 0) && follows_walk(arrows, id)) {
    return("the ids follow a walk through a tree")
  }
  against_sorted(sent + gained, id) %||%
    against_arrival(arrows, sent, gained, id)
}

# Most edges point to hubs, so ids that rank the nodes by degree would pass for
# an order of arrival.
against_sorted <- function(degree, id) {
  if (!is.unsorted(-degree[order(id)]) && length(unique(degree)) >= 5) {
    "the ids rank the nodes by degree"
  }
}

# Whether the ids were given out on a walk through the network. In a depth-first
# walk, a node points to the one before it, or shares its parent. In a
# breadth-first walk, the parents of successive nodes never move back.
follows_walk <- function(arrows, id) {
  place <- frank(id, ties.method = "dense")
  sender <- place[arrows$sender]
  gainer <- place[arrows$gainer]
  rows <- order(sender, gainer, method = "radix")
  earliest <- rows[!duplicated(sender[rows])]
  parent <- gainer[earliest]
  chance <- sum(proportions(tabulate(parent))^2)
  hangs_on <- sender[earliest] %in% sender[gainer == sender - 1]
  isTRUE(
    mean(hangs_on[-1] | diff(parent) == 0) > chance + 0.2 ||
      mean(diff(parent) >= 0) > (1 + chance) / 2 + 0.2
  )
}

# Any ids give undirected edges a direction. If that is how they were made, late
# nodes bring as many edges as early ones, and gain far fewer. Ids in random
# order have the last third of the nodes bring five times those of the first.
against_undirected_ids <- function(arrows, id) {
  sent <- tabulate(arrows$sender, arrows$n)
  gained <- tabulate(arrows$gainer, arrows$n)
  third <- ceiling(3 * frank(id) / length(id))
  by_third <- function(x) c(mean(x[third == 1]), mean(x[third == 3]))
  if (!isTRUE(abs(diff(log(by_third(sent)))) < log(1.25))) {
    "early and late ids do not bring similar numbers of edges"
  } else if (diff(log(by_third(gained))) > -log(3)) {
    "early ids gain too few of the edges"
  } else if (stats::var(sent) > 2 * mean(sent)) {
    "nodes would have brought very different numbers of edges"
  } else if (follows_walk(arrows, id)) {
    "the ids follow a walk through the network"
  } else {
    against_sorted(sent + gained, id) %||%
      against_arrival(arrows, sent, gained, id = NULL)
  }
}

# The checks for a citation network that need no ranking of its nodes.
against_citations <- function(arrows, id) {
  sent <- tabulate(arrows$sender, arrows$n)
  gained <- tabulate(arrows$gainer, arrows$n)
  if (length(arrows$sender) < 2.5 * sum(sent > 0)) {
    "nodes send too few edges, as in a tree"
  } else if (sum(sent[gained > 0]) < 0.3 * sum(sent)) {
    "few senders also receive an edge"
  } else if (sum(sent^2) > 4 * sum(gained^2)) {
    "a few nodes send most edges"
  } else {
    against_arrival(arrows, sent, gained, id)
  }
}

against_ranks <- function(arrows, ranks) {
  settled <- share_backward(arrows, ranks$settled)
  # Under fast ageing, edges join nodes of similar age, and the ranks from the
  # springs often put those in the wrong order.
  least <- if (settled == 1) 0.7 else 0.9
  if (settled < 0.97 || share_backward(arrows, ranks$springs) < least) {
    "too many edges run against any order of the nodes"
  }
}
