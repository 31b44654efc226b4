# Alpha and fitness where edges come from teams, whose members are all linked.
# Usage: Rscript inst/bench/fitness-teams.R
source(system.file("bench/setup.R", package = "prefattach"))

trial <- function(setting) {
  teams <- literal_teams(2000, setting$alpha, setting$variance, setting$dates)
  fit <- suppressWarnings(pa_fitness(teams$edges, mode = "all"))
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
