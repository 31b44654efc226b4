# The `rows` of lazy-edges.R, from a table whose columns are id_1, id_2, and
# perhaps count, stamp and event. Faults are counted by the query that counts
# the edges, and looked into only if there are any.

# `marked` says whether a target of -1 marks a node, or is NA until one is seen.
lazy_rows <- function(x, sample, marked = NA) {
  ids <- lazy_ids(x, sample)
  marks <- node_marks(ids, sample)
  is_node <- if (isTRUE(marked)) marks$pafit else marks$event
  if_edge <- function(value, otherwise) {
    if (is.null(is_node)) value else either(is_node, otherwise, value)
  }
  is_edge <- if (!is.null(is_node)) bquote(.(if_edge(1L, 0L)) == 1L)
  on_edges <- function(fault) {
    if (!is.null(fault)) conjunction(c(is_edge, fault))
  }
  weight <- lazy_weight(x, sample$count, is_edge)
  time <- if (!is.null(sample$stamp)) lazy_time(x, sample$stamp)
  faults <- Filter(Negate(is.null), list(
    id = disjunction(list(ids$missing[[1]], on_edges(ids$missing[[2]]))),
    rounded = disjunction(ids$rounded), weight = on_edges(weight$fault),
    time = on_edges(time$missing), mark = if (is.na(marked)) marks$pafit
  ))
  columns <- list(
    source = ids$values[[1]],
    target = if_edge(ids$values[[2]], ids$values[[1]]),
    weight = if_edge(weight$value, 0L), forward = if_edge(1L, 0L),
    fault = either(disjunction(faults), 1L, 0L)
  )
  columns$entry <- columns$time <- time$value
  list(
    rows = derive(x, columns),
    table = x, sample = sample, faults = faults, unmarked = marks$contrary,
    is_edge = is_edge, as_time = time$restore
  )
}

# The conditions under which a row lists a node and no edge, as in
# set_aside_nodes(). `event` tests the column of that name. `pafit` tests for a
# target of -1, which is such a mark only if no row is `contrary` to that.
node_marks <- function(ids, sample) {
  event <- if (!is.null(sample$event)) {
    bquote(
      as.character(event) == "node" &
        (.(ids$missing[[2]]) | as.character(id_2) == "NA")
    )
  }
  marks <- if (is.character(sample$id_2)) {
    list(
      pafit = bquote(.(ids$values[[2]]) == "-1"),
      contrary = bquote(substr(.(ids$values[[1]]), 1L, 1L) == "-")
    )
  } else if (has_plain_numbers(sample)) {
    list(pafit = quote(id_2 == -1L), contrary = quote(id_1 < 0L | id_2 < -1L))
  }
  marks$contrary <- disjunction(c(marks$contrary, event))
  c(marks, event = event)
}

has_plain_numbers <- function(sample) {
  rlang::is_bare_numeric(sample$id_1) && rlang::is_bare_numeric(sample$id_2)
}

lazy_weight <- function(x, sample, is_edge) {
  if (is.null(sample)) {
    return(list(value = 1L))
  }
  number <- quote(count)
  if (is.character(sample)) {
    # Engines differ in what they make of text that is no number.
    parse_numbers(fetch_distinct(x, number, is_edge, 1e7), "weight", in_table)
    number <- call("as.numeric", number)
    if (!is.null(is_edge)) number <- either(is_edge, number, 0L)
  } else {
    check_whole_numbers(sample[0], "weight", "multiplicities")
  }
  fault <- bquote(
    is.na(.(number)) | .(number) < 0L | .(number) >= .(exact_limit) |
      .(number) != floor(.(number))
  )
  # Sums in the column's own type could overflow or round.
  value <- either(fault, 0L, call("as.integer64", number))
  list(value = value, fault = fault)
}

# Looks into the rows that were flagged. A target of -1 is settled, and the edge
# set returned. Any other fault is an error.
settle_faults <- function(edges) {
  flags <- lapply(c(edges$faults, unmarked = edges$unmarked), either, 1L, 0L)
  counts <- edges$table |>
    derive(flags) |>
    aggregate_by(character(), each_of("sum", names(flags))) |>
    fetch() |>
    vapply(as.double, 0)
  if (!isTRUE(counts["mark"] > 0)) abort_fault(edges, counts)
  marked <- counts[["unmarked"]] == 0
  settled <- lazy_rows(edges$table, edges$sample, marked)
  edges[names(settled)] <- settled
  if (marked) caution_isolated(edges, counts[["mark"]]) else edges
}

abort_fault <- function(edges, counts) {
  first <- names(which.max(counts > 0))
  if (first == "weight") {
    value <- fetch_distinct(edges$table, quote(count), edges$faults$weight, 1)
    check_whole_numbers(as.double(value), "weight", "multiplicities", in_table)
  }
  if (first == "rounded") check_ids(exact_limit, "`x`", in_table)
  pa_abort(paste0("missing_", first), c(
    "{.arg x} has a missing {if (first == 'time') 'time' else 'node id'} in
     {count_of(counts[[first]], 'row')}.",
    i = "Remove such rows with {.fn dplyr::filter}."
  ))
}

# The rules of ids.R, as expressions for an engine.

# For the columns `id_1` and `id_2` of `x`, whose first rows are `sample`: their
# `values` in one type, and when each is `missing` or `rounded`.
lazy_ids <- function(x, sample) {
  columns <- rlang::syms(c("id_1", "id_2"))
  sample <- sample[c("id_1", "id_2")]
  for (ids in sample) check_ids(ids[0], "`x`", in_table)
  numeric <- vapply(sample, is.numeric, NA)
  # A double can't hold every 64-bit id, so those two are compared as text.
  if (all(numeric) && !(any(vapply(sample, inherits, NA, "integer64")) &&
    any(vapply(sample, rlang::is_bare_double, NA)))) {
    return(numeric_ids(columns, all(vapply(sample, is.integer, NA))))
  }
  values <- lapply(columns, exact_text, x = x)
  missing <- lapply(values, function(id) bquote(is.na(.(id)) | .(id) == ""))
  spellings <- if (sum(numeric) == 1) short_spellings(x, values[!numeric][[1]])
  values[numeric] <- lapply(columns[numeric], number_as_text, spellings)
  missing[numeric] <- lapply(columns[numeric], is_not_finite)
  list(
    values = values, missing = missing,
    rounded = lapply(columns[numeric], is_rounded)
  )
}

numeric_ids <- function(columns, are_small) {
  if (are_small) {
    missing <- lapply(columns, function(id) call("is.na", id))
    return(list(values = columns, missing = missing))
  }
  list(
    values = columns, missing = lapply(columns, is_not_finite),
    # coalesce() gives each the type in which the engine will compare them.
    rounded = lapply(list(columns, rev(columns)), function(both) {
      is_rounded(as.call(c(quote(coalesce), both)))
    })
  )
}

in_table <- function(i) "in the table"

# Inf - Inf is NaN, which some engines turn into NULL.
is_not_finite <- function(x) bquote(is.na(.(x) - .(x)) | .(x) - .(x) != 0L)

# Drivers hide whether a column holds doubles or 64-bit integers. Arithmetic
# tells: a double from 2^53 up is even, and so cannot have 1 added.
is_rounded <- function(x) {
  size <- call("abs", x)
  bquote(.(size) >= .(exact_limit) & (.(size) + 1L) - .(size) != 1L)
}

# Spells a whole number as 7, where engines write a double as 7.0.
number_as_text <- function(column, spellings) {
  is_whole <- bquote(abs(.(column)) < 9.2e18 & .(column) == floor(.(column)))
  text <- either(
    is_whole, bquote(as.character(as.integer64(.(column)))),
    call("as.character", column)
  )
  cases <- lapply(spellings, function(spelling) {
    bquote(.(column) == .(as.double(spelling)) ~ .(spelling))
  })
  as.call(append(as.list(text), cases, after = 1))
}

# The ids, such as "1e+05", that R wrote in place of a round number.
short_spellings <- function(x, text) {
  if (!is_sql(x)) {
    return(character())
  }
  short <- fetch_distinct(x, text, bquote(.(text) %like% "%e+__"))
  number <- suppressWarnings(as.double(short))
  short <- short[which(as.character(number) == short & number %% 1000 == 0)]
  plain <- id_text(as.double(short))
  if (length(short) == 0) {
    return(character())
  }
  short[!plain %in% fetch_distinct(x, text, bquote(.(text) %in% .(plain)))]
}

# The rules of times.R, as expressions for an engine.

# For the column `stamp` of `x`, whose first values are `sample`: a `value` that
# sorts by time, when it is `missing`, and a function to `restore` such values.
lazy_time <- function(x, sample) {
  if (is.character(sample) || is.factor(sample)) {
    return(lazy_time_text(x))
  }
  model <- check_time_type(sample)
  list(
    value = quote(stamp),
    missing = if (is.numeric(sample)) {
      is_not_finite(quote(stamp))
    } else {
      quote(is.na(stamp))
    },
    restore = function(values) like_time(as.double(values), model)
  )
}

most_layouts <- 200

# Text sorts by time only if it is padded and in one zone, and engines parse it
# in their own ways. So one scan finds its layouts, such as "0000-00-00", and
# the time is then computed from the places of the digits.
lazy_time_text <- function(x) {
  text <- quote(trimws(as.character(stamp)))
  layout <- Reduce(
    function(text, digit) call("REPLACE", text, digit, "0"),
    as.character(1:9), text
  )
  missing <- quote(is.na(stamp) | as.character(stamp) %in% c("", "NA"))
  found <- x |>
    dplyr::filter(!(!!missing)) |>
    seal() |>
    derive(list(layout = layout, example = text)) |>
    aggregate_by("layout", each_of("max", "example")) |>
    utils::head(most_layouts + 1) |>
    fetch()
  is_iso <- grepl("^[0-9]{4}([-/][0-9]|[0-9]{4}T)", found$example)
  is_number <- !is.na(suppressWarnings(as.double(found$example)))
  if (!(any(is_iso) || all(is_number)) || nrow(found) > most_layouts) {
    pa_abort("time", c(
      "Can't read {.val {found$example[!is_number][1]}} as a {.arg time} in a
       lazy table, which needs numbers, dates or ISO text.",
      i = "Convert the column with {.fn dplyr::mutate}, or
           {.fn dplyr::collect} the table."
    ))
  }
  model <- parse_times(found$example[order(!is_iso)], in_table)
  cases <- lapply(found$layout, function(one) {
    value <- call("as.numeric", text)
    if (any(is_iso)) value <- iso_seconds(text, one)
    bquote(.(layout) == .(one) ~ .(value))
  })
  unit <- if (inherits(model, "Date")) 86400 else 1
  list(
    value = if (length(cases) > 0) as.call(c(quote(case_when), cases)) else 0L,
    missing = missing,
    restore = function(values) like_time(as.double(values) / unit, model)
  )
}

# Seconds since 1970 of `text`, which has the given layout.
iso_seconds <- function(text, layout) {
  match <- regexec(iso_pattern, layout, perl = TRUE)[[1]]
  first <- as.integer(match)[-1]
  last <- first + attr(match, "match.length")[-1] - 1L
  field <- function(i, absent = 0L) {
    if (last[i] < max(first[i], 1)) {
      return(absent)
    }
    digits <- call("substr", text, first[i], last[i])
    if (i == 6) digits <- call("REPLACE", digits, ",", ".")
    call("as.numeric", digits)
  }
  # Years are counted from March, which puts the leap day last.
  early <- either(bquote(.(field(2)) < 3L), 1L, 0L)
  year <- bquote((.(field(1)) - .(early)))
  month <- bquote((.(field(2)) - 3L + 12L * .(early)))
  day <- bquote(
    365L * .(year) + floor(.(year) / 4) - floor(.(year) / 100) +
      floor(.(year) / 400) + floor((153L * .(month) + 2L) / 5) +
      .(field(3, 1L)) - 719469L
  )
  # A zone behind UTC has a minus sign, and its offset is added.
  behind <- if (substr(layout, first[7], last[7]) == "-") 60L else -60L
  bquote(
    86400 * (.(day)) + 3600L * .(field(4)) + 60L * .(field(5)) + .(field(6)) +
      .(behind) * (60L * .(field(8)) + .(field(9)))
  )
}
