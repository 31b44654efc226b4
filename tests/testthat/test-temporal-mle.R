test_that("the likelihood and its maximum match a derivation by hand", {
  # time  edges      degrees before    chance, with A_0 = 1
  # 1     a>b        0 0               1 / 2
  # 2     a>b, b>a   0 1               A1 / (1 + A1)^2
  # 3     a>b        1 2               A2 / (A1 + A2)
  # 4     b>a        1 3               A1 / (A1 + A3)
  # Degree 3 gains nothing, so A3 = 0. A2 takes every edge it can, so it is
  # unbounded. What is left peaks at A1 = 1, where L = 1/2 * 1/4.
  edges <- data.frame(
    from = c("b", "a", "a", "b", "a"), to = c("a", "b", "b", "a", "b"),
    time = c(4, 2, 1, 2, 3)
  )
  fit <- without_cautions(pa_temporal(edges, bins = Inf))
  expect_equal(c(logLik(fit)), log(1 / 8))
  expect_equal(as.data.frame(fit)$estimate, c(1, 1, NA, NA))
  # Under k^alpha, 2^a / (1 + 2^a) / (1 + 3^a) is left to maximise.
  rest <- function(a) 2^a / (1 + 2^a) / (1 + 3^a)
  best <- optimize(rest, c(-5, 5), maximum = TRUE, tol = 1e-8)$maximum
  expect_equal(alpha_of(fit), best, tolerance = 1e-4)
})

test_that("estimates and errors match a general optimiser on tied rows", {
  set.seed(1)
  edges <- cbind(random_edges(150, 1:25), time = sample(12, 150, TRUE))
  for (mode in c("in", "all")) {
    ends <- if (mode == "in") "to" else c("from", "to")
    fit <- pa_temporal(edges, bins = 4, mode = mode)
    bins <- as.data.frame(fit)
    loglik <- function(log_theta, lowest) {
      kernel <- function(k) exp(log_theta)[findInterval(k, bins$min_degree)]
      literal_loglik(edges, kernel, ends, lowest)
    }
    best <- optim(
      numeric(2), function(par) loglik(c(0, 0, par), 1),
      method = "BFGS", hessian = TRUE,
      control = list(fnscale = -1, reltol = 1e-13)
    )
    zero <- optimize(
      function(par) loglik(c(par, 0, best$par), 0), c(-5, 5),
      maximum = TRUE, tol = 1e-8
    )
    expect_equal(c(logLik(fit)), loglik(log(bins$estimate), 0))
    expect_equal(
      log(bins$estimate[-2]), c(zero$maximum, best$par),
      tolerance = 1e-4
    )
    expect_equal(
      fit$curve$log_se[3:4], sqrt(diag(solve(-best$hessian))),
      tolerance = 1e-4
    )
  }
})

test_that("known kernels are recovered, with intervals that cover", {
  skip_on_cran()
  set.seed(2)
  truth <- rep(c(0, 0.5, 1), 100)
  fits <- lapply(truth, function(alpha) {
    pa_temporal(sg_network(3000, 0.3, kernel_power(alpha)))
  })
  expect_near(mean(vapply(fits, alpha_of, 0) - truth), 0, 0.01)
  expect_near(mean(unlist(Map(covers, fits, truth))), 0.95, 0.03)
  bins_cover <- unlist(Map(function(fit, alpha) {
    bins <- as.data.frame(fit)[c(1, 3:6), ]
    value <- kernel_power(alpha)(bins$degree)
    bins$conf_low <= value & value <= bins$conf_high
  }, fits, truth))
  expect_near(mean(bins_cover), 0.95, 0.03)
  expect_prints(summary(fits[[1]]), "converged in")
})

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
  skip_on_cran()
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

test_that("bursts, many bins and dominant hubs leave alpha estimated", {
  set.seed(1)
  burst <- pa_generate(2.2e5, 1, kernel_power(0.5))
  burst$to[215000 + 2 * (1:100)] <- 214000L
  expect_near(alpha_of(pa_temporal(burst)), 0.5, 0.02)
  history <- pa_generate(2e4, 1, kernel_power(1.1))
  wide <- pa_temporal(history, bins = 1e4)
  expect_equal(coef(wide), coef(pa_temporal(history)))
  for (i in 1:3) {
    fit <- pa_temporal(pa_generate(2e4, 1, kernel_power(1.5)))
    expect_near(alpha_of(fit), 1.5, 0.06)
    expect_near(confint(fit), 1.5, 0.25)
    expect_lt(diff(confint(fit)[1, ]), 0.4)
    expect_length(fit$cautions, 0)
  }
})

test_that("repeating every edge does not narrow the interval", {
  set.seed(1)
  history <- sg_network(5000, 0.3, kernel_power(0.7))
  edges <- as.data.frame(history[c("from", "to", "time")])
  tripled <- edges[rep(seq_len(history$n_edges), 3), ]
  expect_equal(
    confint(pa_temporal(tripled)), confint(pa_temporal(edges)),
    tolerance = 0.01
  )
})

test_that("alpha has one interval, whose error is that of coxph()", {
  set.seed(2)
  edges <- random_timed_edges(40, 400, rgamma(40, 0.5))
  rows <- literal_choices(edges, pairs = FALSE)
  cox <- literal_logit(~ log(degree) + cluster(node), rows)
  expect_near(vcov(pa_temporal(edges)), max(vcov(cox), cox$naive.var), 1e-6)
  for (kind in setdiff(hostile_kinds, "step")) {
    edges <- hostile_edges(kind)
    interval <- without_cautions(confint(pa_model(edges, ~degree)))
    expect_near(without_cautions(confint(pa_temporal(edges))), interval, 1e-3)
  }
})

test_that("a bin that never met a rival leaves the others their estimates", {
  edges <- data.frame(from = c(2, 3, 3, 4, 4, 4), to = c(1, 1, 2, 1, 2, 3))
  set.seed(1)
  later <- cbind(from = rep(5:200, each = 3), to = sample(4, 588, TRUE))
  edges <- transform(rbind(edges, later), time = from)
  bins <- as.data.frame(pa_temporal(edges, directed = FALSE, bins = 8))
  expect_gte(sum(!is.na(bins$estimate)), 5)
})
