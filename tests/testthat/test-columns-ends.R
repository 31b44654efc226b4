test_that("a time, row number or relation is not taken for a node", {
  set.seed(1)
  edges <- random_edges(500, 1001:1060)
  firsts <- list(
    1.5e9 + 20 * sort(sample(200, 500, TRUE)), 20 * (1:500 %/% 3), 1:500,
    sample(c("pp", "pd"), 500, TRUE), runif(500), "x",
    format(as.Date("2020-01-01") + sample(99, 500, TRUE))
  )
  for (first in firsts) {
    table <- unname(data.frame(first, edges))
    for (x in list(table, text_file(edge_lines(table, "\t")))) {
      expect_cause(pa_snapshot(x), "columns", "from = 2, to = 3")
      expect_degrees(pa_snapshot(x, from = 2, to = 3), degrees_of(edges))
    }
  }
  triples <- data.frame(a = edges$from, b = c("pp", "pd"), c = edges$to)
  expect_cause(pa_snapshot(triples), "columns", "from = 1, to = 3")
})

test_that("row numbers among ids of the same range raise a doubt", {
  set.seed(2)
  table <- cbind(1:300, as.matrix(unname(random_edges(300, 1:80))))
  expect_caution(snapshot <- pa_snapshot(table), "columns")
  expect_prints(snapshot, "column 2 and column 3 share more ids")
  expect_silent(pa_snapshot(table, from = 1, to = 2))
})

test_that("a weight does not stand in for a missing end", {
  table <- data.frame(target = c(1, 1, 2, 3), weight = c(1, 2, 1, 3))
  expect_cause(pa_snapshot(table), "columns", "from")
})

test_that("ordinary edge lists raise no doubt", {
  set.seed(3)
  for (n in c(30, 300, 3000)) {
    parent <- ceiling(runif(n - 1) * seq_len(n - 1))
    shapes <- list(
      cbind(2:n, parent), cbind(2:n, 1), cbind(2:n, 1:(n - 1)),
      as.matrix(random_edges(3 * n, 1:n))
    )
    for (ends in shapes) {
      m <- nrow(ends)
      thirds <- list(NULL, 1, seq_len(m), runif(m), 1e9 + sample(m))
      for (third in thirds) {
        expect_silent(pa_snapshot(unname(cbind(ends, third))))
      }
    }
  }
})

test_that("tables of nodes, degrees and papers are refused by name", {
  ids <- paste0("n", 1:6)
  nodes <- list(
    data.frame(Id = ids, Label = toupper(ids), sex = c("f", "m"), age = 31:36),
    data.frame(Id = 1:6, Label = 1:6),
    data.frame(paper = 1:6, published = as.Date("2020-01-01") + 1:6),
    data.frame(paper = ids, year = 2001:2006),
    text_file(paste(ids, 1:6 / 7))
  )
  for (x in nodes) expect_cause(pa_snapshot(x), "node_table")
  degrees <- data.frame(gene = ids, code = letters[1:6], node_degree = 1:6)
  expect_cause(pa_snapshot(degrees), "degree_table")
  papers <- data.frame(Authors = ids, Title = ids, DOI = ids, Source = "Scopus")
  expect_cause(pa_snapshot(papers), "records", "bibliographic")
})

test_that("a list of nodes and their classes raises a doubt", {
  classes <- unname(data.frame(101:130, c("ml", "db", "ir")))
  expect_caution(pa_snapshot(classes), "columns")
})

test_that("numbered nodes beside small numbers raise a doubt", {
  set.seed(1)
  expect_caution(pa_snapshot(cbind(1:300, 1 + rgeom(300, 0.3))), "columns")
  gephi <- data.frame(
    Id = 1:9, Label = letters[1:9], class = 1:3, indegree = 9:1
  )
  expect_cause(pa_snapshot(gephi), "degree_table")
})

test_that("counts beside row labels raise a doubt, with a way forward", {
  path <- text_file(",e1,e2", "p1,2,1", "p2,1,4", "p3,5,1")
  expect_caution(pa_snapshot(path), "columns")
  expect_degrees(pa_snapshot(path, format = "adjacency"), c(0, 0, 0, 8, 6))
})

test_that("a time, an amount or a place on a map is no end", {
  who <- c("a", "a", "b", "a")
  stars <- unname(data.frame(1.5e12 - c(0, 0, 9, 9), "acme", who))
  expect_cause(pa_snapshot(stars), "columns", "holds times")
  stars[[1]] <- stars[[1]] %/% 1000
  expect_caution(pa_snapshot(stars), "columns")
  paid <- c(449.61, 256.5, 120.75, 980.1)
  expect_cause(pa_snapshot(data.frame(target = who, paid)), "columns", "fract")
  expect_cause(pa_snapshot(data.frame(target = who, amount = 5:8)), "columns")
  map <- data.frame(id = 1:3, label = 4:6, x = 1:3 / 7, y = 3:5 / 7)
  expect_cause(pa_snapshot(map), "node_table")
})

test_that("the ids of a contact list are preferred to their roles", {
  set.seed(4)
  ends <- random_edges(300, 1101:1140)
  roles <- c("NUR", "PAT", "MED")[1 + unlist(ends) %% 3]
  lines <- edge_lines(data.frame(20 * (1:300 %/% 3), ends, matrix(roles, 300)))
  expect_cause(pa_snapshot(text_file(lines)), "columns", "from = 2, to = 3")
})

test_that("an id and its own name are not the ends", {
  matches <- data.frame(
    cup = c("C1", "C1", "C2", "C3"), town = c("Ay", "Ay", "Bee", "Cee"),
    winner = c(4, 6, 2, 4), loser = c(3, 1, 7, 9)
  )
  expect_cause(pa_snapshot(matches), "columns", "id and the name")
  names(matches)[1:2] <- c("cup_id", "cup_name")
  matches$cup_id[2] <- "C4"
  expect_cause(pa_snapshot(matches), "columns", "id and the name")
})

test_that("a survey's further nominations are not dropped in silence", {
  survey <- data.frame(
    id = 1:5, friend1 = c(2, 1, 1, 1, 4), friend2 = c(3, 3, 5, 2, 1),
    friend3 = c(4, 5, 2, 3, 2)
  )
  expect_caution(snapshot <- pa_snapshot(survey), "columns")
  expect_prints(snapshot, "a node and its neighbours", "friend3")
  games <- data.frame(id = 1:60, team1 = rep(1:20, 3), team2 = rep(2:16, 4))
  expect_silent(pa_snapshot(transform(games, id = id + 100)))
})

test_that("a map of nodes is refused though its counts share values", {
  set.seed(5)
  map <- data.frame(
    id = 1:300, label = paste("n", 1:300), x = runif(300), y = runif(300),
    cluster = sample(30, 300, TRUE), links = sample(30, 300, TRUE)
  )
  expect_cause(pa_snapshot(map), "node_table")
})
