test_that("fitted values and residuals are those of a line through the bins", {
  fit <- pa_baseline(pa_example("polblogs"))
  table <- augment(fit)
  used <- !is.na(table$.resid)
  line <- lm(log(estimate) ~ log(degree), table[used, ])
  expect_equal(log(fitted(fit)[used]), unname(fitted(line)))
  expect_equal(residuals(fit)[used], unname(residuals(line)))
  expect_equal(deviance(fit), sum(table$.std.resid[used]^2))
  expect_true(is.na(fitted(fit)[1]))
})

test_that("a likelihood's deviance is that of its degree counts", {
  blogs <- pa_example("polblogs")
  fit <- pa_likelihood(blogs)
  degree <- rep(blogs$degree, blogs$count)
  k <- seq_len(max(degree))
  outcomes <- cbind(colSums(outer(degree, k, ">")), tabulate(degree))
  expect_equal(
    deviance(fit), deviance(glm(outcomes ~ log(k), binomial)),
    tolerance = 1e-5
  )
})
