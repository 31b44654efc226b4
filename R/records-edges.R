# Makes the edge sets of citations, co-authors and authors from the `records` of
# read_records().

# The edge set of `records`. Each edge is made by the record in `row`, and the
# nodes of `arrivals` have a time of their own.
record_edges <- function(records, from, to, row, labels, arrivals, directed) {
  if (length(from) == 0) abort_no_edges()
  time <- records$time[row]
  check_several_times(time)
  edges <- new_edges(
    from, to, length(labels), function() labels, records$source, directed,
    time = time, arrivals = arrivals,
    notes = c(character(), records$notes),
    cautions = c(character(), records$cautions)
  )
  edges$guess <- if (records$is_guess) {
    paste0(
      sub(".*records; ", "", records$source), "; the first edge is ",
      labels[from[1]], " -> ", labels[to[1]], " at ", id_text(edges$time[1])
    )
  }
  edges
}

check_several_times <- function(time) {
  if (all(time == time[1])) {
    pa_abort("single_time", c(
      "All the edges come from records dated {id_text(time[1])}, so they do not
       show how the network grew.",
      i = "Export records from several years. If another column has finer dates,
           give its name to {.fn pa_records} in {.arg time}."
    ))
  }
}

# Adds the citations, as `from` and `to`. The records are the first nodes, and
# the works `outside` them follow, each with a `label` and perhaps a `year`.
match_citations <- function(records) {
  works <- identify_references(records$items, records$keys)
  n <- length(records$id)
  outside <- which(is.na(works$record))
  firsts <- outside[!duplicated(works$key[outside])]
  node <- first_known(works$record, n + match(works$key, works$key[firsts]))
  from <- records$row
  to <- node[records$item]
  kept <- from != to & rowidv(list(from, to)) == 1
  records <- add_note(
    records, note_dropped(sum(from == to), "loop"),
    note_dropped(sum(!kept & from != to), "repeated reference")
  )
  c(records, list(
    from = from[kept], to = to[kept],
    outside = list(label = records$items[firsts], year = works$year[firsts])
  ))
}

citation_edges <- function(records, within) {
  n <- length(records$id)
  is_inside <- records$to <= n
  matched <- c(references = length(is_inside), records = sum(is_inside))
  records <- report_matches(records, matched, within)
  kept <- is_inside | !within
  outside <- if (!within) records$outside
  if (!within) {
    to_outside <- records$to[!is_inside] - n
    records <- check_common_item(records, to_outside, outside$label)
  }
  arrivals <- list(node = seq_len(n), time = records$time)
  dated <- which(!is.na(outside$year))
  in_calendar <- is.object(records$time) || holds_years(records$time)
  if (length(dated) > 0 && in_calendar) {
    years <- on_clock(outside$year[dated], records$time)
    time <- like_time(c(as.double(records$time), years), records$time)
    arrivals <- list(node = c(seq_len(n), n + dated), time = time)
  }
  labels <- c(records$id, outside$label)
  if (anyDuplicated(labels)) labels <- make.unique(labels)
  from <- records$from[kept]
  edges <- record_edges(
    records, from, records$to[kept], from, labels, arrivals, TRUE
  )
  c(edges, list(timing = "dates", matched = matched))
}

report_matches <- function(records, matched, within) {
  if (within && matched[["records"]] == 0) {
    pa_abort("no_edges", c(
      "No reference was matched to a record, so {.code within = TRUE} leaves no
       edge.",
      x = "References look like {.val {records$items[1]}}, and ids like
           {.val {records$id[1]}}.",
      i = "Check {.arg id} and {.arg sep}."
    ))
  }
  outside <- mean(which(tabulate(records$to) > 0) > length(records$id))
  records <- add_note(records, paste0(
    format_count(matched[["records"]]), " of ",
    count_of(matched[["references"]], "reference"), " matched one of the ",
    count_of(length(records$id), "record"),
    if (within && outside > 0) "; the others were left out"
  ))
  caution_if(records, !within && outside > 0.5, "outside", c(
    "{capitalise(format_share(outside))} of the cited works lie outside the
     records. Only some of their citations are seen, so alpha may be far too
     high.",
    i = if (matched[["records"]] > 0) {
      "{.code pa_records(x, within = TRUE)} keeps only the
       {count_of(matched[['records']], 'citation')} among the records."
    }
  ))
}

# Adds each entry's `node`, and the `authors`. One counts once in a record.
with_authors <- function(records) {
  key <- if (records$is_export) text_key(records$items) else records$items
  node <- match(key, unique(key))[records$item]
  kept <- rowidv(list(records$row, node)) == 1
  records <- add_note(records, note_dropped(sum(!kept), "repeated author"))
  records$row <- records$row[kept]
  records$node <- node[kept]
  records$authors <- records$items[!duplicated(key)]
  if (!records$is_export) {
    return(records)
  }
  check_common_item(records, records$node, records$authors)
}

author_edges <- function(records) {
  records <- with_authors(records)
  n <- length(records$id)
  # A record and an author are different nodes, even if they have the same id.
  id <- paste0(ifelse(records$id %in% records$authors, "from:", ""), records$id)
  record_edges(
    records, records$row, n + records$node, records$row, c(id, records$authors),
    list(node = seq_len(n), time = records$time), TRUE
  )
}

coauthor_edges <- function(records) {
  records <- with_authors(records)
  size <- tabulate(records$row)
  pairs <- choose(size, 2)
  if (sum(pairs) > 1e8) {
    pa_abort("too_large", c(
      "The records join {format_count(sum(pairs))} pairs of authors, past the
       limit of 100,000,000.",
      i = "Leave out those with the most authors, or use
           {.code pa_records(x, \"authors\")}."
    ))
  }
  if (sum(pairs[size > 50]) > sum(pairs) / 2) {
    records <- add_caution(records, "large_groups", c(
      "Most pairs come from {count_of(sum(size > 50), 'record')} with more than
       50 authors, so the estimate is mainly about those.",
      i = "Leave them out, or use {.code pa_records(x, \"authors\")}."
    ))
  }
  # Each author is joined to those listed before them.
  before <- sequence(size) - 1L
  later <- rep(seq_along(before), before)
  node <- records$node
  edges <- record_edges(
    records, node[later], node[later - sequence(before)], records$row[later],
    records$authors, list(node = node, time = records$time[records$row]), FALSE
  )
  c(edges, list(batched = TRUE))
}
