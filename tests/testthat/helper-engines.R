# The engines that lazy tables are tested on. Each opens a connection that
# lasts as long as `env`, and returns a function that stores a data frame there
# and gives its lazy table.

connect_until_exit <- function(env, driver, ...) {
  testthat::skip_if_not_installed("dbplyr")
  connection <- DBI::dbConnect(driver, ...)
  closing <- bquote(DBI::dbDisconnect(.(connection)))
  do.call(on.exit, list(closing, TRUE), envir = env)
  connection
}

# The throwaway servers that tools/with-postgres starts.
connect_postgres <- function(env, port = 5432) {
  host <- Sys.getenv("PREFATTACH_TEST_POSTGRES")
  testthat::skip_if(host == "", "no PostgreSQL server")
  connect_until_exit(
    env, RPostgreSQL::PostgreSQL(),
    host = host, port = port, user = "postgres", dbname = "postgres"
  )
}

store_table <- function(connection, table, name = basename(tempfile())) {
  DBI::dbWriteTable(connection, name, table, row.names = FALSE)
  # dbplyr warns that RPostgreSQL is old.
  suppressWarnings(dplyr::tbl(connection, name))
}

# Hashes the rows over two other servers by the column at `key`.
store_sharded <- function(connections, table, key) {
  name <- basename(tempfile())
  run <- function(...) DBI::dbExecute(connections[[1]], sprintf(...))
  store_table(connections[[1]], table, paste0(name, "_rows"))
  run(
    "CREATE TABLE %1$s (LIKE %1$s_rows) PARTITION BY HASH (%2$s)",
    name, DBI::dbQuoteIdentifier(connections[[1]], names(table)[key])
  )
  for (shard in 1:2) {
    part <- paste0(name, "_", shard)
    store_table(connections[[shard + 1]], table, part)
    DBI::dbExecute(connections[[shard + 1]], paste("TRUNCATE", part))
    run(
      "CREATE FOREIGN TABLE %s PARTITION OF %s
       FOR VALUES WITH (MODULUS 2, REMAINDER %d) SERVER shard_%d",
      part, name, shard - 1, shard
    )
  }
  run("INSERT INTO %1$s SELECT * FROM %1$s_rows", name)
  dplyr::tbl(connections[[1]], name)
}

store_parquet <- function(connection, table) {
  dir.create(folder <- tempfile())
  half <- seq_len(nrow(table)) > nrow(table) / 2
  for (part in split(table, half)) {
    stored <- dbplyr::sql_render(store_table(connection, part))
    file <- tempfile(tmpdir = folder, fileext = ".parquet")
    DBI::dbExecute(connection, sprintf("COPY (%s) TO '%s'", stored, file))
  }
  query <- sprintf("SELECT * FROM read_parquet('%s/*.parquet')", folder)
  dplyr::tbl(connection, dbplyr::sql(query))
}

engines <- list(
  SQLite = function(env = parent.frame()) {
    testthat::skip_if_not_installed("RSQLite")
    connection <- connect_until_exit(env, RSQLite::SQLite())
    function(table) store_table(connection, table)
  },
  PostgreSQL = function(env = parent.frame()) {
    connection <- connect_postgres(env)
    function(table) store_table(connection, table)
  },
  "sharded PostgreSQL" = function(env = parent.frame()) {
    connections <- lapply(5432:5434, connect_postgres, env = env)
    function(table) store_sharded(connections, table, 2)
  },
  "DuckDB on Parquet" = function(env = parent.frame()) {
    testthat::skip_on_cran()
    testthat::skip_if_not_installed("duckdb")
    offline <- list(
      autoinstall_known_extensions = "false",
      autoload_known_extensions = "false"
    )
    driver <- suppressMessages(duckdb::duckdb(config = offline))
    connection <- connect_until_exit(env, driver)
    function(table) store_parquet(connection, table)
  }
)
