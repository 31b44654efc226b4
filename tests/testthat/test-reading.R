test_that("the reading follows the interval", {
  expect_equal(read_alpha(c(0.5, 0.7)), "sublinear")
  expect_equal(read_alpha(c(0.9, 1.1)), "linear")
  expect_equal(read_alpha(c(0.97, 0.98)), "linear")
  expect_equal(read_alpha(c(1.1, 1.3)), "superlinear")
  expect_equal(read_alpha(c(-0.1, 0.1)), "no preference")
  expect_equal(read_alpha(c(-2, -1.8)), "falling")
  expect_equal(read_alpha(c(0.4, 1.1)), "undecided")
})

test_that("falling attachment is named, and another mode suggested", {
  set.seed(1)
  fit <- without_cautions(pa_likelihood(c(0, rpois(1e4, 4))))
  expect_equal(summary(fit)$reading, "falling")
  expect_prints(fit, "less likely", 'mode = "all" or mode = "out"')
  expect_length(pa_likelihood(pa_example("polblogs"))$cautions, 0)
})

test_that("an undirected list read as directed gets a hint", {
  set.seed(2)
  graph <- arrivals_network(c(0, 0, 0, 1), 1, 3000)
  edges <- t(apply(igraph::as_edgelist(graph), 1, sample))
  expect_prints(without_cautions(pa_likelihood(edges)), 'mode = "all"')
})

test_that("a fit that failed has no interval and no reading", {
  stuck <- pa_degree_counts(c(0, 30:33), c(1, 10, 1000, 10, 1))
  fit <- without_cautions(pa_likelihood(stuck, min_degree = 30))
  expect_false(fit$converged)
  expect_true(all(is.na(confint(fit))))
  expect_identical(summary(fit)$reading, NA_character_)
  expect_identical(glance(fit)$reading, NA_character_)
  expect_prints(summary(fit), "no estimate", "the fit failed")
})
