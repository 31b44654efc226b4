# Bias, coverage and error rates of pa_model() and pa_explain(), in simulations.
# Usage: Rscript inst/bench/models.R
source(system.file("bench/setup.R", package = "prefattach"))

ageings <- list(
  exponential = function(age) exp(-age / 500),
  "power law" = function(age) 1 / (age + 10)
)
# Both have a variance of half their squared mean.
fitnesses <- list(
  gamma = function(n) rgamma(n, 2, 2),
  lognormal = function(n) rlnorm(n, 0, sqrt(log(1.5)))
)

against_truth <- function(fit, truth) {
  interval <- confint(fit)[seq_along(truth), , drop = FALSE]
  data.frame(
    term = rownames(interval), error = coef(fit)[seq_along(truth)] - truth,
    covered = interval[, 1] <= truth & truth <= interval[, 2],
    read = !summary(fit)$reading %in% c("undecided", NA)
  )
}

scored <- function(trials, by) {
  groups <- split(trials, trials[c(by, "term")], drop = TRUE, lex.order = TRUE)
  stack_rows(groups, function(rows) {
    data.frame(
      rows[1, c(by, "term")],
      networks = nrow(rows), bias = mean(rows$error), sd = sd(rows$error),
      coverage = mean(rows$covered), read = mean(rows$read)
    )
  })
}

aged <- function(setting) {
  fitness <- fitnesses[[setting$fitness]]
  history <- pa_generate(
    3000, 5, kernel_power(setting$alpha), fitness,
    ageing = ageings[[setting$ageing]]
  )
  formula <- if (is.null(fitness)) ~ degree + age else ~ degree + age + fitness
  against_truth(suppressWarnings(pa_model(history, formula)), setting$alpha)
}

ageing_study <- function(fitness, alpha, copies) {
  settings <- expand.grid(
    alpha = alpha, ageing = names(ageings), fitness = fitness,
    stringsAsFactors = FALSE
  )
  scored(run_study("ageing", settings, aged, copies), rev(names(settings)))
}

write_result(
  rbind(
    ageing_study("none", c(0, 0.5, 1, 1.2), 100),
    ageing_study(names(fitnesses), c(0, 0.5, 1), 10)
  ),
  "models-ageing"
)

# 50,000 edges, whose second half is drawn with alpha higher by `change`.
changed <- function(setting) {
  history <- pa_generate(1e4, 5, kernel_power(setting$alpha))
  early <- history$from <= 5000
  history$to[!early] <- prefattach:::draw_targets(
    5000:9999, rep(5, 5000), kernel_power(setting$alpha + setting$change),
    rep(1, 1e4),
    degree = tabulate(history$to[early], 1e4)
  )
  tests <- anova(pa_model(history, ~ degree * period(2)))
  data.frame(found = tests[["Pr(>Chisq)"]][2] < 0.05)
}

settings <- expand.grid(alpha = c(0.5, 0.9), change = c(0, 0.1))
trials <- run_study("periods", settings, changed, 100)
write_result(aggregate(found ~ alpha + change, trials, mean), "models-periods")

# The coefficients of degree, same(group), repeated, reciprocal and closure.
mechanisms <- list(
  all = c(0.5, 0.7, 1, 1.5, 0.5), closure = c(0, 0, 0, 0, 1.5),
  degree = c(0.8, 0, 0, 0, 0), replies = c(0.5, 1, 0, 2, 0)
)
terms <- c("degree", "same(group)", "repeated", "reciprocal", "closure")
people <- data.frame(id = 1:200, group = letters[1:200 %% 3 + 1])

messages <- function(setting) {
  literal_messages(200, 3000, mechanisms[[setting$mechanism]][c(1, 3:5, 2)])
}

paired <- function(setting) {
  fit <- pa_model(messages(setting), reformulate(terms), people)
  against_truth(fit, mechanisms[[setting$mechanism]])
}

settings <- data.frame(mechanism = c("all", "closure"))
trials <- run_study("pairs", settings, paired, 100)
write_result(scored(trials, "mechanism"), "models-pairs")

explained <- function(setting) {
  table <- pa_explain(messages(setting), node_data = people)
  kept <- table$term[table$kept][-1]
  true <- terms[-1][mechanisms[[setting$mechanism]][-1] != 0]
  data.frame(
    exact = setequal(kept, true), missed = length(setdiff(true, kept)),
    false = length(setdiff(kept, true))
  )
}

settings <- data.frame(mechanism = names(mechanisms))
trials <- run_study("explain", settings, explained, 10)
write_result(aggregate(. ~ mechanism, trials, mean), "models-explain")
