test_that("tables, predict() and both plots show one band", {
  set.seed(1)
  edges <- citation_list(1500)
  history <- pa_history(cbind(edges, time = edges$from))
  fits <- list(
    pa_estimate(pa_snapshot(edges)),
    pa_estimate(pa_snapshot(edges), growth = pa_growth(history, 40)),
    pa_estimate(in_steps(history, 4)), pa_estimate(shuffled(edges))
  )
  for (fit in fits) {
    bins <- drawn_bins(as.data.frame(fit))
    band <- predict(fit, bins$degree, interval = "confidence")
    expect_equal(unname(band), unname(as.matrix(bins[5:7])))
    expect_equal(band[1, ], c(fit = 1, lwr = 1, upr = 1))
    expect_equal(tidy(fit, "curve")$conf.high, as.data.frame(fit)$conf_high)
    narrower <- drawn_bins(as.data.frame(fit, level = 0.8))
    expect_true(all(narrower$conf_high[-1] < bins$conf_high[-1]))

    drawing <- drawn_by(plot(fit))
    expect_true(all(signif(bins$conf_high) %in% signif(drawing$C_polygon[[2]])))
    expect_equal(sum(names(drawing) == "C_polygon"), 1)
    expect_true("95% band, relative to degree 1" %in% drawn_text(drawing))
  }

  skip_if_not_installed("ggplot2")
  layers <- ggplot2::autoplot(fit)$layers
  geoms <- vapply(layers, function(layer) class(layer$geom)[1], "")
  expect_false("GeomLinerange" %in% geoms)
  ribbon <- layers[[which(geoms == "GeomRibbon")]]$data
  expect_equal(ribbon$low[match(bins$degree, ribbon$x)], bins$conf_low)
})

test_that("the band holds a curve that sampling intervals miss", {
  set.seed(2)
  # Nodes come early, which the degrees alone can't show.
  history <- sg_network(9e4 - 1, early_nodes(1e4, 8e4), kernel_power(0.7))
  share_held <- function(fit) {
    bins <- drawn_bins(as.data.frame(fit))[-1, ]
    mean(bins$conf_low < bins$degree^0.7 & bins$degree^0.7 < bins$conf_high)
  }
  expect_equal(share_held(pa_estimate(pa_snapshot(history))), 1)
  expect_lt(share_held(pa_likelihood(history)), 0.3)
})

test_that("other estimators keep sampling intervals, and say so", {
  fit <- pa_likelihood(pa_example("polblogs"))
  bins <- as.data.frame(fit)
  margin <- log(bins$conf_high / bins$estimate)
  expect_equal(margin, qnorm(0.975) * fit$curve$log_se)
  expect_match(drawn_text(drawn_by(plot(fit))), "sampling error", all = FALSE)
})

test_that("no interval excludes an alpha that fits as well", {
  fit <- pa_likelihood(pa_example("polblogs"))
  fit$twins <- list(alpha = c(0, 1.2))
  bins <- drawn_bins(as.data.frame(fit))
  expect_true(all(bins$conf_low <= 1 & bins$conf_high >= bins$degree^1.2))
  expect_equal(
    predict(fit, 50, interval = "confidence")[1, -1], c(lwr = 1, upr = 50^1.2)
  )
})

test_that("a fit that was saved without a band tilts with alpha", {
  fit <- pa_estimate(pa_example("polblogs"))
  fit$doubt$band <- NULL
  fit$vcov[] <- fit$curve$log_se <- 0
  band <- predict(fit, 50, interval = "confidence")
  expect_equal(log(band[[3]] / band[[2]], 50), diff(c(confint(fit))))
})
