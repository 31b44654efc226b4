# Decides which columns of an edge list hold what.

# Gives each column of `table` a role, or none. `table` is a list of columns, in
# which one that was not read is NULL. Unless `complete`, it holds only the
# first rows. Returns the positions `from`, `to`, `weight`, `time` and `change`
# (NULL if not used), the `signs` of the changes, the ends that were `guessed`,
# and the fields of an edge set that describe its columns.
choose_columns <- function(table, columns, complete = TRUE) {
  table <- as.list(table)
  names <- rlang::names2(table)
  chosen <- place_columns(names, columns)
  chosen[c("notes", "cautions")] <- list(character(), character())
  if (length(chosen$guessed) > 0 && length(table[[chosen$from]]) > 0) {
    chosen <- judge_ends(table, chosen, complete)
  }
  chosen <- choose_change(table, chosen)
  # Changes are replayed in order of time.
  time <- columns$time %||% if (!is.null(chosen$change)) time_if_any
  if (is_automatic(time)) chosen <- choose_time(table, chosen, time, complete)
  chosen$guess <- spell_guess(table, chosen)
  chosen$sides <- kinds_by_name(names[c(chosen$from, chosen$to)])
  if (is.null(columns$to)) {
    is_guess <- length(chosen$guessed) == 2 && is.null(chosen$sides)
    chosen$ends_by <- if (is_guess) "guessed" else "named"
  }
  chosen
}

change_names <- c(
  "increment", "change", "delta", "replace", "action", "op", "operation",
  "event", "eventtype", "type", "kind", "status", "added"
)

# Keeps as `change` only a column by which some rows remove an edge.
choose_change <- function(table, chosen) {
  names <- plain_name(rlang::names2(table))
  names[chosen$change] <- "increment"
  free <- setdiff(which(names %in% change_names), positions(chosen))
  for (j in c(chosen$change, free)) {
    values <- unique(table[[j]])
    removing <- values[which(removes_edge(as.character(values), names[j]))]
    if (length(removing) > 0) {
      chosen$signs <- 1 - 2 * (table[[j]] %in% removing)
      return(replace(chosen, "change", j))
    }
  }
  for (j in setdiff(seq_along(table), positions(chosen))) {
    if (ends_earlier_edges(table[[j]], table[c(chosen$from, chosen$to)])) {
      chosen$signs <- 1 - 2 * (table[[j]] == "-")
      return(replace(chosen, "change", j))
    }
  }
  chosen[names(chosen) != "change"]
}

holds_signs <- function(values) {
  is.character(values) && all(utils::head(values, 100) %in% c("+", "-"))
}

# Whatever its column is called, a minus removes an edge if nearly every one
# follows a plus between the same nodes. In a signed network few do.
ends_earlier_edges <- function(values, ends) {
  if (!holds_signs(values) || !"-" %in% values) {
    return(FALSE)
  }
  pair <- do.call(paste, c(unname(ends), sep = "\x1f"))
  first_sign <- values[match(pair, pair)]
  mean(first_sign[values == "-"] == "+") > 0.9
}

# Words that undo each other, where their column is named for what a row does.
opposites <- c(
  "1" = "-1", "+1" = "-1", "+" = "-", a = "d", join = "leave", joined = "left",
  start = "end", begin = "end", on = "off", connect = "disconnect"
)

# A sign of -1 marks a foe, and "deleted" may be a post's fate, so a removal
# needs a column named for changes, or a word for its opposite beside it.
removes_edge <- function(values, name) {
  number <- suppressWarnings(as.double(values))
  words <- sub("^(edge|link|tie)[-_ ]?", "", tolower(values))

  is_decrement <- name == "increment" & number < 0
  is_switched_off <- name %in% c("replace", "added") &
    (number %in% 0 | words == "false")

  # A word undoes another of the column, as "leave" does "join".
  undoing <- c(if (length(words) == 2) opposites[words], paste0("un", words))
  holds_units <- !startsWith(name, "event") && all(abs(number) == 1)
  names_actions <- !name %in% c("type", "kind", "status") &&
    (all(is.na(number)) || holds_units)
  is_opposite <- names_actions & words %in% undoing

  has_gains <- any(grepl("^(add|creat|insert|form|follow|friend|subs)", words))
  is_deletion <- has_gains &
    grepl("^(remov|delet|dissol|un(follow|friend|subs))", words)

  is_decrement | is_opposite | is_switched_off | is_deletion
}

# The positions by name alone. `names` holds "" for a column without one.
place_columns <- function(names, columns) {
  if (length(names) < 2) {
    pa_abort("columns", c(
      "An edge list needs two columns, but {.arg x} has {length(names)}.",
      i = "If it holds the degree of each node, pass it as a vector. For a file,
           {.arg sep} sets the separator."
    ))
  }
  given <- given_columns(columns)
  chosen <- Map(find_column, given, names(given), list(names))
  chosen <- named_ends(names, chosen)
  guessed <- setdiff(c("from", "to"), names(chosen))
  if (length(guessed) > 0 && is.null(given$to) && names_records(names)) {
    abort_records()
  }
  if (length(guessed) == 2) check_not_degree_names(names)
  for (role in guessed) {
    chosen[[role]] <- first_free_column(names, role, positions(chosen))
  }
  if (chosen$from == chosen$to) {
    pa_abort("columns", "{.arg from} and {.arg to} must be different columns.")
  }
  chosen$unsure <- c(chosen$unsure, guessed)
  c(chosen, list(guessed = guessed))
}

# Adds the ends that the names of the columns settle. Where a name leaves some
# doubt, `unsure` lists the role, so that a fit will print the choice.
named_ends <- function(names, chosen) {
  open <- setdiff(c("from", "to"), names(chosen))
  if (length(open) == 2 && !names_edge_ends(names)) {
    # Names such as source_country may describe the ends rather than be them, so
    # they count only if they name ids or come first.
    pairs <- paired_columns(names)
    come_first <- pmax(pairs$from, pairs$to) == 2
    pairs <- pairs[pairs$names_ids | come_first, open]
    if (nrow(pairs) > 0) chosen <- c(chosen, pairs[1, ], unsure = "from")
  }
  for (role in setdiff(open, names(chosen))) {
    chosen[[role]] <- named_column(names, role, positions(chosen))
  }
  # statnet's edges run from tail to head, and a knowledge graph's from head to
  # tail. Both list the source first.
  at <- unlist(chosen[open], use.names = FALSE)
  if (sum(has_word(names[at], c("head", "tail"))) == 2) {
    chosen[c(open, "unsure")] <- list(min(at), max(at), "from")
  }
  chosen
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

# The columns that a caller asks for: by name, by number, or by role.

is_automatic <- function(spec) inherits(spec, "automatic_column")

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
    if (length(usual) != 1) abort_ambiguous_columns(names[found], role)
    found <- usual
  }
  if (length(found) == 1) found
}

# Words for the columns that were chosen and the first edge that they give, or
# NULL if every column was plainly named.
spell_guess <- function(table, chosen) {
  if (!any(chosen$unsure %in% names(positions(chosen)))) {
    return(NULL)
  }
  ends <- lapply(table[c(chosen$from, chosen$to)], utils::head, 100)
  is_id <- function(ids) !is_blank(ids) & !ids %in% c("NA", "NULL")
  row <- which.max(is_id(ends[[1]]) & is_id(ends[[2]]))
  first <- lapply(table, `[`, row)
  show <- function(x) {
    strtrim(encodeString(id_text(if (is.list(x)) unlist(x)[1] else x)), 40)
  }
  time <- joined_time(first, chosen)
  paste0(
    describe_columns(rlang::names2(table), chosen), "; the first edge is ",
    show(first[[chosen$from]]), " -> ", show(first[[chosen$to]]),
    if (!is.null(time)) paste(" at", id_text(time))
  )
}
