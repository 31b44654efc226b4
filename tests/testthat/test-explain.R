test_that("the true terms are kept, and no others", {
  set.seed(1)
  edges <- literal_messages(200, 4000, c(0.5, 0, 2, 0, 1))
  table <- pa_explain(edges, node_data = groups_of(200))
  expect_setequal(
    table$term[table$kept], c("degree", "reciprocal", "same(group)")
  )
  last <- table[sum(table$kept), ]
  expect_equal(
    c(confint(attr(table, "model"))[1, ]), c(last$conf_low, last$conf_high),
    ignore_attr = TRUE
  )
  expect_near(last$alpha, 0.5, 0.1)
  expect_prints(table, "best predictor is", "what predicts", "own effect")
  expect_no_match(capture.output(table), "cause")
  expect_named(
    tidy(table)[1:5], c("term", "alpha", "conf.low", "conf.high", "bits")
  )
  expect_true(draws_values(drawn_by(plot(table)), nrow(table) - 0:2))
  skip_if_not_installed("knitr")
  expect_match(knitr::knit_print(table), "Bits an edge")
})

test_that("bits are those of a model of the earlier edges on the later ones", {
  set.seed(2)
  edges <- literal_messages(40, 800, c(0.8, 0, 0, 0, 0))
  rows <- literal_choices(edges)
  events <- unique(rows$event)
  is_early <- rows$event <= events[round(0.75 * length(events))]
  alpha <- coef(literal_logit(~ log(degree), rows[is_early, ]))
  later <- rows[!is_early, ]
  ratio <- later$degree^alpha / ave(later$degree^alpha, later$event)
  expect_near(pa_explain(edges)$bits[1], mean(log2(ratio[later$chosen])), 0.003)
})

test_that("ageing is found from ids, and a snapshot gets a reason", {
  set.seed(3)
  grown <- pa_generate(2000, 4, ageing = function(age) exp(-age / 200))
  table <- pa_explain(data.frame(from = grown$from, to = grown$to))
  expect_equal(table$term[table$kept], c("degree", "age"))
  expect_cause(pa_explain(pa_example("polblogs")), "input", "pa_estimate")
  expect_cause(pa_explain(random_edges()), "columns", "pa_estimate")
  undated <- data.frame(from = grown$from, to = grown$to)
  expect_equal(coef(pa_model(undated)), coef(pa_model(grown)))
  expect_equal(pa_explain(grown, max_paths = 1)$term[2], "age")
  two <- in_steps(grown, 2)
  expect_cause(pa_explain(two), "few_steps")
})
