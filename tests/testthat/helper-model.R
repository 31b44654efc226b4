# The Simple Growth model and its likelihoods, as the paper states them.

literal_degrees <- function(steps, node_rate, kernel) {
  degree <- c(0, 0)
  for (rate in rep_len(node_rate, steps - 1)) {
    if (stats::runif(1) < rate) {
      degree <- c(degree, 0)
    } else {
      target <- sample.int(length(degree), 1, prob = kernel(degree))
      degree[target] <- degree[target] + 1
    }
  }
  degree
}

state_name <- function(degree) paste(sort(degree), collapse = " ")

# The probability of every multiset of degrees, named by state_name().
enumerate_states <- function(steps, node_rate, kernel) {
  states <- c("0 0" = 1)
  for (rate in rep_len(node_rate, steps - 1)) {
    moves <- unlist(lapply(names(states), function(state) {
      degree <- as.double(strsplit(state, " ")[[1]])
      gains <- vapply(seq_along(degree), function(i) {
        state_name(replace(degree, i, degree[i] + 1))
      }, "")
      chance <- c(rate, (1 - rate) * proportions(kernel(degree)))
      stats::setNames(
        states[[state]] * chance, c(state_name(c(degree, 0)), gains)
      )
    }))
    states <- c(tapply(moves, names(moves), sum))
  }
  states[states > 0]
}

# The log-likelihood of a timed edge list, one step at a time. Only nodes of
# degree `lowest` or more count.
literal_loglik <- function(edges, kernel, ends = "to", lowest = 0) {
  degree <- numeric()
  total <- 0
  for (step in split(edges, edges$time)) {
    degree[setdiff(as.character(c(step$from, step$to)), names(degree))] <- 0
    gainers <- as.character(unlist(step[ends]))
    counted <- degree[gainers][degree[gainers] >= lowest]
    rivals <- degree[degree >= lowest]
    total <- total + sum(log(kernel(counted) / sum(kernel(rivals))))
    gains <- table(gainers)
    degree[names(gains)] <- degree[names(gains)] + as.vector(gains)
  }
  total
}

hard_kernels <- list(
  linear = function(k) k + 1,
  superlinear = function(k) (k + 1)^2,
  decreasing = function(k) 2^-pmin(k, 30),
  jagged = function(k) ifelse(k %% 2 == 0, 1, 25),
  vast = function(k) 10^(4 * (k %% 4)),
  gapped = function(k) as.double(k != 5)
)
