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

skip_if_not_installed("networkDynamic")

test_that("a history survives the round trip", {
  set.seed(1)
  named <- pa_history(data.frame(
    from = c("b", "c", "c", "c"), to = c("a", "a", "a", "c"), time = c(1:3, 3)
  ))
  for (history in list(
    sg_network(80, 0.3, kernel_power(1)), named,
    pa_generate(30, 2, directed = FALSE)
  )) {
    dynamic <- networkDynamic::as.networkDynamic(history)
    expect_equal(as.data.frame(pa_history(dynamic)), as.data.frame(history))
    then <- networkDynamic::network.extract(dynamic, at = 2.5)
    expect_equal(network::network.edgecount(then), sum(history$time < 2.5))
    expect_equal(network::network.size(then), sum(history$node_time < 2.5))
  }
})

test_that("spells become edges, and what is left out is noted", {
  net <- network::network.initialize(5)
  net <- network::add.edges(net, c(2, 3, 4, 5, 5, 4), c(1, 1, 2, 1, 2, 3))
  net <- networkDynamic::activate.edges(net, 1, 2, e = 1)
  net <- networkDynamic::activate.edges(net, 5, Inf, e = c(1, 3, 6))
  net <- networkDynamic::deactivate.edges(net, e = 4)
  net <- network::set.edge.attribute(net, "na", TRUE, 6)
  net <- network::set.edge.attribute(net, "day", 6:1)
  net <- network::delete.edges(net, 2)
  history <- pa_history(net)
  expect_equal(history$from, c(5, 2, 2, 4))
  expect_equal(history$to, c(2, 1, 1, 2))
  expect_equal(history$time, c(0, 1, 5, 5))
  expect_prints(history, "1 inactive edge", "1 edge spell", "1 missing edge")
  expect_degrees(pa_snapshot(net), c(2, 2, 0, 0, 0))
  expect_equal(pa_history(net, time = "day")$time, c(2, 3, 4, 6))
})

test_that("nested tables and lists of links are read", {
  works <- data.frame(id = c("a", "b", "c"))
  works$biblio <- data.frame(volume = 1:3, issue = 4:6)
  works$refs <- list(NULL, "a", c("a", "b"))
  expect_degrees(pa_snapshot(works, from = "id", to = "refs"), 0:2)
  links <- data.frame(source_id = 1:2, target_id = 3)
  map <- list(network = list(items = data.frame(id = 1:4), links = links))
  expect_degrees(pa_snapshot(map), c(0, 0, 0, 2))
  expect_cause(pa_snapshot(list(a = 1)), "input", "links")
})

test_that("a history from a networkDynamic prints without notes", {
  skip_if_not_installed("networkDynamic")
  set.seed(1)
  dynamic <- networkDynamic::as.networkDynamic(pa_generate(20, 2))
  capture.output(history <- pa_history(dynamic))
  expect_prints(history, "20 nodes", "Source")
})
