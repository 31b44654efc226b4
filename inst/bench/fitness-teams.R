# Alpha and fitness where edges come from teams, whose members are all linked.
# Usage: Rscript inst/bench/fitness-teams.R
source(system.file("bench/setup.R", package = "prefattach"))

# Each paper has one new author, and from one to four old ones, who are drawn in
# proportion to their fitness times a power of their degree.
grow_teams <- function(papers, alpha, variance, founders = 8) {
  n <- founders + papers
  fitness <- rep(1, n)
  if (variance > 0) fitness <- rgamma(n, 1 / variance, 1 / variance)
  degree <- rep(c(founders - 1, 0), c(founders, papers))
  pairs <- list(combn(founders, 2))
  for (newcomer in founders + seq_len(papers)) {
    old <- seq_len(newcomer - 1)
    appeal <- fitness[old] * degree[old]^alpha
    team <- c(sample(old, sample(4, 1), prob = appeal), newcomer)
    degree[team] <- degree[team] + length(team) - 1
    pairs[[length(pairs) + 1]] <- combn(team, 2)
  }
  ends <- do.call(cbind, pairs)
  paper <- rep(0:papers, lengths(pairs) / 2)
  data.frame(from = ends[1, ], to = ends[2, ], time = paper / papers)
}

trial <- function(setting) {
  edges <- grow_teams(2000, setting$alpha, setting$variance)
  edges$time <- ceiling(setting$dates * edges$time - 1e-9)
  fit <- suppressWarnings(pa_fitness(edges, mode = "all"))
  interval <- confint(fit)["alpha", ]
  data.frame(
    mean_alpha = coef(fit)[["alpha"]],
    coverage = interval[[1]] <= setting$alpha && setting$alpha <= interval[[2]],
    mean_variance = coef(fit)[["fitness_variance"]],
    events_caution = "events" %in% names(fit$cautions),
    coarse_caution = "coarse" %in% names(fit$cautions)
  )
}

settings <- expand.grid(
  dates = c(2000, 100, 20), variance = c(0, 0.5), alpha = c(0, 0.5, 1)
)
copies <- 10
trials <- run_study("fitness-teams", settings, trial, copies)
groups <- split(trials, rep(seq_len(nrow(settings)), each = copies))
write_result(
  stack_rows(groups, function(rows) {
    means <- colMeans(rows[setdiff(names(rows), names(settings))])
    data.frame(rows[1, names(settings)], networks = copies, t(means))
  }),
  "fitness-teams"
)
