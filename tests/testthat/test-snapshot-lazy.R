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
