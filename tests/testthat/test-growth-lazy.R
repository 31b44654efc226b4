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
