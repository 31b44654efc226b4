# The terms of a model of spells, and their likelihood.
#
# A term gives each row a factor of its weight, and knows nothing of the solver.

# `at(par)` gives each row's `log_weight`, and its slopes: the `value` in each
# `column`, as vectors or as matrices with a column for each row.
new_term <- function(at, start, lower = -Inf, upper = Inf) {
  n <- length(start)
  list(
    at = at, start = start, lower = rep_len(lower, n), upper = rep_len(upper, n)
  )
}

# A term whose log weight is each `value` times the parameter in its `column`.
linear_term <- function(column, value, start, ...) {
  at <- function(par) {
    parts <- par[column] * value
    list(
      log_weight = if (is.matrix(parts)) colSums(parts) else parts,
      column = column, value = value
    )
  }
  c(new_term(at, start, ...), is_linear = TRUE)
}

# A term without parameters.
fixed_term <- function(log_weight) {
  at <- function(par) list(log_weight = log_weight)
  c(new_term(at, numeric()), is_linear = TRUE)
}

# The log weight of a level that never gains an edge: as good as minus infinity.
never <- -1000

hold_at <- function(term, which, value) {
  term$start[which] <- term$lower[which] <- term$upper[which] <- value
  term
}

# A weight for each of `n` levels. `level` and `gains` are by row, and only rows
# that are `used` take part. The level that is held must compete with the
# others, so it is the one with most gains for its `width`.
level_term <- function(level, n, gains, used = TRUE, start = numeric(n),
                       width = 1) {
  by_level <- sum_by(c(numeric(n), gains * used), c(seq_len(n), level))
  held <- which.max(by_level / width)
  value <- rep_len(as.double(used), length(level))
  term <- linear_term(level, value, start - start[held])
  term <- hold_at(hold_at(term, by_level == 0, never), held, 0)
  c(term, list(gains = by_level))
}

# One of the `forms`, on its working scale. Degree 0 is outside it.
form_term <- function(form, degree, span, start = form$start(span)) {
  distinct <- unique(degree)
  row <- match(degree, distinct)
  log_kernel <- form_on_scale(form, pmax(distinct, span[1]), span)
  # The power form is linear in alpha, which makes its passes cheaper.
  if (identical(form$parameters, "alpha")) {
    log_k <- rbind(log_kernel(1)[row])
    return(linear_term(
      array(1L, dim(log_k)), log_k, start, form$lower, form$upper(span)
    ))
  }
  at <- function(par) {
    list(
      log_weight = log_kernel(par)[row],
      column = matrix(seq_along(par), length(par), length(row)),
      value = t(slopes_of(log_kernel, par))[, row, drop = FALSE]
    )
  }
  new_term(at, start, form$lower, form$upper(span))
}

term_field <- function(terms, name) {
  as.double(unlist(lapply(terms, `[[`, name), use.names = FALSE))
}

# The positions of each term's parameters.
term_columns <- function(terms) {
  sizes <- vapply(terms, function(term) length(term$start), 0L)
  Map(function(size, end) end - size + seq_len(size), sizes, cumsum(sizes))
}

# The design of src/design.h. Terms may go on past the last of the `rows`.
design_at <- function(terms, par, rows) {
  columns <- term_columns(terms)
  parts <- Map(function(term, at) term$at(par[at]), terms, columns)
  log_weight <- Reduce(`+`, lapply(parts, `[[`, "log_weight"), 0)
  log_weight <- rep_len(log_weight, length(rows$live))
  slopes <- Map(function(part, at) {
    storage.mode(part$column) <- "integer"
    storage.mode(part$value) <- "double"
    c(part, columns_before = at[1] - 1L)
  }, parts[lengths(columns) > 0], columns[lengths(columns) > 0])
  c(.Call(ffi_stack_terms, slopes, length(log_weight)), list(
    log_weight = log_weight, weight = replace(exp(log_weight), !rows$live, 0),
    n_columns = sum(lengths(columns))
  ))
}

# Returns a function of `par` that gives the design, with the sums of its slopes
# over the gains as `observed`. Linear terms have the same slopes at every pass.
design_maker <- function(terms, rows) {
  make <- function(par) {
    design <- design_at(terms, par, rows)
    c(design, list(observed = .Call(ffi_row_sums, design, rows$gains)))
  }
  if (!all(vapply(terms, function(term) isTRUE(term$is_linear), NA))) {
    return(make)
  }
  at_zero <- make(0 * term_field(terms, "start"))
  function(par) {
    moved <- .Call(ffi_move_design, at_zero, par[seq_len(at_zero$n_columns)])
    replace(at_zero, names(moved), moved)
  }
}

# `...` names the sums of src/sweep.h that are wanted.
sweep_spells <- function(spells, design, pairs = NULL, ...) {
  .Call(
    ffi_sweep, spells, design, pairs, list(threads = resolve_threads(NULL), ...)
  )
}

# Past this many parameters, only the diagonal of the information is used.
max_paired_columns <- 1000

# The likelihood, for newton(). `pairs` is NULL or a term from pair_term(),
# whose parameters come last. Unless it must be `exact`, the information may be
# taken from a sample of the steps, and the result then says so in `is_sampled`.
spell_likelihood <- function(spells, terms, pairs = NULL, exact = FALSE) {
  gains <- spells$rows$gains
  design_for <- design_maker(terms, spells$rows)
  function(par, from = NULL) {
    design <- design_for(par)
    paired <- pair_part(pairs, par)
    is_wide <- length(par) > max_paired_columns && is.null(pairs)
    # Over many changes the information is most of a pass's cost, and a short
    # step barely alters it.
    is_long <- length(spells$left) + length(paired$near_node) > 5e5
    is_reused <- is_long && !is.null(from) &&
      max(abs(par - from$informed_at)) < 0.05
    stride <- if (exact) 1 else information_stride(spells, paired)
    sums <- sweep_spells(
      spells, design, paired,
      information = !is_reused && stride == 1, diagonal = is_wide && !is_reused
    )
    sums$informed_at <- par
    sums$is_sampled <- stride > 1
    if (is_reused) {
      kept <- c("information", "informed_at")
      sums[kept] <- from[kept]
    } else if (stride > 1) {
      sums$information <- sampled_information(spells, design, paired, stride)
    }
    if (!is_wide) {
      dim(sums$information) <- rep(length(par), 2)
      sums$second <- pmax(sums$second, diag(sums$information))
    }
    sums$value <- sum(gains * design$log_weight, paired$observed_value) -
      sums$log_total
    sums$score <- c(design$observed, paired$observed) - sums$expected
    sums
  }
}

# Where the near nodes are most of a pass's cost, every so many steps will do
# for the information. 6,000 of them give it to within a few percent.
information_stride <- function(spells, paired) {
  if (length(paired$near_node) < 10 * length(spells$left)) {
    return(1)
  }
  stride <- sum(spells$weight) %/% 6000
  # An even stride would see only one end of the undirected edges.
  if (stride < 3) 1 else stride - (stride %% 2 == 0)
}

sampled_information <- function(spells, design, paired, stride) {
  all_steps <- sum(spells$weight)
  spells$weight[seq_along(spells$weight) %% stride != 0] <- 0L
  sums <- sweep_spells(spells, design, paired, information = TRUE)
  sums$information * all_steps / sum(spells$weight)
}

# The pair terms at their parameters, which come last in `par`.
pair_part <- function(pairs, par) {
  if (!is.null(pairs)) pairs$at(utils::tail(par, length(pairs$start)))
}

# The gain in likelihood at which a search stops. On a long history, digits that
# no one reads would cost whole passes.
close_enough <- function(spells) {
  min((1e-7 * sum(spells$rows$gains))^2, 2e-3) + 1e-10
}

maximise_terms <- function(evaluate, terms, start = NULL, ...) {
  newton(
    evaluate, start %||% term_field(terms, "start"), term_field(terms, "lower"),
    term_field(terms, "upper"), ...
  )
}

# Adds up `f(residuals)`, where each column of `residuals` is one node's part of
# the score. They are made for a share of the nodes at a time, to spare memory.
over_residuals <- function(spells, design, pairs, f, room = 2.5e7) {
  n <- spells$n_nodes
  p <- design$n_columns + length(pairs$observed)
  ends <- unique(c(seq(0, n, by = ceiling(room / p)), n))
  parts <- lapply(seq_along(ends[-1]), function(i) {
    allow_interrupt()
    sums <- sweep_spells(
      spells, design, pairs,
      nodes = as.integer(ends[i + 0:1]), gainer = spells$gainer
    )
    dim(sums$residual) <- c(p, ends[i + 1] - ends[i])
    f(sums$residual)
  })
  Reduce(function(a, b) Map(`+`, a, b), parts)
}
