# Building and running queries on a lazy dplyr table.

#' @importFrom rlang .data
NULL

is_lazy_table <- function(x) {
  inherits(x, c("tbl_lazy", "arrow_dplyr_query", "ArrowTabular", "Dataset"))
}

is_sql <- function(x) inherits(x, "tbl_sql")

column_names <- function(x) if (is_sql(x)) colnames(x) else names(x)

# Closes a query to dbplyr, which would otherwise merge later verbs into its
# DISTINCT, LIMIT or ORDER BY and change what they mean. The query becomes a
# named step of a WITH clause, as SQLite can nest only a few.
seal <- function(x) {
  x <- dplyr::ungroup(x)
  if (!is_sql(x)) {
    return(x)
  }
  # It warns of dropping an order that no head() needs.
  query <- suppressWarnings(dbplyr::sql_render(x, subquery = TRUE))
  if (!inherits(query, "sql")) query <- dbplyr::sql_render(x)
  add_step(x, query)
}

add_step <- function(x, query, columns = colnames(x)) {
  name <- paste0("prefattach_", length(attr(x, "steps")) + 1)
  structure(
    query_table(x, paste("SELECT * FROM", name), columns),
    steps = c(attr(x, "steps"), stats::setNames(as.character(query), name))
  )
}

last_step <- function(x) names(attr(x, "steps"))[length(attr(x, "steps"))]

# A table of `query` on the connection of `x`.
query_table <- function(x, query, columns = colnames(x)) {
  dplyr::tbl(dbplyr::remote_src(x), dbplyr::sql(query), vars = columns)
}

whole_query <- function(x) {
  steps <- attr(x, "steps")
  steps <- paste0(names(steps), " AS (\n", steps, "\n)", collapse = ",\n")
  paste0("WITH ", steps, "\n", dbplyr::sql_render(x))
}

# Runs a query that was built on a sealed one.
fetch <- function(x) {
  if (is_sql(x)) x <- query_table(x, whole_query(x))
  withCallingHandlers(dplyr::collect(x), error = function(error) {
    pa_abort("engine", c(
      "The database failed on a query of {.arg x}.",
      i = "Check that the connection is open, and that
           {.code dplyr::collect(head(x))} works."
    ), parent = error)
  })
}

fetch_distinct <- function(x, value, where = NULL, most = 1e5) {
  if (!is.null(where)) x <- seal(dplyr::filter(x, !!where))
  values <- aggregate_by(derive(x, list(value = value)), "value", NULL)
  fetch(utils::head(values, most))$value
}

# Each row once for each `side` from 0 up. A join does it in one scan.
repeat_rows <- function(x, times) {
  sides <- seq_len(times) - 1L
  if (!is_sql(x)) {
    copies <- lapply(sides, function(side) dplyr::mutate(x, side = !!side))
    return(Reduce(dplyr::union_all, copies))
  }
  side <- as_sql(x, list(quote(side)))
  query <- paste0(
    "SELECT * FROM ", last_step(x), " CROSS JOIN (",
    paste("SELECT", sides, "AS", side, collapse = " UNION ALL "), ") AS sides"
  )
  add_step(x, query, c(colnames(x), "side"))
}

aggregate_by <- function(x, keys, totals) {
  keys <- rlang::syms(rlang::set_names(keys))
  if (is_sql(x)) {
    return(select_step(x, c(keys, totals), keys))
  }
  dplyr::summarise(dplyr::group_by(x, !!!keys), !!!totals, .groups = "drop")
}

# As derive(), but other columns are kept.
redefine <- function(x, ...) {
  values <- rlang::syms(rlang::set_names(column_names(x)))
  derive(x, utils::modifyList(values, list(...)))
}

# As transmute(), but every expression sees the columns as they were.
derive <- function(x, values) {
  if (is_sql(x)) {
    return(select_step(x, values))
  }
  names <- stats::setNames(paste0("new_", names(values)), names(values))
  x <- dplyr::transmute(x, !!!stats::setNames(values, names))
  dplyr::select(x, !!!names)
}

# One SELECT from the sealed `x`. dbplyr's verbs would take several times as
# long to write it as a small table takes to count.
select_step <- function(x, values, keys = NULL) {
  query <- paste0(
    "SELECT ", toString(paste(
      as_sql(x, values), "AS", as_sql(x, rlang::syms(names(values)))
    )),
    "\nFROM ", last_step(x),
    if (length(keys) > 0) paste("\nGROUP BY", toString(as_sql(x, keys)))
  )
  add_step(x, query, names(values))
}

as_sql <- function(x, values) {
  as.character(dbplyr::translate_sql(
    !!!unname(values),
    con = dbplyr::remote_con(x), window = FALSE
  ))
}

# Pieces of queries. They use only what every SQL dialect has, so a truth value
# is never made a column.

# `summary` of each column, under the column's own name.
each_of <- function(summary, columns) {
  lapply(rlang::syms(rlang::set_names(columns)), function(column) {
    call(summary, column, na.rm = TRUE)
  })
}

# Unlike ifelse(), this takes `otherwise` where the condition is unknown.
either <- function(condition, value, otherwise) {
  bquote(case_when(.(condition) ~ .(value), TRUE ~ .(otherwise)))
}

conjunction <- function(conditions) {
  Reduce(function(a, b) bquote((.(a)) & (.(b))), conditions)
}

disjunction <- function(conditions) {
  Reduce(function(a, b) bquote((.(a)) | (.(b))), conditions)
}

# A column as text that is compared letter for letter, whatever its collation.
exact_text <- function(x, column) {
  connection <- if (is_sql(x)) dbplyr::remote_con(x)
  if (inherits(connection, "SQLiteConnection")) {
    call("paste0", column, "")
  } else if (inherits(connection, "Microsoft SQL Server")) {
    dbplyr::sql(paste(
      "CAST(", column, "AS NVARCHAR(4000)) COLLATE Latin1_General_BIN2"
    ))
  } else {
    call("as.character", column)
  }
}
