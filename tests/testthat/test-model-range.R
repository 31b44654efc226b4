range_of <- function(edges) effect_range(model_context(pa_history(edges)))

test_that("the range holds the truth where age alone misleads", {
  set.seed(1)
  names <- c("Exits", if (!on_cran()) c("Bursts", "Gamma fitness"))
  for (rival in tuning_rivals[names]) {
    effect <- range_of(grow_with_rival(rival, 0.5, 2000))
    expect_gt(effect$models$conf_low[1], 0.65)
    expect_true(holds(effect$range, 0.5))
  }
})

test_that("a narrow range names the kind, and one that reaches 0 does not", {
  skip_on_cran()
  set.seed(2)
  words <- function(edges) describe_effect(effect_findings(range_of(edges)))
  expect_match(words(grow_with_rival(with_ageing, 0.5, 3000)), "is sublinear")
  expect_match(words(grow_with_rival(no_rival, 1, 3000)), "is about linear")
  expect_match(
    words(in_steps(pa_generate(4000, 5, kernel_linear(3)), 20000)),
    "linear with an offset|leave open whether it is linear"
  )
  fitter <- words(grow_with_rival(gamma_rival, 0, 2000))
  expect_match(fitter, "hubs may simply be fitter")
  expect_no_match(fitter, "linear")
})

test_that("there is one range, and it spans the models that users can fit", {
  set.seed(3)
  edges <- grow_with_rival(gamma_rival, 0.8, 700)
  explanation <- pa_explain(edges)
  range <- attr(explanation, "range")
  models <- without_cautions(list(
    pa_model(edges, ~ degree + age), pa_model(edges, ~ degree + age + recency),
    pa_model(edges, ~ degree + age + fitness),
    pa_model(edges, ~ degree + age + recency + fitness)
  ))
  span <- range(vapply(models, confint, c(0, 0), "alpha"))
  expect_near(range, span + c(-0.5, 0.1) * diff(span), 0.01)
  expect_near(models[[3]]$range, range, 0.01)
  expect_near(models[[4]]$range, range, 0.01)

  shown <- sprintf("%.2f", range)
  expect_prints(explanation, paste("between", shown[1], "and", shown[2]))
  expect_match(
    drawn_text(drawn_by(plot(explanation))), paste(shown, collapse = " to "),
    all = FALSE
  )
  row <- tidy(explanation)[1, ]
  expect_equal(c(row$range.low, row$range.high), range)
  expect_near(c(row$conf.low, row$conf.high), confint(pa_estimate(edges)), 1e-3)
})
