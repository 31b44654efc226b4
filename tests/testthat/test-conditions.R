test_that("errors name the argument, the cause and the remedy", {
  expect_snapshot(error = TRUE, {
    pa_oneshot(data.frame(from = c("a", NA), to = "b"))
    pa_oneshot(c(3, -1))
    pa_oneshot(cbind(2:9, 1))
    pa_oneshot(data.frame(degree = 1:3, count = 3:1))
    pa_oneshot(pa_example("polblogs"), bins = 1)
    sg_snapshot(100, 0.5, function(k) -k)
    sg_snapshot(1e12, 0.5, kernel_power(1))
  })
})

test_that("braces and markup in users' text are not interpreted", {
  name <- "{stop('run')} {.b x} {"
  edges <- stats::setNames(data.frame(1:2, 3), c(name, "b"))
  expect_prints(pa_snapshot(edges), name)
  attempts <- list(
    function() pa_snapshot(name),
    function() pa_snapshot(edges, from = "z"),
    function() pa_snapshot(edges, mode = name),
    function() pa_snapshot(edges, nodes = c(name, name)),
    function() pa_history(cbind(edges, time = name)),
    function() pa_snapshot(cbind(edges, name), weight = 3)
  )
  for (attempt in attempts) {
    error <- expect_error(attempt(), class = "prefattach_error")
    expect_match(gsub("\\s+", " ", conditionMessage(error)), name, fixed = TRUE)
  }
})

test_that("a missing package gets a message that says what to install", {
  expect_cause(
    need_package("absent.package", "read this"), "missing_package",
    "install.packages"
  )
})
