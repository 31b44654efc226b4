# Judges the ends of an edge list where their names did not settle them. The two
# ends look alike and usually share ids. Contents that contradict the guess are
# an error, and a doubt is a caution; naming the columns silences both.

judged_columns <- 8

# Most functions here take a `view` of the table, with these fields:
#
#   table, names  its columns and their names
#   samples       a column_sample() of each of the first columns
#   ends          the positions of the two columns that were taken for the ends
#   guessed       those of the ends that no name settled, named by their role
#   unshared      whether no id appears at both ends
#   complete      whether `table` holds every row, and not only the first ones
judge_ends <- function(table, chosen, complete) {
  ends <- c(chosen$from, chosen$to)
  looked_at <- union(ends, seq_len(min(length(table), judged_columns)))
  samples <- vector("list", length(table))
  samples[looked_at] <- lapply(table[looked_at], column_sample)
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
  if (length(view$guessed) == 2) {
    if (!isTRUE(better$sure)) check_not_attributes(view)
    check_not_listed_nodes(view, better)
    check_not_id_and_name(view)
  }
  check_guessed_ends(view, better)
  doubt <- doubt_about_nominations(view) %||% doubt_about_ends(view, better)
  caution_if(chosen, !is.null(doubt), "columns", c(
    "The ends of each edge were taken from
     {paste(column_title(view$names, ends), collapse = ' and ')}, but {doubt}.",
    i = "Check them, and name the right ones in {.arg from} and {.arg to}."
  ))
}

# What a guessed column holds instead of nodes, or NULL.
other_contents <- function(view, j, better) {
  values <- view$samples[[j]]
  other_end <- view$samples[[setdiff(view$ends, j)]]
  name <- view$names[j]
  # Odd values count against a column only if the other end is unlike it.
  stands_out <- function(test, ...) {
    all(view$unshared, test(values, ...), !test(other_end, ...))
  }
  has_rival <- !is.null(better) && !j %in% better$at
  has_sure_rival <- has_rival && better$sure

  is_fraction <- stands_out(holds_fractions) |
    stands_out(holds_fractions, Inf) & is.character(other_end)
  is_measure <- has_role(name, "measure") &
    (view$unshared | has_role(name, "other")) |
    plain_name(name) == "value" & stands_out(is.numeric)
  is_year <- stands_out(holds_years) & has_role(name, "time")
  # Ids may look like seconds since 1970, but hardly like milliseconds.
  is_unix_time <- stands_out(holds_unix_times) &
    (has_role(name, "time") | values[1] > 1e11 | has_rival & is_rising(values))
  has_few_values <- length(unique(values)) <= min(10, length(values) / 2)
  found <- c(
    "holds dates" = stands_out(holds_dates),
    "holds fractions" = is_fraction,
    "is a measure by its name" = is_measure,
    "holds times" = is_year | is_unix_time,
    "numbers the rows" = has_sure_rival && counts_rows(view$table[[j]]),
    "rises like a time" = has_sure_rival & is_rising(values),
    "holds only a few values" = has_sure_rival & has_few_values
  )
  if (any(found)) names(found)[found][1]
}

check_guessed_ends <- function(view, better) {
  for (role in names(view$guessed)) {
    j <- view$guessed[[role]]
    contents <- other_contents(view, j, better)
    if (!is.null(contents)) {
      pa_abort("columns", c(
        "Can't tell which column of {.arg x} is {.arg {role}}:
         {column_title(view$names, j)} {contents}, so it can't hold nodes.",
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
  } else if (sum(is_time) == 1 && (is_rising(samples[is_time][[1]]) ||
    view$unshared && length(view$names) > 2)) {
    paste(title(view$ends[is_time]), "looks like a time")
  } else if (length(view$guessed) == 2) {
    doubt_about_table(view)
  }
}

# A survey lists the people whom each respondent named in columns such as
# friend1, friend2 and friend3.
doubt_about_nominations <- function(view) {
  names <- plain_name(view$names)
  stem <- sub("[0-9]+$", "", names)
  is_numbered <- stem != names & !grepl("^(.?|col|column|var|field)$", stem)
  end <- intersect(view$guessed, which(is_numbered))[1]
  numbered <- which(is_numbered & stem == stem[end])
  key <- setdiff(seq_along(names), numbered)[1]
  if (length(numbered) < 2 || is.na(key) || key > numbered[1]) {
    return(NULL)
  }
  named <- unlist(view$samples[intersect(numbered, seq_along(view$samples))])
  is_respondent <- !anyDuplicated(view$samples[[key]]) &&
    overlap(view$samples[[key]], named) > 0.3
  if (is_respondent) {
    paste(
      "each row seems to list a node and its neighbours, in",
      toString(column_title(view$names, numbered)), "(for which, reshape the",
      "table to one edge a row, or set format = \"adjlist\" for a file)"
    )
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

# Looks for two columns that share far more ids than the guessed ends do.
# Returns their positions as `at` and whether that is `sure`, or else NULL.
better_pair <- function(view, taken) {
  samples <- view$samples
  # A column of row numbers shares values with any column of small ids.
  counter <- Filter(function(j) numbers_rows(view, j), view$guessed)
  pairs <- rival_pairs(view, c(taken, counter))
  score <- function(at) overlap(samples[[at[1]]], samples[[at[2]]])
  scores <- vapply(pairs, score, 0)
  margin <- if (length(counter) > 0) 1.2 else 5
  if (max(scores, 0) < max(0.2, margin * score(view$ends))) {
    return(NULL)
  }
  # Two columns of roles, such as nurse and patient, share all of their few
  # values. So the number of shared values counts, as well as their share.
  common <- lapply(pairs, function(at) Reduce(intersect, samples[at]))
  best <- which.max(lengths(common) * scores * (scores >= 0.2))
  shared <- common[[best]]
  # Any two columns may share a few small numbers by chance.
  if (is.numeric(shared) && length(shared) < 4 && max(shared) < 10) {
    return(NULL)
  }
  is_clear <- scores[best] > max(0.4, 5 * score(view$ends))
  list(at = pairs[[best]], sure = length(shared) >= 20 && is_clear)
}

rival_pairs <- function(view, excluded) {
  samples <- view$samples
  could_be <- !is_unlikely_end(view$names) & !has_role(view$names, "measure")
  could_be[view$ends] <- TRUE
  varies <- lengths(lapply(samples, unique)) > 1
  free <- setdiff(which(could_be & varies), excluded)
  # A few hubs may take every edge of a growing network, and share few ids.
  if (length(free) < 2 || points_back(view, view$ends[1])) {
    return(list())
  }
  Filter(function(at) {
    !setequal(at, view$ends) && !all(vapply(samples[at], is_rising, NA))
  }, utils::combn(free, 2, simplify = FALSE))
}

# Whether column `j` lists new nodes in order, each pointing to earlier ones.
points_back <- function(view, j) {
  top <- function(j) column_sample(utils::head(view$table[[j]], judged_rows))
  newcomers <- top(j)
  targets <- top(setdiff(view$ends, j))
  is_rising(newcomers) && is.numeric(targets) &&
    length(targets) == length(newcomers) &&
    all(diff(newcomers) <= 1, targets < newcomers) &&
    min(newcomers) - min(targets) <= 10
}

numbers_rows <- function(view, j) {
  counts_rows(view$table[[j]]) && !points_back(view, j)
}

# Tables that are not edge lists.

# Fields of bibliographic exports. A list of references counts twice.
record_fields <- c(
  "authors", "authorships", "title", "articletitle", "sourcetitle", "journal",
  "journalbook", "abstract", "doi", "eid", "pmid", "lensid", "publicationid",
  "citedby", "citedbycount", "timescited", "publicationyear", "pubyear",
  "publicationdate", "documenttype", "au", "ti", "so", "py", "tc", "ut",
  rep(c("references", "referencedworks", "citedreferences", "cr"), 2)
)

names_records <- function(names) sum(record_fields %in% plain_name(names)) >= 3

abort_records <- function(also = NULL) {
  pa_abort(c("records", also), c(
    "{.arg x} is a bibliographic export with one paper in each row, not an edge
     list.",
    i = "Read it with {.code pa_records(x)} for its citations, or
         {.code pa_records(x, \"coauthors\")}.",
    i = "If it holds each paper's count of citations, pass that column alone."
  ))
}

abort_node_table <- function(reason) {
  pa_abort("node_table", c(
    "{.arg x} looks like a table of nodes, not an edge list: {reason}.",
    i = "Pass the table that holds the edges. Its nodes' ids can go in
         {.arg nodes}, and their dates in {.arg node_time}.",
    i = "If each row lists its references or authors, use {.fn pa_records}.",
    i = "If it does hold edges, name their ends in {.arg from} and {.arg to}."
  ))
}

check_not_degree_names <- function(names) {
  counts_degrees <- length(names) == 2 && plain_name(names[2]) == "freq"
  if (counts_degrees || any(has_role(names[1:2], "degree")) ||
    (any(has_role(names, "degree")) && any(has_role(names, "count")))) {
    abort_degree_table()
  }
}

# A degree distribution has distinct, rising degrees beside counts that fall.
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
    i = "If it does hold edges, name their ends in {.arg from} and {.arg to}."
  ))
}

check_not_attributes <- function(view) {
  degrees <- has_word(view$names, c("degree", "indegree", "outdegree"))
  if (any(degrees[view$ends], view$unshared & degrees)) {
    abort_degree_table()
  }
  if (view$unshared && has_key(view) && is_measured(view, view$ends[2])) {
    abort_node_table("each id comes once, beside a date or a measurement")
  }
}

# A table of nodes starts with each one's id and name. Its columns of counts may
# share values as ids would, so fractions in place of the ends outweigh a
# `better` pair.
check_not_listed_nodes <- function(view, better) {
  is_measurement <- !1 %in% view$ends && is_measured(view, view$ends[1])
  is_title <- !isTRUE(better$sure) &&
    (view$unshared || identical(view$samples[[1]], view$samples[[2]]))
  if (starts_with_titles(view) && (is_measurement || is_title)) {
    abort_node_table("it starts with each node's id and name")
  }
}

# A table of events may start with two columns that say the same thing, such as
# a tournament's id and its name. As ends they would join nothing to anything.
check_not_id_and_name <- function(view) {
  if (!view$unshared || length(view$table) < 4) {
    return()
  }
  ends <- lapply(unname(view$table[view$ends]), spaced_values)
  pairs <- sum(rowidv(ends) == 1)
  is_one_to_one <- pairs < length(ends[[1]]) && pairs > 2 &&
    all(lengths(lapply(ends, unique)) == pairs)
  stems <- sub("(id|code|name|title)$", "", plain_name(view$names[view$ends]))
  if (is_one_to_one || nzchar(stems[1]) && stems[1] == stems[2]) {
    pa_abort("columns", c(
      "Can't tell which columns of {.arg x} are the ends of its edges:
       {column_title(view$names, view$ends)} seem to be the id and the name of
       one thing.",
      i = "Name the ends in {.arg from} and {.arg to}. The columns are
           {.val {view$names}}."
    ))
  }
}

starts_with_titles <- function(view) {
  titles <- c("id", "node", "nodeid", "vertex", "label", "name", "title")
  all(plain_name(view$names[1:2]) %in% titles) &&
    !anyDuplicated(view$table[[1]])
}

# Whether each row has an id of its own.
has_key <- function(view) {
  named <- plain_name(view$names[1]) == "id"
  key <- view$table[[if (named) 1 else view$ends[1]]]
  length(key) > 2 && !anyDuplicated(column_sample(key)) && !anyDuplicated(key)
}

is_measured <- function(view, j) {
  values <- view$samples[[j]]
  holds_dates(values) || holds_fractions(values) ||
    has_role(view$names[j], "time") && holds_years(values)
}

# Whether the ends may be a node and its class, or two of its attributes.
# Classes that are numbered from 1 share values with the ids only by chance.
may_list_nodes <- function(view) {
  first <- view$samples[[view$ends[1]]]
  second <- view$samples[[view$ends[2]]]
  kinds <- length(unique(second))
  is_small <- is.numeric(first) && is.numeric(second) &&
    max(kinds, stats::median(second)) <= length(second) / 8 &&
    any(second >= first[seq_along(second)], na.rm = TRUE)
  kinds > 1 && any(view$unshared, is_small, starts_with_titles(view)) &&
    has_key(view)
}

# Whether numbers stand beside row labels, under an empty corner.
may_be_matrix <- function(view) {
  view$names[1] %in% c("", "X", "...1") && !1 %in% view$ends &&
    is.character(view$samples[[1]]) &&
    all(vapply(view$samples[view$ends], is.numeric, NA))
}
