test_that("the engine gives the literal likelihood, and its derivatives", {
  set.seed(1)
  for (kind in hostile_kinds) {
    edges <- hostile_edges(kind, 150)
    mode <- sample(c("in", "out"), 1)
    history <- without_cautions(pa_history(edges, mode = mode))
    spells <- cut_spells(history, history_steps(history), age = c(3, 20))
    degree <- spells$rows$degree
    terms <- list(
      linear_term(rep(1L, length(degree)), log(pmax(degree, 1)), 0),
      linear_term(spells$rows$age, rep(1, length(degree)), numeric(3))
    )
    evaluate <- spell_likelihood(spells, terms)
    expect_equal(
      evaluate(c(2.5, 1, 1, 1))$value,
      literal_loglik(edges, function(k) k^2.5, gaining_ends(mode), lowest = 1)
    )
    par <- c(0.7, 0, -1, 0.4)
    here <- evaluate(par)
    slopes <- function(name) slopes_of(function(at) evaluate(at)[[name]], par)
    expect_near(here$score, slopes("value"), 1e-6)
    expect_near(here$information, -slopes("score"), 1e-6)
  }
})

test_that("the short path for forms gives the engine's sums", {
  set.seed(2)
  histories <- c(
    lapply(hostile_kinds, function(kind) {
      without_cautions(pa_history(hostile_edges(kind)))
    }),
    list(pa_generate(2e4, 1, kernel_power(2)))
  )
  for (history in histories) {
    steps <- history_steps(history)
    largest <- largest_degree(pa_snapshot(history))
    spells <- degree_spells(steps, counted_gains(steps, largest), 1)
    term <- form_term(forms$shifted, 0:largest, c(1, largest))
    at <- term$at(c(2, 0.5))
    short <- form_sums(steps, spells, at$log_weight, t(at$value))
    full <- spell_likelihood(spells, list(term))(c(2, 0.5))
    expect_equal(short[c("value", "score")], full[c("value", "score")])
    # Beside a dominant hub it is the difference of two sums of this size.
    expect_near(short$information, full$information, 1e-10 * max(full$second))
  }
})

test_that("on hostile histories every fit gives a result or a classed error", {
  skip_on_cran()
  set.seed(3)
  fitters <- list(
    pa_temporal, pa_fitness, pa_estimate,
    function(x) pa_model(x, ~ degree + age + recency + fitness),
    function(x) pa_model(x, ~ degree * period(2) + age + repeated + closure),
    function(x) pa_model(x, ~ degree + recency, form = "shifted"),
    function(x) attr(pa_explain(x), "model"),
    function(x) pa_temporal(x, "jeong"), function(x) pa_temporal(x, "newman"),
    function(x) pa_temporal(x, form = "shifted", bins = Inf),
    function(x) pa_temporal(x, form = "redner", ties = "unknown")
  )
  for (kind in rep(hostile_kinds, if (on_cran()) 1 else 6)) {
    history <- without_cautions(pa_history(
      hostile_edges(kind, sample(c(30, 400), 1)),
      mode = sample(c("in", "all"), 1)
    ))
    for (fitter in fitters) {
      fit <- expect_no_warning(tryCatch(
        without_cautions(fitter(history)),
        prefattach_error = function(error) NULL
      ))
      if (!is.null(fit)) expect_prints(summary(fit), "Reading")
    }
  }
})
