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

test_that("a reading that alpha alone would not give shows its basis", {
  set.seed(1)
  offset <- pa_temporal(pa_generate(8000, 4, kernel_linear(5)))
  aged <- pa_estimate(pa_generate(3000, 3, ageing = function(a) exp(-a / 20)))
  table <- pa_compare(offset, aged)
  expect_true(all(table$conf_high < 0.9))
  expect_equal(table$reading, c("linear", "linear"))
  expect_match(table$basis[1], "^as k \\+ [456]")
  expect_equal(table$basis[2], "at the same age")
  expect_equal(glance(table)$basis, table$basis)
  expect_equal(glance(aged)$same.age, aged$same_age[["alpha"]])
  expect_prints(table, "linear (as k + ", "linear (at the same age)")
  forest <- drawn_by(plot(table, which = "forest"))
  labels <- unlist(lapply(forest[names(forest) == "C_mtext"], `[[`, 1))
  expect_true("linear\n(at the same age)" %in% labels)

  line <- function(fit) attachment_chart(fit, FALSE)$series[[2]]$data
  ratio <- with(line(offset), y / (x + offset$shifted$linear_offset))
  expect_equal(ratio, rep(ratio[1], 100))
  slope <- with(line(aged), diff(log(y)) / diff(log(x)))
  expect_equal(slope, rep(aged$same_age[["alpha"]], 99))
})

test_that("a fit without ages never rules attachment out", {
  set.seed(2)
  history <- pa_generate(4000, 3, ageing = function(age) exp(-age / 2))
  flat <- pa_likelihood(sg_snapshot(2e4, 0.3, kernel_power(0)))
  expect_equal(summary(flat)$reading, "no preference")
  aged <- without_cautions(pa_likelihood(history))
  for (fit in list(flat, aged)) {
    expect_prints(fit, "ages are unknown, and ageing can hide attachment")
    expect_match(glance(fit)$basis, "ages unknown")
  }
  expect_equal(glance(pa_likelihood(pa_example("polblogs")))$basis, "")
})

test_that("an interval that just misses the value that is read says so", {
  expect_match(explain_reading("linear", c(1.01, 1.03))[2], "within 0.05 of 1")
  expect_length(explain_reading("linear", c(0.99, 1.03)), 1)
})
