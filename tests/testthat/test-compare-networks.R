network_folder <- function() {
  folder <- tempfile()
  dir.create(folder)
  for (alpha in c(0.2, 0.4, 0.6, 0.8)) {
    edges <- in_steps(sg_network(2000, 0.3, kernel_power(alpha)), 1000)
    path <- file.path(folder, paste0(alpha, ".csv"))
    write.csv(edges, path, row.names = FALSE)
  }
  writeLines("digraph { a -> b }", file.path(folder, "drawing.dot"))
  folder
}

test_that("a folder gives a row a file, and a failure stops nothing", {
  set.seed(1)
  folder <- network_folder()
  expect_caution(table <- pa_compare(folder), "failed")
  paths <- list.files(folder, full.names = TRUE)
  expect_equal(table$fit, basename(paths))
  fit <- pa_estimate(paths[2])
  expect_equal(table$conf_low[2], confint(fit)[[1]])
  expect_equal(table$edges[2], fit$snapshot$n_edges)
  expect_equal(table$evidence, c(rep("times", 4), NA))
  expect_equal(is.na(table$error), !is.na(table$alpha))
  expect_prints(table, "drawing.dot failed:", "DOT")
  expect_equal(nrow(glance(table)), 4)
  expect_equal(pa_compare(paths[1:2])$alpha, table$alpha[1:2])

  drawing <- drawn_by(plot(table))
  expect_true(draws_values(drawing, 2:5))
  expect_match(drawing$C_mtext[[1]][1], "drawing.dot (failed)", fixed = TRUE)
  skip_if_not_installed("ggplot2")
  marks <- ggplot2::layer_data(ggplot2::autoplot(table), 2)
  expect_equal(marks$xmin, table$conf_low[order(table$alpha)][1:4])
})

test_that("a list of networks takes pa_estimate()'s arguments", {
  networks <- list(blogs = pa_example("polblogs"), pa_example("uci"))
  table <- pa_compare(networks, growth = "steady")
  expect_equal(table$fit, c("blogs", "network 2"))
  expect_equal(table$alpha[2], alpha_of(pa_likelihood(networks[[2]])))
  expect_equal(pa_compare(a = networks[[1]], b = networks[[2]])$fit[2], "b")
  empty <- tempfile()
  dir.create(empty)
  expect_cause(pa_compare(empty), "argument", "no files")
})

test_that("a parallel plan gives the same table", {
  skip_on_cran()
  skip_if_not_installed("future")
  set.seed(2)
  folder <- network_folder()
  in_turn <- without_cautions(pa_compare(folder))
  old <- future::plan(future::multisession, workers = 2)
  on.exit(future::plan(old))
  expect_equal(without_cautions(pa_compare(folder)), in_turn)
})
