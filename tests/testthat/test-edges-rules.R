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

test_that("ids that differ invisibly are pointed out", {
  for (twin in c("Ann\u00a0Oak", "Ann Oak ", "Ann O\u200bak", "Ann  Oak")) {
    edges <- data.frame(from = c("Bo", "Cy"), to = c("Ann Oak", twin))
    expect_caution(pa_snapshot(edges), "invisible")
  }
  accents <- data.frame(from = "Zo\u00eb", to = "Zoe\u0308")
  expect_caution(pa_snapshot(accents), "invisible")
  expect_silent(pa_snapshot(data.frame(from = "Zo\u00eb", to = "Zoe")))
})

test_that("ids that may be two-mode are pointed out", {
  set.seed(1)
  numbered <- cbind(rep(1:40, 3), sample(rep(1:15, 8)))
  expect_caution(pa_snapshot(numbered), "two_mode")
  named <- data.frame(userId = c(1, 1, 2), movieId = c(1, 3, 1))
  expect_caution(snapshot <- pa_snapshot(named), "two_mode")
  expect_prints(snapshot, "two_mode = TRUE")
  expect_silent(pa_snapshot(transform(named, movieId = movieId + 10)))
})

test_that("hubs among the sources are pointed out", {
  cited_first <- cbind(c(rep(1, 40), 2, 2, 3), 2:44)
  expect_caution(pa_snapshot(cited_first), "reversed")
  expect_silent(pa_snapshot(cited_first, mode = "all"))
  expect_silent(pa_snapshot(cited_first, from = 1, to = 2))
  colnames(cited_first) <- c("from", "to")
  expect_prints(expect_silent(pa_snapshot(cited_first)), "more skewed")
})

test_that("busy users are no sign that the items come first", {
  busy <- cbind(c(rep(1, 40), 2, 2, 3), 102:144)
  expect_silent(pa_snapshot(busy, two_mode = TRUE))
  expect_silent(pa_snapshot(data.frame(user = busy[, 1], item = busy[, 2])))
})

test_that("a sample of a long list does not hide hubs among the sources", {
  set.seed(1)
  n <- 1.1e6
  hubs <- as.integer(ceiling(1e5 * runif(n)^4))
  plain <- sample.int(1e5, n, TRUE)
  expect_caution(pa_snapshot(unname(data.frame(hubs, plain))), "reversed")
  expect_silent(pa_snapshot(unname(data.frame(plain, hubs))))
})
