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
