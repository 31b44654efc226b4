test_that("a longer history is ranked by the literal model, unrefitted", {
  set.seed(1)
  edges <- literal_messages(30, 600, c(0.5, 0.5, 1, 0.5, 0.5))
  nodes <- cbind(groups_of(31), size = stats::runif(31, 1, 9), odd = 1:31 %% 2)
  early <- edges[edges$time <= 400 & pmax(edges$from, edges$to) <= 27, ]
  fit <- pa_model(
    early,
    ~ degree * group + log(size) + recent(40) + same(group) + same(odd) +
      closure,
    nodes[1:27, ]
  )
  beta <- coef(fit)
  # Node 29 is new to the model, and node 31 to the history too.
  for (sender in c(7, 29, 31)) {
    rows <- literal_choices(rbind(edges, c(sender, 8, 601)), windows = 40)
    rows <- rows[rows$event == 601, ]
    to <- nodes[rows$node, ]
    by_group <- function(prefix) {
      values <- c(0, beta[paste0(prefix, c("groupb", "groupc"))])
      values[match(to$group, letters)]
    }
    weight <- exp(
      log(rows$degree) * (beta[["alpha"]] + by_group("alpha:")) + by_group("") +
        beta[["log(size)"]] * log(to$size) + beta[["closure"]] * rows$closure +
        beta[["recent(40)"]] * rows$recent40 +
        beta[["same(group)"]] * (to$group == nodes$group[sender]) +
        beta[["same(odd)"]] * (to$odd == nodes$odd[sender])
    )
    chances <- suppressMessages(predict(
      fit,
      type = "nodes", newdata = edges, node_data = nodes, sender = sender
    ))
    expect_near(
      chances$chance[match(rows$node, chances$node)], proportions(weight), 1e-9
    )
  }
  warnings <- capture_warnings(
    predict(fit, type = "nodes", newdata = edges, sender = NA)
  )
  expect_match(warnings, "For 3 nodes")
  expect_message(predict(fit, type = "nodes", sender = "nobody"), "new node")
  expect_equal(
    predict(fit, type = "nodes", newdata = early, sender = 7),
    predict(fit, type = "nodes", sender = 7)
  )
  expect_cause(
    predict(fit, newdata = pa_history(edges, mode = "out"), sender = 7),
    "newdata", "out-degree"
  )
})

test_that("with yearly dates, the chances are those of the next year", {
  set.seed(2)
  grown <- pa_generate(120, 4, ageing = function(age) exp(-age / 30))
  edges <- data.frame(
    from = grown$from, to = grown$to, time = grown$time %/% 10
  )
  fit <- without_cautions(pa_model(edges, ~ degree + age + recency))
  rows <- literal_choices(rbind(edges, c(1, edges$to[1], 13)), pairs = FALSE)
  rows <- rows[rows$time == 13, ]
  band <- function(term) {
    curve <- tidy(fit, term)
    curve$estimate[findInterval(rows[[term]], curve$from)]
  }
  weight <- rows$degree^alpha_of(fit) * band("age") * band("recency")
  chances <- predict(fit, type = "nodes")
  ratio <- chances$chance[match(rows$node, chances$node)] / weight
  ratio <- ratio[!is.na(ratio)]
  expect_gt(length(ratio), 50)
  expect_near(ratio / ratio[1], 1, 1e-6)
})

test_that("a longer history keeps the fit's starting degrees and fitnesses", {
  set.seed(3)
  grown <- pa_generate(900, 5, kernel_power(0.5), gamma_fitness(2))
  edges <- data.frame(from = grown$from, to = grown$to, time = grown$time)
  part <- split(edges, cut(edges$time, c(0, 200, 700, 900)))
  fit <- without_cautions(
    pa_model(part[[2]], ~ degree + fitness, start_degree = part[[1]])
  )
  table <- augment(fit, newdata = rbind(part[[2]], part[[3]]))
  expect_equal(table$degree, tabulate(grown$to, 900)[table$node])
  table <- table[table$degree > 0, ]
  fitness <- fit$nodes$fitness[match(table$node, fit$nodes$node)]
  weight <- table$degree^alpha_of(fit) * replace(fitness, is.na(fitness), 1)
  expect_equal(proportions(table$.fitted), proportions(weight))
  expect_equal(
    augment(fit, newdata = data.frame(degree = c(1, 9)))$.fitted,
    c(1, 9)^alpha_of(fit)
  )
})

test_that("a new paper's references are predicted without its others", {
  set.seed(4)
  history <- pa_generate(300, 4, ageing = function(age) exp(-age / 60))
  fit <- pa_model(history, ~ degree + recent(20) + closure)
  chances <- predict(pa_model(history, ~ degree + recent(20)), type = "nodes")
  expect_equal(predict(fit, type = "nodes"), chances, tolerance = 1e-3)
  expect_equal(
    predict(fit, type = "nodes", sender = 301), predict(fit, type = "nodes")
  )
  for_old <- predict(fit, type = "nodes", sender = 300)
  expect_equal(for_old$chance[for_old$node == 300], 0)
})
