test_that("the reading follows the interval", {
  expect_equal(kind_of_attachment(c(0.5, 0.7)), "sublinear")
  expect_equal(kind_of_attachment(c(0.9, 1.1)), "linear")
  expect_equal(kind_of_attachment(c(0.97, 0.98)), "linear")
  expect_equal(kind_of_attachment(c(1.1, 1.3)), "superlinear")
  expect_equal(kind_of_attachment(c(-0.1, 0.1)), "no preference")
  expect_equal(kind_of_attachment(c(-2, -1.8)), "falling")
  expect_equal(kind_of_attachment(c(0.4, 1.1)), "undecided")
})

test_that("falling attachment is named, and another mode suggested", {
  set.seed(1)
  fit <- without_cautions(pa_likelihood(c(0, rpois(1e4, 4))))
  expect_equal(summary(fit)$reading, "falling")
  expect_prints(fit, "less likely", 'mode = "all" or mode = "out"')
  expect_length(pa_likelihood(pa_example("polblogs"))$cautions, 0)
})

test_that("an undirected list read as directed gets a hint", {
  set.seed(2)
  graph <- arrivals_network(c(0, 0, 0, 1), 1, 3000)
  edges <- t(apply(igraph::as_edgelist(graph), 1, sample))
  expect_prints(without_cautions(pa_likelihood(edges)), 'mode = "all"')
})

test_that("a fit that failed has no interval and no reading", {
  stuck <- pa_degree_counts(c(0, 30:33), c(1, 10, 1000, 10, 1))
  fit <- without_cautions(pa_likelihood(stuck, min_degree = 30))
  expect_false(fit$converged)
  expect_true(all(is.na(confint(fit))))
  expect_identical(summary(fit)$reading, NA_character_)
  expect_identical(glance(fit)$reading, NA_character_)
  expect_prints(summary(fit), "no estimate", "the fit failed")
})

test_that("a reading that alpha alone would not give shows its basis", {
  set.seed(1)
  offset <- pa_temporal(pa_generate(8000, 4, kernel_linear(5)))
  aged <- pa_estimate(pa_generate(3000, 3, ageing = function(a) exp(-a / 20)))
  table <- pa_compare(offset, aged)
  expect_true(all(table$conf_high < 0.9))
  expect_equal(table$reading, c("linear", "sublinear"))
  expect_match(table$basis[1], "^as k \\+ [456]")
  expect_equal(glance(table)$basis, table$basis)
  expect_equal(glance(aged)$same.age, aged$same_age[["alpha"]])
  expect_prints(table, "linear (as k + ")
  forest <- drawn_by(plot(table, which = "forest"))
  labels <- unlist(lapply(forest[names(forest) == "C_mtext"], `[[`, 1))
  expect_match(labels, "linear\n(as k + ", fixed = TRUE, all = FALSE)

  line <- function(fit) {
    series <- attachment_chart(fit, FALSE)$series
    Find(function(series) series$kind == "line", series)$data
  }
  ratio <- with(line(offset), y / (x + offset$shifted$linear_offset))
  expect_equal(ratio, rep(ratio[1], 100))
  # The points mix all ages, so the line through them has the overall slope.
  slope <- with(line(aged), diff(log(y)) / diff(log(x)))
  expect_equal(slope, rep(alpha_of(aged), 99))
})

test_that("an offset is weighed only where it is a rival to alpha", {
  read <- function(alpha, exponent, is_rejected) {
    read_alpha(alpha, list(
      exponent = mean(exponent), interval = exponent, offset = 4,
      linear_offset = 3, is_rejected = is_rejected
    ))$reading
  }
  expect_equal(read(c(0.7, 0.8), c(0.9, 1.1), FALSE), "linear")
  expect_equal(read(c(0.7, 0.8), c(0.5, 1.4), FALSE), "undecided")
  expect_equal(read(c(0.7, 0.8), c(0.6, 0.8), TRUE), "sublinear")
  expect_equal(read(c(0.7, 0.8), c(1.3, 1.6), TRUE), "undecided")
  expect_equal(read(c(0.08, 0.14), c(-2, 3), FALSE), "sublinear")
  expect_equal(read(c(0.2, 0.3), c(0.9, 1.1), FALSE), "undecided")
  expect_equal(read(c(0.97, 1.04), c(1.32, 1.61), TRUE), "undecided")
  expect_equal(read(c(0.97, 1.04), c(1.02, 1.1), TRUE), "linear")
})

test_that("a fit without ages never rules attachment out", {
  set.seed(2)
  history <- pa_generate(4000, 3, ageing = function(age) exp(-age / 2))
  flat <- pa_likelihood(sg_snapshot(2e4, 0.3, kernel_power(0)))
  expect_equal(summary(flat)$reading, "no preference")
  aged <- without_cautions(pa_likelihood(history))
  for (fit in list(flat, aged)) {
    expect_prints(fit, "ages are unknown, and ageing lowers alpha")
    expect_match(glance(fit)$basis, "ages unknown")
  }
  expect_equal(glance(pa_likelihood(pa_example("polblogs")))$basis, "")
})

test_that("an interval that just misses the value that is read says so", {
  words <- function(interval) describe_interval_reading("linear", interval)
  expect_match(words(c(1.01, 1.03))[2], "within 0.05 of 1")
  expect_length(words(c(0.99, 1.03)), 1)
})

# One fit of every kind and every kind of evidence.
every_fit <- function(edges) {
  nodes <- groups_of(max(edges$from, edges$to))
  snapshot <- pa_snapshot(edges)
  yearly <- transform(edges, time = ceiling(8 * time / max(time)))
  attempt <- function(fit) {
    tryCatch(
      suppressMessages(without_cautions(fit)),
      prefattach_error = function(error) NULL
    )
  }
  fits <- list(
    attempt(pa_estimate(edges)), attempt(pa_estimate(yearly)),
    attempt(pa_estimate(edges[1:2])), attempt(pa_estimate(snapshot)),
    attempt(pa_estimate(shuffled(unique(edges[1:2])))),
    attempt(pa_estimate(edges, evidence = "growth")),
    attempt(pa_temporal(edges)), attempt(pa_temporal(edges, "newman")),
    attempt(pa_likelihood(snapshot)), attempt(pa_baseline(snapshot)),
    attempt(pa_oneshot(snapshot, selection = "solved")),
    attempt(pa_fitness(edges)), attempt(pa_model(edges)),
    attempt(pa_model(edges, ~ degree + fitness)),
    attempt(pa_model(edges, ~ degree * group + recency, nodes))
  )
  Filter(function(fit) isTRUE(fit$converged), fits)
}

# The first three numbers after `start` in some printed text.
numbers_after <- function(text, start) {
  rest <- substring(text, regexpr(start, text, fixed = TRUE) + nchar(start))
  rest <- gsub("\\d+% interval", "", rest)
  as.double(regmatches(rest, gregexpr("-?\\d+\\.\\d+", rest))[[1]][1:3])
}

expect_agreement <- function(fit, level) {
  ends <- unname(confint(fit, "alpha", level)[1, ])
  summary <- summary(fit, level)
  text <- printed(summary)
  says <- function(words) grepl(words, text, fixed = TRUE)
  expect_near(numbers_after(text, " alpha: "), c(alpha_of(fit), ends), 0.0051)
  expect_true(says(paste("Reading:", summary$reading)))

  # A line with an offset is read from the exponent that is printed with it.
  read <- ends
  if (grepl("(^|; )as k", summary$basis)) {
    expect_gt(mean(ends), 0.5)
    read <- numbers_after(text, "while (k + c)^a has")[2:3]
  }
  expect_true(switch(summary$reading,
    falling = read[2] < 0,
    "no preference" = read[1] <= 0.05 && max(abs(read)) <= 0.25,
    sublinear = read[1] > 0 && read[2] < 1,
    linear = read[1] <= 1.05 && read[2] >= 0.95 && max(abs(read - 1)) < 0.255,
    superlinear = read[1] > 1,
    undecided = nzchar(summary$basis)
  ))
  if (says("The rich get richer")) expect_gt(ends[1], 0)
  if (says("less than in proportion to degree")) expect_lt(ends[2], 1)
  if (says("no likelier") || says("less likely")) {
    expect_lte(ends[1], 0.05)
    expect_false(isTRUE(fit$same_age[["conf_low"]] > 0.05 & level == 0.95))
  }
  if (!anyNA(summary$chance)) {
    is_sure <- unname(summary$chance > (1 + level) / 2)
    expect_equal(is_sure, c(ends[1] > 0, ends[2] < 1))
  }
}

expect_tables_agree <- function(fit) {
  summary <- summary(fit)
  row <- glance(fit)
  compared <- pa_compare(fit)
  expect_equal(c(row$reading, compared$reading), rep(summary$reading, 2))
  expect_equal(c(row$basis, compared$basis), rep(summary$basis, 2))
  expect_equal(c(row$rising, compared$below_one), unname(summary$chance))
  expect_equal(c(row$alpha, compared$alpha), rep(alpha_of(fit), 2))
  expect_equal(
    c(compared$conf_low, compared$conf_high), c(confint(fit, "alpha"))
  )
  expect_prints(fit, paste("Reading:", summary$reading))
}

test_that("readings, chances, sentences and tables agree with the interval", {
  set.seed(3)
  networks <- list(grow_with_rival(with_exit, 0.5, 600), hostile_edges("burst"))
  if (!on_cran()) {
    networks <- c(networks, list(
      grow_with_rival(no_rival, 1, 800), grow_with_rival(no_rival, 0, 800),
      grow_with_rival(with_ageing, 0.5, 1500), hostile_edges("hub"),
      grow_with_rival(gamma_rival, 1.1, 500), fitness_twin(60, 1500),
      in_steps(pa_generate(1500, 4, kernel_linear(2)), 1500)
    ))
  }
  fits <- unlist(lapply(networks, every_fit), recursive = FALSE)
  expect_gt(length(fits), 10 * length(networks))
  for (fit in fits) {
    for (level in c(0.8, 0.95)) expect_agreement(fit, level)
    expect_tables_agree(fit)
    if (!is.null(fit$evidence) && length(fit$cautions) == 0) {
      expect_lte(length(capture.output(print(fit))), 12)
    }
  }
})
