# Who can be chosen: nodes that leave a history, and the edges that nodes had
# before its record began.
#
# A history may hold `node_exit`, a time for each node that is NA if it never
# leaves, and `start_degree`, a whole number for each node. Either may be NULL.

# Adds those two arguments of pa_history() to a `history` that was made from
# `x`. `node_time` dates the nodes that only `start_degree` names. `columns` and
# `rules` say how to read an earlier network.
with_risk_set <- function(history, x, node_exit, start_degree, node_time,
                          time_format, columns, rules) {
  if (inherits(x, "pa_history")) history <- inherit_risk_set(history, x)
  if (!is.null(start_degree)) {
    start <- read_start_degree(start_degree, history, columns, rules)
    history <- with_start_degree(history, start, node_time, time_format)
  }
  if (!is.null(node_exit)) {
    history$node_exit <- exit_times(node_exit, history, time_format)
  }
  check_no_late_gains(history)
  doubt_late_start(history)
}

# The names of those arguments that a history holds.
risk_arguments <- function(history) {
  intersect(c("node_exit", "start_degree"), names(history))
}

start_degrees <- function(history) {
  history$start_degree %||% integer(history$n_nodes)
}

starting_edges <- function(history) {
  ceiling(sum(history$start_degree) / ends_counted(history$mode))
}

final_degrees <- function(history) {
  tabulate(event_nodes(history), history$n_nodes) + start_degrees(history)
}

# A history that is read again keeps its nodes, in the same order.
inherit_risk_set <- function(history, old) {
  kept <- risk_arguments(old)
  if (length(kept) == 0) {
    return(history)
  }
  changes_clock <- !identical(old$timing, history$timing)
  if (history$mode != old$mode || history$n_nodes != old$n_nodes ||
    (changes_clock && "node_exit" %in% kept)) {
    pa_abort("argument", c(
      "{.arg x} has {.arg {kept}}, which would not hold with these arguments.",
      i = "Make the history again from its edges."
    ))
  }
  history[kept] <- old[kept]
  history
}

# The history's nodes, as the readers of node tables take them.
as_node_list <- function(history) {
  list(
    labels = function() history$labels,
    node_data = column_data(history$node_data, seq_along(history$labels))
  )
}

exit_words <- c(
  "exit", "end", "until", "last", "left", "leave", "stop", "death", "terminus"
)

exit_times <- function(node_exit, history, time_format) {
  if (has_recovered_ages(history)) {
    pa_abort("node_exit", c(
      "{.arg node_exit} needs times, but the order of {.arg x} was recovered
       from its arrows.",
      i = "Give the dates of the nodes in {.arg node_time}."
    ))
  }
  if (rlang::is_string(node_exit) && file.exists(node_exit)) {
    node_exit <- read_table(node_exit, "node_exit")
  }
  if (is.list(node_exit) && length(node_exit) > 2) {
    node_exit <- exit_columns(node_exit, history$labels)
  }
  # An infinite time is a common way to say that a node never leaves.
  endless_as_missing <- function(x) replace(x, unclass(x) %in% Inf, NA)
  if (is.list(node_exit)) {
    node_exit <- list2DF(lapply(node_exit, endless_as_missing))
  } else if (is.atomic(node_exit)) {
    node_exit <- endless_as_missing(node_exit)
  }
  times <- if (is.list(node_exit)) node_exit[[length(node_exit)]] else node_exit
  if (all(is.na(times))) {
    return(NULL)
  }
  time <- match_node_times(
    node_exit, as_node_list(history), time_format, "node_exit"
  )
  like_time(last_moment(time, history$time), history$time)
}

# A table of nodes often dates their entry too, which must not pass for exit.
exit_columns <- function(table, labels) {
  exit <- which(has_word(rlang::names2(table), exit_words))
  if (length(exit) != 1) {
    pa_abort("node_exit", c(
      "It is not clear which column of {.arg node_exit} holds the times at which
       nodes leave.",
      x = "It has {.val {names(table)}}.",
      i = "Name that column {.field exit}, or give only nodes and times."
    ))
  }
  others <- table[-exit]
  list(id = others[[node_id_column(others, labels)]], time = table[[exit]])
}

# Each `time` on the clock of `edge_time`. A node that leaves on a day, or in a
# year, can gain edges until the end of it.
last_moment <- function(time, edge_time) {
  known <- !is.na(time)
  given <- time[known]
  if (is.object(edge_time) && holds_years(given)) {
    given <- as.Date(sprintf("%d-12-31", given))
  }
  moment <- as.double(on_clock(given, edge_time))
  if (inherits(given, "Date") && inherits(edge_time, "POSIXct")) {
    midnight <- as.POSIXct(
      format(given + 1),
      tz = attr(edge_time, "tzone")[1] %||% ""
    )
    moment <- as.double(midnight) - 1e-6
  }
  replace(rep(NA_real_, length(time)), known, moment)
}

check_no_late_gains <- function(history) {
  if (is.null(history$node_exit)) {
    return()
  }
  exit <- as.double(history$node_exit)
  is_late <- lapply(history[gaining_ends(history$mode)], function(node) {
    as.double(history$time) > exit[node]
  })
  late <- which(Reduce(`|`, is_late))
  if (length(late) == 0) {
    return()
  }
  pa_abort("node_exit", c(
    "{count_of(length(late), 'edge')} of {.arg x}
     {if (length(late) == 1) 'goes' else 'go'} to a node that has left, by
     {.arg node_exit}.",
    x = "The first is {describe_late_edge(history, late[1])}.",
    i = "{.arg node_exit} is the last time at which a node can gain an edge.
         Correct those times, or leave out those edges."
  ))
}

describe_late_edge <- function(history, edge) {
  gainers <- vapply(history[gaining_ends(history$mode)], `[`, 0, edge)
  leaver <- gainers[which.min(history$node_exit[gainers])]
  label <- function(node) dQuote(id_text(history$labels[node]), FALSE)
  shown <- function(time) if (is.object(time)) format(time) else id_text(time)
  sprintf(
    "from %s to %s at %s, but %s left at %s",
    label(history$from[edge]), label(history$to[edge]),
    shown(history$time[edge]), label(leaver), shown(history$node_exit[leaver])
  )
}

# The `id` and `degree` of each node that was there when the record began, and
# its `time` of entry if that is known.
read_start_degree <- function(x, history, columns, rules) {
  if (rlang::is_string(x) && x %in% names(history$node_data)) {
    return(listed_degrees(history$labels, history$node_data[[x]]))
  }
  is_vector <- all(is.atomic(x), length(dim(x)) < 2, !rlang::is_string(x))
  if (is_vector && !is.null(names(x))) {
    return(listed_degrees(names(x), as.vector(x)))
  }
  if (is_vector || inherits(x, "pa_snapshot")) {
    abort_argument(x, "start_degree", paste(
      "a vector of degrees named by node, a table of nodes and degrees, or the",
      "earlier network"
    ))
  }
  table <- if (is_table_or_its_file(x)) read_node_table(x, "start_degree")
  degree <- degree_column(table, columns)
  if (is.null(degree)) {
    return(earlier_degrees(x, history, columns, rules))
  }
  others <- table[-degree]
  listed_degrees(
    others[[node_id_column(others, history$labels)]], table[[degree]]
  )
}

is_table_or_its_file <- function(x) {
  if (!rlang::is_string(x)) {
    return(is.data.frame(x))
  }
  if (!file.exists(x)) {
    pa_abort("start_degree", "{.arg start_degree} is neither a file nor a vertex
      attribute of {.arg x}.")
  }
  with_file(
    x, "start_degree",
    use = function(file, format, options) !is.null(format$load)
  )
}

# The column of degrees in a table of nodes, or NULL for a table of edges.
degree_column <- function(table, columns) {
  names <- as.character(names(table))
  named_ends <- unlist(columns[c("from", "to")])
  has_ends <- any(names_edge_ends(names), named_ends %in% names)
  if (length(table) < 2 || has_ends) {
    return(NULL)
  }
  named <- which(has_role(names, "degree") | has_word(names, "degree"))
  could_be_nodes <- all(
    length(table) == 2, is.numeric(table[[2]]), !anyDuplicated(table[[1]])
  )
  is_keyed_by_node <- plain_name(names[1]) %in% c("id", "name", node_words)
  if (length(named) == 1) {
    named
  } else if (could_be_nodes && is_keyed_by_node) {
    2
  } else if (could_be_nodes || length(named) > 1) {
    pa_abort("start_degree", c(
      "It is not clear whether {.arg start_degree} lists degrees or edges.",
      x = "It has the columns {.val {names}}.",
      i = "Name one column {.field degree}, or name two {.field from} and
           {.field to}."
    ))
  }
}

# A degree of 0 does not show that its node was there yet, so it is left out.
listed_degrees <- function(id, degree) {
  where <- function(i) paste0("for node \"", id_text(id[i]), "\"")
  degree <- check_whole_numbers(degree, "start_degree", "degrees", where)
  twice <- anyDuplicated(id_text(id))
  if (twice > 0 || any(is_blank(id))) {
    pa_abort("start_degree", c(
      "{.arg start_degree} must name each of its nodes once.",
      x = if (twice > 0) "It names {.val {id_text(id[twice])}} twice."
    ))
  }
  list(id = id[degree > 0], degree = degree[degree > 0])
}

# The earlier network is counted by the rules of the later one.
earlier_degrees <- function(x, history, columns, rules) {
  rules[c("mode", "directed")] <- history[c("mode", "directed")]
  # A graph or a history has no columns to choose from.
  if (!is.data.frame(x) && !is.matrix(x) && !is.character(x)) columns <- list()
  request <- edge_request("edges", columns$from, columns$to, columns$weight)
  edges <- withCallingHandlers(
    repeat_by_weight(apply_rules(as_edges(x, request), rules)),
    prefattach_error = function(error) {
      pa_abort(
        "start_degree", "{.arg start_degree} could not be read as a network.",
        parent = error
      )
    }
  )
  id <- edges$labels()
  degree <- tabulate(event_nodes(edges), length(id))
  start <- list(id = id, degree = degree)
  if (inherits(x, "pa_history")) {
    if (!is.null(x$start_degree) && x$mode != history$mode) {
      pa_abort("start_degree", "{.arg start_degree} counts
        {degree_name(x$mode)}, but {.arg x} counts
        {degree_name(history$mode)}.")
    }
    start$degree <- degree + start_degrees(x)
    # Times that only count places are on a clock of their own.
    if (all(c(x$timing, history$timing) == "dates")) start$time <- x$node_time
  }
  if (has_one_gaining_side(history)) {
    start <- lapply(start, `[`, start$degree > 0)
  }
  start
}

is_two_mode <- function(history) isTRUE(history$two_mode)

has_one_gaining_side <- function(history) {
  is_two_mode(history) && history$mode != "all"
}

# For each of `id`, its `node` in the history or NA, and the `label` that it
# would get as a new node. A two-mode network may use one id on both sides.
find_gainers <- function(id, history) {
  if (!has_one_gaining_side(history)) {
    return(list(node = match_labels(id, history$labels), label = id))
  }
  prefix <- paste0(end_roles(history$mode)[["gainer"]], ":")
  plain <- function(label) sub(paste0("^", prefix), "", id_text(label))
  gainers <- setdiff(seq_along(history$labels), event_nodes(history, "sender"))
  is_taken <- plain(id) %in% id_text(history$labels)
  list(
    node = gainers[match_labels(plain(id), plain(history$labels[gainers]))],
    label = paste0(ifelse(is_taken, prefix, ""), plain(id))
  )
}

with_start_degree <- function(history, start, node_time, time_format) {
  found <- find_gainers(start$id, history)
  node <- found$node
  is_new <- is.na(node)
  if (length(node) > 0 && all(is_new)) {
    pa_abort("start_degree", c(
      "{.arg start_degree} names no node of {.arg x}.",
      x = "Its ids look like {.val {id_text(start$id[1])}}, and those of
           {.arg x} like {.val {id_text(history$labels[1])}}."
    ))
  }
  check_count(sum(start$degree), "sum(start_degree)", min = 0, max = 1e9)
  node[is_new] <- history$n_nodes + seq_len(sum(is_new))
  history <- with_nodes(history, found$label[is_new])

  entry <- as.double(history$node_time)
  if (any(is_new) && !is.null(node_time)) {
    stated <- match_node_times(node_time, as_node_list(history), time_format)
    entry[node[is_new]] <- clock_values(stated[node[is_new]], history$time)
  }
  entry[node] <- pmin(
    entry[node], clock_values(start$time %||% NA, history$time),
    as.double(history$time[1]),
    na.rm = TRUE
  )
  history$node_time <- like_time(entry, history$time)
  history$start_degree <- replace(
    integer(history$n_nodes), node, as.integer(start$degree)
  )
  drop_caution(history, "late_start")
}

clock_values <- function(time, edge_time) {
  known <- !is.na(time)
  replace(
    rep(NA_real_, length(time)), known,
    as.double(on_clock(time[known], edge_time))
  )
}

# The history with more nodes, which have no edges, times or attributes.
with_nodes <- function(history, labels) {
  if (length(labels) == 0) {
    return(history)
  }
  old <- history$labels
  numbers <- if (is.numeric(old)) numeric_labels(labels)
  history$labels <- if (is.null(numbers)) {
    join_ids(old, labels)
  } else {
    c(old, numbers)
  }
  row <- seq_along(history$labels)
  history$n_nodes <- as.double(length(row))
  history$node_time <- history$node_time[row]
  history$node_exit <- history$node_exit[row]
  if (!is.null(history$node_data)) {
    history$node_data <- list2DF(lapply(history$node_data, `[`, row))
  }
  history
}

# A record starts late if many of its edges go to nodes that are dated well
# before its first edge. A large first step is the earlier network itself, and
# an order recovered from the arrows has no dates to go by.
doubt_late_start <- function(history) {
  if (!is.null(history$start_degree) || has_recovered_ages(history)) {
    return(history)
  }
  ends <- as.double(history$time[c(1, history$n_edges)])
  is_old <- as.double(history$node_time) < ends[1] - diff(ends) / 20
  if (!any(is_old, na.rm = TRUE)) {
    return(history)
  }
  gainer <- event_nodes(history)
  to_old <- is_old[gainer] %in% TRUE
  first_step <- findInterval(ends[1], unclass(history$time))
  is_late <- mean(to_old) > 0.1 &&
    first_step < length(unique(gainer[to_old])) / 2
  caution_if(history, is_late, "late_start", c(
    "The record seems to start late: {round(100 * mean(to_old))}% of its edges
     go to nodes dated well before the first edge. They are taken to have had no
     edges then, which distorts alpha.",
    i = "Give the degrees that they had in {.arg start_degree}."
  ))
}

describe_risk_set <- function(history) {
  degree <- history$start_degree
  c(
    Start = if (!is.null(degree)) {
      paste(
        count_of(sum(degree > 0), "node"), "began with",
        count_of(starting_edges(history), "edge")
      )
    },
    Exits = if (!is.null(history$node_exit)) {
      last <- history$time[history$n_edges]
      paste(
        count_of(sum(history$node_exit < last, na.rm = TRUE), "node"),
        "left before the last edge"
      )
    }
  )
}

# What a snapshot remembers of its history's exits and starting degrees: a mark
# that tells them from others, named by the argument.
risk_set_marks <- function(history) {
  given <- history[risk_arguments(history)]
  if (length(given) > 0) vapply(given, function(x) rlang::hash(sort(x)), "")
}

# The Simple Growth model starts from nothing, and no node leaves it.
check_can_grow <- function(fit) {
  given <- names(fit$snapshot$risk_set)
  if (isTRUE(fit$timed) && length(given) > 0) {
    pa_abort("risk_set", c(
      "This fit's history has {.arg {given}}, which its simulations can't
       respect.",
      i = "Those of {.fn pa_model} do: simulate or check
           {.code pa_model(x, ~degree)}."
    ))
  }
}
