test_that("igraph objects keep isolated nodes, direction and attributes", {
  skip_if_not_installed("igraph")
  graph <- igraph::make_graph(c(1, 2, 3, 2, 3, 3), n = 4, directed = FALSE)
  expect_degrees(pa_snapshot(graph), igraph::degree(graph))
  graph <- igraph::set_edge_attr(graph, "calls", value = c(5, 1, 1))
  expect_degrees(pa_snapshot(graph, weight = "calls"), c(5, 6, 3, 0))
  expect_cause(pa_snapshot(graph, weight = "mail"), "columns", "attribute")
  expect_cause(pa_snapshot(graph, from = 1), "argument")
  expect_cause(pa_snapshot(igraph::make_empty_graph(3)), "no_edges")
})

test_that("network objects keep their weights after an edge is deleted", {
  skip_if_not_installed("network")
  net <- network::network.initialize(5)
  net <- network::add.edges(net, c(1, 2, 3), c(2, 3, 4))
  net <- network::set.edge.attribute(net, "w", c(10, 20, 30))
  net <- network::delete.edges(net, 2)
  expect_degrees(pa_snapshot(net, weight = "w"), c(0, 10, 0, 30, 0))
})

test_that("a target of -1 marks an isolated node in a PAFit_net", {
  graph <- cbind(c(1, 3, 9), c(2, 2, -1), 0:2)
  expect_degrees(pa_snapshot(pafit_net(graph)), c(0, 0, 0, 2))
  expect_degrees(pa_snapshot(pafit_net(graph, "undirected")), c(0, 1, 1, 2))
  expect_cause(pa_snapshot(pafit_net(graph[, 1:2])), "input")
})
