test_that("each input gets the best evidence that it holds", {
  set.seed(1)
  edges <- citation_list()
  timed <- cbind(edges, time = edges$from)
  history <- pa_history(timed)
  truth <- alpha_of(pa_temporal(history))
  fits <- list(
    times = pa_estimate(timed),
    steps = pa_estimate(in_steps(history, 4)),
    steps = pa_estimate(list(edges[1:9000, ], edges)),
    order = pa_estimate(edges),
    citations = pa_estimate(shuffled(edges)),
    growth = pa_estimate(pa_snapshot(edges), growth = pa_growth(history, 40)),
    degrees = pa_estimate(pa_snapshot(edges))
  )
  expect_equal(unname(vapply(fits, `[[`, "", "evidence")), names(fits))
  expect_equal(alpha_of(fits$times), truth)
  expect_equal(alpha_of(fits$order), truth)
  for (fit in fits) {
    expect_true(covers(fit, truth))
    expect_prints(summary(fit), fit$evidence, "for sampling", "To narrow it")
    expect_prints(summary(fit), "what the evidence can't tell")
    expect_equal(glance(fit)$evidence, fit$evidence)
    slope <- diff(log(predict(fit, c(2, 40)))) / log(20)
    expect_near(slope, alpha_of(fit), 0.06)
    expect_s3_class(simulate(fit)[[1]], "pa_snapshot")
    expect_true("C_plotXY" %in% names(drawn_by(plot(fit))))
  }
  expect_true("C_polygon" %in% names(drawn_by(plot(fits$degrees))))
  expect_s3_class(pa_check(fits$degrees, 19), "pa_check")
})

test_that("evidence can be forced, or is refused by name", {
  set.seed(2)
  edges <- citation_list(800)
  timed <- cbind(edges, time = edges$from)
  for (kind in c("steps", "order", "citations", "growth", "degrees")) {
    expect_equal(pa_estimate(timed, evidence = kind)$evidence, kind)
  }
  expect_cause(pa_estimate(edges, evidence = "times"), "evidence", "times")
  degrees <- pa_snapshot(edges)
  expect_cause(pa_estimate(degrees, evidence = "growth"), "evidence", "totals")
  expect_cause(pa_estimate(degrees, evidence = "order"), "evidence", "edges")
  expect_cause(pa_estimate(degrees, growth = "fast"), "argument", "steady")
  tree <- shuffled(citation_list(800, m = 1))
  expect_caution(pa_estimate(tree, evidence = "citations"), "order")
})

test_that("a weight or a score is never taken for a time", {
  set.seed(3)
  edges <- random_edges(2000, 1:300)
  inputs <- list(
    cbind(edges, weight = rpois(2000, 3) + 1),
    cbind(edges, score = runif(2000)),
    unname(as.matrix(cbind(edges, sample(5, 2000, TRUE))))
  )
  for (x in inputs) {
    expect_equal(without_cautions(pa_estimate(x))$evidence, "degrees")
  }
})

test_that("on steady growth the interval holds the truth", {
  set.seed(4)
  for (alpha in c(0, 0.5, 1)) {
    for (node_rate in c(0.1, 0.5)) {
      network <- sg_snapshot(3e4, node_rate, kernel_power(alpha))
      fit <- without_cautions(pa_estimate(network))
      expect_true(covers(fit, alpha))
      expect_equal(alpha_of(fit), mean(fit$bounds))
    }
  }
  expect_prints(summary(fit), "if nodes arrived steadily", "rule of thumb")
  steady <- pa_estimate(network, growth = "steady")
  expect_equal(confint(steady), confint(pa_likelihood(network)))
  expect_lt(diff(c(confint(fit, level = 0.5))), diff(c(confint(fit))))
  arrivals <- pa_estimate(arrivals_network(c(0, rep(1, 5)), 0.5))
  expect_true(covers(arrivals, 0.5))
})

test_that("the degrees of a random graph show no preference", {
  set.seed(5)
  fit <- pa_estimate(tabulate(sample(3000, 2e4, TRUE), 3000), mode = "all")
  expect_near(alpha_of(fit), 0, 0.05)
  expect_equal(summary(fit)$reading, "no preference")
})

test_that("a lazy table with times supplies its own growth curve", {
  skip_if_not_installed("dbplyr")
  skip_if_not_installed("RSQLite")
  set.seed(6)
  edges <- in_steps(sg_network(1e4, 0.2, kernel_power(0.6)), 200)
  connection <- DBI::dbConnect(RSQLite::SQLite(), ":memory:")
  on.exit(DBI::dbDisconnect(connection))
  DBI::dbWriteTable(connection, "edges", edges)
  fit <- pa_estimate(dplyr::tbl(connection, "edges"))
  expect_equal(fit$evidence, "growth")
  expect_near(alpha_of(fit), alpha_of(pa_temporal(edges)), 0.05)
})

test_that("a superlinear snapshot is not read as linear", {
  set.seed(7)
  network <- pa_snapshot(citation_list(5000, 1, 1.6))
  expect_caution(fit <- pa_estimate(network), "hub")
  expect_equal(summary(fit)$reading, "undecided")
})

test_that("a two-mode curve may count one side or both", {
  set.seed(8)
  edges <- in_steps(sg_network(1e4, 0.1, kernel_power(0.7)), 1000)
  edges$from <- 1e4 + seq_len(nrow(edges)) %/% 3
  for (two_mode in list(TRUE, NULL)) {
    growth <- pa_growth(pa_history(edges, two_mode = two_mode), 40)
    fit <- pa_estimate(edges[1:2], growth = growth, two_mode = TRUE)
    expect_equal(fit$snapshot$n_nodes, length(unique(edges$to)))
    expect_near(alpha_of(fit), alpha_of(pa_temporal(edges)), 0.05)
  }
})
