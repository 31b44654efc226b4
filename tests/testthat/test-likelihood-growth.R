test_that("the solver's expected counts are the simulator's", {
  set.seed(1)
  growth <- early_nodes(4000, 20000)
  grid <- c(solver_grid(growth), list(width = rep(1, 1000), top_degree = 1000))
  for (kernel in c(kernel_power(0), kernel_power(0.7))) {
    solved <- solve_classes(list(grid = grid), log(kernel(0:999)))$counts
    counts <- replicate(100, {
      network <- sg_snapshot(23999, growth, kernel)
      tabulate(rep(network$degree + 1, network$count), 15)
    })
    expect_equal(sum(solved), 4000)
    expect_near(
      (solved[1:15] - rowMeans(counts)) / apply(counts, 1, sd), 0, 0.4
    )
  }
})

test_that("the curve removes the bias of real node sequences", {
  set.seed(2)
  for (name in c("uci", "escort")) {
    growth <- pa_example(name, "growth")
    steps <- max(growth$nodes) + max(growth$edges) - 1
    for (alpha in c(0, 0.5, 1)) {
      estimates <- replicate(6, {
        network <- sg_snapshot(steps, growth, kernel_power(alpha))
        alpha_of(without_cautions(
          pa_likelihood(network, growth = pa_growth(growth, 40))
        ))
      })
      expect_near(mean(estimates), alpha, 0.03)
    }
  }
})

test_that("the nonparametric curve follows the kernel too", {
  set.seed(3)
  growth <- early_nodes(1e5, 6e5)
  kernel <- function(k) pmin(pmax(k, 1), 6)
  fit <- pa_likelihood(sg_snapshot(7e5 - 1, growth, kernel), growth = growth)
  bins <- as.data.frame(fit)[1:10, ]
  expect_near(log(bins$estimate / kernel(bins$degree)), 0, 0.15)
})

test_that("a straight curve agrees with the constant-rate likelihood", {
  set.seed(4)
  network <- sg_snapshot(2e5, 0.3, kernel_power(0.5))
  straight <- data.frame(nodes = network$n_nodes, edges = network$n_edges)
  expect_near(
    alpha_of(pa_likelihood(network, growth = straight)),
    alpha_of(pa_likelihood(network)), 0.005
  )
})

test_that("a largest degree of 3e5 is coped with", {
  set.seed(5)
  network <- sg_snapshot(4e6, 0.05, kernel_power(1))
  expect_gt(max(network$degree), 3e5)
  straight <- data.frame(nodes = network$n_nodes, edges = network$n_edges)
  fit <- without_cautions(pa_likelihood(network, growth = straight))
  expect_near(alpha_of(fit), 1, 0.02)
})
