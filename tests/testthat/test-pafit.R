test_that("PAFit's call honours its arguments and has its fields", {
  blogs <- pa_example("polblogs")
  set.seed(1)
  result <- PAFit_oneshot(blogs, M = 8, S = 3, loop = 2, G = 40)
  set.seed(1)
  fit <- pa_oneshot(blogs, simulations = 8, rounds = 3, repeats = 2, bins = 40)
  expect_equal(result$alpha, alpha_of(fit))
  expect_equal(result$ci, as.vector(confint(fit)))
  bins <- na.omit(as.data.frame(fit))
  expect_equal(unname(result$theta), bins$estimate)
  expect_equal(unname(result$lower_bin), bins$conf_low)
  expect_equal(
    unname(result$theta * exp(qnorm(0.975) * sqrt(result$var_logbin))),
    bins$conf_high
  )
  expect_length(result$center_k, result$g)
  single <- bins$degree[bins$min_degree == bins$max_degree]
  expect_equal(result$upper_A[single + 1], result$upper_bin[paste(single)])
  expect_cause(PAFit_oneshot(blogs, S = 0), "argument", "`S`")
})

test_that("A covers every degree by name, whatever the bins and the entry", {
  set.seed(1)
  undirected <- pa_generate(2000, 3, directed = FALSE)
  for (x in list(pa_example("airports"), pa_snapshot(undirected))) {
    for (bins in c(4, 1000, Inf)) {
      result <- without_cautions(PAFit_oneshot(x, 5, 2, 2, bins))
      k <- 0:max(x$degree)
      expect_equal(result$k, k)
      for (field in result[c("A", "lower_A", "upper_A", "var_logA")]) {
        expect_named(field, as.character(k))
        expect_true(all(is.finite(field) & field > 0))
      }
      expect_equal(result$A[[8]], predict(result, 7))
      expect_equal(result$estimated[1], x$degree[1] == 0)
    }
  }
})

test_that("a graph without times is accepted", {
  set.seed(1)
  history <- pa_generate(500, 2)
  graph <- cbind(history$from, history$to)
  net <- structure(list(graph = graph, type = "directed"), class = "PAFit_net")
  for (x in list(net, list(graph = as.data.frame(graph)))) {
    result <- PAFit_oneshot(x, 5, 2, 2)
    expect_degrees(result$snapshot, tabulate(graph[, 2], 500))
  }
})
