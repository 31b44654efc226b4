test_that("repeats run together give what they give one by one", {
  blogs <- pa_example("polblogs")
  sums <- bin_sums(blogs, 20)
  schedule <- snapshot_schedule(blogs)
  one_repeat <- function() {
    estimate <- sums$baseline
    rowMeans(vapply(1:3, FUN.VALUE = blogs$degree, function(round) {
      seen <- sg_selection_prob(
        schedule$events + 1, schedule$values,
        interpolate_curve(sums$table$degree, estimate), 4
      )
      p <- seen$probability[match(blogs$degree, seen$degree)]
      p[is.na(p)] <- 0
      estimate <<- sums$above / sum_by(blogs$count * p, sums$row)
      p
    }))
  }
  set.seed(1)
  expected <- replicate(18, one_repeat())
  for (threads in 1:2) {
    set.seed(1)
    expect_equal(
      simulate_selection(
        blogs, sums, schedule, 4, 3, 18, resolve_threads(threads)
      ),
      expected
    )
  }
})
