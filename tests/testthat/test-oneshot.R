test_that("the paper's example is corrected", {
  set.seed(1)
  alpha <- replicate(12, {
    network <- sg_snapshot(5e4, 0.5, kernel_power(1))
    c(alpha_of(pa_baseline(network)), alpha_of(pa_oneshot(network, 20, 5, 2)))
  })
  expect_lt(mean(alpha[1, ]), 0.7)
  expect_near(mean(alpha[2, ]), 1, 0.03)
})

test_that("undirected Barabasi-Albert graphs come out linear", {
  skip_if_not_installed("igraph")
  set.seed(2)
  for (m in c(1, 4)) {
    graph <- igraph::sample_pa(
      5e4,
      m = m, zero.appeal = 0, directed = FALSE,
      start.graph = igraph::make_full_graph(m + 1)
    )
    expect_near(alpha_of(pa_oneshot(graph, 20, 3, 2)), 1, 0.05)
  }
})

test_that("the paper's snapshot networks are sublinear", {
  set.seed(3)
  prototype <- c(polblogs = 0.61, airports = 0.68, gplus = 0.85)
  for (name in names(prototype)) {
    fit <- pa_oneshot(pa_example(name), 40)
    expect_equal(summary(fit)$reading, "sublinear")
    expect_near(alpha_of(fit), prototype[[name]], 0.05)
  }
})

test_that("unbinned, the estimate is the baseline over p_k", {
  set.seed(4)
  blogs <- pa_example("polblogs")
  fit <- pa_oneshot(blogs, 10, 2, 2, bins = Inf)
  above <- rev(cumsum(rev(blogs$count))) - blogs$count
  corrected <- above / (blogs$count * fit$selection$probability)
  corrected[!is.finite(log(corrected))] <- NA
  expect_equal(as.data.frame(fit)$estimate, corrected / corrected[2])
})

test_that("bins past 50 refine the curve, and leave alpha alone", {
  fits <- lapply(c(50, Inf), function(bins) {
    set.seed(7)
    pa_oneshot(pa_example("polblogs"), 10, 2, 2, bins)
  })
  expect_equal(confint(fits[[2]]), confint(fits[[1]]))
  expect_gt(nrow(fits[[2]]$curve), nrow(fits[[1]]$curve))
})

test_that("the Monte Carlo error is the spread between runs", {
  set.seed(5)
  fits <- replicate(25, pa_oneshot(pa_example("polblogs"), 10, 3), FALSE)
  stated <- mean(vapply(fits, function(fit) summary(fit)$mc_error, 0))
  expect_near(log(stated / sd(vapply(fits, alpha_of, 0))), 0, log(1.6))
})

test_that("a growth curve changes the simulations", {
  run <- function(...) {
    set.seed(6)
    pa_oneshot(pa_example("uci"), 20, 2, 2, ...)
  }
  along <- run(growth = pa_example("uci", "growth"))
  expect_gt(alpha_of(along), alpha_of(run()))
  expect_prints(summary(along), "given growth curve")
})

test_that("a run of hours is refused at once", {
  huge <- pa_degree_counts(0:4, c(4e8, 1e8, 5e7, 2e7, 1e7))
  expect_cause(pa_oneshot(huge), "too_slow", "pa_likelihood")
  vast <- pa_degree_counts(huge$degree, huge$count * 100)
  expect_cause(pa_oneshot(vast), "too_large", "pa_likelihood")
  expect_true(pa_likelihood(vast)$converged)
})

test_that("the tail of the curve rises, and barely moves with the seed", {
  skip_on_cran()
  set.seed(8)
  blogs <- pa_example("polblogs")
  tails <- replicate(5, predict(pa_oneshot(blogs), c(100, 185, 300)))
  expect_true(all(diff(tails) > 0))
  expect_lt(max(apply(tails, 1, max) / apply(tails, 1, min)), 1.15)
})

test_that("pooling cuts the error of the curve on the paper's example", {
  set.seed(9)
  errors <- replicate(5, {
    network <- sg_snapshot(5e4, 0.5, kernel_power(1))
    k <- network$degree[-1]
    vapply(c(50, Inf), function(bins) {
      sqrt(mean(log(predict(pa_oneshot(network, 15, 4, 1, bins), k) / k)^2))
    }, 0)
  })
  expect_lt(mean(errors[1, ]), mean(errors[2, ]) * 2 / 3)
})

test_that("the baseline is the nodes above a degree over the nodes at it", {
  fit <- pa_baseline(
    pa_degree_counts(c(0, 1, 2, 5, 9), c(60, 20, 10, 6, 4)), Inf
  )
  ratio <- c(40 / 60, 20 / 20, 10 / 10, 4 / 6, NA)
  expect_equal(as.data.frame(fit)$estimate, ratio)
  line <- lm(log(ratio[2:4]) ~ log(c(1, 2, 5)))
  expect_equal(alpha_of(fit), coef(line)[[2]])
})

test_that("a bin sums over its observed degrees only", {
  sums <- bin_sums(pa_degree_counts(c(0, 1, 4, 7, 8), c(9, 5, 3, 2, 1)), 3)
  expect_equal(sums$table$min_degree, c(0, 1, 3))
  expect_equal(sums$baseline[3], (3 + 1 + 0) / 6)
})
