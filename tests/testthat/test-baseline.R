test_that("the baseline is the nodes above a degree over the nodes at it", {
  fit <- pa_baseline(
    pa_degree_counts(c(0, 1, 2, 5, 9), c(60, 20, 10, 6, 4)), Inf
  )
  ratio <- c(40 / 60, 20 / 20, 10 / 10, 4 / 6, NA)
  expect_equal(as.data.frame(fit)$estimate, ratio)
  line <- lm(log(ratio[2:4]) ~ log(c(1, 2, 5)))
  expect_equal(alpha_of(fit), coef(line)[[2]])
})

test_that("a bin sums over its observed degrees only", {
  sums <- bin_sums(pa_degree_counts(c(0, 1, 4, 7, 8), c(9, 5, 3, 2, 1)), 3)
  expect_equal(sums$table$min_degree, c(0, 1, 3))
  expect_equal(sums$baseline[3], (3 + 1 + 0) / 6)
})
