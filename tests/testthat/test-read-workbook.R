test_that("numbers, text and dates in cells are read as typed", {
  edges <- data.frame(
    Source = c(1e5, 2, 3), Target = c("2", "100000", "2"),
    Date = as.Date("2024-03-01") + 2:0
  )
  path <- workbook_file(edges, startRow = 3, startCol = 2)
  expect_degrees(pa_snapshot(path), 0:2)
  expect_equal(as.Date(pa_history(path)$time), rev(edges$Date))
})

test_that("the sheet of edges is found, or asked for", {
  edges <- data.frame(from = 1:2, to = 3)
  path <- workbook_file(list(People = data.frame(id = 1:3), Ties = edges))
  expect_equal(pa_snapshot(path)$n_edges, 2)
  path <- workbook_file(list(A = edges, B = edges[1, ]))
  expect_cause(pa_snapshot(path), "ambiguous", "sheet")
  expect_equal(pa_snapshot(path, sheet = "B")$n_edges, 1)
})

test_that("a sheet may hold an adjacency matrix", {
  set.seed(1)
  edges <- random_edges(80, letters[1:8])
  path <- workbook_file(as.data.frame(adjacency_of(edges)), rowNames = TRUE)
  expect_degrees(pa_snapshot(path), degrees_of(edges))
})

test_that("ids that Excel has rounded are an error", {
  path <- workbook_file(data.frame(from = 1e17, to = 2))
  expect_cause(pa_snapshot(path), "rounded_id")
})

test_that("a large number in an unused cell is harmless", {
  path <- workbook_file(data.frame(from = 1:2, to = 3, wei = 2e15))
  expect_equal(pa_snapshot(path)$n_edges, 2)
})

test_that("a stray far cell is named, if it is on the sheet that is read", {
  edges <- data.frame(from = 1:2, to = 3)
  path <- workbook_file(list(Notes = data.frame(a = 1), Edges = edges))
  book <- openxlsx::loadWorkbook(path)
  openxlsx::writeData(book, "Notes", 1, startCol = 16000, startRow = 1000000)
  openxlsx::saveWorkbook(book, path, overwrite = TRUE)
  expect_equal(pa_snapshot(path)$n_edges, 2)
  expect_cause(pa_snapshot(path, sheet = "Notes"), "too_large", "WQJ1000000")
})
