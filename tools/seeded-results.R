# Shows that a change to the code left every result as it was. It runs each
# exported function of the installed package under a fixed seed. The first run
# saves the results in FILE, and later runs compare with them. Sentences may be
# reworded, so they are left out.
# Usage, from the checkout: Rscript tools/seeded-results.R FILE
library(prefattach)

example <- function(file) system.file("extdata", file, package = "prefattach")
set.seed(1)
blogs <- pa_example("polblogs")
grown <- pa_generate(
  800, 5, kernel_power(0.7), function(n) rgamma(n, 3, 3),
  multiple = FALSE, ageing = function(age) exp(-age / 300)
)
edges <- data.frame(from = grown$from, to = grown$to, time = grown$time)
yearly <- transform(edges, time = ceiling(time / 100))
nodes <- data.frame(id = 1:800, group = sample(c("a", "b"), 800, TRUE))
papers <- data.frame(
  id = paste0("W", 2:800), year = 2000 + ceiling(2:800 / 40),
  authors = paste0("A", sample(200, 799, TRUE), "; B", sample(99, 799, TRUE)),
  references = tapply(paste0("W", edges$to), edges$from, paste, collapse = "; ")
)
degrees <- c(0, 1, 5, 50)

with_methods <- function(fit) {
  list(
    fit = fit, interval = confint(fit), curve = as.data.frame(fit),
    predicted = predict(fit, degrees, interval = "confidence"),
    tidy = tidy(fit), glance = glance(fit), augment = augment(fit),
    simulated = simulate(fit)
  )
}

calls <- expression(
  kernel_linear(2)(degrees), kernel_power(0.7)(degrees),
  kernel_redner(1)(degrees), kernel_shifted(0.8, 2)(degrees),
  pa_example("uci", "growth"), pa_degree_counts(0:3, c(9, 5, 2, 1)),
  pa_generate(300, 3, directed = FALSE),
  sg_network(2000, 0.3, kernel_power(1)),
  sg_snapshot(2000, 0.3, kernel_power(1)),
  sg_selection_prob(2000, 0.3, kernel_power(1)),
  pa_snapshot(example("references.csv.gz")),
  pa_history(example("messages.csv.gz")), pa_growth(grown, 10),
  pa_records(papers), pa_tail(blogs), pa_sensitivity(blogs),
  PAFit_oneshot(blogs, M = 2, S = 2, loop = 2),
  with_methods(pa_baseline(blogs)), with_methods(pa_oneshot(blogs, 5)),
  with_methods(pa_oneshot(blogs, selection = "solved")),
  with_methods(pa_likelihood(blogs, "shifted")),
  with_methods(pa_likelihood(pa_snapshot(grown), growth = pa_growth(grown))),
  with_methods(pa_temporal(grown)), with_methods(pa_temporal(grown, "jeong")),
  with_methods(pa_temporal(grown, "newman")),
  with_methods(pa_temporal(yearly, mode = "all", ties = "unknown")),
  with_methods(pa_estimate(blogs)), with_methods(pa_estimate(edges)),
  with_methods(pa_estimate(yearly)), with_methods(pa_estimate(edges[1:2])),
  with_methods(pa_estimate(example("references.csv.gz"))),
  with_methods(pa_estimate(edges, evidence = "growth")),
  with_methods(pa_estimate(papers)),
  with_methods(pa_fitness(grown)), pa_nodes(pa_fitness(yearly, mode = "all")),
  with_methods(pa_model(grown, ~ degree + age + fitness)),
  with_methods(pa_model(grown, ~ degree * group + recency, nodes)),
  anova(pa_model(grown, ~ degree * period(2) + closure + same(group), nodes)),
  predict(pa_model(grown), type = "nodes"),
  pa_explain(grown),
  pa_explain(example("messages.csv.gz"), node_data = example("people.csv.gz")),
  pa_check(pa_likelihood(blogs), 19), pa_check(pa_model(grown), 19),
  pa_compare(blogs = blogs, edges = edges)
)
used <- c(all.names(calls), all.names(body(with_methods)))
stopifnot(getNamespaceExports("prefattach") %in% used)

# Keeps the numbers, names and single words, as plain nested lists.
without_prose <- function(x) {
  if (is.function(x) || is.environment(x) || is.language(x)) {
    return(NULL)
  }
  extras <- attributes(x)
  extras <- extras[setdiff(names(extras), c("names", "row.names"))]
  value <- if (is.list(x)) {
    lapply(unclass(x), without_prose)
  } else if (is.character(x)) {
    replace(c(x), grepl(" ", x), "")
  } else {
    c(unclass(x))
  }
  list(value = value, attributes = lapply(extras, without_prose))
}

results <- lapply(calls, function(call) {
  set.seed(1)
  without_prose(suppressMessages(suppressWarnings(eval(call))))
})
names(results) <- vapply(calls, deparse1, "")

path <- commandArgs(trailingOnly = TRUE)[1]
if (!file.exists(path)) {
  saveRDS(results, path)
  cat("Saved", length(results), "results in", path, "\n")
  quit()
}
saved <- readRDS(path)
changed <- Filter(
  function(name) !identical(saved[[name]], results[[name]]), names(results)
)
for (name in changed) {
  differences <- all.equal(saved[[name]], results[[name]], tolerance = 0)
  writeLines(c(name, paste(" ", utils::head(differences, 3))))
}
cat(length(results) - length(changed), "identical,", length(changed), "not\n")
quit(status = as.integer(length(changed) > 0))
