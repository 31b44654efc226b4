# Processor time and peak memory of pa_fitness() and pa_generate().
# Usage: Rscript inst/bench/fitness-scaling.R
source(system.file("bench/setup.R", package = "prefattach"))
set.seed(1)

costs <- function(edges) {
  generating <- system.time(history <- pa_generate(
    edges / 10, 10, kernel_power(0.75), function(n) rgamma(n, 5, 5)
  ))
  path <- tempfile()
  on.exit(unlink(path))
  saveRDS(history, path, compress = FALSE)
  fitting <- system.time(fit <- pa_fitness(history))
  data.frame(
    edges,
    generate_seconds = sum(generating[1:2]), fit_seconds = sum(fitting[1:2]),
    fit_megabytes = peak_megabytes(bquote(pa_fitness(readRDS(.(path))))),
    alpha = coef(fit)[["alpha"]], variance = coef(fit)[["fitness_variance"]]
  )
}

write_result(stack_rows(c(1e6, 1e7), costs), "fitness-scaling")
