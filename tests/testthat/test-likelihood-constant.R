passage_table <- function(snapshot) {
  k <- seq_len(max(snapshot$degree))
  degree <- rep(snapshot$degree, snapshot$count)
  data.frame(
    k = k, stopped = tabulate(degree),
    passed = vapply(k, function(at) sum(degree > at), 0)
  )
}

test_that("the power form is a logistic regression on log k", {
  for (name in c("polblogs", "gplus")) {
    table <- passage_table(pa_example(name))
    model <- glm(cbind(passed, stopped) ~ log(k), binomial, table)
    fit <- pa_likelihood(pa_example(name), trim = FALSE)
    expect_equal(alpha_of(fit), coef(model)[[2]], tolerance = 1e-4)
    expect_equal(vcov(fit)[[1]] / vcov(model)[2, 2], 1, tolerance = 1e-3)
    choices <- sum(lchoose(table$passed + table$stopped, table$stopped))
    expect_equal(c(logLik(fit)), c(logLik(model)) - choices, tolerance = 1e-6)
  }
})

test_that("the other forms maximise the literal likelihood", {
  table <- passage_table(pa_example("polblogs"))
  kernels <- list(linear = kernel_linear, redner = kernel_redner)
  for (form in names(kernels)) {
    profile <- function(value) {
      shape <- log(kernels[[form]](value)(table$k))
      c(logLik(glm(cbind(passed, stopped) ~ offset(shape), binomial, table)))
    }
    best <- optimize(profile, c(0, 100), maximum = TRUE, tol = 1e-7)$maximum
    fit <- pa_likelihood(pa_example("polblogs"), form)
    expect_equal(coef(fit)[[1]], best, tolerance = 1e-3)
  }
})

test_that("the curve is passages over stops, with empty degrees included", {
  table <- passage_table(pa_example("polblogs"))
  bins <- as.data.frame(pa_likelihood(pa_example("polblogs")))[-1, ]
  sums <- rowsum(table, findInterval(table$k, bins$min_degree))
  ratio <- sums$passed / sums$stopped
  expect_equal(bins$estimate, ratio / ratio[1])
})

test_that("trimming removes the bias from the first nodes' head start", {
  set.seed(1)
  error <- replicate(40, {
    network <- sg_snapshot(5e4, 0.05, kernel_power(1))
    vapply(list(FALSE, NULL), function(trim) {
      alpha_of(without_cautions(pa_likelihood(network, trim = trim))) - 1
    }, 0)
  })
  expect_gt(mean(error[1, ]), 0.025)
  expect_near(mean(error[2, ]), 0, 0.015)
})
