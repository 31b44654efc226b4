set.seed(1)
aged <- pa_generate(3000, 5, kernel_power(1), ageing = function(a) 1 / (a + 20))
model <- pa_model(aged)

test_that("node terms agree with coxph(), clustered errors included", {
  set.seed(2)
  nodes <- cbind(groups_of(30), size = rnorm(30, 50, 10))
  for (directed in c(TRUE, FALSE)) {
    edges <- cbind(random_edges(260, 1:30), time = sample(60, 260, TRUE))
    fit <- pa_model(
      edges, ~ degree * group + degree * period(30.25) + size + age + recency,
      nodes,
      directed = directed
    )
    rows <- literal_choices(edges, directed, pairs = FALSE)
    rows <- transform(
      cbind(rows, nodes[rows$node, -1]),
      k = log(degree), late = log(degree) * (time > 30),
      age = factor(findInterval(age, fit$effects$edges$age)),
      recency = factor(findInterval(recency, fit$effects$edges$recency))
    )
    cox <- literal_logit(
      ~ k * group + late + size + age + recency + cluster(node), rows
    )
    at <- c("k", "k:groupb", "k:groupc", "late", "groupb", "groupc", "size")
    expect_named(coef(fit), c(
      "alpha", "alpha:groupb", "alpha:groupc", "alpha:period2", at[5:7]
    ))
    expect_near(coef(fit), coef(cox)[at], 1e-6)
    expect_equal(
      vcov(fit), vcov(cox)[at, at],
      tolerance = 1e-3, ignore_attr = TRUE
    )
    expect_near(logLik(fit), logLik(cox), 1e-6)
  }
})

test_that("alpha at the same age is the true one, and the curve too", {
  expect_near(alpha_of(model), 1, 0.03)
  expect_lt(alpha_of(pa_model(aged, ~degree)), 0.8)
  expect_equal(alpha_of(pa_model(aged, ~degree)), alpha_of(pa_temporal(aged)))
  bands <- head(tidy(model, "age"), -1)[-(1:2), ]
  truth <- 1 / ((bands$from + bands$to) / 2 + 20)
  expect_lt(sd(log(bands$estimate / truth)), 0.08)
  expect_prints(summary(model), "linear, given age", "after entry")
})

test_that("another form has its own coefficients beside alpha", {
  set.seed(3)
  history <- pa_generate(3000, 5, kernel_linear(2), ageing = function(a) a^-0.5)
  fit <- pa_model(history, form = "shifted")
  expect_named(coef(fit), c("exponent", "offset", "alpha"))
  expect_true(covers(fit, 1, "exponent") && covers(fit, 2, "offset"))
  power <- update(fit, form = "power")
  expect_equal(alpha_of(fit), alpha_of(power))
  expect_near(log(fit$own_vcov[3, 3] / power$own_vcov[1]), 0, 0.5)
  expect_equal(summary(power)$reading, "linear")
  expect_lt(AIC(fit), AIC(power))
})

test_that("rows, labels and undirected ends change nothing", {
  set.seed(4)
  formula <- ~ degree * group + age + recency + repeated + closure + same(group)
  for (kind in hostile_kinds) {
    edges <- hostile_edges(kind)
    n <- max(edges$from, edges$to)
    label <- sample(n)
    moved <- data.frame(label[edges$to], label[edges$from], edges$time)
    moved <- stats::setNames(moved[sample(nrow(moved)), ], names(edges))
    fit <- function(edges, id) {
      nodes <- replace(groups_of(n), "id", list(id))
      tryCatch(
        confint(without_cautions(
          pa_model(edges, formula, nodes, directed = FALSE)
        )),
        prefattach_error = class
      )
    }
    expect_equal(fit(moved, label), fit(edges, seq_len(n)), tolerance = 1e-4)
  }
})

test_that("missing values are counted, and kept", {
  nodes <- data.frame(
    id = 2900:1, group = c("a", "b", NA, "a"), size = c(NA, 1:4)
  )
  expect_caution(
    fit <- pa_model(aged, ~ degree + group + size, nodes), "missing"
  )
  expect_prints(fit, "825 have no group", "680 have no size")
  expect_named(coef(fit), c(
    "alpha", "groupb", "group(missing)", "size", "size(missing)"
  ))
  expect_equal(nobs(fit), nobs(model))
  path <- tempfile(fileext = ".csv")
  write.csv(nodes, path, row.names = FALSE)
  expect_equal(coef(without_cautions(update(fit, node_data = path))), coef(fit))
})

test_that("a term that can't be identified is named, and harms no other", {
  nodes <- data.frame(id = 1:3000, x = sin(1:3000), kind = "a")
  nodes$twice <- 2 * nodes$x
  expect_warning(
    fit <- pa_model(aged, ~ degree + x + twice + kind, nodes), "twice and kind"
  )
  expect_equal(coef(fit)[1:2], coef(pa_model(aged, ~ degree + x, nodes)))
  expect_prints(fit, "twice: can't be identified")
  set.seed(5)
  closed <- cbind(random_edges(600, 1:20), time = pmax(1:600, 300))
  expect_warning(pa_model(closed), "identify age")
})

test_that("a bad formula gets an error that says what would do", {
  nodes <- groups_of(3000)
  expect_cause(pa_model(aged, ~ degree + grup, nodes), "formula", "group")
  expect_cause(pa_model(aged, ~ same(grup)), "formula", "node_data")
  expect_cause(pa_model(aged, y ~ degree), "argument", "one-sided")
  expect_cause(pa_model(aged, ~1), "formula", "one term")
  expect_cause(pa_model(aged, ~ degree * age), "formula", "interaction")
  expect_cause(pa_model(aged, ~ degree + period(2)), "formula", "favours")
  expect_cause(pa_model(aged, ~ degree * period(1e9)), "formula", "two or more")
  expect_cause(pa_model(aged, ~ fitness + closure), "formula", "apart")
})

test_that("a change of alpha between periods is found, with degrees carried", {
  set.seed(6)
  history <- pa_generate(4000, 5, kernel_power(0.5))
  fit <- pa_model(history, ~ degree * period(2))
  expect_near(tidy(fit, "alpha")$estimate, 0.5, 0.04)
  # The second half is drawn again with a higher alpha.
  half <- history$from <= 2000
  history$to[!half] <- draw_targets(
    2000:3999, rep(5, 2000), kernel_power(0.8), rep(1, 4000),
    degree = tabulate(history$to[half], 4000)
  )
  fit <- pa_model(history, ~ degree * period(2000.5))
  expect_near(tidy(fit, "alpha")$estimate, c(0.5, 0.8), 0.04)
  expect_prints(fit, "alpha differs")
  expect_gt(pa_check(fit, 39)$p_value, 0.05)
})

test_that("fitness beside age is recovered, and read only where it is stable", {
  skip_on_cran()
  set.seed(7)
  history <- pa_generate(
    3000, 8, kernel_power(0.5), gamma_fitness(2),
    ageing = function(age) exp(-age / 500)
  )
  expect_warning(plain <- pa_fitness(history), "degree \\+ age \\+ fitness")
  expect_prints(summary(plain), "withheld")
  expect_true(all(is.na(plain$shares)))
  expect_caution(pa_nodes(plain), "untrusted")
  fit <- pa_model(history, ~ degree + age + fitness)
  expect_true(covers(fit, 0.5) && covers(fit, 0.5, "fitness_variance"))
  expect_equal(summary(fit)$reading, "sublinear")
  expect_gt(cor(pa_nodes(fit)$fitness, history$fitness), 0.6)
  expect_lt(anova(pa_model(history), fit)[2, "Pr(>Chisq)"], 1e-6)

  # Bursts: every third edge follows the one before.
  again <- seq(300, history$n_edges - 8, 3)
  for (i in again) history$to[i + 8] <- history$to[i]
  expect_caution(fit <- update(fit, x = history), "unstable")
  expect_prints(fit, "undecided", "own effect is an alpha between")
})

test_that("columns of any type and name serve in every kind of term", {
  nodes <- data.frame(
    id = 1:3000, "my team" = c("a b", "c"), rank = ordered(1:3000 %% 3),
    check.names = FALSE
  )
  fit <- pa_model(aged, ~ degree * (`my team` + rank) + same(`my team`), nodes)
  expect_equal(tidy(fit, "alpha")$level, c("a b", "c", 0:2))
  plain <- pa_model(
    aged, ~ degree * (team + rank) + same(team),
    transform(nodes, team = `my team`, rank = as.character(rank))
  )
  expect_equal(tidy(fit, "alpha")$estimate, tidy(plain, "alpha")$estimate)
})

test_that("a fit says how many of the edges it fitted", {
  first_gains <- sum(aged$time == ave(aged$time, aged$to, FUN = min))
  expect_prints(model, paste(
    format(aged$n_edges - first_gains, big.mark = ","), "of the 14,985 edges"
  ))
})

test_that("the units of time and the option for contrasts change no fit", {
  edges <- data.frame(from = aged$from, to = aged$to, time = aged$time %/% 250)
  fit <- function(scale, shift = 0) {
    without_cautions(pa_model(
      transform(edges, time = time / scale + shift),
      ~ degree * group + age + recency, groups_of(3000)
    ))
  }
  plain <- fit(1)
  for (other in list(fit(10), fit(7, 2000))) {
    expect_equal(lengths(other$effects$edges), lengths(plain$effects$edges))
    expect_equal(coef(other), coef(plain))
  }
  rlang::local_options(contrasts = c("contr.sum", "contr.poly"))
  expect_equal(tidy(fit(1), "alpha"), tidy(plain, "alpha"))
})

test_that("a missing value has no place in the order of a factor", {
  ranks <- c("low", "mid", "high")
  rank <- ordered(rep_len(c(ranks, NA), 3000), ranks)
  fit <- function(rank) {
    nodes <- data.frame(id = 1:3000, rank)
    coef(without_cautions(pa_model(aged, ~ degree + rank, nodes)))
  }
  ranked <- fit(rank)
  expect_named(ranked, c("alpha", "rank.L", "rank.Q", "rank(missing)"))
  levels <- c(0, fit(factor(rank, ordered = FALSE))[c("rankmid", "rankhigh")])
  expect_near(ranked[2:3], c(levels %*% stats::contr.poly(3)), 1e-6)
})
