# Whether the range for degree's own effect holds the truth in simulations, and
# whether anything excludes 0 where degree is known to have no effect.
# Usage: Rscript inst/bench/range.R [file]
# The file holds the downloads of the Music Lab experiments (Salganik, Dodds and
# Watts 2006), with the columns experiment, world, counts_shown, from, to
# and time.
source(system.file("bench/setup.R", package = "prefattach"))

rivals <- c(tuning_rivals, held_out_rivals)
true_readings <- c("0" = "no preference", "0.5" = "sublinear", "1" = "linear")

# What the range of pa_explain() is made from, without the cost of its table.
# The span is widened only when it is scored, so that one run can compare ways
# of doing that.
trial <- function(setting) {
  history <- pa_history(grow_with_rival(rivals[[setting$rival]], setting$alpha))
  effect <- prefattach:::effect_range(prefattach:::model_context(history))
  overall <- suppressWarnings(pa_temporal(history))
  data.frame(
    span_low = min(effect$models$conf_low, na.rm = TRUE),
    span_high = max(effect$models$conf_high, na.rm = TRUE),
    is_stretched = !is.null(effect$floor), same_age = effect$models$alpha[1],
    overall = coef(overall)[["alpha"]], reading = summary(overall)$reading
  )
}

score <- function(rows) {
  alpha <- rows$alpha[1]
  truth <- true_readings[[as.character(alpha)]]
  spans <- rbind(rows$span_low, rows$span_high)
  ranges <- apply(spans, 2, prefattach:::widened_span)
  ranges[1, rows$is_stretched] <- pmin(ranges[1, rows$is_stretched], 0)
  kinds <- apply(ranges, 2, prefattach:::kind_of_attachment)
  share_held <- function(ends) mean(ends[1, ] <= alpha & alpha <= ends[2, ])
  share_wrong <- function(readings) mean(!readings %in% c(truth, "undecided"))
  data.frame(
    rows[1, c("rival", "alpha")],
    held_out = rows$rival[1] %in% names(held_out_rivals), networks = nrow(rows),
    overall = mean(rows$overall), same_age = mean(rows$same_age),
    low = mean(ranges[1, ]), high = mean(ranges[2, ]),
    held = share_held(ranges), held_unwidened = share_held(spans),
    stretched = mean(rows$is_stretched), named = mean(kinds == truth),
    misnamed = share_wrong(kinds), read_right = mean(rows$reading == truth),
    read_wrong = share_wrong(rows$reading)
  )
}

settings <- expand.grid(
  alpha = c(0, 0.5, 1), rival = names(rivals), stringsAsFactors = FALSE
)
trials <- run_study("range", settings, trial, 20)
groups <- split(trials, list(trials$alpha, match(trials$rival, names(rivals))))
write_result(stack_rows(groups, score), "range")

# Every figure that speaks of degree's own effect in one history.
claims <- function(history) {
  fits <- suppressWarnings(list(
    pa_fitness(history), pa_model(history, ~ degree + fitness),
    pa_model(history, ~ degree + age + fitness)
  ))
  range <- attr(suppressWarnings(pa_explain(history)), "range")
  intervals <- cbind(range, vapply(fits, confint, c(0, 0), "alpha"))
  data.frame(
    overall = coef(suppressWarnings(pa_temporal(history)))[["alpha"]],
    low = range[1], high = range[2],
    excludes_zero = any(intervals[1, ] > 0 | intervals[2, ] < 0, na.rm = TRUE),
    gives_shares = !anyNA(fits[[1]]$shares)
  )
}

twins <- run_study("twin", data.frame(case = "twin"), function(setting) {
  claims(pa_history(fitness_twin()))
}, 10)
write_result(twins, "range-twins")

# Alpha beside an effect for each song, from worlds that share those effects.
# The worlds are laid end to end, and each one's songs leave when it ends.
pool_worlds <- function(downloads) {
  downloads <- downloads[order(downloads$world, downloads$time), ]
  world <- downloads$world
  edges <- data.frame(
    from = paste(world, downloads$from), to = paste(world, downloads$to),
    time = data.table::rleid(world, downloads$time)
  )
  songs <- unique(data.frame(
    id = edges$to, song = downloads$to, hidden = !downloads$counts_shown,
    exit = ave(edges$time, world, FUN = max)
  ))
  fit <- suppressWarnings(pa_model(
    edges, ~ degree + degree:hidden + song, songs[c("id", "song", "hidden")],
    node_exit = setNames(songs$exit, songs$id)
  ))
  # The listeners have no value of `hidden`, and make a third level.
  alphas <- tidy(fit, "alpha")[1:2, ]
  data.frame(
    experiment = downloads$experiment[1],
    counts_shown = alphas$level == "FALSE",
    alpha = alphas$estimate, low = alphas$conf.low, high = alphas$conf.high
  )
}

path <- commandArgs(trailingOnly = TRUE)[1]
if (!is.na(path)) {
  downloads <- read.csv(path)
  worlds <- split(downloads, downloads[c("world", "experiment")])
  write_result(stack_rows(worlds, function(world) {
    history <- pa_history(world[c("from", "to", "time")], two_mode = TRUE)
    cbind(world[1, c("experiment", "world", "counts_shown")], claims(history))
  }), "range-musiclab")
  experiments <- split(downloads, downloads$experiment)
  write_result(stack_rows(experiments, pool_worlds), "range-musiclab-pooled")
}
