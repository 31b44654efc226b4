# From a lazy table to a fit: time, and the peak memory of the R process, which
# holds SQLite and DuckDB too. It also records what PostgreSQL sends to shards.
# Usage: tools/with-postgres Rscript inst/bench/databases.R [edges in Parquet]
source(system.file("bench/setup.R", package = "prefattach"))
set.seed(1)
parquet_edges <- as.double(c(commandArgs(trailingOnly = TRUE), 2e8)[1])
history <- sg_network(round(1e6 / 0.9), 0.1, kernel_power(0.8))
edges <- data.frame(source = history$from, target = history$to)

# `open` is code that gives the lazy table.
fit_cost <- function(engine, open) {
  cost <- in_new_process(bquote({
    x <- suppressWarnings(.(open))
    time <- seconds(function() fit <<- suppressWarnings(pa_likelihood(x)))
    list(
      edges = fit$snapshot$n_edges, nodes = fit$snapshot$n_nodes,
      seconds = time, megabytes = megabytes_so_far()
    )
  }))
  data.frame(engine, cost)
}

on_sqlite <- function() {
  open <- bquote(DBI::dbConnect(RSQLite::SQLite(), .(tempfile())))
  database <- eval(open)
  DBI::dbWriteTable(database, "edges", edges)
  DBI::dbDisconnect(database)
  fit_cost("SQLite", bquote(dplyr::tbl(.(open), "edges")))
}

postgres <- function(port) {
  bquote(DBI::dbConnect(
    RPostgreSQL::PostgreSQL(),
    host = .(Sys.getenv("PREFATTACH_TEST_POSTGRES")), port = .(port),
    user = "postgres", dbname = "postgres"
  ))
}

on_postgres <- function() {
  servers <- lapply(5432:5434, function(port) eval(postgres(port)))
  on.exit(lapply(servers, DBI::dbDisconnect))
  run <- function(i, ...) DBI::dbExecute(servers[[i]], sprintf(...))
  DBI::dbWriteTable(servers[[1]], "whole", edges, row.names = FALSE)
  run(1, "CREATE TABLE edges (LIKE whole) PARTITION BY HASH (target)")
  for (shard in 1:2) {
    run(shard + 1, "CREATE TABLE edges_%d (source int, target int)", shard)
    run(
      1, "CREATE FOREIGN TABLE edges_%1$d PARTITION OF edges
          FOR VALUES WITH (MODULUS 2, REMAINDER %2$d) SERVER shard_%1$d
          OPTIONS (batch_size '10000')", shard, shard - 1
    )
  }
  run(1, "INSERT INTO edges SELECT * FROM whole")
  for (i in 1:3) run(i, "ANALYZE")
  write_result(shard_plans(servers[[1]]), "shards")
  open <- function(name) bquote(dplyr::tbl(.(postgres(5432)), .(name)))
  rbind(
    fit_cost("PostgreSQL", open("whole")),
    fit_cost("PostgreSQL, two shards", open("edges"))
  )
}

shard_plans <- function(server) {
  x <- suppressWarnings(dplyr::tbl(server, "edges"))
  x <- dplyr::filter(x, !!quote(source > 100L))
  inside <- asNamespace("prefattach")
  stack_rows(c(TRUE, FALSE), function(multiple) {
    rules <- inside$counting_rules(NULL, multiple, TRUE, NULL)
    edges <- inside$lazy_edges(x, list(), rules)
    query <- inside$whole_query(inside$degree_query(edges))
    plan <- DBI::dbGetQuery(server, paste("EXPLAIN VERBOSE", query))[[1]]
    remote <- grep("Remote SQL", plan, value = TRUE)
    data.frame(multiple, sql = sub(".*Remote SQL: ", "", remote))
  })
}

# Ten edges a node, with targets whose degrees have a power-law tail.
write_parquet_files <- function(folder, files = 20) {
  nodes <- parquet_edges / 10 / files
  for (i in seq_len(files)) {
    source <- rep(as.integer((i - 1) * nodes + seq_len(nodes)), each = 10)
    target <- as.integer(source * stats::runif(length(source))^2)
    file <- file.path(folder, paste0(i, ".parquet"))
    nanoparquet::write_parquet(data.frame(source, target), file)
  }
}

on_parquet <- function() {
  dir.create(folder <- tempfile())
  write_parquet_files(folder)
  open <- quote(DBI::dbConnect(duckdb::duckdb(config = list(
    memory_limit = "500MB", temp_directory = tempfile(),
    autoinstall_known_extensions = "false", autoload_known_extensions = "false"
  ))))
  query <- sprintf("SELECT * FROM read_parquet('%s/*.parquet')", folder)
  fit_cost(
    "DuckDB, Parquet folder",
    bquote(dplyr::tbl(.(open), dbplyr::sql(.(query))))
  )
}

write_result(rbind(
  if (has_peer("RSQLite")) on_sqlite(),
  if (nzchar(Sys.getenv("PREFATTACH_TEST_POSTGRES"))) on_postgres(),
  if (has_peer("duckdb") && has_peer("nanoparquet")) on_parquet()
), "databases")
