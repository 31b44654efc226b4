# Decides which columns of an edge list hold what.

# Names are compared in lower case, without punctuation or a trailing "id".
column_words <- list(
  from = c(
    "from", "source", "src", "citing", "sender", "origin", "follower", "ego",
    "tail", "node1", "nodea", "vertex1", "user1", "id1"
  ),
  to = c(
    "to", "target", "tgt", "trg", "dst", "dest", "destination", "cited",
    "receiver", "recipient", "followee", "followed", "alter", "head", "node2",
    "nodeb", "vertex2", "user2", "id2"
  ),
  time = c(
    "time", "timestamp", "date", "datetime", "year", "day", "t", "ts", "step",
    "unixts", "createdat", "when"
  ),
  other = c(
    "weight", "type", "id", "label", "value", "count", "edge", "index", "row",
    "event", "rating"
  ),
  degree = c("degree", "degrees", "deg", "k", "indegree", "outdegree"),
  count = c("count", "counts", "n", "nk", "freq", "frequency", "nodes")
)

plain_name <- function(names) gsub("[^a-z0-9]", "", tolower(names))

has_role <- function(names, role) {
  plain <- plain_name(names)
  stem <- sub("(node|vertex|user|paper)?(id|name|label)?$", "", plain)
  plain %in% column_words[[role]] |
    (role %in% c("from", "to") & stem %in% column_words[[role]])
}

# Chooses and judges the columns of `table`, a data frame or a list of columns.
# Unless `complete`, it holds only the first rows. Returns the positions `from`,
# `to`, `weight` and `time` (NULL if not used), with `notes` and `cautions`.
choose_columns <- function(table, columns, complete = TRUE) {
  chosen <- place_columns(rlang::names2(table), columns)
  if (attr(chosen, "guessed") && length(table) == 2 && complete) {
    check_not_degree_values(table[[1]], table[[2]])
  }
  c(chosen, list(notes = character(), cautions = character()))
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
  by_name <- FALSE
  for (role in setdiff(c("from", "to"), names(chosen))) {
    chosen[[role]] <- named_column(names, role, unlist(chosen))
    by_name <- by_name || !is.null(chosen[[role]])
  }
  guessed <- !by_name && is.null(chosen$from) && is.null(chosen$to)
  if (guessed) check_not_degree_names(names)
  for (role in setdiff(c("from", "to"), names(chosen))) {
    chosen[[role]] <- first_free_column(names, role, unlist(chosen))
  }
  if (is_automatic(columns$time)) {
    chosen$time <- time_column(names, chosen, columns$time)
  }
  if (chosen$from == chosen$to) {
    pa_abort("columns", "{.arg from} and {.arg to} must be different columns.")
  }
  structure(chosen, guessed = guessed)
}

# In place of a name, these ask for the time to be found.
time_needed <- structure(list(needed = TRUE), class = "automatic_column")
time_if_any <- structure(list(needed = FALSE), class = "automatic_column")

is_automatic <- function(spec) {
  inherits(spec, "automatic_column") || identical(spec, NA)
}

needs_time <- function(spec) !is.null(spec) && !identical(spec, time_if_any)

# The columns that the user named.
given_columns <- function(columns) {
  Filter(function(spec) !is.null(spec) && !is_automatic(spec), columns)
}

# Whether the request makes sense only for an edge list.
asks_for_columns <- function(columns) {
  length(given_columns(columns)) > 0 || needs_time(columns$time)
}

find_column <- function(spec, arg, names, noun = "column") {
  found <- if (rlang::is_string(spec)) {
    exact <- which(names == spec)
    if (length(exact) > 0) exact else which(tolower(names) == tolower(spec))
  } else if (is_number(spec)) {
    which(seq_along(names) == spec)
  } else {
    abort_argument(spec, arg, paste("the name or number of one", noun))
  }
  if (length(found) != 1) {
    pa_abort("columns", c(
      "{.arg {arg}} is {.val {spec}}, which matches
       {if (length(found)) 'more than one' else 'no'} {noun} of {.arg x}.",
      i = if (any(nzchar(names))) {
        "The choices are {.val {names}}, or their numbers."
      } else {
        "{.arg x} has {count_of(length(names), noun)}, and no names for them."
      }
    ))
  }
  found
}

named_column <- function(names, role, taken) {
  found <- setdiff(which(has_role(names, role)), taken)
  if (length(found) > 1) {
    # The commonest names win over the rest, as "source" does over "origin".
    usual <- found[plain_name(names[found]) %in% column_words[[role]][1:2]]
    if (length(usual) != 1) {
      pa_abort("ambiguous", c(
        "Columns {.val {names[found]}} could each be {.arg {role}}.",
        i = "Name the right one in {.arg {role}}."
      ))
    }
    found <- usual
  }
  if (length(found) == 1) found
}

first_free_column <- function(names, role, taken) {
  free <- setdiff(seq_along(names), taken)
  # Beside named columns, a nameless one holds row numbers.
  unlikely <- has_role(names, "time") | has_role(names, "other") |
    (!nzchar(names) & any(nzchar(names))) | names == "...1"
  likely <- free[!unlikely[free]]
  if (length(likely) > 0 && sum(!unlikely) >= 2) free <- likely
  if (length(free) == 0) {
    pa_abort("columns", "{.arg x} has no column left for {.arg {role}}.")
  }
  free[1]
}

time_column <- function(names, chosen, spec) {
  found <- named_column(names, "time", unlist(chosen))
  free <- setdiff(seq_along(names), unlist(chosen))
  is_spare <- length(free) == 1 && !has_role(names[free], "other")
  if (is.null(found) && is_spare && needs_time(spec)) found <- free
  found %||% no_time(spec, "column")
}

# NULL, or an error if `spec` needs a time.
no_time <- function(spec, noun) {
  if (needs_time(spec)) {
    pa_abort("columns", c(
      "Can't tell which {noun} of {.arg x} holds the time of each edge.",
      i = "Name it in {.arg time}. Without times, use {.fn pa_oneshot} or
           {.fn pa_likelihood}."
    ))
  }
}

describe_columns <- function(names, chosen) {
  roles <- intersect(c("from", "to", "weight", "time"), names(chosen))
  at <- unlist(chosen[roles])
  shown <- ifelse(nzchar(names[at]), dQuote(names[at], FALSE), at)
  toString(paste(roles, "= column", shown))
}

check_not_degree_names <- function(names) {
  counts_degrees <- length(names) == 2 && plain_name(names[2]) == "freq"
  if (counts_degrees || any(has_role(names[1:2], "degree")) ||
    (any(has_role(names, "degree")) && any(has_role(names, "count")))) {
    abort_degree_table()
  }
}

# Distinct rising degrees beside counts that fall away.
check_not_degree_values <- function(degree, count) {
  if (length(degree) < 4 || length(degree) > 1e5) {
    return()
  }
  degree <- suppressWarnings(as.double(degree))
  count <- suppressWarnings(as.double(count))
  plausible <- all(is_whole(c(degree, count)), degree >= 0, count >= 0) &&
    !is.unsorted(degree, strictly = TRUE) &&
    max(count) > 2 * stats::median(count)
  if (plausible && stats::cor(degree, count, method = "spearman") < -0.7) {
    abort_degree_table()
  }
}

abort_degree_table <- function() {
  pa_abort("degree_table", c(
    "{.arg x} looks like a table of degrees, not an edge list.",
    i = "For degrees and counts, use {.code pa_degree_counts(degree, count)};
         for one degree a node, pass that column alone.",
    i = "If it is an edge list, say so with {.code from = 1, to = 2}."
  ))
}

names_edge_ends <- function(names) {
  any(has_role(names, "from")) && any(has_role(names, "to"))
}
