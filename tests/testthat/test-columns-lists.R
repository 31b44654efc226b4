test_that("codes are split at spaces or commas, though none is known", {
  for (sep in c(" ", ",")) {
    cells <- gsub(" ", sep, c("11 12 13", "", "11 14"))
    expect_equal(list_separator(cells, 501:503), sep)
  }
  expect_null(list_separator(c("Route 66", "Elm", "Old Kent Road"), 1:3))
  expect_null(list_separator(c("Lee, Ann", "Oak, Bo"), 1:2))
})

test_that("a semicolon inside a DOI splits nothing", {
  sici <- "10.1002/(SICI)1>3.0.CO;2-A"
  cells <- c(paste0("Oak, DOI ", sici, "; Yew"), paste0(sici, ";10.5/x"), NA)
  expect_equal(split_cells(cells, ";"), list(
    item = c(paste("Oak, DOI", sici), "Yew", sici, "10.5/x"),
    row = c(1, 1, 2, 2)
  ))
  expect_null(list_separator(c(sici, "10.5/x"), "10.5/y"))
})

test_that("lists are known by varying lengths, or else raise a doubt", {
  lists <- list(
    "," = c("moss,fern", "moss"), ";" = c("ann;bo", "cy"), " " = "11 12",
    " " = c("http://x/a http://x/b", "http://x/a"), "\n" = c("a\nb", "a")
  )
  for (i in seq_along(lists)) {
    expect_equal(list_separator(lists[[i]], "p"), names(lists)[i])
  }
  to <- c("A Oak", "A Oak, B Yew", "C Elm, B Yew, A Oak")
  expect_caution(pa_snapshot(data.frame(from = 1:3, to), to = "to"), "lists")
})

test_that("an item that is itself a record is known by its id", {
  cells <- list(
    data.frame(n = 1:2, id = c("x", "y")), list(list(n = 3, id = "x")),
    data.frame(first_name = "A", last_name = "Oak", n = 1), data.frame()
  )
  expect_equal(split_cells(cells)$item, c("x", "y", "x", "A Oak"))
})

test_that("lists are read as Python, SQL and R write them", {
  styles <- list(
    c("()", "('a',)", "('a', 'b')"), c("set()", "{'a'}", "{'a', 'b'}"),
    c("{}", "{a}", "{a,b}"), as.character(list(character(), "a", c("a", "b")))
  )
  for (refs in styles) {
    x <- data.frame(id = c("a", "b", "c"), refs)
    expect_degrees(pa_snapshot(x, from = 1, to = 2), 0:2)
  }
  x$refs <- c("(1, 2)", "(1, 2)", "(3, 4)")
  expect_degrees(pa_snapshot(x, from = 1, to = 2), c(0, 0, 0, 1, 2))
  x$refs <- "[{'id': 'a', 'n': 1}, {'id': 'b', 'n': 1}]"
  expect_cause(pa_snapshot(x, from = 1, to = 2), "lists", "list column")
})
