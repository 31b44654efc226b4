test_that("every input type gives the same fit", {
  for (package in c("igraph", "network", "Matrix", "tibble")) {
    skip_if_not_installed(package)
  }
  set.seed(1)
  edges <- random_edges(600, 1:100)
  edges <- unique(edges[edges$from != edges$to, ])
  named <- data.frame(lapply(edges, function(id) paste0("n", id)))
  degree <- degrees_of(edges)
  inputs <- list(
    named, data.frame(lapply(named, factor)), tibble::as_tibble(edges),
    data.table::as.data.table(named), as.matrix(edges), as.matrix(named),
    edges * 1e10, adjacency_of(edges),
    Matrix::Matrix(adjacency_of(edges), sparse = TRUE),
    igraph::graph_from_data_frame(edges), network::as.network(named),
    pafit_net(cbind(as.matrix(edges), 0)), degree, table(degree),
    pa_degree_counts(degree, rep(1, length(degree))),
    pa_history(cbind(edges, time = seq_len(nrow(edges)))),
    text_file(edge_lines(edges))
  )
  fit <- function(x) {
    set.seed(2)
    without_cautions(pa_oneshot(x, 10, 2, 2))[c("curve", "coefficients")]
  }
  expected <- fit(edges)
  for (input in inputs) expect_identical(fit(input), expected)
})

test_that("a snapshot converts to a table and says what it counted", {
  edges <- data.frame(from = c(1, 1, 2, 3, 3), to = c(2, 2, 2, 2, 1))
  snapshot <- pa_snapshot(edges, loops = FALSE, multiple = FALSE)
  expect_equal(
    as.data.frame(snapshot), data.frame(degree = 0:2, count = c(1, 1, 1))
  )
  expect_prints(
    snapshot, "3 nodes, 3 edges", "in-degree", "dropped 1 loop",
    "dropped 1 repeated edge"
  )
})

test_that("unknown input and arguments are refused", {
  expect_cause(pa_snapshot(list(1, 2)), "input")
  expect_cause(pa_snapshot(NULL), "input")
  expect_cause(pa_snapshot(1:5, mdoe = "in"), "argument", "mdoe")
  expect_cause(pa_snapshot(1:5, mode = "both"), "argument", "mode")
})

for (engine in names(engines)) {
  test_that(paste(engine, "counts any table as R does"), {
    store <- engines[[engine]]()
    try_cases(3, 1000 * match(engine, names(engines)), function(label) {
      drawn <- random_table()
      lazy <- suppressWarnings(random_verbs(store(drawn$table)))
      ids <- lapply(drawn$table[1:2], function(id) id_text(id[!is.na(id)]))
      ids <- unique(unlist(ids))
      drawn$options$nodes <- one_of(NULL, NULL, 90, c(ids, "z"), ids[-1])
      expect_same_snapshot(lazy, drawn$options, label)
    })
  })
}

for (engine in setdiff(names(engines), "sharded PostgreSQL")) {
  test_that(paste(engine, "refuses what R does, past the first rows too"), {
    skip_on_cran()
    store <- engines[[engine]]()
    set.seed(1)
    edges <- cbind(random_edges(1100), w = 1)
    refuses <- function(cause, column, value) {
      edges[[column]][1100] <- value
      expect_cause(pa_snapshot(store(edges), weight = "w"), cause)
    }
    refuses("missing_id", "to", NA)
    refuses("missing_id", "from", "")
    refuses("rounded_id", "to", 1e17)
    refuses("not_count", "w", 0.5)
    refuses("not_count", "w", "many")
    none <- dplyr::filter(store(edges), .data$w > 9)
    expect_cause(pa_snapshot(none), "no_edges")
  })
}

test_that("columns keep their roles, whatever they are called", {
  store <- engines$SQLite()
  set.seed(2)
  edges <- random_edges()
  lazy <- store(stats::setNames(edges, c("source", "target")))
  expect_degrees(
    pa_snapshot(lazy, from = "target", to = "source"), degrees_of(edges, "from")
  )
  expect_cause(pa_history(lazy), "input", "collect")
})

test_that("a row that states a node needs no weight", {
  store <- engines$SQLite()
  edges <- data.frame(
    from = 1:3, to = c(2, 1, NA), w = c("2", "1", NA),
    event = c("edge", "edge", "node")
  )
  expect_degrees(pa_snapshot(store(edges), weight = "w"), 0:2)
})

test_that("ids are compared as R compares them", {
  store <- engines$SQLite()
  mixed <- data.frame(from = c(1, 1e5, 2.5), to = c("1e+05", "2.5", "1"))
  expect_degrees(pa_snapshot(store(mixed)), c(1, 1, 1))

  connection <- dbplyr::remote_con(store(mixed))
  query <- function(...) dplyr::tbl(connection, dbplyr::sql(paste(...)))
  cased <- query(
    "SELECT 'a' COLLATE NOCASE AS source, 'A' COLLATE NOCASE AS target"
  )
  expect_degrees(pa_snapshot(cased, loops = FALSE), 0:1)
  long <- query("SELECT 9007199254740993 AS source, 9007199254740992 AS target")
  expect_degrees(pa_snapshot(long), 0:1)
})

test_that("a failure of the engine is the package's error", {
  store <- engines$SQLite()
  lazy <- store(data.frame(from = 1:3, to = 2:4))
  DBI::dbRemoveTable(dbplyr::remote_con(lazy), dbplyr::remote_name(lazy)[[1]])
  expect_cause(pa_snapshot(lazy), "engine")
})
