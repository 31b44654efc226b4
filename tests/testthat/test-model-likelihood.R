quiet_aic <- function(...) {
  suppressMessages(AIC(...), classes = "prefattach_message_likelihood")$AIC
}

test_that("models with and without pair terms are compared on the same data", {
  set.seed(1)
  edges <- literal_messages(25, 300, c(0.5, 0.5, 1, 0.5, 0.5))
  plain <- pa_model(edges, ~degree)
  paired <- pa_model(edges, ~ degree + reciprocal)
  rows <- literal_choices(edges)
  logits <- lapply(
    c(~ log(degree), ~ log(degree) + reciprocal), literal_logit, rows
  )
  expect_message(table <- AIC(plain, paired), "fitted again")
  expect_near(table$AIC, vapply(logits, AIC, 0), 1e-5)
  expect_equal(rownames(table), c("plain", "paired"))
  expect_near(anova(plain, paired)$logLik, vapply(logits, logLik, 0), 1e-6)
  expect_message(AIC(paired), "together")
  expect_no_message(AIC(plain, pa_model(edges)))
  expect_equal(pa_compare(plain, paired)$AIC, c(NA_real_, NA_real_))
  fitness <- without_cautions(pa_model(edges, ~ degree + fitness))
  expect_caution(AIC(fitness, paired), "incomparable")
})

test_that("terms made of noise win by AIC no more often than chance allows", {
  set.seed(2)
  # With 20 nodes, leaving out the sender is worth far more than a parameter.
  gaps <- replicate(if (on_cran()) 10 else 60, {
    edges <- literal_messages(20, 300, c(0.5, 0, 0, 0, 0))
    nodes <- data.frame(id = 1:20, coin = sample(c("heads", "tails"), 20, TRUE))
    fits <- without_cautions(lapply(
      c(~degree, ~ degree + same(coin), ~ degree + reciprocal),
      pa_model,
      x = edges, node_data = nodes
    ))
    aic <- do.call(quiet_aic, fits)
    aic[1] - aic[-1]
  })
  chance <- stats::pchisq(2, 1, lower.tail = FALSE)
  expect_lte(max(rowSums(gaps > 0)), stats::qbinom(0.999, ncol(gaps), chance))
})

test_that("a fit to a sample does not win by having fewer edges", {
  set.seed(3)
  edges <- literal_messages(100, 4000, c(0.5, 0, 0, 0, 0))
  plain <- pa_model(edges, ~degree)
  sampled <- pa_model(edges, ~ degree + closure, max_paths = 4e6)
  expect_gt(logLik(sampled) - logLik(plain), 5000)
  expect_near(diff(quiet_aic(plain, sampled)), 0, 8)
})
