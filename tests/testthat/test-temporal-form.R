test_that("each form maximises the literal likelihood from degree 1 up", {
  set.seed(1)
  edges <- as.data.frame(sg_network(900, 0.3, kernel_linear(1)))
  edges <- transform(edges[edges$event == "edge", 1:3], time = time %/% 30)
  loglik <- function(kernel) literal_loglik(edges, kernel, lowest = 1)
  alpha <- optimize(
    function(a) loglik(function(k) k^a), c(0, 2),
    maximum = TRUE, tol = 1e-7
  )
  fit <- without_cautions(pa_temporal(edges, form = "shifted"))
  expect_equal(alpha_of(fit), alpha$maximum, tolerance = 1e-4)
  best <- optim(
    c(1, 1), function(par) loglik(function(k) (k + par[2])^par[1]),
    control = list(fnscale = -1, reltol = 1e-12)
  )
  expect_equal(unname(coef(fit)[1:2]), best$par, tolerance = 5e-3)
})

test_that("a random graph with random times shows no preference", {
  set.seed(2)
  random <- function(n = 1000, m = 5000) {
    pa_history(data.frame(
      from = sample(n, m, TRUE), to = sample(n, m, TRUE), time = seq_len(m)
    ))
  }
  fits <- replicate(60, pa_temporal(random()), simplify = FALSE)
  expect_near(mean(vapply(fits, alpha_of, 0)), 0, 0.012)
  expect_gte(sum(vapply(fits, covers, NA, 0)), qbinom(0.001, 60, 0.95))
  large <- random(2e4, 1e5)
  for (method in c("mle", "jeong", "newman")) {
    expect_near(alpha_of(pa_temporal(large, method)), 0, 0.05)
  }
  fit <- pa_temporal(large)
  expect_equal(summary(fit)$reading, "no preference")
  expect_near(log(predict(fit, 2:6)), 0, 0.05)
})

test_that("a timed linear kernel with an offset reads linear", {
  set.seed(3)
  history <- sg_network(1e5, 0.3, kernel_linear(2))
  fit <- pa_temporal(history, form = "shifted")
  expect_true(covers(fit, 1, "exponent") && covers(fit, 2, "offset"))
  expect_lt(alpha_of(fit), 0.9)
  for (method in c("mle", "jeong", "newman")) {
    expect_equal(summary(pa_temporal(history, method))$reading, "linear")
  }
  expect_cause(pa_temporal(history, "jeong", form = "linear"), "argument")
})
