# The edges to nodes that end with `least` or more.
most_active <- function(history, least) {
  edges <- data.frame(history[c("from", "to", "time")])
  edges[tabulate(edges$to)[edges$to] >= least, ]
}

test_that("a source that kept its most active nodes is noticed", {
  set.seed(1)
  whole <- sg_network(5e4, early_nodes(5e3, 45001), kernel_power(0.9))
  expect_null(truncation_degree(pa_snapshot(whole)))
  for (least in c(2, 5, 15)) {
    edges <- most_active(whole, least)
    cut <- truncation_degree(pa_snapshot(edges))
    expect_near(cut / least, 1, 0.1)
  }

  # The senders stay as nodes of degree 0, unless they are another side.
  sides <- list(edges, transform(edges, from = from + 1e6))
  for (two_mode in c(FALSE, TRUE)) {
    history <- pa_history(sides[[1 + two_mode]], two_mode = two_mode)
    snapshot <- pa_snapshot(history)
    truth <- alpha_of(pa_temporal(history))
    for (growth in list(NULL, pa_growth(history, 40))) {
      fit <- without_cautions(pa_estimate(snapshot, growth = growth))
      expect_match(fit$cautions[["truncated"]], "most active nodes")
      expect_true(covers(fit, truth))
      expect_gt(fit$doubt$allowance, allowances["degrees", "alpha"])
    }
    # The model of nodes that are alike misses by more along the same curve.
    alike <- without_cautions(pa_likelihood(snapshot, growth = growth))
    expect_lt(abs(alpha_of(fit) - truth), abs(alpha_of(alike) - truth))
  }
})

test_that("degrees that are missing for another reason are left alone", {
  set.seed(2)
  expect_null(truncation_degree(pa_snapshot(rpois(5000, 20))))

  # Each node brings five edges, and its curve agrees with that.
  history <- pa_generate(3000, 5, directed = FALSE)
  snapshot <- pa_snapshot(history)
  expect_null(find_truncation(snapshot))
  expect_null(find_truncation(snapshot, pa_growth(history, 40)))
  expect_prints(summary(pa_estimate(snapshot)), "No node has fewer than 5")
  expect_equal(find_truncation(snapshot, early_nodes(3000, 14985)), 5)
})

test_that("total degrees that are read as in-degrees keep their estimate", {
  set.seed(3)
  snapshot <- pa_snapshot(pa_generate(3000, 4, directed = FALSE))
  degrees <- rep(snapshot$degree, snapshot$count)
  expect_caution(fit <- pa_estimate(degrees), "truncated")
  expect_match(fit$cautions[["truncated"]], "mode = \"all\"")
  expect_equal(fit$bounds, pa_estimate(snapshot)$bounds, tolerance = 0.01)
})
