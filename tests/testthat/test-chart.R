test_that("a legend covers no data, wherever they lie", {
  set.seed(1)
  x <- 1:300
  for (y in list(x, rev(x), runif(300, 1, 9), 1 + abs(x - 150))) {
    for (log in c("", "xy")) {
      points <- series("A long name for the points", "points", x, y)
      chart <- new_chart(list(points, points), "x", "y", log)
      drawing <- drawn_by({
        draw_chart(chart)
        box <- graphics::legend(
          with_legend_room(chart)$legend,
          legend = rep(points$name, 2), lty = 1, cex = 0.85, inset = 0.01,
          plot = FALSE
        )$rect
      })
      expect_true(points$name %in% drawn_text(drawing))
      scale <- if (log == "") identity else log10
      is_covered <- scale(x) > box$left & scale(x) < box$left + box$w &
        scale(y) < box$top & scale(y) > box$top - box$h
      expect_false(any(is_covered))
    }
  }
})
