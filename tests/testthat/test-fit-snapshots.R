test_that("a few hubs that share the edges leave the steepness open", {
  skip_if_not_installed("igraph")
  set.seed(1)
  for (directed in c(TRUE, FALSE)) {
    graph <- igraph::sample_pa(1e4, 1.5, 3, directed = directed)
    fit <- without_cautions(pa_estimate(pa_snapshot(graph)))
    expect_match(fit$cautions[["hub"]], "hubs hold")
    expect_equal(summary(fit)$reading, "undecided")
    expect_true(all(is.na(summary(fit)$chance)))
  }
  expect_null(hub_caution(pa_example("polblogs")))
})

test_that("linear attachment is not sublinear for having lost its order", {
  set.seed(2)
  read <- function(power) {
    fit <- pa_estimate(shuffled(citation_list(1e4, 3, power)))
    expect_equal(fit$evidence, "citations")
    summary(fit)$reading
  }
  expect_true(read(1) %in% c("linear", "undecided"))
  expect_equal(read(0.5), "sublinear")
})

test_that("graphs that did not grow get no false caution", {
  skip_if_not_installed("igraph")
  set.seed(3)
  regular <- list(
    igraph::make_tree(1000, 3, "undirected"), igraph::sample_tree(2000),
    igraph::sample_smallworld(1, 1000, 3, 0.05)
  )
  for (graph in regular) {
    fit <- pa_estimate(graph)
    expect_length(fit$cautions, 0)
    expect_prints(fit, "undecided", "too alike")
  }
  for (mean_degree in c(2, 5)) {
    fit <- pa_estimate(igraph::sample_gnp(3000, mean_degree / 3000, TRUE))
    expect_length(fit$cautions, 0)
    expect_true(covers(fit, 0))
  }
  fit <- pa_estimate(igraph::sample_fitness_pl(2000, 1e4, 2.5, 2.5))
  expect_length(fit$cautions, 0)
  expect_prints(fit, "fitness would look the same")
})

test_that("a reversed list still gets its caution", {
  set.seed(4)
  n <- 3000
  from <- rep(seq_len(n), rpois(n, 3))
  to <- sample(n, length(from), TRUE, 1 / seq_len(n))
  fit <- without_cautions(pa_estimate(data.frame(from = to, to = from)))
  expect_match(fit$cautions[["mode"]], "reversed")
})
