# Pieces of queries, kept to what every SQL dialect has: in particular, a truth
# value is never a column.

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
