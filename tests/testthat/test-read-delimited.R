test_that("KONECT's kinds set the direction and the node sets", {
  rows <- c("1 1", "1 2", "2 2")
  expect_degrees(pa_snapshot(text_file("% asym unweighted", rows)), 1:2)
  expect_degrees(pa_snapshot(text_file("% sym unweighted", rows)), c(3, 3))
  expect_degrees(
    pa_snapshot(text_file("% bip unweighted", rows)), c(0, 0, 1, 2)
  )
})

test_that("KONECT's third column is a weight and its fourth a time", {
  path <- text_file("% asym positive", "1 2 5 30", "2 3 1 10")
  expect_equal(pa_snapshot(path, weight = "weight")$n_edges, 6)
  expect_equal(pa_history(path)$time, rep(c(10, 30), c(1, 5)))
  expect_cause(pa_history(text_file("% asym", "1 2 5", "2 3 1")), "columns")
})

test_that("SNAP's comments give the direction", {
  path <- text_file(
    "# Undirected graph: x", "# Nodes: 3 Edges: 2", "0\t1", "0\t2"
  )
  expect_degrees(pa_snapshot(path), c(1, 1, 2))
})

test_that("fewer edges than stated is an error, and more a note", {
  rows <- c("1 2", "3 2")
  expect_cause(
    pa_snapshot(text_file("% asym", "% 9 3 3", rows)), "malformed", "line 4"
  )
  expect_cause(pa_snapshot(text_file("# Nodes: 3 Edges: 9", rows)), "malformed")
  expect_prints(pa_snapshot(text_file("% asym", "% 1 3 3", rows)), "has more")
})

test_that("a .cites file has the cited paper first", {
  path <- text_file("1\t2", "1\t3", ext = ".cites")
  expect_degrees(pa_snapshot(path), c(0, 0, 2))
  expect_degrees(pa_snapshot(path, from = 1, to = 2), c(0, 1, 1))
})

test_that("stray spaces among tabs, and empty columns, are harmless", {
  set.seed(1)
  edges <- random_edges(900)
  rows <- edge_lines(edges, "\t")
  for (at in c(1, 800)) {
    mixed <- replace(rows, at, sub("\t", "  ", rows[at]))
    expect_degrees(pa_snapshot(text_file(mixed)), degrees_of(edges))
  }
  padded <- paste0(c("buyer,seller", edge_lines(edges, ",")), ",,,,,")
  expect_degrees(pa_snapshot(text_file(padded)), degrees_of(edges))
})

test_that("a line of very many fields is refused", {
  expect_cause(pa_snapshot(text_file(strrep("1 ", 1e5))), "too_large", "Line 1")
})

test_that("a ragged line is an error with its number, wherever it is", {
  set.seed(1)
  rows <- edge_lines(random_edges(3000), ",")
  for (at in c(1, 2, 150, 1700, 3000)) {
    for (bad in c("5", "5,6,7")) {
      path <- text_file(replace(rows, at, bad))
      expect_cause(pa_snapshot(path), "malformed", paste0("line ", at, "\\."))
    }
  }
  path <- text_file(replace(rows, 1700, "5,"))
  expect_cause(pa_snapshot(path), "missing_id", "line 1700")
})

test_that("an odd id deep in a file of numbers stays as typed", {
  set.seed(2)
  edges <- random_edges(5000)
  odd <- c("07", "7.0", "+7", "7e0", "NA", "0x7", "7.", "99999999999999999999")
  for (id in odd) {
    changed <- edges
    changed$to[3333] <- id
    path <- text_file(edge_lines(changed))
    snapshot <- without_cautions(pa_snapshot(path))
    changed <- changed[changed$to != "NA", ]
    expect_degrees(snapshot, degrees_of(changed), info = id)
    expect_equal("missing_id" %in% names(snapshot$cautions), id == "NA")
  }
})

test_that("the fast and the careful reader agree", {
  set.seed(3)
  for (ids in list(1:50, sprintf("%.0f", 2^40 + 1:50), paste("n", 1:50))) {
    rows <- edge_lines(random_edges(1000, ids), ",")
    expect_equal(
      as.data.frame(pa_snapshot(text_file(rows))),
      as.data.frame(pa_snapshot(text_file(rows, "# forces the careful one")))
    )
  }
})

test_that("KONECT's positive files count repeated edges", {
  rows <- c("1 2 5", "3 2 2")
  for (size in c("% 2 3 3", "% 7 3 3")) {
    path <- text_file("% asym positive", size, rows)
    expect_degrees(pa_snapshot(path), c(0, 0, 7))
  }
  expect_equal(pa_snapshot(path, multiple = FALSE)$n_edges, 2)
  expect_equal(pa_snapshot(text_file("% asym posweighted", rows))$n_edges, 2)
})

test_that("KONECT's dynamic files remove edges", {
  rows <- c("2 1 -1 30", "1 2 +1 10", "3 2 +1 20", "1 3 +1 40")
  path <- text_file("% sym dynamic", rows)
  expect_degrees(pa_snapshot(path), c(1, 1, 2))
  expect_degrees(pa_snapshot(text_file("% asym dynamic", rows)), 0:2)
  expect_cause(pa_history(path), "removals", "line 2")
  expect_null(as_edges(path, edge_request("times_if_any"))$time)
  growing <- text_file("% sym dynamic", rows[-1])
  expect_equal(pa_history(growing)$time, c(10, 20, 40))
})

test_that("a first line that matches the size is pointed out", {
  path <- text_file("5 4", "1 2", "3 2", "4 2", "5 1")
  expect_caution(pa_snapshot(path), "size_line")
  expect_equal(expect_silent(pa_snapshot(path, skip = 1))$n_edges, 4)
  expect_equal(expect_silent(pa_snapshot(path, header = FALSE))$n_edges, 5)
})

test_that("names that spaces have split are pointed out", {
  path <- text_file("Al Oak Bo Elm", "Cy Ash Bo Elm", "Cy Ash Di Fir")
  expect_caution(pa_snapshot(path, header = FALSE), "spaces")
})

test_that("a table of text is the same from the fast reader and the slow", {
  set.seed(11)
  cells <- c("", "a", " b ", '"c, ""d"""', '" e"', '""', "NA", "007", "\u00e9")
  odd <- c('f"g', "\th", '"i\nj"', '"k\\"l"', "#m", "n\u00a0")
  for (trial in 1:30) {
    choices <- c(cells, if (trial > 15) sample(odd, 1))
    rows <- matrix(sample(choices, 24, TRUE), 8)
    path <- text_file("id,x,y", edge_lines(as.data.frame(rows), ","))
    layout <- list(
      sep = ",", start = 2, width = 3, header = TRUE, names = c("id", "x", "y")
    )
    read <- function(f) tryCatch(f(), prefattach_error = conditionMessage)
    expect_equal(
      read(function() read_text_columns(path, layout)),
      read(function() read_irregular_body(path, layout)$table)
    )
  }
})
