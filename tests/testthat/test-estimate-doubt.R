test_that("a window of a history is not said to be the whole of it", {
  set.seed(1)
  history <- sg_network(4000, 0.2, kernel_power(0.7))
  edges <- data.frame(history[c("from", "to", "time")])
  advice <- pa_estimate(utils::tail(edges, 1500))$doubt$advice
  expect_match(advice, "those that are recorded")
  expect_no_match(advice, "history is known")
})

test_that("the allowances are those that the studies measured", {
  studies <- c("evidence", "truncated", "undated", "coarse")
  paths <- sprintf("bench/results/%s-allowances.csv", studies)
  paths <- system.file(paths, package = "prefattach")
  measured <- data.table::rbindlist(lapply(paths, read.csv), fill = TRUE)
  measured <- as.matrix(measured, rownames = "kind")
  for (shipped in list(allowances, band_allowances)) {
    rounded_up <- ceiling(100 * measured) / 100
    expect_equal(shipped, rounded_up[rownames(shipped), colnames(shipped)])
  }
})

test_that("the hidden share of degree is that of a literal count", {
  set.seed(2)
  for (kind in c("step", "ties")) {
    edges <- hostile_edges(kind)
    edges <- edges[order(edges$time), ]
    shares <- lapply(which(edges$time > min(edges$time)), function(i) {
      earlier <- edges[seq_len(i - 1), ]
      times <- earlier$time[earlier$to == edges$to[i]]
      senders <- unique(edges$from[edges$time == edges$time[i]])
      if (length(times) > 0) mean(times == edges$time[i] & length(senders) > 1)
    })
    expect_equal(hidden_degree_share(pa_history(edges)), mean(unlist(shares)))
  }
})

test_that("alpha at the same age allows for coarse dates, and only for them", {
  set.seed(3)
  history <- pa_generate(3000, 5, ageing = \(age) exp(-age / 150) + 0.01)
  expect_null(same_age_doubt(history))

  edges <- data.frame(history[c("from", "to")])
  years <- data.frame(id = 1:3000, year = ceiling(1:3000 / 300))
  fits <- without_cautions(list(
    pa_estimate(edges, node_time = years),
    pa_estimate(cbind(edges, time = years$year[edges$from]))
  ))
  for (fit in fits) {
    # Sampling error alone would not reach the truth.
    expect_lt(fit$same_age[["alpha"]] + 1.96 * fit$ageing$error, 1)
    expect_gt(fit$same_age[["conf_high"]], 1)
  }
})
