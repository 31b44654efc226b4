set.seed(1)
history <- pa_generate(300, 10, kernel_power(0.5), gamma_fitness(2))
history$labels <- paste0("node", history$labels)
fit <- pa_fitness(history)
nodes <- pa_nodes(fit)
top <- nodes[order(-nodes$fitness)[1:5], ]

test_that("plot() draws the fittest nodes under their labels", {
  drawing <- drawn_by(plot(fit, "nodes", top = 5))
  expect_true(draws_values(drawing, top$fitness))
  expect_true(all(top$node %in% drawn_text(drawing)))
  expect_true(draws_values(drawn_by(plot(fit)), fit$curve$estimate[-1]))
  expect_cause(plot(fit, "fit"), "argument", "nodes")
})

test_that("the fitted distribution has the fit's mean and variance", {
  line <- distribution_chart(fit)$series[[1]]$data
  expect_near(sum(line$x * line$y), 1, 0.04)
  expect_near(sum((line$x - 1)^2 * line$y), coef(fit)[[2]], 0.1)
  expect_true(draws_values(drawn_by(plot(fit, "fitness")), line$y))
})

test_that("autoplot() draws the same pictures", {
  skip_if_not_installed("ggplot2")
  layers <- function(...) {
    ggplot2::ggplot_build(ggplot2::autoplot(fit, ...))$data
  }
  labels <- unlist(lapply(layers("nodes", top = 5), `[[`, "label"))
  expect_equal(labels, top$node)
  expect_near(sum(layers("fitness")[[1]]$ymax) / 2, 1, 0.01)
})
