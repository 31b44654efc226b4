# pa_fitness() and pa_generate() beside PAFit, on networks from its generator.
# Times are processor seconds. PAFit's fits take minutes, so they are saved.
# Usage: OMP_NUM_THREADS=1 Rscript inst/bench/fitness-pafit.R
source(system.file("bench/setup.R", package = "prefattach"))

processor_seconds <- function(code) sum(system.time(code)[1:2])

fitted_by_pafit <- function(alpha, s) {
  path <- output_path("parts", "fitness-pafit", paste0(alpha, "-", s, ".rds"))
  if (!file.exists(path)) {
    set.seed(1)
    net <- PAFit::generate_net(N = 1000, m = 10, alpha = alpha, s = s)
    time <- processor_seconds(
      fit <- PAFit::joint_estimate(net, PAFit::get_statistics(net))
    )
    result <- fit$estimate_result[c("alpha", "ci", "shape", "f")]
    saveRDS(c(result, list(net = net, seconds = time)), path)
  }
  readRDS(path)
}

compare_fits <- function(alpha, s) {
  theirs <- fitted_by_pafit(alpha, s)
  truth <- theirs$net$fitness
  time <- processor_seconds(for (i in 1:20) ours <- pa_fitness(theirs$net)) / 20
  nodes <- pa_nodes(ours)
  data.frame(
    true_alpha = alpha, true_variance = 1 / s,
    package = c("prefattach", "PAFit"),
    alpha = c(coef(ours)[["alpha"]], theirs$alpha),
    conf_low = c(confint(ours)["alpha", 1], theirs$ci[1]),
    conf_high = c(confint(ours)["alpha", 2], theirs$ci[2]),
    variance = c(coef(ours)[["fitness_variance"]], 1 / theirs$shape),
    correlation = c(
      cor(nodes$fitness, truth[as.character(nodes$node)]),
      cor(theirs$f, truth[names(theirs$f)])
    ),
    seconds = c(time, theirs$seconds)
  )
}

compare_generators <- function(nodes) {
  draw <- function(n) rgamma(n, 10, 10)
  data.frame(
    nodes,
    prefattach = processor_seconds(
      for (i in 1:20) pa_generate(nodes, 10, kernel_power(1), draw)
    ) / 20,
    PAFit = processor_seconds(PAFit::generate_net(N = nodes, m = 10, s = 10))
  )
}

if (has_peer("PAFit")) {
  fits <- Map(compare_fits, alpha = c(0.5, 0.75, 1), s = c(5, 2, 10))
  write_result(stack_rows(fits, identity), "fitness-pafit")
  write_result(stack_rows(c(1e3, 1e4), compare_generators), "fitness-generate")
}
