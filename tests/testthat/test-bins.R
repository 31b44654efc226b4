test_that("bins cover the degrees, and start as single degrees", {
  set.seed(1)
  for (i in 1:50) {
    largest <- round(exp(runif(1, 4.5, 25)))
    bins <- sample(3:80, 1)
    breaks <- geometric_breaks(0, largest, bins)
    expect_length(breaks, bins + 1)
    expect_equal(breaks[c(1, 2, bins + 1)], c(0, 1, largest + 1))
    expect_true(all(diff(breaks) >= 1))
  }
  expect_equal(geometric_breaks(0, 1000, 50)[1:8], 0:7)
})

test_that("filled bins hold enough nodes and span enough", {
  blogs <- pa_example("polblogs")
  breaks <- filled_breaks(blogs$degree[-1], blogs$count[-1])
  nodes <- tapply(blogs$count[-1], findInterval(blogs$degree[-1], breaks), sum)
  expect_gte(min(nodes), 5)
  ratios <- breaks[-1] / breaks[-length(breaks)]
  expect_gte(min(head(ratios, -1)), 1.25)
})

test_that("a bin's degree is the geometric mean over its nodes", {
  bins <- occupied_bins(c(0, 2, 16), c(9, 2, 1), c(0, 1, 2, 20))
  expect_equal(bins$table$degree, c(0, 4))
  expect_equal(bins$table$nodes, c(9, 3))
})
