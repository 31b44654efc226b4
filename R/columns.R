# Decides which columns of an edge list hold what.

# Chooses and judges the columns of `table`, a data frame or a list of columns,
# in which one that was not read is NULL. Unless `complete`, it holds only the
# first rows. Returns the positions `from`, `to`, `weight` and `time` (NULL if
# not used), the ends that were `guessed`, and `notes`, `cautions` and `sides`
# as in an edge set.
choose_columns <- function(table, columns, complete = TRUE) {
  table <- as.list(table)
  names <- rlang::names2(table)
  chosen <- place_columns(names, columns)
  chosen[c("notes", "cautions")] <- list(character(), character())
  if (length(chosen$guessed) > 0 && length(table[[chosen$from]]) > 0) {
    chosen <- judge_ends(table, chosen, complete)
  }
  if (is_automatic(columns$time)) {
    chosen <- choose_time(table, chosen, columns$time, complete)
  }
  chosen$sides <- kinds_by_name(names[c(chosen$from, chosen$to)])
  chosen
}

# The positions by name alone. `names` holds "" for a column without one.
place_columns <- function(names, columns) {
  if (length(names) < 2) {
    pa_abort("columns", c(
      "An edge list needs two columns, but {.arg x} has {length(names)}.",
      i = "If it holds one degree a node, pass it as a vector. For a file,
           {.arg sep} sets the separator."
    ))
  }
  given <- given_columns(columns)
  chosen <- Map(find_column, given, names(given), list(names))
  ends <- c("from", "to")
  if (!any(ends %in% names(given))) chosen <- c(chosen, compound_ends(names))
  for (role in setdiff(ends, names(chosen))) {
    chosen[[role]] <- named_column(names, role, positions(chosen))
  }
  guessed <- setdiff(ends, names(chosen))
  if (length(guessed) > 0 && is.null(given$to)) check_not_records(names)
  if (length(guessed) == 2) check_not_degree_names(names)
  for (role in guessed) {
    chosen[[role]] <- first_free_column(names, role, positions(chosen))
  }
  if (chosen$from == chosen$to) {
    pa_abort("columns", "{.arg from} and {.arg to} must be different columns.")
  }
  if (is_automatic(columns$time)) {
    chosen$time <- named_column(names, "time", positions(chosen))
  }
  c(chosen, list(guessed = guessed))
}

# Names such as source_country may describe the ends rather than be them, so
# they count only if they name ids or come first.
compound_ends <- function(names) {
  if (names_edge_ends(names)) {
    return(NULL)
  }
  pairs <- paired_columns(names)
  pairs <- pairs[pairs$names_ids | pairs$from + pairs$to == 3, ]
  if (nrow(pairs) > 0) as.list(pairs[1, c("from", "to")])
}

first_free_column <- function(names, role, taken) {
  free <- setdiff(seq_along(names), taken)
  unlikely <- is_unlikely_end(names)
  likely <- free[!unlikely[free]]
  if (length(likely) > 0 && sum(!unlikely) >= 2) free <- likely
  if (length(free) == 0) {
    pa_abort("columns", "{.arg x} has no column left for {.arg {role}}.")
  }
  free[1]
}

describe_columns <- function(names, chosen) {
  at <- positions(chosen)
  toString(paste(names(at), "=", column_title(names, at)))
}
