test_that("ids that both kinds of node use can be kept apart", {
  set.seed(1)
  for (ids in list(0:9, c(3L, 8L, 20L), letters)) {
    table <- random_edges(60, ids)
    apart <- data.frame(from = paste("a", table$from), to = paste(table$to))
    rules <- counting_rules("all", TRUE, TRUE, NULL, two_mode = TRUE)
    for (want in c("degrees", "edges")) {
      edges <- as_edges(table, edge_request(want))
      snapshot <- count_degrees(edges, rules, NULL)
      expect_degrees(snapshot, degrees_of(apart, c("from", "to")))
      expect_true(snapshot$two_mode)
      labels <- apply_rules(edges, rules)$labels()
      expect_length(unique(labels), snapshot$n_nodes)
    }
  }
})

test_that("input that states two modes says so", {
  expect_true(pa_snapshot(text_file("% bip", "1 1", "2 1"))$two_mode)
  expect_true(pa_snapshot(text_file("*Vertices 3 2", "*Arcs", "1 3"))$two_mode)
  expect_identical(pa_snapshot(cbind(1:3, 4))$two_mode, NA)
  skip_if_not_installed("igraph")
  expect_true(pa_snapshot(igraph::make_full_bipartite_graph(2, 3))$two_mode)
})
