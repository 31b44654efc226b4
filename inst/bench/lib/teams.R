# Papers whose authors are all linked to each other. Each of `n` papers has one
# new author, and from 1 to `most` old ones, who are drawn in proportion to
# their fitness times their degree to the power `alpha`. With `dates`, the
# papers are given only so many dates.
literal_teams <- function(n, alpha, variance = 0, dates = n, most = 4) {
  founders <- 2 * most
  fitness <- rep(1, n + founders)
  if (variance > 0) {
    fitness <- stats::rgamma(n + founders, 1 / variance, 1 / variance)
  }
  degree <- rep(c(founders - 1, 0), c(founders, n))
  teams <- vector("list", n)
  for (paper in seq_len(n)) {
    old <- seq_len(founders + paper - 1)
    appeal <- fitness[old] * degree[old]^alpha
    team <- c(sample(old, sample(most, 1), prob = appeal), founders + paper)
    degree[team] <- degree[team] + length(team) - 1
    teams[[paper]] <- team
  }
  pairs <- lapply(c(list(seq_len(founders)), teams), utils::combn, 2)
  date <- ceiling(dates * (0:n) / n)
  ends <- do.call(cbind, pairs)
  list(
    edges = data.frame(
      from = ends[1, ], to = ends[2, ], time = rep(date, lengths(pairs) / 2)
    ),
    events = sum(lengths(teams) - 1)
  )
}
