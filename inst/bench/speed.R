# The simulator's speed, beside its peers, as medians from one run.
# Usage: Rscript inst/bench/speed.R
source(system.file("bench/setup.R", package = "prefattach"))
set.seed(1)

selecting <- function(steps, rate, kernel, simulations, threads = 1) {
  force(rate)
  force(kernel)
  function() sg_selection_prob(steps, rate, kernel, simulations, threads)
}

# The method reads only in-degrees, so any edges with those degrees will do.
as_pafit_net <- function(snapshot) {
  degree <- rep(snapshot$degree, snapshot$count)
  to <- rep(seq_along(degree), degree)
  isolated <- which(degree == 0)
  from <- sample(which(degree > 0), length(to), replace = TRUE)
  graph <- cbind(c(from, isolated), c(to, rep(-1, length(isolated))), 0)
  PAFit::as.PAFit_net(graph)
}

against_pafit <- function(name, snapshot, target) {
  net <- as_pafit_net(snapshot)
  rounds <- replicate(3, c(
    race(list(ours = function() prefattach::PAFit_oneshot(net))),
    theirs = seconds(function() PAFit::PAFit_oneshot(net))
  ))
  time <- apply(rounds, 1, median)
  rbind(
    measured(paste0(name, ": prefattach"), time[["ours"]], "s"),
    measured(paste0(name, ": PAFit"), time[["theirs"]], "s"),
    measured(
      paste0(name, ": speed-up over PAFit"), time[["theirs"]] / time[["ours"]],
      "times", target
    )
  )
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
  measured("Two threads against one", time[1] / time[2], "times", ">= 1.8")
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
      "A step at T = 5e7 against 5e5, worst setting", max(costs[1, ]), "times",
      "<= 1.5"
    ),
    measured("Memory of a thread at T = 5e7", max(costs[2, ]), "MB", "< 200")
  )
}

against_generators <- function(alpha) {
  edges <- 1e6
  kernel <- kernel_power(alpha)
  jobs <- list(ours = function() sg_network(2 * edges, 0.5, kernel))
  if (has_peer("igraph")) {
    jobs$igraph <- function() {
      igraph::sample_pa(edges + 1, alpha, algorithm = "psumtree")
    }
  }
  if (has_peer("wdnet")) {
    control <- wdnet::rpa_control_preference(tparams = c(0, 1, 1, alpha, 1))
    jobs$wdnet <- function() wdnet::rpanet(edges, control = control)
  }
  time <- race(jobs, times = 5)
  name <- paste0("1e6 edges, alpha = ", alpha, ": ")
  rbind(
    measured(paste0(name, c("sg_network()", names(time)[-1])), time, "s"),
    if (length(time) > 1) {
      measured(
        paste0(name, "speed-up over the better"), min(time[-1]) / time[1],
        "times", ">= 5"
      )
    }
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
    max(kernels$ratio[kernels$p == p]), "times", "<= 3"
  )
}

# PAFit takes every core that OpenMP offers.
options(prefattach.threads = parallel::detectCores())
write_result(rbind(
  if (has_peer("PAFit")) {
    example <- sg_snapshot(5e4, 0.5, kernel_power(1))
    rbind(
      against_pafit("The paper's example", example, ">= 1000"),
      against_pafit("Political blogs", pa_example("polblogs"), ">= 200")
    )
  },
  measured(
    "A step against a runif() value, worst setting", max(steps$ratio), "times",
    "<= 1"
  ),
  thread_scaling(), size_scaling(), stack_rows(c(0.5, 1), against_generators),
  stack_rows(c(0.5, 0.05), worst_kernel)
), "speed")
write_result(steps, "speed-steps")
write_result(kernels, "speed-kernels")
write_result(describe_machine(c("PAFit", "igraph", "wdnet")), "machine")
