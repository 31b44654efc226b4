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
  expect_equal(table$fit, c("0.2", "0.4", "0.6", "0.8", "drawing"))
  fit <- pa_estimate(paths[2])
  expect_equal(table$conf_low[2], confint(fit)[[1]])
  expect_equal(table$edges[2], fit$snapshot$n_edges)
  expect_equal(table$evidence, c(rep("times", 4), NA))
  expect_equal(is.na(table$error), !is.na(table$alpha))
  expect_prints(table, "drawing failed:", "DOT")
  expect_equal(nrow(glance(table)), 4)
  expect_equal(pa_compare(paths[1:2])$alpha, table$alpha[1:2])

  expect_equal(table$same_age[2], fit$same_age[["alpha"]])
  expect_equal(table$same_age_high[2], fit$same_age[["conf_high"]])

  rows_of <- function(...) {
    drawing <- drawn_by(plot(table[c(2, 5, 4, 1, 3), ], ...))
    rev(sub(" .*", "", drawing$C_mtext[[1]]))
  }
  expect_equal(rows_of(), c("0.4", "drawing", "0.8", "0.2", "0.6"))
  expect_equal(rows_of(sort = TRUE), c("0.8", "0.6", "0.4", "0.2", "drawing"))
  skip_if_not_installed("ggplot2")
  plot <- ggplot2::autoplot(table)
  expect_equal(ggplot2::layer_data(plot, 2)$x, table$same_age[4:1])
  expect_equal(ggplot2::layer_data(plot, 3)$xmin, table$conf_low[4:1])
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

test_that("labels drop extensions, as long as they stay apart", {
  paths <- c("a/x.csv.gz", "a/y.csv", "a/y.gml", "a/z.txt", "b/z.txt", "out.ab")
  expect_equal(
    path_labels(paths), c("x", "y.csv", "y.gml", "a/z.txt", "b/z.txt", "out.ab")
  )
})

test_that("an option holds for every network, or is given one a network", {
  set.seed(3)
  a <- in_steps(sg_network(1500, 0.3, kernel_power(0.5)), 1)[1:2]
  modes <- function(...) {
    fits <- attr(pa_compare(..., evidence = "degrees"), "fits")
    unname(vapply(fits, function(fit) fit$snapshot$mode, ""))
  }
  expect_equal(modes(a, a, mode = "all"), c("all", "all"))
  expect_equal(modes(time = a, order = a, mode = "all"), c("all", "all"))
  expect_equal(modes(list(a, a), mode = c("all", NA)), c("all", "in"))
  expect_equal(modes(x = a, y = a, mode = c(y = "all")), c("in", "all"))
  expect_caution(modes(x = a, y = a, mode = c(y = "all", z = "in")), "ignored")
  expect_cause(modes(a, a, mode = rep("all", 3)), "argument", "2 networks")
  expect_cause(modes(a, a, mode = c(z = "all")), "argument", "named")

  uci <- pa_example("uci")
  curve <- pa_example("uci", "growth")
  table <- pa_compare(list(uci, uci), growth = list(NULL, curve))
  expect_equal(table$evidence, c("degrees", "growth"))
  expect_caution(pa_compare(attr(table, "fits"), mode = "all"), "ignored")
})

test_that("a table of nodes dates its own edge list, and is never fitted", {
  set.seed(4)
  folder <- tempfile()
  dir.create(folder)
  save <- function(table, name) {
    write.csv(table, file.path(folder, name), row.names = FALSE)
  }
  id <- paste0("p", sample(400))
  edges <- as.data.frame(pa_generate(400, 3))
  edges <- edges[edges$event == "edge", ]
  edges <- data.frame(from = id[edges$from], to = id[edges$to])
  years <- data.frame(id, year = 1900 + seq_along(id) %/% 4)
  for (name in c("law_edges", "law_2", "odd")) save(edges, paste0(name, ".csv"))
  save(years, "law_nodes.csv")
  save(data.frame(id, group = 1:2), "law-groups.csv")
  save(transform(years, id = toupper(id)), "odd-nodes.csv")
  save(data.frame(name = c("law_edges", "law_2", "odd"), of = "x"), "all.csv")

  expect_caution(table <- pa_compare(folder), "node_table")
  expect_setequal(table$fit, c("law_edges", "law_2", "odd"))
  fits <- attr(table, "fits")
  dated <- pa_estimate(edges, node_time = years)
  expect_equal(fits$law_edges$evidence, dated$evidence)
  expect_equal(fits$law_edges$same_age, dated$same_age)
  expect_equal(fits$law_2$evidence, pa_estimate(edges)$evidence)
  expect_prints(
    table, "law_edges from law_nodes", "no edges: all, law-groups, odd-nodes",
    "Caution for odd: The dates in odd-nodes could not be used"
  )
  expect_cause(pa_compare(years), "argument", "only tables of nodes")
})
