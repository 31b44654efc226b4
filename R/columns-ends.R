# Judges the ends of an edge list where their names did not settle them. The two
# ends look alike and usually share ids. Contents that contradict the guess are
# an error, and a doubt is a caution; naming the columns silences both.

judged_columns <- 8

judge_ends <- function(table, chosen, complete) {
  ends <- c(chosen$from, chosen$to)
  looked_at <- union(ends, seq_len(min(length(table), judged_columns)))
  samples <- replace(
    vector("list", length(table)), looked_at,
    lapply(table[looked_at], column_sample)
  )
  if (any(lengths(samples[ends]) == 0)) {
    return(chosen)
  }
  if (length(chosen$guessed) == 2 && length(table) == 2 && complete) {
    check_not_degree_values(table[[1]], table[[2]])
  }
  view <- list(
    table = table, names = rlang::names2(table), samples = samples,
    ends = ends, guessed = unlist(chosen[chosen$guessed]), complete = complete,
    unshared = overlap(samples[[ends[1]]], samples[[ends[2]]]) == 0 &&
      !share_ids(table[[ends[1]]], table[[ends[2]]])
  )
  better <- better_pair(view, setdiff(positions(chosen), ends))
  if (length(view$guessed) == 2 && !isTRUE(better$sure)) {
    check_not_attributes(view)
  }
  check_guessed_ends(view, better)
  doubt <- doubt_about_ends(view, better)
  if (is.null(doubt)) {
    return(chosen)
  }
  add_caution(chosen, "columns", c(
    "The ends of each edge were taken from
     {paste(column_title(view$names, ends), collapse = ' and ')}, but {doubt}.",
    i = "Check them, and name the right ones in {.arg from} and {.arg to}."
  ))
}

# What a guessed column holds instead of nodes, or NULL.
other_contents <- function(view, j, better) {
  own <- view$samples[[j]]
  other <- view$samples[[setdiff(view$ends, j)]]
  only <- function(test) view$unshared && test(own) && !test(other)
  replaced <- !is.null(better) && !j %in% better$at
  sure <- replaced && better$sure
  few <- length(unique(own)) <= min(10, length(own) / 2)
  found <- c(
    "holds dates" = only(holds_dates),
    "holds fractions" = only(holds_fractions),
    "is a measure by its name" = plain_name(view$names[j]) %in% measure_names,
    "holds rising times" = replaced && only(holds_unix_times) && is_rising(own),
    "numbers the rows" = sure && counts_rows(view$table[[j]]),
    "rises like a time" = sure && is_rising(own),
    "holds only a few values" = sure && few
  )
  if (any(found)) names(found)[found][1]
}

measure_names <- c("weight", "weights", "score", "rating")

check_guessed_ends <- function(view, better) {
  for (role in names(view$guessed)) {
    j <- view$guessed[[role]]
    contents <- other_contents(view, j, better)
    if (!is.null(contents)) {
      pa_abort("columns", c(
        "Can't tell which column of {.arg x} is {.arg {role}}:
         {column_title(view$names, j)} {contents}, so it is no node.",
        i = if (is.null(better)) {
          "An edge list has two columns of nodes. Name them in {.arg from} and
           {.arg to}."
        } else {
          "Two other columns share ids. If they are the ends, set
           {.code from = {better$at[1]}, to = {better$at[2]}}."
        }
      ))
    }
  }
}

doubt_about_ends <- function(view, better) {
  title <- function(at) paste(column_title(view$names, at), collapse = " and ")
  if (!is.null(better)) {
    return(paste(title(better$at), "share more ids"))
  }
  pairs <- paired_columns(view$names)
  samples <- view$samples[view$ends]
  is_time <- vapply(samples, holds_unix_times, NA)
  if (view$unshared && nrow(pairs) > 0) {
    paste(title(c(pairs$from[1], pairs$to[1])), "are named like the ends")
  } else if (sum(is_time) == 1 && is_rising(samples[is_time][[1]])) {
    paste(title(view$ends[is_time]), "rises like a time")
  } else if (length(view$guessed) == 2) {
    doubt_about_table(view)
  }
}

doubt_about_table <- function(view) {
  if (may_be_matrix(view)) {
    paste(
      "the rows have labels, as in a matrix (for which, pass a Matrix, or set",
      "format = \"adjacency\" for a file)"
    )
  } else if (view$complete && may_list_nodes(view)) {
    "each row has an id of its own, as in a table of nodes"
  }
}
