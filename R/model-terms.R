# The terms of pa_model(), and how its formula is read.

# Each term has one entry. A term that is a curve has `bands`, which gives the
# time that is cut into bands, at each of the `gains`. A term that depends on
# the sender has its `reach` in steps from the sender, and the `value` that it
# takes in each pattern of src/near.h. `refusal` says why a term has no meaning
# for a history.
model_terms <- list(
  degree = list(),
  age = list(bands = function(history, steps, time, gains) {
    time[gains$step] - as.double(history$node_time)[steps$node[gains$event]]
  }),
  recency = list(bands = function(history, steps, time, gains) {
    by_node <- order(steps$node, method = "radix")
    first <- c(0L, cumsum(tabulate(steps$node, history$n_nodes)))
    node <- steps$node[gains$event]
    recorded <- steps$before[gains$event] - start_degrees(history)[node]
    last <- by_node[first[node] + replace(recorded, recorded == 0L, NA)]
    time[gains$step] - time[event_steps(steps)[last]]
  }),
  recent = list(),
  fitness = list(),
  same = list(reach = 0),
  repeated = list(reach = 1, value = function(pattern) pattern %/% 2 %% 2),
  reciprocal = list(
    reach = 1, value = function(pattern) pattern %/% 4 %% 2,
    refusal = function(history) {
      if (history$mode == "all") {
        "total degree takes no account of who sent an edge; use `repeated`"
      } else if (is_two_mode(history)) {
        "in a two-mode network, edges run one way only"
      }
    }
  ),
  closure = list(
    reach = 2, value = function(pattern) log1p(pattern %/% 16),
    refusal = function(history) {
      if (is_two_mode(history)) {
        "in a two-mode network, the ends of an edge never share a neighbour"
      }
    }
  )
)

terms_with <- function(field) {
  names(Filter(function(term) !is.null(term[[field]]), model_terms))
}

# How far from the sender the terms of these `kinds` look, or NULL for none.
reach_of <- function(kinds) {
  reach <- unlist(lapply(model_terms[kinds], `[[`, "reach"))
  if (length(reach) > 0) max(reach)
}

matched_column <- function(label) sub("^same\\((.*)\\)$", "\\1", label)

is_bare_recent <- function(label) label %in% c("recent", "recent()")

refusal_of <- function(term, history) {
  refusal <- model_terms[[term]]$refusal
  if (!is.null(refusal)) refusal(history)
}

abort_formula <- function(message, env = parent.frame()) {
  pa_abort("formula", message, env = env)
}

# Sorts the terms of a formula by their `kind`: a name in the table above, or
# "attribute", "group" (degree * attribute) or "period". `label` is the term as
# R writes it, and `variable` the part of it that is not `degree`.
read_formula <- function(formula, columns, history) {
  if (!rlang::is_formula(formula, lhs = FALSE) || "." %in% all.vars(formula)) {
    abort_argument(formula, "formula", "one-sided, such as ~ degree + age")
  }
  parsed <- stats::terms(formula)
  if (length(labels(parsed)) == 0 || !is.null(attr(parsed, "offset"))) {
    abort_formula(
      "{.arg formula} needs at least one term, and takes no offset."
    )
  }
  factors <- attr(parsed, "factors")
  kinds <- vapply(rownames(factors), variable_kind, "", columns)
  spec <- do.call(rbind, lapply(colnames(factors), function(label) {
    read_term(label, kinds[factors[, label] > 0])
  }))
  check_terms(spec, history)
  spec
}

variable_kind <- function(text, columns) {
  code <- str2lang(text)
  if (is_bare_recent(text)) {
    # A column that is named `recent` stays a column; the term is then recent().
    return(if (text %in% columns) "attribute" else "recent")
  }
  if (rlang::is_call(code, c("same", "period", "recent"))) {
    if (length(code) != 2) {
      abort_formula("{.code {text}} must have exactly one argument.")
    }
    if (rlang::is_call(code, "same")) {
      variable_kind(deparse1(code[[2]], backtick = TRUE), columns)
    }
    return(as.character(code[[1]]))
  }
  named <- setdiff(names(model_terms), "same")
  if (!text %in% named && !any(all.vars(code) %in% columns)) {
    abort_formula(c(
      "{.code {text}} in {.arg formula} is neither a term nor a column.",
      i = "The terms are {.code {named}}, {.code same(group)},
           {.code degree * group} and {.code degree * period(3)}.",
      i = if (length(columns) > 0) {
        "The nodes have the column{?s} {.field {columns}}."
      } else {
        "The nodes have no columns: give them in {.arg node_data}."
      }
    ))
  }
  if (text %in% named) text else "attribute"
}

read_term <- function(label, kinds) {
  other <- kinds[kinds != "degree"]
  is_main_effect <- length(kinds) == 1 || all(kinds == "attribute")
  is_with_degree <- length(kinds) == 2 && length(other) == 1
  kind <- if (is_main_effect) {
    # All nodes share a period, so alone it is a mere clock and favours none.
    if (kinds[[1]] == "period") "clock" else kinds[[1]]
  } else if (is_with_degree) {
    switch(other,
      attribute = "group",
      period = "period"
    )
  }
  if (is.null(kind)) {
    abort_formula(c(
      "{.code {label}} is not an interaction that {.fn pa_model} fits.",
      i = "Columns can interact with each other, and {.code degree} with one
           column or with {.fn period}."
    ))
  }
  variable <- if (kind %in% c("group", "period")) names(other) else label
  data.frame(label, kind, variable)
}

check_terms <- function(spec, history) {
  has <- function(kinds) any(spec$kind %in% kinds)
  if (has(c("group", "period")) && !has("degree")) {
    abort_formula("Alpha can differ by group or period only with {.code degree}
      among the terms: write {.code degree * group}.")
  }
  if (has("clock") && !has("period")) {
    abort_formula("A period favours no node over another. Write
      {.code degree * period(3)} for alpha by period.")
  }
  if (sum(spec$kind == "period") > 1) {
    abort_formula("{.arg formula} can hold only one {.fn period}.")
  }
  if (has("fitness") && has(terms_with("reach"))) {
    abort_formula("{.code fitness} can't be combined with terms that depend on
      the sender. Fit the two models apart.")
  }
  for (term in spec$kind) {
    reason <- refusal_of(term, history)
    if (!is.null(reason)) {
      abort_formula("{.code {term}} can't be used here: {reason}.")
    }
  }
}
