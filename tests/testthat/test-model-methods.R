set.seed(1)
aged <- pa_generate(2000, 5, ageing = function(age) exp(-age / 200))
model <- pa_model(aged, ~ degree * group + age, groups_of(2000))

test_that("anova() tests each term, and nested formulas", {
  alone <- anova(model)
  expect_equal(rownames(alone), c("degree", "group", "age", "degree:group"))
  expect_equal(alone[["Pr(>Chisq)"]] < 0.001, c(TRUE, FALSE, TRUE, FALSE))
  smaller <- update(model, ~ . - age)
  expect_equal(anova(smaller, model)$Chisq[2], alone["age", "Chisq"])
  expect_equal(anova(model, smaller)$Df[2], nrow(tidy(model, "age")) - 1)
  expect_cause(anova(smaller, pa_model(aged)), "incomparable", "not nested")
  other <- pa_model(pa_generate(300, 3), ~degree)
  expect_cause(anova(other, model), "incomparable", "different histories")
})

test_that("a model is plain data, and has the methods of every fit", {
  fit <- local({
    ballast <- runif(1e6)
    cut <- 1000.5
    pa_model(aged, ~ degree * period(cut))
  })
  expect_lt(length(serialize(fit, NULL)), 1e6)
  expect_named(coef(update(fit, ~ . + age)), c("alpha", "alpha:period2"))
  expect_equal(tidy(model)$conf.low, unname(confint(model)[, 1]))
  expect_equal(predict(model, c(1, 9)), c(1, 9)^alpha_of(model))
  expect_equal(glance(model)$AIC, AIC(model))
  expect_lt(median(abs(augment(model)$.std.resid), na.rm = TRUE), 1.5)
  expect_equal(pa_compare(model, fit)$alpha[1], alpha_of(model))
  expect_prints(pa_model(aged, ~age), "Degree is not in the model")
  skip_if_not_installed("knitr")
  expect_match(knitr::knit_print(model), "Alpha by group")
})

test_that("each curve is drawn with its band, and alpha by group", {
  drawing <- drawn_by(plot(model))
  expect_equal(sum(names(drawing) == "C_plot_new"), 3)
  expect_equal(sum(names(drawing) == "C_polygon"), 2)
  expect_true(draws_values(drawing, rep(tidy(model, "age")$estimate, each = 2)))
  expect_cause(plot(model, "recency"), "argument", "which")
  skip_if_not_installed("ggplot2")
  drawn_by({
    expect_length(ggplot2::autoplot(model)$layers, 3)
    expect_s3_class(ggplot2::autoplot(model, "alpha"), "ggplot")
  })
})

test_that("simulations and the check follow the node terms", {
  shares <- vapply(simulate(model, 10, 1), share_at_least, c(0, 0), c(2, 10))
  expect_near(rowMeans(shares), share_at_least(model$snapshot, c(2, 10)), 0.02)
  expect_equal(simulate(model)[[1]]$n_edges, aged$n_edges)
  set.seed(2)
  expect_gt(pa_check(model, 39)$p_value, 0.05)
  check <- pa_check(pa_model(aged, ~age), 39)
  expect_prints(check, "Rejected", "~ age")
  expect_caution(simulate(pa_model(aged, ~ degree + closure)), "pairs")
})

test_that("the chances of the next edge are those of the literal model", {
  set.seed(3)
  edges <- literal_messages(30, 500, c(0.5, 0.5, 1, 0.5, 0.5))
  named <- transform(edges, from = paste0("p", from), to = paste0("p", to))
  nodes <- transform(groups_of(30), id = paste0("p", id))
  fit <- pa_model(named, ~ degree + reciprocal + closure + same(group), nodes)
  rows <- literal_choices(rbind(edges, c(7, 8, 501)))
  rows <- rows[rows$event == 501, ]
  weight <- exp(cbind(
    log(rows$degree), rows$node %% 3 == 7 %% 3, rows$reciprocal, rows$closure
  ) %*% coef(fit))
  chances <- predict(fit, type = "nodes", sender = "p7")
  expect_false(is.unsorted(-chances$chance))
  expect_equal(
    chances$chance[match(paste0("p", rows$node), chances$node)],
    c(proportions(weight))
  )
  expect_cause(predict(fit, type = "nodes"), "argument", "sender")
  chances <- predict(model, type = "nodes")
  expect_equal(sum(chances$chance), 1)
  expect_gt(min(head(chances$node, 10)), 1000)
  late <- aged$from > 1500
  first <- !duplicated(aged$to)
  expect_near(sum(chances$chance[chances$degree == 0]), mean(first[late]), 0.02)
})

test_that("anova() names each reference distribution, and p follows from it", {
  table <- anova(model)
  expect_equal(
    table[["Pr(>Chisq)"]],
    with(table, stats::pf(Chisq / Df, Df, Den.Df, lower.tail = FALSE))
  )
  expect_prints(table, "F distribution")
  set.seed(4)
  fit <- without_cautions(pa_model(
    pa_generate(600, 5, kernel_power(0.5), gamma_fitness(2)), ~ degree + fitness
  ))
  expect_prints(anova(fit), "fitness: likelihood ratio test, which is not")
})

test_that("two columns of one name do not make models nested", {
  other <- transform(groups_of(2000), group = rev(sort(group)))
  smaller <- pa_model(aged, ~ degree + group, other)
  expect_cause(anova(smaller, model), "incomparable", "`group` has other")
  windowed <- function(w, ...) pa_model(aged, reformulate(c("recent(w)", ...)))
  expect_cause(anova(windowed(5), windowed(9, "age")), "incomparable", "other")
})

test_that("tidy() has broom's tests, which agree with anova()", {
  nodes <- data.frame(id = 1:2000, x = sin(1:2000))
  fit <- pa_model(aged, ~ degree + age + x, nodes)
  table <- tidy(fit)
  expect_equal(table$statistic, table$estimate / table$std.error)
  expect_equal(table$p.value[2], anova(fit)["x", "Pr(>Chisq)"])
  at_p <- tidy(fit, conf.level = 1 - table$p.value[2])
  expect_near(min(abs(at_p[2, c("conf.low", "conf.high")])), 0, 1e-9)
  factors <- tidy(fit, exponentiate = TRUE)
  ends <- c("estimate", "conf.low", "conf.high")
  expect_equal(factors[ends], exp(table[ends]))
  expect_equal(factors$std.error, table$std.error)
})

test_that("update() finds a local function, and the fit holds no more", {
  fit <- local({
    ballast <- runif(1e6)
    shift <- 3
    logarithm <- log
    inner <- function(x) logarithm(x + shift)
    outer <- function(x, n = 1) if (n == 0) x else outer(inner(x), n - 1)
    nodes <- data.frame(id = 1:2000, x = 1:2000 %% 7)
    pa_model(aged, ~ degree + outer(x), nodes)
  })
  expect_lt(length(serialize(fit, NULL)), 1e6)
  expect_equal(coef(update(update(fit, ~ . + age), ~ . - age)), coef(fit))
})
