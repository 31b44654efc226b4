test_that("titles, blank rows, comments and spaces make no difference", {
  set.seed(1)
  for (ids in list(1:30, paste0("n", 1:30))) {
    edges <- random_edges(600, ids)
    for (sep in c(",", " ", "\t")) {
      header <- paste("Source", "Target", sep = sep)
      rows <- edge_lines(edges, sep)
      files <- list(
        c("Letters of 1850", "", header, rows), c("Letters", header, rows),
        c("", "", rows, "", ""), append(rows, "", 500), paste0(rows, "  "),
        c("# a b", "% c", append(rows, "# later on", 450)),
        c(header, append(rows, header, 450)), c(header, paste0(rows, sep))
      )
      for (lines in files) {
        expect_degrees(pa_snapshot(text_file(lines)), degrees_of(edges))
      }
    }
  }
})

test_that("an unclear first row is settled by `header`", {
  path <- text_file("author,reader", "ann,bob", "cy,bob", "cy,ann")
  expect_cause(pa_snapshot(path), "ambiguous", "header = TRUE")
  expect_equal(pa_snapshot(path, header = TRUE)$n_edges, 3)
  expect_equal(pa_snapshot(path, header = FALSE)$n_edges, 4)
  expect_equal(pa_snapshot(text_file("ann,bob", "cy,bob", "cy,ann"))$n_edges, 3)
})

test_that("stray ids among numbers are kept, and pointed out", {
  snapshot <- pa_snapshot(text_file(paste(c(1:20, "1e+05"), 100000L)))
  expect_equal(snapshot$n_nodes, 22)
  expect_prints(snapshot, '"1e+05"')
  expect_prints(pa_snapshot(text_file("1.0,2", "3,1")), '"1.0"')
})

test_that("hashtags are ids, not comments", {
  for (sep in c(",", " ")) {
    rows <- edge_lines(list(c("#a", "#c", "#c"), c("#b", "#b", "#a")), sep)
    expect_degrees(pa_snapshot(text_file(rows)), 0:2)
  }
  path <- text_file("from,to", "# a note", "ann,bob", "#rstats,bob", "%x,ann")
  expect_degrees(pa_snapshot(path), c(0, 0, 1, 2))
})

test_that("a marked row among numbers is settled by `comment`", {
  path <- text_file("1,2", "3,2", "#N/A,2", "3,1")
  expect_cause(pa_snapshot(path), "ambiguous", "line 3")
  expect_equal(pa_snapshot(path, comment = "#")$n_edges, 3)
  expect_caution(snapshot <- pa_snapshot(path, comment = ""), "missing_id")
  expect_equal(snapshot$n_edges, 3)
  expect_cause(pa_snapshot(text_file("#REF!,2", "3,2", "3,1")), "ambiguous")
  expect_equal(pa_snapshot(text_file("#nodes 3", "1 2", "3 2"))$n_edges, 2)
})

test_that("a short header names the first columns, and a title does not", {
  rows <- paste(c(1, 2, 2), 7, c(5, 6, 8), 0, 0.5, 0.1, sep = ",")
  history <- pa_history(text_file("user_id,item_id,timestamp,features", rows))
  expect_equal(history$time, c(5, 6, 8))
  expect_prints(pa_snapshot(text_file("Ratings, by user", rows)), "1 title")
})

test_that("a banner of group titles is passed over", {
  rows <- paste(c("b", "c"), "a", "", 2001:2002, sep = ",")
  for (banner in c(",,Looks,Other", "People,,Other,")) {
    path <- text_file(banner, "Vertex 1,Vertex 2,Colour,Date", rows)
    expect_equal(pa_history(path)$time, 2001:2002)
  }
})

test_that("lines of many lengths are no damaged table", {
  for (sep in c(",", ";", " ", "\t")) {
    lines <- gsub(" ", sep, c("1 2 3", "2 4", "1 4 5 6", "2 3", "7"))
    expect_cause(pa_snapshot(text_file(lines)), "format", "adjlist")
  }
})
