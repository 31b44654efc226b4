test_that("pair terms agree with a conditional logit over all nodes", {
  set.seed(1)
  nodes <- groups_of(25)
  for (directed in c(TRUE, FALSE)) {
    for (tie in c(1, 7)) {
      edges <- literal_messages(25, 220, c(0.5, 0.5, 1, 0.5, 0.5))
      edges$time <- edges$time %/% tie
      # A newcomer's run of edges would be one step.
      if (!directed) edges$time <- pmax(edges$time, 150 %/% tie)
      terms <- c("repeated", if (directed) "reciprocal", "closure")
      fit <- without_cautions(pa_model(
        edges, reformulate(c("degree", "group", "same(group)", terms)), nodes,
        directed = directed
      ))
      rows <- transform(
        literal_choices(edges, directed),
        group = nodes$group[node],
        same = 1 * (nodes$group[node] == nodes$group[sender])
      )
      logit <- literal_logit(reformulate(c(
        "log(degree)", "group", "same", terms, "cluster(node)"
      )), rows)
      expect_near(coef(fit), coef(logit), 1e-6)
      expect_near(logLik(fit), logLik(logit), 1e-6)
      if (directed) expect_near(vcov(fit), vcov(logit), 1e-5)
    }
  }
})

test_that("several same() terms agree with a conditional logit, with ties", {
  set.seed(6)
  nodes <- data.frame(
    id = 1:25, a = sample(c("x", "y"), 25, TRUE),
    b = sample(c(letters[1:3], NA), 25, TRUE), c = sample(4, 25, TRUE),
    d = sample(c(TRUE, FALSE), 25, TRUE)
  )
  edges <- literal_messages(25, 260, c(0.5, 0.5, 1, 0.5, 0.5))
  edges$time <- edges$time %/% 4
  rows <- literal_choices(edges)
  for (name in names(nodes)[-1]) {
    is_same <- nodes[[name]][rows$node] == nodes[[name]][rows$sender]
    rows[[name]] <- 1 * (is_same %in% TRUE)
  }
  for (columns in list(c("a", "b"), c("a", "b", "c", "d"))) {
    terms <- c("degree", sprintf("same(%s)", columns), "repeated", "closure")
    fit <- without_cautions(pa_model(edges, reformulate(terms), nodes))
    logit <- literal_logit(reformulate(c(
      "log(degree)", columns, "repeated", "closure", "cluster(node)"
    )), rows)
    expect_named(coef(fit), c("alpha", terms[-1]))
    expect_near(coef(fit), coef(logit), 1e-6)
    expect_near(logLik(fit), logLik(logit), 1e-6)
    expect_near(vcov(fit), vcov(logit), 1e-6)
  }
})

test_that("a paper's references are taken given each other, in any order", {
  set.seed(2)
  grown <- pa_generate(70, 4, multiple = FALSE)
  edges <- data.frame(from = grown$from, to = grown$to, time = grown$time)
  fit <- pa_model(shuffled(edges), ~ degree + closure + repeated)
  rows <- literal_choices(edges, given = TRUE)
  logit <- literal_logit(~ log(degree) + closure, rows[rows$repeated == 0, ])
  expect_near(coef(fit)[c("alpha", "closure")], coef(logit), 1e-6)
  expect_equal(coef(fit)[["repeated"]], -Inf)
  tests <- anova(update(fit, ~ . - repeated), fit)
  expect_lt(tests[2, "Pr(>Chisq)"], 1e-6)
  expect_prints(summary(fit), "minus infinity", "look at its other edges")
})

test_that("where only closure acts, no alpha is left", {
  set.seed(3)
  edges <- literal_messages(300, 3000, c(0, 0, 0, 2, 0))
  expect_gt(confint(pa_model(edges, ~degree))[1], 0.1)
  fit <- pa_model(edges, ~ degree + closure)
  expect_true(covers(fit, 0) && covers(fit, 2, "closure"))
})

test_that("past the budget a sample is fitted, whatever the threads or rows", {
  set.seed(4)
  edges <- literal_messages(100, 4000, c(0.5, 1, 1, 0.5, 0))
  edges$time <- edges$time %/% 5
  fit <- function(edges, threads, ...) {
    rlang::local_options(prefattach.threads = threads)
    pa_model(edges, ~ degree + reciprocal + closure, ...)
  }
  whole <- fit(edges, 1)
  expect_identical(coef(fit(edges, 2)), coef(whole))
  part <- fit(edges, 2, max_paths = 4e6)
  expect_prints(part, "to keep within max_paths")
  expect_lt(nobs(part), nobs(whole) / 2)
  expect_lt(max(abs(coef(part) - coef(whole)) / sqrt(diag(vcov(part)))), 3)
  expect_equal(coef(fit(edges[sample(4000), ], 1, max_paths = 4e6)), coef(part))
})

test_that("a term without meaning is refused with the reason", {
  set.seed(5)
  edges <- cbind(random_edges(), time = 1:200)
  expect_cause(
    pa_model(edges, ~ degree + reciprocal, directed = FALSE), "formula", "sent"
  )
  for (formula in c(~closure, ~reciprocal)) {
    expect_cause(
      pa_model(edges, formula, two_mode = TRUE), "formula", "two-mode"
    )
  }
  expect_true(is.finite(
    coef(pa_model(edges, ~ degree + repeated, two_mode = TRUE))[["repeated"]]
  ))
})
