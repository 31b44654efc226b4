# Each gain raises a node's appeal for the next `window` steps.
bursty_history <- function(n, window) {
  to <- draw_targets(
    seq_len(n - 1), rep(4, n - 1), kernel_power(0.3), rep(1, n),
    terms = list(
      windows = window, recent_power = 0.8, step_end = 4L * seq_len(n - 1)
    )
  )
  from <- rep(2:n, each = 4)
  pa_history(data.frame(from, to, time = from))
}

test_that("recent() agrees with a conditional logit, with ties", {
  set.seed(1)
  for (directed in c(TRUE, FALSE)) {
    edges <- cbind(random_edges(260, 1:30), time = sample(60, 260, TRUE))
    for (pairs in c(FALSE, TRUE)) {
      formula <- ~ degree + recent(1) + recent(12)
      if (pairs) formula <- update(formula, ~ . + closure)
      fit <- without_cautions(pa_model(edges, formula, directed = directed))
      logit <- literal_logit(
        reformulate(c(
          "log(degree)", "recent1", "recent12", "closure"[pairs],
          "cluster(node)"
        )),
        literal_choices(edges, directed, pairs, windows = c(1, 12))
      )
      expect_equal(names(coef(fit))[2:3], c("recent(1)", "recent(12)"))
      expect_near(coef(fit), coef(logit), 1e-6)
      expect_near(logLik(fit), logLik(logit), 1e-6)
      if (directed) expect_near(vcov(fit), vcov(logit), 1e-5)
    }
  }
})

test_that("a window is in the history's units, or a difftime", {
  set.seed(2)
  edges <- cbind(random_edges(300, 1:30), time = sample(60, 300, TRUE))
  fit <- function(times, formula) {
    unname(coef(without_cautions(
      pa_model(replace(edges, "time", list(times)), formula)
    )))
  }
  plain <- fit(edges$time, ~ degree + recent(7))
  week <- as.difftime(1, units = "weeks")
  expect_equal(fit(edges$time / 10, ~ degree + recent(0.7)), plain)
  expect_equal(fit(.Date(edges$time), ~ degree + recent(week)), plain)
  seconds <- .POSIXct(86400 * edges$time)
  expect_equal(fit(seconds, ~ degree + recent(week)), plain)
  expect_cause(fit(edges$time, ~ recent(week)), "formula", "plain numbers")
  expect_cause(fit(edges$time, ~ recent(-1)), "formula", "positive")
  expect_cause(fit(edges$time, ~ recent(1, 2)), "formula", "one argument")
})

test_that("a bare recent finds the true window, and simulations follow it", {
  skip_on_cran()
  set.seed(3)
  history <- bursty_history(3000, 20)
  fit <- pa_model(history, ~ degree + recent)
  expect_prints(fit, "in the last 20 ")
  expect_true(covers(fit, 0.3) && covers(fit, 0.8, "recent"))
  expect_equal(attr(logLik(fit), "df"), 3)
  expect_true("recent" %in% with(pa_explain(history), term[kept]))
  top <- vapply(simulate(fit, 19, seed = 1), share_at_least, 0, 10)
  expect_near(mean(top), share_at_least(fit$snapshot, 10), 3 * sd(top))
  with_fitness <- without_cautions(update(fit, ~ degree + recent(20) + fitness))
  expect_near(coef(with_fitness)[1:2], coef(fit)[1:2], 0.05)
})

test_that("a column named recent stays a column", {
  set.seed(4)
  history <- pa_generate(500, 4)
  nodes <- data.frame(id = 1:500, recent = c("no", "yes"))
  expect_named(
    coef(pa_model(history, ~ degree + recent + recent(), nodes)),
    c("alpha", "recentyes", "recent()")
  )
})
