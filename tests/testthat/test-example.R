test_that("the examples have the sizes of the public files", {
  sizes <- list(
    polblogs = c(1224, 19025), gplus = c(23628, 39242),
    airports = c(1574, 28236), uci = c(1899, 59835), escort = c(16730, 50632)
  )
  for (name in names(sizes)) {
    snapshot <- pa_example(name)
    expect_equal(c(snapshot$n_nodes, snapshot$n_edges), sizes[[name]])
  }
  growth <- pa_example("uci", "growth")
  expect_equal(c(max(growth$nodes), max(growth$edges)), sizes$uci)
  expect_prints(pa_example("polblogs"), "Adamic and Glance")
  expect_cause(pa_example("enron"), "argument", "polblogs")
  expect_cause(pa_example("gplus", "growth"), "argument")
})
