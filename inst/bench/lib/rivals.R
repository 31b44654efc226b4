# Literal simulators of networks in which something beside degree acts. They
# share no code with the package.

# Node i arrives at time i and sends `m` edges. An earlier node is chosen in
# proportion to max(degree, 1)^alpha times its appeal. `rival(nodes)` draws
# whatever is fixed about the nodes, and returns the function that gives their
# appeal from their `age` and from the time `since` they last gained an edge.
grow_with_rival <- function(rival, alpha, nodes = 4000, m = 5) {
  appeal <- rival(nodes)
  degree <- numeric(nodes)
  attachment <- rep(1, nodes)
  last_gain <- rep(-Inf, nodes)
  to <- matrix(0L, m, nodes - 1)
  for (now in 2:nodes) {
    present <- seq_len(now - 1)
    weight <- attachment[present] *
      appeal(present, age = now - present, since = now - last_gain[present])
    total <- cumsum(weight)
    targets <- findInterval(stats::runif(m) * total[now - 1], total) + 1L
    for (target in targets) degree[target] <- degree[target] + 1
    attachment[targets] <- degree[targets]^alpha
    last_gain[targets] <- now
    to[, now - 1] <- targets
  }
  from <- rep(2:nodes, each = m)
  data.frame(from, to = c(to), time = from)
}

no_rival <- function(nodes) function(node, age, since) 1

with_fitness <- function(draw) {
  function(nodes) {
    fitness <- draw(nodes)
    function(node, age, since) fitness[node]
  }
}

with_ageing <- function(nodes) {
  by_age <- exp(-seq_len(nodes) / 400) + 0.01
  function(node, age, since) by_age[age]
}

# The newest node is always active, so that every edge has a target.
with_exit <- function(nodes) {
  life <- 1 + stats::rexp(nodes, 1 / 400)
  function(node, age, since) age <= life[node]
}

# Each node has 20 times its appeal for 50 steps in every 550.
with_spells <- function(nodes) {
  phase <- sample.int(550, nodes, replace = TRUE)
  function(node, age, since) 1 + 19 * ((age + phase[node]) %% 550 < 50)
}

# A gain multiplies appeal by `factor`, which fades over `steps`.
after_gain <- function(factor, steps) {
  function(nodes) {
    function(node, age, since) 1 + (factor - 1) * exp(-since / steps)
  }
}

# The logarithm of appeal wanders, with a standard deviation of 0.8 and a memory
# of 500 steps. It moves at every 20th step.
with_drift <- function(nodes) {
  log_appeal <- stats::rnorm(nodes, 0, 0.8)
  appeal <- exp(log_appeal)
  kept <- exp(-20 / 500)
  function(node, age, since) {
    if (length(node) %% 20 == 0) {
      noise <- stats::rnorm(nodes, 0, 0.8 * sqrt(1 - kept^2))
      log_appeal <<- kept * log_appeal + noise
      appeal <<- exp(log_appeal)
    }
    appeal[node]
  }
}

# Each node ages at a rate of its own.
with_own_ageing <- function(nodes) {
  scale <- stats::rlnorm(nodes, log(300), 1)
  function(node, age, since) 1 / (1 + age / scale[node])^2
}

# Each node has a tenth of its appeal until it is discovered.
with_sleep <- function(nodes) {
  wakes <- stats::rexp(nodes, 1 / 600)
  function(node, age, since) 0.1 + 0.9 * (age > wakes[node])
}

both_rivals <- function(first, second) {
  function(nodes) {
    one <- first(nodes)
    other <- second(nodes)
    function(...) one(...) * other(...)
  }
}

gamma_rival <- with_fitness(function(n) stats::rgamma(n, 2, 2))
lognormal_rival <- with_fitness(function(n) stats::rlnorm(n, 0, 0.8))

# The constants of the range were chosen on these.
tuning_rivals <- list(
  "Nothing" = no_rival,
  "Ageing" = with_ageing,
  "Exits" = with_exit,
  "Gamma fitness" = gamma_rival,
  "Lognormal fitness" = lognormal_rival,
  "Lognormal fitness and ageing" = both_rivals(lognormal_rival, with_ageing),
  "Gamma fitness and exits" = both_rivals(gamma_rival, with_exit),
  "Active spells" = with_spells,
  "Bursts" = after_gain(11, 20),
  "A fit tenth" = with_fitness(function(n) 1 + 5 * (stats::runif(n) < 0.1)),
  "Drifting appeal" = with_drift
)

# These were scored only once the constants were fixed.
held_out_rivals <- list(
  "Ageing at unequal rates" = with_own_ageing,
  "Late discovery" = with_sleep,
  "Rest after a gain" = after_gain(0.2, 100)
)

# One cohort with gamma fitness and no attachment. Its histories are also those
# of A_k = k + `shape` without fitness.
fitness_twin <- function(nodes = 200, edges = 20000, shape = 3) {
  fitness <- stats::rgamma(nodes, shape, shape)
  data.frame(
    from = sample.int(nodes, edges, replace = TRUE),
    to = sample.int(nodes, edges, replace = TRUE, prob = fitness),
    time = seq_len(edges)
  )
}
