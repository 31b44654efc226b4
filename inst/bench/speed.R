# The simulator's speed, beside its peers, as medians from one run.
# Usage: Rscript inst/bench/speed.R
# race.R times it against PAFit.
source(system.file("bench/setup.R", package = "prefattach"))
set.seed(1)

selecting <- function(steps, rate, kernel, simulations, threads = 1) {
  force(rate)
  force(kernel)
  function() sg_selection_prob(steps, rate, kernel, simulations, threads)
}

against_runif <- function(setting) {
  time <- race(list(
    ours = selecting(5e5, setting$p, kernel_power(setting$alpha), 20),
    runif = function() for (i in 1:20) runif(5e5)
  ))
  data.frame(
    setting,
    ns_per_step = time[["ours"]] * 100, ns_per_runif = time[["runif"]] * 100,
    ratio = time[["ours"]] / time[["runif"]]
  )
}

thread_scaling <- function() {
  time <- race(lapply(1:2, function(threads) {
    selecting(5e5, 0.1, kernel_power(0.75), 300, threads)
  }))
  measured("Two threads against one", time[1] / time[2], "times")
}

size_scaling <- function() {
  settings <- expand.grid(p = c(0.05, 0.5), alpha = c(0, 0.5, 1))
  idle <- peak_megabytes(quote(sg_selection_prob(10, 0.5, kernel_power(1))))
  costs <- mapply(function(p, alpha) {
    time <- race(times = 3, list(
      selecting(5e7, p, kernel_power(alpha), 1),
      selecting(5e5, p, kernel_power(alpha), 100)
    ))
    run <- bquote(sg_selection_prob(5e7, .(p), kernel_power(.(alpha)), 2, 1))
    c(time[1] / time[2], peak_megabytes(run) - idle)
  }, settings$p, settings$alpha)
  rbind(
    measured(
      "A step at T = 5e7 against 5e5, worst setting", max(costs[1, ]), "times"
    ),
    measured("Memory of a thread at T = 5e7", max(costs[2, ]), "MB")
  )
}

against_igraph <- function(alpha) {
  edges <- 1e6
  kernel <- kernel_power(alpha)
  time <- race(times = 5, list(
    function() sg_network(2 * edges, 0.5, kernel),
    function() igraph::sample_pa(edges + 1, alpha, algorithm = "psumtree")
  ))
  name <- paste0("1e6 edges, alpha = ", alpha, ": ")
  rbind(
    measured(paste0(name, c("sg_network()", "igraph")), time, "s"),
    measured(paste0(name, "speed-up over igraph"), time[2] / time[1], "times")
  )
}

hard_kernels <- list(
  "k" = kernel_power(1),
  "k^2" = kernel_power(2),
  "1 / k" = kernel_power(-1),
  "2^-k" = function(k) 2^-pmin(k, 40),
  "1 and 10 in turn" = function(k) 1 + 9 * (k %% 2),
  "k and 10 k in turn" = function(k) pmax(k, 1) * (1 + 9 * (k %% 2)),
  "1 and 1e12 in turn" = function(k) 1 + 1e12 * (k %% 2),
  "1 up to 1e12, as k^4" = function(k) pmin(pmax(k, 1)^4, 1e12),
  "1, 10, ..., 1e12, repeated" = function(k) 10^(k %% 13)
)

kernel_costs <- function(p) {
  time <- race(lapply(hard_kernels, selecting, steps = 5e5, rate = p, 40))
  data.frame(
    kernel = names(time), p,
    ns_per_step = time * 1e9 / 2e7, ratio = time / time[[1]]
  )
}

settings <- expand.grid(p = c(0.05, 0.1, 0.5), alpha = 0:4 / 4)
steps <- stack_rows(split(settings, seq_len(nrow(settings))), against_runif)
kernels <- stack_rows(c(0.5, 0.05), kernel_costs)
worst_kernel <- function(p) {
  measured(
    paste("Hardest kernel against the linear one, p =", p),
    max(kernels$ratio[kernels$p == p]), "times"
  )
}

write_result(rbind(
  measured(
    "A step against a runif() value, worst setting", max(steps$ratio), "times"
  ),
  thread_scaling(), size_scaling(),
  if (has_peer("igraph")) stack_rows(c(0.5, 1), against_igraph),
  stack_rows(c(0.5, 0.05), worst_kernel)
), "speed")
write_result(steps, "speed-steps")
write_result(kernels, "speed-kernels")
write_result(describe_machine(c("PAFit", "igraph")), "machine")
