events_of <- function(edges, ...) {
  history <- pa_history(edges, ...)
  find_events(history, history_steps(history))
}

# How many events each node has in one step, under one of the `joining_rules`.
events_in_step <- function(from, to, rule, mode = "all") {
  edges <- list(from = as.integer(from), to = as.integer(to), mode = mode)
  node <- event_nodes(edges)
  gains <- list(
    node = node, sender = event_nodes(edges, "sender"), before = 0L * node,
    step_end = length(node), n_nodes = max(from, to), both_ends = mode == "all"
  )
  counts <- .Call(ffi_find_events, gains, joining_rules[[rule]])
  tabulate(node[counts == 1], max(from, to))
}

test_that("a step's teams, repeats and stars are counted as by eye", {
  teams <- function(...) do.call(cbind, lapply(list(...), combn, 2))
  ends <- teams(1:4, c(1, 5, 6), c(1, 7))
  expect_equal(events_in_step(ends[1, ], ends[2, ], "teams"), c(3, rep(1, 6)))
  ends <- teams(1:3, c(1, 2, 4))
  expect_equal(events_in_step(ends[1, ], ends[2, ], "repeats"), c(2, 2, 1, 1))

  from <- c(2, 2, 2, 3, 3)
  to <- c(1, 1, 1, 1, 4)
  expect_equal(events_in_step(from, to, "teams", "in"), c(4, 0, 0, 1))
  expect_equal(events_in_step(from, to, "repeats", "in"), c(2, 0, 0, 1))
  expect_equal(events_in_step(from, to, "stars", "in"), c(2, 0, 0, 1))
  expect_equal(events_in_step(c(1, 1, 1), 2:4, "repeats"), c(3, 1, 1, 1))
  expect_equal(events_in_step(c(1, 1, 1), 2:4, "stars"), c(1, 1, 1, 1))
  expect_equal(events_in_step(c(1, 1, 3), c(1, 2, 4), "teams"), c(2, 1, 1, 1))
})

test_that("the count is the literal one, in any order of the rows", {
  set.seed(1)
  for (i in 1:30) {
    from <- sample(12, 40, TRUE, 1 / 1:12)
    to <- sample(12, 40, TRUE)
    edges <- unclass(table(factor(from, 1:12), factor(to, 1:12)))
    edges <- edges + t(edges)
    linked <- edges > 0 & !diag(12)
    share <- edges / (1 + linked %*% linked)
    diag(share) <- diag(edges) / 2
    literal <- unname(ceiling(rowSums(share) - 1e-9))[seq_len(max(from, to))]
    expect_equal(events_in_step(from, to, "teams"), literal)
    rows <- sample(40)
    expect_equal(events_in_step(to[rows], from[rows], "teams"), literal)
  }
})

test_that("a team's edges are one gain, and alpha is recovered", {
  set.seed(1)
  teams <- literal_teams(1500, alpha = 1)
  fit <- pa_fitness(teams$edges, mode = "all")
  expect_equal(nobs(fit), teams$events)
  expect_match(fit$details[["Events"]], format_count(teams$events))
  expect_near(coef(fit), c(1, 0), 0.06)
  expect_false("events" %in% names(fit$cautions))
})

test_that("teams give their alpha and fitness, with exact or coarse dates", {
  skip_on_cran()
  set.seed(1)
  for (alpha in c(0, 0.5, 1)) {
    for (variance in c(0, 0.5)) {
      edges <- literal_teams(2000, alpha, variance)$edges
      for (width in c(1, 20)) {
        edges$time <- ceiling(edges$time / width)
        fit <- without_cautions(pa_fitness(edges, mode = "all"))
        expect_near(coef(fit)[["alpha"]], alpha, 0.1)
        expect_near(coef(fit)[["fitness_variance"]], variance, 0.15)
      }
    }
  }
})

test_that("sending every edge twice changes the degrees, but not the gains", {
  set.seed(1)
  history <- pa_generate(3000, 1, kernel_power(0.5), gamma_fitness(2))
  edges <- subset(as.data.frame(history), event == "edge", c(from, to, time))
  once <- without_cautions(pa_fitness(edges, kernel_power(0.5)))
  twice <- without_cautions(pa_fitness(rbind(edges, edges), kernel_power(0.5)))
  expect_equal(nobs(twice), nobs(once))
  expect_equal(coef(twice), coef(once), tolerance = 1e-3)
})

test_that("edges that meet by chance, at a hub or in a year, stay apart", {
  set.seed(1)
  hubs <- as.data.frame(pa_generate(1000, 10, kernel_power(1.2)))
  expect_gt(mean(duplicated(hubs)), 0.2)
  expect_null(unlist(events_of(hubs)))
  yearly <- transform(hubs, time = ceiling(time / 50))
  expect_null(unlist(events_of(yearly)))
  dense <- random_timed_edges(60, 5000)
  dense$time <- ceiling(10 * dense$time)
  expect_null(unlist(events_of(dense, mode = "all")))
})

test_that("events that can't be told apart are a caution, with no reading", {
  set.seed(1)
  edges <- literal_teams(1000, alpha = 1)$edges
  coarse <- transform(edges, time = ceiling(time / 10))
  # With arrows, a team's edges seem to come from unrelated senders.
  expect_match(events_of(coarse, mode = "in")$doubt, "in batches")
  expect_match(
    events_of(coarse, mode = "all", multiple = FALSE)$doubt, "listed only once"
  )
  expect_match(
    events_of(rbind(coarse, coarse), mode = "all")$doubt, "share both a date"
  )
  fit <- without_cautions(pa_fitness(coarse, mode = "all", multiple = FALSE))
  expect_true("events" %in% names(fit$cautions))
  expect_equal(summary(fit)$reading, "undecided")
})

test_that("pa_model() counts the same events, and says so", {
  skip_on_cran()
  set.seed(1)
  teams <- literal_teams(1500, alpha = 1)
  fit <- without_cautions(
    pa_model(teams$edges, ~ degree + fitness, mode = "all")
  )
  expect_equal(nobs(fit), teams$events)
  expect_match(fit$details[["Events"]], format_count(teams$events))
  expect_near(coef(fit), c(1, 0), 0.06)
})
