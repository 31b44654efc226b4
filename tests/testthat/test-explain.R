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

test_that("no model of citations scores above the one that made them", {
  set.seed(4)
  # Each paper cites a random one, and then one of that paper's references.
  n <- 2000
  cited <- rbind(2:3, c(1, 3), 1:2, matrix(0, n - 3, 2))
  for (i in 4:n) {
    first <- sample(i - 1, 1)
    cited[i, ] <- c(first, cited[first, sample(2, 1)])
  }
  edges <- data.frame(from = 1:n, to = c(cited), time = pmax(1:n, 3))
  table <- pa_explain(edges, terms = "closure")
  # The true model gives the first reference no bits and the second these many.
  # It can't tell which is which, and the first is at risk half of the time.
  at_risk <- vapply(1500:n, function(i) length(unique(c(cited[1:i, ]))), 0)
  scored <- 1 + mean(at_risk / 1500:n)
  expect_true(table$kept[2])
  expect_lt(table$bits[2], mean(log2(at_risk / 2)) / scored)
})

test_that("a graph's own attributes are tried only when they are named", {
  skip_if_not_installed("igraph")
  set.seed(5)
  graph <- igraph::as.igraph(pa_generate(400, 4))
  igraph::V(graph)$part <- letters[1:400 %% 4 + 1]
  expect_no_match(pa_explain(graph)$term, "part")
  nodes <- data.frame(id = 1:400, side = c("a", "b"))
  tried <- pa_explain(graph, node_data = nodes)$term
  expect_equal(c("same(side)", "same(part)") %in% tried, c(TRUE, FALSE))
  expect_setequal(
    pa_explain(graph, terms = c("age", "same(part)"))$term,
    c("degree", "age", "same(part)")
  )
  expect_cause(pa_explain(graph, terms = "agee"), "formula", "neither")
  expect_cause(pa_explain(graph, terms = ~fitness), "argument", "range")
  expect_cause(pa_explain(graph, terms = 3), "argument", "terms")
})

test_that("neither max_paths nor the other terms change a score", {
  set.seed(6)
  edges <- literal_messages(60, 1500, c(0.5, 0, 1, 1, 0))
  scores <- c("term", "bits", "gain", "kept")
  whole <- as.data.frame(pa_explain(edges))
  expect_equal(
    as.data.frame(pa_explain(edges, max_paths = 1))[scores], whole[scores]
  )
  expect_equal(pa_explain(edges, terms = character())$bits, whole$bits[1])
})

test_that("a sample of nodes gives the conditional logit among those nodes", {
  set.seed(7)
  edges <- literal_messages(40, 400, c(0.5, 0.5, 1, 0.5, 0))
  edges$time <- edges$time %/% 3
  history <- pa_history(edges)
  context <- within_reach(model_context(history), most = 200)
  formula <- ~ degree + recent(9) + reciprocal + closure
  fit <- without_cautions(
    finished_model(context, solve_model(context, formula), formula)
  )
  rows <- literal_choices(edges, windows = 9)
  rows <- rows[rows$node %in% history$labels[context$steps$kept], ]
  rows <- rows[rows$event %in% rows$event[rows$chosen], ]
  logit <- literal_logit(~ log(degree) + recent9 + reciprocal + closure, rows)
  expect_lt(nobs(fit), 300)
  expect_near(coef(fit), coef(logit), 1e-6)
  expect_prints(fit, "random sample of")
})

test_that("a citation model ranks nodes by their gains in two windows", {
  set.seed(8)
  history <- pa_generate(
    400, 4,
    multiple = FALSE, ageing = function(age) exp(-age / 10)
  )
  model <- attr(pa_explain(history), "model")
  w <- pa_model(history, ~ degree + recent)$effects$windows[[1]]
  plain <- without_cautions(
    pa_model(history, ~ degree + age + recent(w) + recent(4 * w))
  )
  chances <- lapply(list(model, plain), function(fit) {
    table <- predict(fit, type = "nodes")
    table$chance[order(table$node)]
  })
  expect_true("repeated" %in% model$spec$label)
  expect_near(chances[[1]], chances[[2]], 1e-3)
})
