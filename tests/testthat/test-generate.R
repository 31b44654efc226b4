# The probability of each sequence of targets, one edge at a time.
enumerate_targets <- function(sent, kernel, fitness, directed, multiple) {
  from <- rep(seq_along(sent), sent)
  targets <- as.matrix(expand.grid(lapply(from - 1, seq_len)))
  chance <- apply(targets, 1, function(to) {
    prod(vapply(seq_along(to), function(i) {
      earlier <- from < from[i]
      degree <- tabulate(c(to[earlier], from[earlier & !directed]), from[i] - 1)
      weight <- kernel(degree) * fitness[seq_along(degree)]
      if (!multiple) weight[to[!earlier & seq_along(to) < i]] <- 0
      weight[to[i]] / sum(weight)
    }, 0))
  })
  stats::setNames(chance, apply(targets, 1, paste, collapse = ""))[chance > 0]
}

test_that("targets follow the model's exact distribution", {
  set.seed(1)
  fitness <- c(1, 3, 0.5, 1)
  kernel <- function(k) (k + 1)^1.5
  for (case in list(c(TRUE, TRUE), c(FALSE, TRUE), c(TRUE, FALSE))) {
    sent <- c(0, 1, 1, 2)
    exact <- enumerate_targets(sent, kernel, fitness, case[1], case[2])
    drawn <- replicate(1000, paste(collapse = "", pa_generate(
      4, sent, kernel, function(n) fitness, case[1], case[2]
    )$to))
    expect_true(all(drawn %in% names(exact)))
    counts <- table(factor(drawn, names(exact)))
    test <- chisq.test(counts, p = exact, simulate.p.value = TRUE)
    expect_gt(test$p.value, 0.001)
  }
})

test_that("Barabasi-Albert degrees follow 2m(m + 1) / (k (k + 1) (k + 2))", {
  set.seed(1)
  history <- pa_generate(5e4, 2, kernel_linear(0), directed = FALSE)
  k <- 2:8
  share <- tabulate(tabulate(c(history$from, history$to)))[k] / 5e4
  expect_near(share, 12 / (k * (k + 1) * (k + 2)), 0.007)
  expect_equal(pa_snapshot(history)$mode, "all")
})

test_that("the history holds each node's edges, time and fitness", {
  set.seed(1)
  m <- rpois(200, 3)
  history <- pa_generate(200, m, fitness = seq_len, multiple = FALSE)
  expect_equal(tabulate(history$from, 200), pmin(m, 0:199))
  expect_true(all(history$to < history$from))
  expect_equal(anyDuplicated(cbind(history$from, history$to)), 0)
  expect_equal(history$time, history$from)
  expect_equal(history$fitness, 1:200)
  expect_null(pa_generate(10)$fitness)
  set.seed(2)
  first <- pa_generate(100, 2)
  set.seed(2)
  expect_identical(pa_generate(100, 2), first)
})

test_that("the kernel is read as far as degrees go, and zero weight is exact", {
  set.seed(1)
  capped <- pa_generate(5000, 1, function(k) ifelse(k < 300, (k + 1)^3, 0))
  expect_equal(max(tabulate(capped$to)), 300)
  odd <- pa_generate(500, 3, fitness = function(n) 1e300 * (seq_len(n) %% 2))
  expect_true(all(odd$to %% 2 == 1))
})

test_that("bad arguments are named", {
  expect_cause(pa_generate(1), "argument", "`nodes`")
  expect_cause(pa_generate(10, 1:3), "argument", "3 values")
  expect_cause(pa_generate(10, 1.5), "not_count")
  expect_cause(pa_generate(10, 0), "argument", "an edge")
  expect_cause(pa_generate(1e8, 1e3), "too_large")
  expect_cause(pa_generate(10, fitness = 1:10), "argument", "`fitness`")
  expect_cause(pa_generate(10, fitness = function(n) 1), "fitness", "each node")
  expect_cause(pa_generate(10, fitness = function(n) -1:-n), "fitness", "-1")
  expect_cause(pa_generate(10, fitness = rgamma), "fitness", "failed")
  expect_cause(pa_generate(10, fitness = numeric), "kernel", "zero")
  expect_cause(pa_generate(1e3, 5, function(k) 10 - k), "kernel", "negative")
})

test_that("sg_network() and simulate() take fitness", {
  set.seed(1)
  schedule <- rep(1:0, c(2, 2e4))
  history <- sg_network(20003, schedule, kernel_power(0), seq_len)
  expect_equal(history$fitness, 1:4)
  expect_gt(chisq.test(tabulate(history$to), p = 1:4 / 10)$p.value, 0.001)

  history <- sg_network(2e4, 0.2, kernel_power(0.6), function(n) rep(2, n))
  expect_true(all(history$node_time[history$to] < history$time))
  fit <- pa_temporal(history)
  expect_near(alpha_of(fit), 0.6, 0.04)
  first_only <- function(n) c(1, numeric(n - 1))
  star <- simulate(fit, fitness = first_only)[[1]]
  expect_equal(star$degree, c(0, star$n_edges))
  expect_near(star$n_edges, history$n_edges, 2)
})

test_that("ageing multiplies a node's chance exactly", {
  set.seed(1)
  shapes <- list(
    function(age) 1 / age, function(age) exp(-age / 9),
    function(age) (age %% 3 == 1) + 0.3, function(age) 1 * (age < 6)
  )
  for (ageing in shapes) {
    history <- pa_generate(400, 20, kernel_power(0.5), ageing = ageing)
    # The chance that the target's age is below that drawn, with ties broken at
    # random, is uniform.
    u <- unlist(lapply(2:400, function(node) {
      degree <- tabulate(history$to[history$from < node], node - 1)
      chance <- proportions(sqrt(pmax(degree, 1)) * ageing((node - 1):1))
      to <- history$to[history$from == node]
      cumsum(chance)[to] - runif(length(to)) * chance[to]
    }))
    expect_gt(ks.test(u, "punif")$p.value, 0.001)
  }
  expect_cause(pa_generate(9, ageing = 2), "argument", "ageing")
  expect_cause(pa_generate(9, ageing = function(a) 3 - a), "ageing", "age 4")
  expect_cause(pa_generate(9, ageing = function(a) 0 * a), "kernel", "zero")
})
