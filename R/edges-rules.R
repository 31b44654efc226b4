# The counting rules: which degree, and which edges of an edge set count.

counting_rules <- function(mode, multiple, loops, directed, two_mode = NULL) {
  list(
    mode = check_optional(mode, check_choice, "mode", c("in", "out", "all")),
    multiple = check_flag(multiple, "multiple"),
    loops = check_flag(loops, "loops"),
    directed = check_optional(directed, check_flag, "directed"),
    two_mode = check_optional(two_mode, check_flag, "two_mode")
  )
}

degree_name <- function(mode) {
  c("in" = "in-degree", out = "out-degree", all = "total degree")[[mode]]
}

# Settles the mode and direction, then drops what the rules exclude.
apply_rules <- function(edges, rules) {
  edges <- settle_two_mode(edges, rules$two_mode)
  if (edges$entries) edges <- settle_entries(edges, rules)
  edges <- settle_direction(edges, rules)
  if (!is.null(edges$weight)) edges <- keep_edges(edges, edges$weight > 0)
  if (!rules$loops) edges <- drop_edges(edges, edges$from == edges$to, "loop")
  if (!rules$multiple) {
    edges <- drop_caution(drop_repeats(edges), "stored_twice")
  } else if (!edges$directed || isTRUE(edges$from_file)) {
    edges <- flag_mirrored(
      edges, is_mirrored(edges$from, edges$to, edges$weight)
    )
  }
  if (length(edges$from) == 0) abort_no_edges()
  if (has_target_hubs(edges)) edges else doubt_reversed(edges)
}

# Whether a sample of a long list already shows far more pairs of edges with one
# target than with one source, which spares counting them all.
has_target_hubs <- function(edges) {
  pairs <- function(codes) {
    codes <- spaced_values(codes, 1e5)
    counts <- tabulate(match(codes, codes))
    sum(counts * (counts - 1) / 2)
  }
  length(edges$to) > 1e6 && pairs(edges$to) > pairs(edges$from) + 100
}

settle_direction <- function(edges, rules) {
  directed <- rules$directed %||% edges$directed
  if (is.na(directed)) {
    directed <- !identical(rules$mode, "all")
    if (edges$mixed && directed) {
      pa_abort("ambiguous", c(
        "{.arg x} mixes directed and undirected edges.",
        i = "Use {.code mode = \"all\"} for total degree, or
             {.code directed = TRUE} to read each edge as stored."
      ))
    }
    way <- if (directed) "directed (else use mode = \"all\")" else "undirected"
    edges <- add_note(edges, paste("direction not stated, so taken as", way))
  }
  mode <- rules$mode %||% edges$mode %||% "in"
  edges[c("mode", "directed")] <- list(if (directed) mode else "all", directed)
  caution_if(edges, !directed && any(rules$mode != "all"), "undirected", c(
    "The network is undirected, so total degree is counted, not
     {degree_name(mode)}.",
    i = "Set {.code directed = TRUE} to read each edge as stored."
  ))
}

drop_edges <- function(edges, dropped, noun, before = total_edges(edges)) {
  force(before)
  edges <- keep_edges(edges, !dropped)
  add_note(edges, note_dropped(before - total_edges(edges), noun))
}

# Keeps the first edge of each pair.
drop_repeats <- function(edges) {
  before <- total_edges(edges)
  edges["weight"] <- list(NULL)
  drop_edges(edges, rowidv(edge_pairs(edges)) > 1, "repeated edge", before)
}

flag_mirrored <- function(edges, is_so) {
  caution_if(edges, is_so, "stored_twice", c(
    "Each pair of nodes is stored twice, once in each direction, and is counted
     twice.",
    i = "For an undirected network, count each pair once with
         {.code mode = \"all\", multiple = FALSE}."
  ))
}

# Turns the entries of an adjacency matrix into edges.
settle_entries <- function(edges, rules) {
  edges$weight <- entry_counts(edges$weight, rules$multiple, edges$where)
  symmetric <- is_mirrored(edges$from, edges$to, edges$weight)
  wants_direction <- any(rules$mode %in% c("in", "out"))
  edges$directed <- rules$directed %||% (!symmetric || wants_direction)
  edges$source <- paste0(
    edges$source, if (symmetric) ", symmetric", "; ",
    describe_direction(edges$directed)
  )
  edges$entries <- FALSE
  keep_edges(edges, edges$directed | !symmetric | edges$from <= edges$to)
}

entry_counts <- function(value, multiple, where) {
  if (!anyNA(value) && !multiple) {
    return(ceiling(abs(value)))
  }
  if (anyNA(value)) {
    pa_abort("not_count", c(
      "Adjacency matrix {.arg x} has a missing entry
       {where(which(is.na(value))[1])}, beside zeros.",
      i = "Set it to 0 if it stands for no edge."
    ))
  }
  fractional <- which(value != trunc(value))[1]
  if (!is.na(fractional)) {
    pa_abort("not_count", c(
      "Entries of adjacency matrix {.arg x} must be whole numbers of edges,
       but it has {value[fractional]} {where(fractional)}.",
      i = "Use {.code multiple = FALSE} to count each nonzero entry as one
           edge."
    ))
  }
  check_whole_numbers(value, "x", "numbers of edges", where)
}

# Two-mode networks, where edges run from one kind of node to another. Each
# kind is often numbered from 1, so that equal ids are different nodes.

# `two_mode` is the user's argument: TRUE, FALSE or NULL. Afterwards
# `edges$two_mode` is NA only if neither the user nor the input has said.
settle_two_mode <- function(edges, two_mode) {
  if (is.null(two_mode)) {
    return(doubt_two_mode(edges))
  }
  if (two_mode && !isTRUE(edges$two_mode)) edges <- separate_sides(edges)
  edges$two_mode <- two_mode
  drop_caution(edges, "two_mode")
}

doubt_two_mode <- function(edges, shares = length(shared_codes(edges)) > 0) {
  is_open <- !is.null(edges$sides) && is.na(edges$two_mode)
  caution_if(edges, is_open && shares, "two_mode", c(
    "The two ends may be different kinds of node that reuse the same ids, as
     {edges$sides}. Equal ids were taken for one node.",
    i = "Set {.code two_mode = TRUE} to keep them apart, or
         {.code two_mode = FALSE} if they are one kind."
  ))
}

shared_codes <- function(edges) intersect(edges$from, edges$to)

# Gives a second code to each id that is used at both ends.
separate_sides <- function(edges) {
  shared <- shared_codes(edges)
  if (length(shared) == 0) {
    return(edges)
  }
  copy <- match(edges$to, shared)
  moved <- which(!is.na(copy))
  has_gaps <- edges$top_code != edges$n_coded || min(edges$from, edges$to) < 1
  labels <- edges$labels
  edges$to[moved] <- as.integer(edges$top_code) + copy[moved]
  edges$labels <- function() {
    at <- if (has_gaps) match(shared, labels()) else shared
    text <- id_text(labels())
    c(replace(text, at, paste0("from:", text[at])), paste0("to:", text[at]))
  }
  for (field in c("top_code", "n_coded", "n_nodes")) {
    edges[[field]] <- edges[[field]] + length(shared)
  }
  add_note(edges, note_kept_apart(length(shared)))
}

note_kept_apart <- function(n) {
  paste("two-mode:", count_of(n, "id"), "used at both ends, kept apart")
}

# Signs in an edge set that its input was not read as it was meant.

# Characters that show as a space, and ones that show as nothing.
blank_marks <- "[\\h\\v]+"
hidden_marks <- paste0(
  "[\u0001-\u0008\u007f\u00ad", "\u200b-\u200f\u202a-\u202e\u2060\ufeff]"
)

# Warns of ids that look the same in print, but are different strings.
doubt_twins <- function(edges) {
  labels <- id_text(edges$labels())
  odd <- grepl("[^ -~]|^ | $|  ", labels, perl = TRUE, useBytes = TRUE)
  odd[odd] <- validUTF8(labels[odd])
  if (!any(odd)) {
    return(edges)
  }
  shown <- gsub(hidden_marks, "", labels[odd], perl = TRUE)
  labels[odd] <- trimws(gsub(blank_marks, " ", shown, perl = TRUE))
  twins <- c(labels[duplicated(labels)], accent_twins(labels[odd]))
  caution_if(edges, length(twins) > 0, "invisible", c(
    "Ids that differ only by spaces or invisible characters were kept as
     different nodes: {.val {twins[1]}} ({format_count(length(twins))} in
     all).",
    i = "If they are one node, spell them alike."
  ))
}

# An accent may be part of its letter, or a mark that follows it.
accent_twins <- function(labels) {
  marked <- grepl("[\u0300-\u036f]", labels, perl = TRUE)
  accented <- "[A-Za-z][\u0300-\u036f]+|[\u00c0-\u024f\u1e00-\u1eff]"
  outline <- function(text) gsub(accented, "?", text, perl = TRUE)
  if (any(marked)) {
    labels[marked][outline(labels[marked]) %in% outline(labels[!marked])]
  }
}

# In a two-mode file each kind of node is often numbered from 1 without gaps, up
# to its own `top`. Returns a phrase for a message if the ends of the `n` edges
# look so. `used(i)` counts the distinct positive ids at end `i`.
sides_by_range <- function(start, top, n, used) {
  starts_agree <- all(start %in% 0:1, start[1] == start[2])
  tops_differ <- all(min(top) >= 10, max(top) > 1.2 * min(top))
  is_possible <- starts_agree && tops_differ && max(top) < n - 1
  if (is_possible && used(1) > 0.9 * top[1] && used(2) > 0.9 * top[2]) {
    top <- format_count(top)
    paste("one is numbered up to", top[1], "and the other up to", top[2])
  }
}

sides_by_numbering <- function(ends) {
  if (all(vapply(ends, rlang::is_bare_numeric, NA))) {
    used <- function(i) sum(tabulate(ends[[i]], max(ends[[i]])) > 0)
    summaries <- lapply(ends, summarise_ids)
    start <- vapply(summaries, `[[`, 0, "lowest")
    top <- vapply(summaries, `[[`, 0, "highest")
    sides_by_range(start, top, length(ends[[1]]), used)
  }
}

# Attachment makes hubs among the targets, so hubs among the sources suggest
# that the file lists the target first. That is only noted if the columns were
# named, or in a two-mode network, where a user may simply have many items.
# `nodes` says how many nodes have each pair of degrees, `out` and `into`.
doubt_reversed <- function(edges, out = count_codes(edges$from, edges$top_code),
                           into = count_codes(edges$to, edges$top_code),
                           nodes = 1) {
  could_be <- !is.null(edges$ends_by) && edges$mode == "in" && max(out) >= 20
  if (!could_be || max(out) < 4 * max(into) ||
    sum(nodes * out^2) < 3 * sum(nodes * into^2)) {
    return(edges)
  }
  sign <- paste0(
    "out-degrees are far more skewed than in-degrees (up to ",
    format_count(max(out)), " against ", format_count(max(into)), ")"
  )
  if (edges$ends_by == "named" || isTRUE(edges$two_mode)) {
    return(add_note(edges, sign))
  }
  add_caution(edges, "reversed", c(
    "{capitalise(sign)}, so the target may come first, or the edges have no
     direction.",
    i = "Name the ends in {.arg from} and {.arg to}, or set
         {.code mode = \"all\"}."
  ))
}
