test_that("cells that list targets are split when `to` names them", {
  cited <- list(character(), "a", c("a", "b"), c("a", "b", "c"))
  spellings <- c(
    lapply(c("|", "; ", ","), function(x) sapply(cited, paste, collapse = x)),
    list(c("[]", "['a']", "['a', 'b']", "['a', 'b', 'c']"), I(cited))
  )
  for (refs in spellings) {
    papers <- data.frame(id = letters[1:4], year = 2001:2004, refs = refs)
    expect_degrees(pa_snapshot(papers, from = "id", to = "refs"), 3:0)
    history <- pa_history(papers, from = "id", to = "refs")
    expect_equal(history$time, rep(2002:2004, 1:3))
    expect_equal(sort(history$node_time), 2001:2004)
  }
  mail <- data.frame(from = c("a", "b"), to = c("b;c", "c"))
  expect_caution(pa_snapshot(mail), "lists")
})

test_that("names that hold a separator stay whole", {
  for (to in list(c("Lee, Ann", "Lee, Bo"), c("sp|P1|x", "sp|P2|x"))) {
    edges <- data.frame(from = c("p", "q", "r"), to = to[c(1, 1, 2)])
    expect_degrees(pa_snapshot(edges, to = "to"), c(0, 0, 0, 1, 2))
  }
})

test_that("a file may list a node without an edge", {
  tree <- text_file("from,to", "a,", "b,a", "c,a", "z,", "d,b")
  expect_degrees(pa_snapshot(tree), c(2, 1, 0, 0, 0))
  cut <- text_file("from,to", "b,a", "c,a", "d,")
  expect_cause(pa_snapshot(cut), "missing_id", "line 4")
  path <- text_file("1 2 0", "3 -1 1", "4 -1 1", "3 2 2")
  expect_caution(history <- pa_history(path), "isolated")
  expect_equal(sort(history$node_time), c(0, 0, 1, 1))
})

test_that("either end may hold the lists, with NA for none", {
  works <- data.frame(id = c("a", "b", "c"), cited_by = c("b|c", "c", NA))
  expect_degrees(pa_snapshot(works, from = "cited_by", to = "id"), 0:2)
  works$refs <- list(NA, "a", list("a", "b"))
  expect_degrees(expect_silent(pa_snapshot(works, from = 1, to = 3)), 0:2)
})

test_that("entries with fields are split at the outer mark, with a caution", {
  refs <- c("[A; B]|2001|p1", "[A; B]|2001|p1;[C]|2002|p2", "[C]|2002|p2")
  works <- data.frame(id = c("p2", "p3", "p4"), refs)
  expect_caution(snapshot <- pa_snapshot(works, from = 1, to = 2), "lists")
  expect_degrees(snapshot, c(0, 0, 0, 2, 2))
})

test_that("a missing id is no hub, and its row gives only a node", {
  for (none in c("NA", "NULL", "\\N", "None", "")) {
    to <- c(none, 1, none, none, 1, none)
    path <- text_file("user,reply_to,n", paste(c(1:5, 2), to, 7, sep = ","))
    expect_caution(snapshot <- pa_snapshot(path), "missing_id")
    expect_degrees(snapshot, c(2, 0, 0, 0, 0))
  }
  path <- text_file("from,to,time", "b,a,2", "b,,1", ",c,3", "d,a,4")
  expect_caution(history <- pa_history(path), "missing_id")
  expect_equal(history$node_time[order(history$labels)], c(2, 1, 3, 4))
  expect_silent(pa_snapshot(data.frame(from = c("EU", "AS"), to = "NA")))
})

test_that("a log's removals are replayed in order of time, or refused", {
  log <- data.frame(from = c("b", "b", "c", "c"), to = "a", t = c(3, 1, 2, 4))
  marks <- list(
    increment = c(-1, 1, 1, 1), replace = c(0, 1, 1, 1),
    action = c("remove_edge", "add_edge", "add_edge", "add_edge"),
    op = c("-", "+", "+", "+")
  )
  for (name in names(marks)) {
    x <- cbind(log, marks[name])
    path <- text_file(paste(names(x), collapse = ","), edge_lines(x, ","))
    for (x in list(x, path)) {
      expect_caution(snapshot <- pa_snapshot(x), "removals")
      expect_degrees(snapshot, c(2, 0, 0))
      expect_cause(pa_history(x), "removals")
    }
  }
  signed <- cbind(log, sign = c(-1, 1, 1, 1), change = c(-0.5, 2, 1, 1))
  signed$status <- c("deleted", "shown")
  expect_equal(expect_silent(pa_history(signed))$n_edges, 4)
})

test_that("a log of changes leaves what a replay leaves", {
  set.seed(1)
  log <- random_edges(300, 1:4)
  change <- sample(c(-1, 1), 300, TRUE)
  time <- sample(300)
  replay <- matrix(0, 4, 4)
  for (i in order(time)) {
    at <- cbind(log$from[i], log$to[i])
    replay[at] <- max(0, replay[at] + change[i])
  }
  left <- remaining_edges(log, change, time)
  expect_equal(as.vector(xtabs(left ~ from + to, log)), as.vector(replay))
})

test_that("a column that pandas wrote as 1.0 meets the whole numbers", {
  path <- text_file("from,to", "1,", "2,1.0", "3,1.0", "4,2.0", "5,3.0")
  expect_degrees(pa_snapshot(path), c(2, 1, 1, 0, 0))
  versions <- text_file("from,to", "1,1.0", "2,1.1", "3,1.10")
  expect_equal(pa_snapshot(versions)$n_nodes, 6)
})

test_that("NULL as the hub of coded ids is kept, with a caution", {
  x <- data.frame(from = paste0("t", 1:4), to = c("NULL", "NULL", "t1", "NULL"))
  expect_caution(snapshot <- pa_snapshot(x), "missing_id")
  expect_degrees(snapshot, c(3, 1, 0, 0, 0))
})

test_that("an action is undone by its opposite, and a kind of edge is not", {
  log <- data.frame(from = c("b", "c", "b"), to = "a")
  for (words in list(c("join", "leave"), c("like", "unlike"), c("A", "D"))) {
    action <- words[c(1, 1, 2)]
    expect_caution(snapshot <- pa_snapshot(cbind(log, action)), "removals")
    expect_equal(snapshot$n_edges, 1)
    expect_equal(pa_snapshot(cbind(log, type = action))$n_edges, 3)
  }
})
