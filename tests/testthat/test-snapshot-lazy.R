connect <- list(
  SQLite = function() {
    testthat::skip_if_not_installed("RSQLite")
    DBI::dbConnect(RSQLite::SQLite())
  },
  # A throwaway server that tools/with-postgres starts.
  PostgreSQL = function() {
    host <- Sys.getenv("PREFATTACH_TEST_POSTGRES")
    testthat::skip_if(host == "", "no PostgreSQL server")
    DBI::dbConnect(
      RPostgreSQL::PostgreSQL(),
      host = host, port = 5432, user = "postgres", dbname = "postgres"
    )
  }
)

for (engine in names(connect)) {
  test_that(paste(engine, "counts as R does"), {
    skip_if_not_installed("dbplyr")
    database <- connect[[engine]]()
    on.exit(DBI::dbDisconnect(database))
    lazy <- function(edges) {
      name <- basename(tempfile())
      DBI::dbWriteTable(database, name, edges, row.names = FALSE)
      suppressWarnings(dplyr::tbl(database, name))
    }
    set.seed(1)
    edges <- cbind(random_edges(), w = sample(0:3, 200, TRUE))
    rules <- list(
      list(), list(mode = "out", nodes = 50), list(mode = "all"),
      list(multiple = FALSE, loops = FALSE), list(from = 2, to = "from"),
      list(mode = "all", multiple = FALSE, weight = "w"),
      list(weight = "w", nodes = 1:45)
    )
    for (x in list(edges, transform(edges, to = as.character(to)))) {
      table <- lazy(x)
      for (rule in rules) {
        fields <- c("degree", "count", "n_edges", "mode")
        expect_equal(
          do.call(pa_snapshot, c(list(table), rule))[fields],
          do.call(pa_snapshot, c(list(x), rule))[fields]
        )
      }
    }
    expect_degrees(
      pa_snapshot(dplyr::filter(table, .data$w > 1)),
      degrees_of(edges[edges$w > 1, ])
    )
    expect_cause(pa_snapshot(table, nodes = 1:5), "nodes")
    expect_cause(pa_snapshot(dplyr::filter(table, .data$w > 9)), "no_edges")
    expect_cause(pa_history(table), "input", "collect")

    edges$w[7] <- -1
    expect_cause(pa_snapshot(lazy(edges), weight = "w"), "not_count")
    edges$to[5] <- NA
    expect_cause(pa_snapshot(lazy(edges)), "missing_id")
  })
}

test_that("no edge of a lazy table enters R, bar one to learn its types", {
  skip_if_not_installed("dbplyr")
  skip_if_not_installed("RSQLite")
  set.seed(2)
  edges <- random_edges(5000, 1:2000)
  fetched <- new.env()
  suppressMessages(trace(
    "db_collect",
    where = asNamespace("dbplyr"), print = FALSE,
    exit = bquote(assign(
      "rows", c(.(fetched)$rows, nrow(returnValue())), .(fetched)
    ))
  ))
  on.exit(
    suppressMessages(untrace("db_collect", where = asNamespace("dbplyr")))
  )
  snapshot <- pa_snapshot(dbplyr::memdb_frame(!!!edges))
  expect_degrees(snapshot, degrees_of(edges))
  expect_equal(max(fetched$rows), sum(snapshot$degree > 0))
})
