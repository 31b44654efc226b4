test_that("Jeong's and Newman's methods recover a sublinear kernel", {
  set.seed(1)
  history <- sg_network(3e5, 0.2, kernel_power(0.6))
  expect_near(alpha_of(pa_temporal(history, "jeong")), 0.6, 0.04)
  expect_near(alpha_of(pa_temporal(history, "newman")), 0.6, 0.04)
})

test_that("Jeong's estimate is the gain per node in the window", {
  set.seed(2)
  edges <- cbind(random_edges(400, 1:150), time = 1:400)
  fit <- pa_temporal(edges, "jeong", bins = Inf, window = c(0.5, 1))
  before <- tabulate(edges$to[1:200], 150)
  gain <- tapply(tabulate(edges$to[201:400], 150), before, mean)
  expect_equal(predict(fit, 1:4), as.vector(gain[2:5] / gain[2]))
  expect_cause(pa_temporal(edges, "jeong", window = 1:0), "argument", "window")
})

test_that("a window is not ignored in silence", {
  set.seed(1)
  history <- sg_network(500, 0.3, kernel_power(1))
  expect_caution(pa_temporal(history, window = c(0.5, 1)), "ignored")
})

test_that("Newman's estimate weights each edge by nodes over its degree's", {
  set.seed(3)
  edges <- cbind(random_edges(300, 1:100), time = 1:300)
  sums <- rowSums(vapply(2:300, function(i) {
    present <- unique(unlist(edges[1:i, 1:2]))
    degree <- tabulate(edges$to[seq_len(i - 1)], 100)
    n_k <- tabulate(degree[present], 3)
    gain <- (1:3 == degree[edges$to[i]]) * sum(degree > 0) / pmax(n_k, 1)
    c(gain, n_k > 0 & degree[edges$to[i]] > 0)
  }, numeric(6)))
  expected <- sums[1:3] / sums[4:6]
  fit <- pa_temporal(edges, "newman", bins = Inf)
  expect_equal(predict(fit, 1:3), expected / expected[1])
})

test_that("a large initial block only sets the starting degrees", {
  set.seed(4)
  events <- as.data.frame(sg_network(6e4, 0.2, kernel_power(0.8)))
  events$time <- pmax(events$time, 3e4)
  expect_near(alpha_of(pa_temporal(events)), 0.8, 0.03)
})
