test_that("a history's running totals are counted at each time", {
  edges <- data.frame(
    from = c(4, 1, 3, 3), to = c(1, 2, 1, 2), time = c(9, 1, 5, 5)
  )
  expect_equal(
    as.data.frame(pa_growth(pa_history(edges))),
    data.frame(time = c(1, 5, 9), nodes = 2:4, edges = c(1, 3, 4))
  )
})

test_that("dated totals are put in order, and can be thinned", {
  totals <- data.frame(Year = 4:1, Nodes = 4:1 * 10, Edges = 4:1 * 100)
  expect_equal(pa_growth(totals)$edges, 1:4 * 100)
  expect_equal(pa_growth(totals, points = 2)$edges, c(200, 400))
  expect_prints(pa_growth(totals), "4 points")
})

test_that("totals near the snapshot's are rescaled, and others refused", {
  blogs <- pa_example("polblogs")
  fit <- function(scale) {
    pa_likelihood(blogs, growth = early_nodes(1224 * scale, 19025 * scale))
  }
  expect_equal(coef(fit(1.05)), coef(fit(1)), tolerance = 1e-5)
  expect_prints(summary(fit(1.05)), "rescaled")
  expect_cause(fit(2), "growth", "too far")
})

test_that("bad totals are named", {
  falling <- data.frame(nodes = c(5, 9, 8), edges = 1:3)
  expect_cause(pa_growth(falling), "growth", "fall from 9 to 8 in row 3")
  expect_cause(pa_growth(data.frame(nodes = c(1, NA), edges = 1:2)), "growth")
  expect_cause(pa_growth(data.frame(from = 1, to = 2)), "growth", "pa_history")
  expect_cause(pa_growth(1:3), "growth")
})

test_that("the plot shows the node rate", {
  growth <- pa_growth(data.frame(nodes = c(500, 600), edges = c(500, 1400)))
  rate <- growth_chart(growth, NULL)$series[[1]]$data
  expect_equal(rate$y[c(300, 1200)], c(0.5, 0.1))
  expect_true(draws_values(drawn_by(plot(growth)), rate$y))
})

for (engine in names(engines)) {
  test_that(paste(engine, "gives the growth of any table's history"), {
    skip_on_cran()
    store <- engines[[engine]]()
    try_cases(2, 1000 * match(engine, names(engines)), function(label) {
      drawn <- random_table(random_times(one_of(60, 1200)))
      lazy <- suppressWarnings(random_verbs(store(drawn$table)))
      expect_same_growth(lazy, drawn$options, label)
    })
  })
}

test_that("a long history is pooled, most finely at its start", {
  store <- engines$SQLite()
  set.seed(1)
  history <- sg_network(2e4, 0.3, kernel_power(1))
  growth <- expect_same_growth(store(as.data.frame(history)))
  events <- growth$nodes + growth$edges
  expect_lte(length(events), 400)
  # A pool is one event wide while 100 (n / 20000)^(1/4) exceeds n.
  expect_equal(events[events < 17], 2:16)
  expect_lt(max(diff(events)), 0.011 * 2e4)
})

test_that("a table without times has no curve, and bad times are refused", {
  skip_on_cran()
  store <- engines$SQLite()
  growth_of <- function(columns, ...) {
    lazy_growth(store(data.frame(from = 1:3, to = 2:4, columns)), ...)
  }
  expect_null(growth_of(list(weight = 1:3)))
  expect_null(growth_of(list(year = 2020)))
  dates <- list(date = paste0(11:13, "/02/2024"))
  expect_caution(expect_null(growth_of(dates)), "time")
  expect_cause(growth_of(list(year = 2020), time = "year"), "single_time")
  expect_cause(growth_of(list(t = c(1, NA, 2)), time = "t"), "missing_time")
  expect_cause(growth_of(list(t = "01/02/2024"), time = "t"), "time", "ISO")
  expect_cause(
    growth_of(list(t = c("2024-01-02", "soon", "2024-01-03")), time = "t"),
    "time", "soon"
  )
  expect_equal(growth_of(list(year = 2001:2003), nodes = 9)$nodes, c(2:4, 9))
})
