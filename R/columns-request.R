# The columns that a caller asks for: by name, by number, or by role.

# In place of a name, these ask for the time to be found.
time_needed <- structure(list(needed = TRUE), class = "automatic_column")

time_if_any <- structure(list(needed = FALSE), class = "automatic_column")

is_automatic <- function(spec) inherits(spec, "automatic_column")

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

positions <- function(chosen) {
  unlist(chosen[intersect(c("from", "to", "weight", "time"), names(chosen))])
}
