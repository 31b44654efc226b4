test_that("the solver's slopes are those of its counts", {
  set.seed(1)
  growth <- early_nodes(500, 4000)
  network <- sg_snapshot(4499, growth, kernel_power(0.8))
  classes <- growth_classes(network, growth)
  k <- pmax(classes$middle, 1)
  directions <- cbind(log(k), k == 1, k > 20, sin(k))
  # Superlinear, so that some nodes go past the last class.
  for (alpha in c(0.6, 1.1)) {
    log_counts <- function(par) {
      log_attach <- alpha * log(k) + drop(directions %*% par)
      log(solve_classes(classes, log_attach)$counts)
    }
    expect_equal(
      solve_classes(classes, alpha * log(k), directions)$slopes,
      slopes_of(log_counts, numeric(4), 1e-3),
      tolerance = 1e-3
    )
  }
})
