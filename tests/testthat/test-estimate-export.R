# An export of a `share` of a simulated literature, as OpenAlex writes it.
random_export <- function(papers, share, alpha = 0.7) {
  edges <- citation_list(papers, alpha = alpha)
  ids <- seq_len(papers)
  works <- data.frame(id = ids, publication_year = 1700 + ids %/% 20)
  works$referenced_works <- split(edges$to, factor(edges$from, ids))
  works[runif(papers) < share, ]
}

test_that("an export is fitted by the citations among its records", {
  set.seed(1)
  works <- random_export(4000, 0.25)
  fit <- expect_silent(pa_estimate(works))
  edges <- data.frame(
    from = rep(works$id, lengths(works$referenced_works)),
    to = unlist(works$referenced_works)
  )
  plain <- pa_estimate(edges[edges$to %in% works$id, ], node_time = works[1:2])
  expect_equal(coef(fit), coef(plain))
  expect_null(fit$withheld)
  expect_prints(fit, "citations among the records")
  # The squares of the margins add up.
  added <- function(interval) {
    (diff(interval(fit))^2 - diff(interval(plain))^2) / 4
  }
  outside <- mean(!edges$to %in% works$id)
  expect_equal(
    c(added(function(x) confint(x)[1, ]), added(function(x) x$same_age[-1])),
    outside * export_allowances[c("alpha", "same_age")]^2,
    ignore_attr = TRUE
  )
  within <- pa_estimate(pa_records(works, within = TRUE))
  expect_equal(confint(within), confint(fit))
  expect_equal(nobs(pa_model(works, ~degree)), nobs(pa_model(
    pa_records(works, within = TRUE), ~degree
  )))
})

test_that("too few citations among the records give no reading", {
  set.seed(2)
  fit <- pa_estimate(random_export(3000, 0.1))
  expect_named(fit$withheld, "too few citations")
  expect_equal(summary(fit)$reading, "undecided")
  expect_prints(fit, "Export a whole topic")
})

test_that("a fit to works outside the records gives no reading", {
  set.seed(3)
  expect_caution(fit <- pa_estimate(random_export(4000, 0.02)), "outside")
  expect_named(fit$withheld, "works outside the records")
  expect_prints(fit, "Export a whole topic")
  expect_lte(confint(fit)[1, 1], 0)

  history <- without_cautions(pa_records(random_export(4000, 0.25)))
  fit <- pa_estimate(history)
  expect_equal(summary(fit)$reading, "undecided")
  expect_match(fit$withheld, "within = TRUE")
})

test_that("pa_explain() gives an export the intervals of pa_estimate()", {
  set.seed(4)
  works <- random_export(2500, 0.4)
  every <- without_cautions(pa_records(works))
  for (history in list(pa_records(works, within = TRUE), every)) {
    fit <- without_cautions(pa_estimate(history))
    table <- without_cautions(pa_explain(history, terms = "age"))
    ends <- as.matrix(as.data.frame(table)[c("conf_low", "conf_high")])
    expect_near(ends[1, ], confint(fit)["alpha", ], 0.01)
    expect_near(ends[2, ], fit$same_age[-1], 0.01)
    expect_lt(attr(table, "range")[1], fit$same_age[["conf_low"]])
  }
  expect_lt(attr(table, "range")[1], 0)
})

test_that("an export too small to fit is told what to export", {
  works <- data.frame(id = paste0("W", 1:4), publication_year = 2001:2004)
  works$referenced_works <- list("W7", c("W7", "W8"), "W9", "W10")
  expect_cause(without_cautions(pa_estimate(works)), "few_degrees", "topic")
})

test_that("only citations to works cited earlier count as informative", {
  to <- c(1, 1, 2, 1, 2, 3, 3)
  expect_equal(count_repeat_citations(to, c(1, 1, 1, 2, 3, 3, 3)), 2)
  expect_equal(count_repeat_citations(integer(), numeric()), 0)
})

test_that("the allowances are those that the study measured", {
  path <- "bench/results/exports-allowances.csv"
  measured <- unlist(read.csv(system.file(path, package = "prefattach")))
  expect_near(c(export_allowances, export_networks), measured, 0.005)
})
