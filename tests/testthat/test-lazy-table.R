# The queries that `code` sends to an engine, and the rows that each returns.
fetched_by <- function(code) {
  log <- new.env()
  home <- environment(fetch)
  suppressMessages(trace("fetch", where = home, print = FALSE, exit = bquote({
    query <- as.character(dbplyr::sql_render(x))
    assign("query", c(.(log)$query, query), .(log))
    assign("rows", c(.(log)$rows, nrow(returnValue())), .(log))
  })))
  on.exit(suppressMessages(untrace("fetch", where = home)))
  force(code)
  as.list(log)
}

plan_of <- function(lazy, query, explain) {
  plan <- DBI::dbGetQuery(dbplyr::remote_con(lazy), paste(explain, query))
  plan[[ncol(plan)]]
}

test_that("after a sample, one scan counts and only a summary enters R", {
  skip_on_cran()
  store <- engines$SQLite()
  set.seed(1)
  edges <- cbind(random_edges(3e4, 1:2000), w = 2, time = 1:3e4)
  lazy <- store(edges)
  scan <- paste("^SCAN", dbplyr::remote_name(lazy))
  for (count in list(pa_snapshot, lazy_growth)) {
    log <- fetched_by(
      count(lazy, weight = "w", mode = "all", multiple = FALSE, loops = FALSE)
    )
    expect_length(log$query, 2)
    expect_equal(log$rows[1], sample_rows)
    expect_lt(log$rows[2], 1000)
    plan <- plan_of(lazy, log$query[2], "EXPLAIN QUERY PLAN")
    expect_length(grep(scan, plan), 1)
  }
})

test_that("each shard is scanned once, and filters and merges its own rows", {
  store <- engines[["sharded PostgreSQL"]]()
  set.seed(2)
  edges <- cbind(random_edges(2e4), year = 2001:2020)
  lazy <- dplyr::filter(store(edges), .data$year > 2010L)
  on_shards <- function(...) {
    query <- fetched_by(pa_snapshot(lazy, ...))$query[2]
    grep("Remote SQL", plan_of(lazy, query, "EXPLAIN VERBOSE"), value = TRUE)
  }
  expect_equal(grepl("WHERE .*year > 2010", on_shards()), c(TRUE, TRUE))
  expect_equal(grepl("GROUP BY", on_shards(multiple = FALSE)), c(TRUE, TRUE))
})

test_that("no dialect is given a number or a column for a truth value", {
  skip_if_not_installed("dbplyr")
  skip_on_cran()
  dialects <- c("simulate_mssql", "simulate_spark_sql", "simulate_dbi")
  for (name in intersect(dialects, getNamespaceExports("dbplyr"))) {
    source <- dbplyr::src_dbi(getExportedValue("dbplyr", name)())
    sample <- list(id_1 = "a", id_2 = "b", count = 1, stamp = 1)
    x <- dplyr::tbl(source, dbplyr::sql("SELECT 1"), vars = names(sample))
    edges <- c(lazy_rows(seal(x), sample), directed = FALSE)
    edges$rows <- lazy_rules(edges, list(loops = FALSE, multiple = FALSE))
    queries <- c(
      whole_query(degree_query(edges)),
      whole_query(growth_query(edges))
    )
    expect_match(queries, "^WITH .*CROSS JOIN")
    expect_no_match(queries, "\\b(TRUE|FALSE|BIT)\\b|(OR|AND) \\(*[01]\\)*\\s")
  }
})

test_that("an engine without SQL gets the same count from dplyr's verbs", {
  skip_if_not_installed("dplyr")
  # A data frame stands in for Arrow, which finds dplyr's functions by itself.
  rlang::local_bindings(
    case_when = dplyr::case_when, n = dplyr::n, .env = globalenv()
  )
  set.seed(3)
  edges <- random_edges()
  rules <- counting_rules("all", FALSE, FALSE, NULL)
  fields <- c("degree", "count", "notes")
  expect_equal(
    count_lazily(edges, list(), rules, NULL)[fields],
    pa_snapshot(edges, mode = "all", multiple = FALSE, loops = FALSE)[fields]
  )
})
