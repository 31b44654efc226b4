test_that("tiny networks have the enumerated probabilities", {
  set.seed(1)
  rates <- list(0.3, c(0, 0.9, 0.1, 1, 0, 0.5, 0.2))
  for (kernel in hard_kernels[1:5]) {
    for (rate in rates) {
      exact <- enumerate_states(8, rate, kernel)
      networks <- simulate_snapshots(as_schedule(8, rate), kernel, 3000, 2L)
      seen <- vapply(networks, function(s) {
        paste(rep(s$degree, s$count), collapse = " ")
      }, "")
      expect_true(all(seen %in% names(exact)))
      # Rare states are pooled, as the chi-squared law needs.
      pool <- ifelse(exact * 3000 < 10, names(which.max(exact)), names(exact))
      test <- chisq.test(
        table(factor(pool[match(seen, names(exact))], sort(unique(pool)))),
        p = tapply(exact, pool, sum)
      )
      expect_gt(test$p.value, 1e-4)
    }
  }
})

test_that("selection probabilities match enumeration", {
  set.seed(2)
  kernel <- kernel_power(0.5)
  states <- enumerate_states(10, 0.4, kernel)
  found <- sg_selection_prob(10, 0.4, kernel, simulations = 2e5)
  exact <- vapply(found$degree, function(k) {
    sum(states[grepl(paste0("\\b", k, "\\b"), names(states))])
  }, 0)
  expect_equal(found$degree, 0:9)
  expect_near(
    (found$probability - exact) / sqrt(exact * (1 - exact) / 2e5), 0, 4
  )
})

test_that("larger networks match the literal model in distribution", {
  skip_on_cran()
  set.seed(3)
  features <- function(k) {
    c(max(k), length(k), sum(k == 0), sum(k == 1), sum(sqrt(k)), sum(k %% 2))
  }
  for (kernel in hard_kernels[1:5]) {
    slow <- replicate(150, features(literal_degrees(400, 0.3, kernel)))
    fast <- replicate(600, {
      snapshot <- sg_snapshot(400, 0.3, kernel)
      features(rep(snapshot$degree, snapshot$count))
    })
    for (i in seq_len(nrow(slow))) {
      test <- suppressWarnings(ks.test(slow[i, ], fast[i, ], exact = FALSE))
      expect_gt(test$p.value, 1e-4)
    }
  }
})

test_that("a long run reaches the limiting degree distribution", {
  # With A = k + 1 and p = 1/2, the weight per edge is lambda = 2.
  set.seed(4)
  snapshot <- sg_snapshot(2e6, 0.5, kernel_linear(1))
  passes <- (1:8) / (2 + 1:8)
  share <- c(1, cumprod(passes[-8])) * (1 - passes)
  expected <- snapshot$n_nodes * share
  expect_near((snapshot$count[1:8] - expected) / sqrt(expected), 0, 4.5)
})

test_that("nodes and edges add up for any kernel and rate", {
  set.seed(5)
  for (i in 1:60) {
    steps <- sample(c(1:3, 64:66, 5000), 1)
    snapshot <- sg_snapshot(steps, runif(1), sample(hard_kernels[1:5], 1)[[1]])
    expect_equal(snapshot$n_nodes + snapshot$n_edges, steps + 1)
  }
  expect_degrees(sg_snapshot(10, 1, kernel_power(1)), numeric(11))
})

test_that("a degree of zero weight is never left", {
  set.seed(6)
  rates <- c(rep(1, 200), rep(0, 900))
  expect_equal(max(sg_snapshot(1101, rates, hard_kernels$gapped)$degree), 5)
})

test_that("a hub beyond the stored kernel values follows the same formula", {
  run <- function(kernel) {
    set.seed(7)
    sg_snapshot(3e6, 0.2, kernel)
  }
  by_formula <- run(kernel_power(2))
  expect_gt(max(by_formula$degree), 2^21)
  expect_equal(by_formula, run(function(k) pmax(k, 1)^2))
})

test_that("sg_network() keeps a consistent record of every event", {
  set.seed(8)
  sequence <- rbinom(999, 1, 0.3)
  history <- sg_network(1000, sequence, kernel_power(1))
  expect_equal(history$time, which(sequence == 0) + 1)
  expect_equal(history$node_time, c(1, 1, which(sequence == 1) + 1))
  entered <- pmax(
    history$node_time[history$from], history$node_time[history$to]
  )
  expect_true(all(entered < history$time))
})

test_that("sg_network() favours no node among equals", {
  # Under a flat kernel, node i gains each later edge with chance 1 / nodes.
  set.seed(9)
  sequence <- rep(c(1, 0, 0, 0), 5)
  targets <- replicate(500, sg_network(21, sequence, kernel_power(0))$to)
  expected <- vapply(1:7, function(i) sum(3 / max(i, 3):7), 0)
  expect_gt(chisq.test(tabulate(targets), p = expected / 15)$p.value, 1e-4)
})
