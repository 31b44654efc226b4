test_that("snapshots are matched by label, copy by copy", {
  early <- data.frame(from = c("b", "c"), to = c("a", "a"))
  late <- data.frame(from = c("d", "c", "c", "b"), to = c("c", "a", "a", "a"))
  paths <- c(tempfile(fileext = ".csv"), tempfile(fileext = ".csv"))
  write.csv(early, paths[1], row.names = FALSE)
  write.csv(late, paths[2], row.names = FALSE)
  for (x in list(list(early, late), paths, list(paths[1], late))) {
    events <- as.data.frame(pa_history(x))
    expect_setequal(
      paste(events$from, events$to, events$time),
      c("b a 1", "c a 1", "c a 2", "d c 2")
    )
  }
  flipped <- setNames(late[2:1], names(late))
  expect_equal(pa_history(list(early, flipped), mode = "all")$n_edges, 4)
})

test_that("edges that vanish are kept and reported", {
  early <- data.frame(from = c("b", "c"), to = c("a", "a"))
  late <- data.frame(from = c("b", "d"), to = c("a", "a"))
  expect_caution(history <- pa_history(list(early, late)), "vanished")
  expect_equal(history$n_edges, 3)
  expect_prints(history, "lacks 1 of the 3")
  expect_cause(
    pa_history(list(rbind(early, late[2, ]), early)), "single_time", "in order"
  )
  expect_cause(pa_history(list(early)), "input", "two or more")
  expect_cause(pa_history(as.list(early)), "input", "data frame")
})
