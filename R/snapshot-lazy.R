# Snapshots from a lazy dplyr table. The engine does all the counting, and
# only summaries are collected.

#' @importFrom rlang .data
NULL

is_lazy_table <- function(x) {
  inherits(x, c("tbl_lazy", "arrow_dplyr_query", "ArrowTabular", "Dataset"))
}

count_lazily <- function(x, columns, rules, nodes) {
  need_package("dplyr", "count the edges of a lazy table")
  x <- dplyr::ungroup(x)
  sample <- dplyr::collect(utils::head(x, 1))
  if (nrow(sample) == 0) abort_no_edges()
  chosen <- choose_columns(sample, columns, complete = FALSE)
  as_text <- !all(vapply(sample[c(chosen$from, chosen$to)], is.numeric, NA))
  edges <- lazy_edges(x, sample, chosen, as_text)
  settled <- settle_direction(NA, rules)

  ids <- dplyr::distinct(dplyr::union_all(
    dplyr::transmute(edges, node = .data$source),
    dplyr::transmute(edges, node = .data$target)
  ))
  seen <- lazy_count(ids)
  if (length(nodes) > 1 || is.character(nodes) || is.factor(nodes)) {
    # Engines compare only values of one type.
    listed <- check_node_labels(nodes)
    if (!as_text) listed <- suppressWarnings(as.double(listed))
    listed <- listed[!is.na(listed)]
    absent <- dplyr::filter(ids, !(.data$node %in% !!listed))
    check_nodes_cover(nodes, dplyr::collect(utils::head(absent, 1))$node)
  }
  kept <- lazy_rules(edges, rules, settled$directed)
  counted <- lazy_degree_table(kept$edges, settled$mode)
  count <- as.double(counted$n_nodes)
  tally_degrees(
    c(0, as.double(counted$degree)),
    c(count_nodes(nodes, seen) - sum(count), count), settled$mode,
    paste0("lazy table; ", describe_columns(names(sample), chosen)),
    c(chosen$notes, settled$notes, kept$notes),
    c(chosen$cautions, settled$cautions)
  )
}

# The columns source, target and weight, checked.
lazy_edges <- function(x, sample, chosen, as_text) {
  column <- function(role) rlang::sym(names(sample)[chosen[[role]]])
  ids <- list(source = column("from"), target = column("to"))
  if (as_text) ids <- lapply(ids, function(id) call("as.character", id))
  weight <- 1L
  if (!is.null(chosen$weight)) {
    check_whole_numbers(sample[[chosen$weight]], "weight", "multiplicities")
    weight <- column("weight")
  }
  edges <- dplyr::transmute(x, !!!ids, weight = !!weight)

  blank <- dplyr::filter(
    edges,
    is.na(.data$source) | is.na(.data$target) |
      (!!if (as_text) quote(source == "" | target == "") else FALSE)
  )
  n_blank <- lazy_count(blank)
  if (n_blank > 0) {
    pa_abort("missing_id", c(
      "{.arg x} has a missing node id in {count_of(n_blank, 'row')}.",
      i = "Remove them with {.fn dplyr::filter}."
    ))
  }
  if (!is.null(chosen$weight)) {
    bad <- dplyr::filter(
      edges,
      is.na(.data$weight) | .data$weight < 0 |
        .data$weight != round(.data$weight)
    )
    check_whole_numbers(
      as.double(dplyr::collect(utils::head(bad, 1))$weight), "weight",
      "multiplicities", function(i) "in the table"
    )
  }
  edges
}

# A double, since engines differ in the type of a large count.
lazy_count <- function(x, by_weight = FALSE) {
  total <- if (by_weight) {
    dplyr::summarise(x, n = sum(.data$weight, na.rm = TRUE))
  } else {
    dplyr::summarise(x, n = dplyr::n())
  }
  sum(as.double(dplyr::collect(total)$n), na.rm = TRUE)
}

lazy_rules <- function(edges, rules, directed) {
  notes <- character()
  if (!rules$loops) {
    loops <- dplyr::filter(edges, .data$source == .data$target)
    notes <- note_dropped(lazy_count(loops, by_weight = TRUE), "loop")
    edges <- dplyr::filter(edges, .data$source != .data$target)
  }
  if (!rules$multiple) {
    before <- lazy_count(edges, by_weight = TRUE)
    pairs <- dplyr::filter(edges, .data$weight > 0)
    if (!directed) {
      pairs <- dplyr::transmute(
        pairs,
        low = ifelse(.data$source < .data$target, .data$source, .data$target),
        high = ifelse(.data$source < .data$target, .data$target, .data$source)
      )
      pairs <- dplyr::rename(pairs, source = "low", target = "high")
    }
    # Not distinct(): some versions of dbplyr fold a later select() into it.
    edges <- pairs |>
      dplyr::group_by(.data$source, .data$target) |>
      dplyr::summarise(copies = dplyr::n(), .groups = "drop") |>
      dplyr::mutate(weight = 1L)
    notes <- c(notes, note_dropped(before - lazy_count(edges), "repeated edge"))
  }
  list(edges = edges, notes = notes)
}

lazy_degree_table <- function(edges, mode) {
  sources <- dplyr::select(edges, node = "source", "weight")
  targets <- dplyr::select(edges, node = "target", "weight")
  ends <- switch(mode,
    "in" = targets,
    out = sources,
    all = dplyr::union_all(sources, targets)
  )
  ends |>
    dplyr::group_by(.data$node) |>
    dplyr::summarise(degree = sum(.data$weight, na.rm = TRUE)) |>
    dplyr::group_by(.data$degree) |>
    dplyr::summarise(n_nodes = dplyr::n()) |>
    dplyr::collect()
}
