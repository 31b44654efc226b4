arrows_in <- function(edges) arrows_of(c(edges, n_coded = max(edges)), "in")

test_that("the springs solve their linear system", {
  set.seed(1)
  edges <- random_edges(150, 1:30)
  arrows <- arrows_in(edges)
  adjacency <- adjacency_of(edges[edges$from != edges$to, ], 1:30)
  both <- adjacency + t(adjacency)
  exact <- solve(
    diag(rowSums(both) + 0.01) - both, rowSums(adjacency) - colSums(adjacency)
  )
  expect_near(diff(citation_ranks(arrows)$springs), diff(exact), 1e-3)
})

test_that("only edges inside a cycle may point up the settled order", {
  skip_if_not_installed("igraph")
  set.seed(2)
  for (n_edges in c(40, 70, 120)) {
    edges <- random_edges(n_edges, 1:60)
    arrows <- arrows_in(edges)
    ranks <- citation_ranks(arrows)
    graph <- igraph::make_graph(t(edges))
    part <- igraph::components(graph, "strong")$membership
    down <- function(rank) rank[arrows$sender] > rank[arrows$gainer]
    kept <- part[arrows$sender] != part[arrows$gainer] | down(ranks$springs)
    expect_true(all(down(ranks$settled)[kept]))
    expect_true(all(ranks$settled >= ranks$springs))
  }
})

test_that("a long chain does not overflow the stack", {
  chain <- arrows_in(data.frame(from = 1:2e5, to = 2:200001))
  expect_equal(share_backward(chain, citation_ranks(chain)$settled), 1)
})

test_that("no order is guessed where nodes do not cite on arrival", {
  set.seed(3)
  citations <- citation_list(1500)
  tree <- citation_list(1500, m = 1)
  walk <- igraph::bfs(igraph::make_graph(t(tree)), 1, mode = "in")$order
  pairs <- shuffled(citations)
  films <- 1 + rgeom(6000, 0.02)
  networks <- list(
    tree = shuffled(tree),
    walked = data.frame(lapply(tree, match, as.integer(walk))),
    messages = random_edges(5000, 1:500),
    two_mode = unique(data.frame(from = 2000 + rep(1:1500, 4), to = films)),
    smaller_first = list2DF(list(
      from = do.call(pmin, pairs), to = do.call(pmax, pairs)
    )),
    larger_first = list2DF(list(
      from = do.call(pmax, pairs), to = do.call(pmin, pairs)
    ))
  )
  for (name in names(networks)) {
    found <- without_cautions(find_evidence(networks[[name]], evidence_kinds))
    expect_null(found$history, label = name)
  }
})

test_that("ids in order of arrival are confirmed, whatever the attachment", {
  set.seed(4)
  for (m in c(1, 2, 5)) {
    for (alpha in c(0.1, 0.6, 1, 2)) {
      edges <- citation_list(1000, m, alpha)
      expect_null(against_ids(arrows_in(edges), 1:1000))
    }
  }
})

test_that("ranks do not depend on the order of the rows, or on the labels", {
  set.seed(5)
  ring <- data.frame(from = c(1:6, 7, 7), to = c(2:6, 1, 1, 4))
  lists <- list(ring, random_edges(400, 1:200), citation_list(500, 3, 1))
  for (edges in lists) {
    label <- sample(max(edges))
    other <- data.frame(lapply(edges[sample(nrow(edges)), ], \(id) label[id]))
    ranks <- citation_ranks(arrows_of(c(other, n_coded = max(edges)), "in"))
    expected <- citation_ranks(arrows_in(edges))
    expect_identical(lapply(ranks, `[`, label), expected)
  }
})

test_that("an undirected graph's ids are used where its edges bear them out", {
  skip_if_not_installed("igraph")
  set.seed(6)
  for (m in c(1, 3)) {
    graph <- igraph::sample_pa(1e4, m = m, zero.appeal = 0, directed = FALSE)
    fit <- pa_estimate(graph)
    expect_equal(fit$evidence, "order")
    expect_near(alpha_of(fit), 1, 0.05)
  }
})

test_that("other numberings of an undirected graph are not taken for ages", {
  skip_if_not_installed("igraph")
  set.seed(7)
  grown <- igraph::sample_pa(1000, m = 2, directed = FALSE)
  tree <- igraph::sample_pa(1000, directed = FALSE)
  in_order <- function(graph, nodes) {
    igraph::permute(graph, order(as.integer(nodes)))
  }
  graphs <- list(
    shuffled = in_order(grown, sample(1000)),
    ranked = in_order(grown, order(-igraph::degree(grown))),
    crawled = in_order(grown, igraph::bfs(grown, 7)$order),
    walked = in_order(tree, igraph::dfs(tree, 7)$order),
    random = igraph::sample_gnp(1000, 0.01),
    small_world = igraph::sample_smallworld(1, 1000, 3, 0.05),
    fitness = igraph::sample_fitness_pl(1000, 5000, 2.5)
  )
  for (name in names(graphs)) {
    found <- find_evidence(graphs[[name]], evidence_kinds)
    expect_null(found$history, label = name)
  }
  expect_caution(pa_history(graphs$shuffled, order = "ids"), "order")
})

test_that("a hub that has an early id by chance does not vouch for the rest", {
  set.seed(8)
  edges <- shuffled(citation_list(5000, 1, 1.6))
  hub <- which.max(tabulate(edges$to))
  id <- replace(seq_len(5000), c(1, hub), c(hub, 1))
  expect_gt(share_backward(arrows_in(edges), id), 0.95)
  expect_match(against_ids(arrows_in(edges), id), "do not run")
})

test_that("a list of loops, which has no arrows, is refused plainly", {
  loops <- data.frame(from = 1:3, to = 1:3)
  expect_error(
    without_cautions(pa_estimate(loops, evidence = "citations")),
    class = "prefattach_error"
  )
})
