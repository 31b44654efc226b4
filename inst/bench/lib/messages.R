# A literal simulator of the terms that depend on the sender. The tests use it
# too.

# Messages among `n` people. `beta` has the coefficients of log degree,
# repeated, reciprocal, closure and same(group). A tenth go to a person who has
# had none.
literal_messages <- function(n, m, beta, group = seq_len(n) %% 3) {
  sent <- linked <- matrix(0, n, n)
  degree <- numeric(n)
  from <- sample.int(n, m, TRUE)
  to <- integer(m)
  for (i in seq_len(m)) {
    s <- from[i]
    shared <- colSums(linked[linked[s, ] > 0, , drop = FALSE])
    weight <- (degree > 0) * exp(drop(cbind(
      log(pmax(degree, 1)), sent[s, ], sent[, s], log1p(shared),
      group == group[s]
    ) %*% beta))
    is_new <- degree == 0 & seq_len(n) != s
    weight[s] <- 0
    if (any(is_new) && (sum(weight) == 0 || stats::runif(1) < 0.1)) {
      weight <- 1 * is_new
    }
    to[i] <- sample.int(n, 1, prob = weight)
    sent[s, to[i]] <- linked[s, to[i]] <- linked[to[i], s] <- 1
    degree[to[i]] <- degree[to[i]] + 1
  }
  data.frame(from, to, time = seq_len(m))
}
