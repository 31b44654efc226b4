set.seed(1)
result <- PAFit_oneshot(pa_example("polblogs"), 5, 2, 2)
net_stat <- structure(list(), class = "PAFit_data")

test_that("PAFit's call and this package's both draw", {
  theta <- unname(result$theta[result$center_k > 0])
  expect_true(draws_values(drawn_by(plot(result, net_stat)), theta))
  expect_true(draws_values(drawn_by(plot(result, net_stat = net_stat)), theta))
  selection <- result$selection$probability[result$selection$degree > 0]
  expect_true(draws_values(drawn_by(plot(result, "selection")), selection))
  expect_cause(plot(result, net_stat, plot = "f"), "argument", "pa_fitness")
  expect_cause(plot(result, high_deg_A = 1e4), "argument", "high_deg_A")
})

test_that("PAFit's arguments change the picture", {
  drawing <- expect_no_warning(drawn_by(plot(
    result, net_stat,
    plot = "A", plot_bin = FALSE, line = FALSE, high_deg_A = 5, pch = 1,
    min_A = 0.5, max_A = 900, label_x = "Links", col_interval = "red",
    shade_point = 0.5, high_deg_f = 5
  )))
  shown <- result$estimated & result$k >= 5
  expect_true(draws_values(drawing, unname(result$A[shown])))
  expect_no_match(drawn_text(drawing), "Power form")
  expect_equal(drawing$C_plot_window[[2]], c(0.5, 900))
  expect_equal(as.character(drawing$C_title[[3]]), "Links")
  bars <- unlist(drawing[names(drawing) == "C_segments"])
  expect_true(adjustcolor("red", 0.45) %in% bars)
  bare <- drawn_by(plot(result, confidence = FALSE))
  expect_no_match(drawn_text(bare), "interval")
})
