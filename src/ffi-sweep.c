/* Unpacks the arguments of sweep.h and fitness.h. The indices in a timeline
 * come from this package's C, and are not checked at every pass. */
#include "ffi.h"
#include "fitness.h"

static timeline unpack_timeline(SEXP spells) {
  const int32_t n_steps = Rf_length(ffi_field(spells, "weight"));
  const int32_t n = Rf_length(ffi_field(spells, "left"));
  const timeline t = {
      .n_steps = n_steps,
      .n_nodes = ffi_count(spells, "n_nodes"),
      .opening = ffi_count(spells, "opening"),
      .change_end = ffi_integers(ffi_field(spells, "change_end"), n_steps),
      .weight = ffi_integers(ffi_field(spells, "weight"), n_steps),
      .left = ffi_integers(ffi_field(spells, "left"), n),
      .joined = ffi_optional_integers(spells, "joined", n),
      .node = ffi_optional_integers(spells, "node", n)};
  ffi_require(n_steps > 0 && t.change_end[n_steps - 1] <= n, "a timeline");
  return t;
}

static design unpack_design(SEXP list) {
  const int32_t n_rows = Rf_length(ffi_field(list, "weight"));
  const R_xlen_t n = Rf_xlength(ffi_field(list, "value"));
  ffi_require(n_rows > 0 && n % n_rows == 0, "as many entries in each row");
  const design d = {n_rows,
                    (int32_t)(n / n_rows),
                    ffi_count(list, "n_columns"),
                    ffi_doubles(ffi_field(list, "weight"), n_rows),
                    ffi_integers(ffi_field(list, "column"), n),
                    ffi_doubles(ffi_field(list, "value"), n)};
  ffi_require_within(d.column, n, 0, d.n_columns - 1);
  return d;
}

static pair_terms unpack_pairs(SEXP list, int32_t n_steps, int32_t n_rows) {
  const int32_t n_patterns = Rf_length(ffi_field(list, "factor"));
  const int32_t *near_end = ffi_integers(ffi_field(list, "near_end"), n_steps);
  const int32_t n_near = near_end[n_steps - 1];
  const int32_t n_matches = ffi_count(list, "n_matches");
  ffi_require(n_matches >= 1 && n_matches <= MAX_MATCHES, "columns to match");
  const R_xlen_t n_values = (R_xlen_t)(n_matches + NEAR_TERMS) * n_patterns;
  return (pair_terms){
      .n_patterns = n_patterns,
      .n_groups = ffi_count(list, "n_groups"),
      .n_matches = n_matches,
      .factor = ffi_doubles(ffi_field(list, "factor"), n_patterns),
      .value = ffi_doubles(ffi_field(list, "value"), n_values),
      .near_end = near_end,
      .near_node = ffi_integers(ffi_field(list, "near_node"), n_near),
      .near_pattern = ffi_integers(ffi_field(list, "near_pattern"), n_near),
      .sender_class = ffi_optional_integers(list, "sender_class", n_steps),
      .row_class = ffi_optional_integers(list, "row_class", n_rows),
      .class_group = ffi_optional_integers(list, "class_group", ANY_LENGTH),
      .gain_pattern =
          ffi_integers(ffi_field(list, "gain_pattern"), ANY_LENGTH)};
}

static bool is_set(SEXP want, const char *name) {
  return Rf_asLogical(ffi_optional(want, name)) == TRUE;
}

/* Each of the `parts` has the `column` and `value` of a term with so many
 * `columns_before` it. They may go on past the rows that are wanted. */
static SEXP ffi_stack_terms(SEXP parts, SEXP wanted_rows) {
  const int32_t n_terms = Rf_length(parts);
  const int32_t n_rows = *ffi_integers(wanted_rows, 1);
  term_slopes *terms = (term_slopes *)R_alloc(n_terms + 1, sizeof *terms);
  for (int32_t i = 0; i < n_terms; i++) {
    SEXP part = VECTOR_ELT(parts, i), value = ffi_field(part, "value");
    const int32_t width = Rf_isMatrix(value) ? Rf_nrows(value) : 1;
    const R_xlen_t n = Rf_xlength(value);
    ffi_require(n >= (R_xlen_t)width * n_rows, "a term for every row");
    terms[i] = (term_slopes){width, ffi_count(part, "columns_before"),
                             ffi_integers(ffi_field(part, "column"), n),
                             ffi_doubles(value, n)};
  }
  const int32_t width = stacked_width(terms, n_terms, n_rows);
  const char *names[] = {"column", "value", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  int32_t *column = ffi_add_integers(out, 0, (R_xlen_t)width * n_rows);
  double *value = ffi_add_doubles(out, 1, (R_xlen_t)width * n_rows);
  stack_terms(terms, n_terms, n_rows, width, column, value);
  UNPROTECT(1);
  return out;
}

static SEXP ffi_move_design(SEXP rows, SEXP move) {
  const design d = unpack_design(rows);
  const char *names[] = {"log_weight", "weight", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  double *log_weight = ffi_add_doubles(out, 0, d.n_rows);
  double *weight = ffi_add_doubles(out, 1, d.n_rows);
  move_design(&d, ffi_doubles(ffi_field(rows, "log_weight"), d.n_rows),
              ffi_doubles(move, d.n_columns), log_weight, weight);
  UNPROTECT(1);
  return out;
}

/* The sums of the design's rows, each counted so many `times`. */
static SEXP ffi_row_sums(SEXP rows, SEXP times) {
  const design d = unpack_design(rows);
  const double *count = ffi_doubles(times, d.n_rows);
  SEXP out = PROTECT(Rf_allocVector(VECSXP, 1));
  double *sums = ffi_add_doubles(out, 0, d.n_columns);
  for (int32_t r = 0; r < d.n_rows; r++) add_row(sums, &d, r, count[r]);
  UNPROTECT(1);
  return VECTOR_ELT(out, 0);
}

/* `want` names the sums beyond the first two, and holds what they need. */
static SEXP ffi_sweep(SEXP spells, SEXP rows, SEXP pairs, SEXP want) {
  timeline t = unpack_timeline(spells);
  const design d = unpack_design(rows);
  const bool has_pairs = pairs != R_NilValue;
  const pair_terms terms =
      has_pairs ? unpack_pairs(pairs, t.n_steps, d.n_rows) : (pair_terms){0};
  const R_xlen_t n_terms = has_pairs ? (R_xlen_t)count_pair_terms(&terms) : 0;
  const R_xlen_t p = d.n_columns + n_terms;
  if (ffi_optional(want, "fitness") != R_NilValue)
    t.fitness = ffi_doubles(ffi_field(want, "fitness"), t.n_nodes);

  const char *names[] = {"log_total", "expected",  "second",   "information",
                         "share",     "pair_mean", "residual", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  sweep_sums sums = {.diagonal = is_set(want, "diagonal")};
  sums.expected = ffi_add_doubles(out, 1, p);
  sums.second = ffi_add_doubles(out, 2, p);
  if (sums.diagonal || is_set(want, "information"))
    sums.information = ffi_add_doubles(out, 3, sums.diagonal ? p : p * p);
  if (is_set(want, "share")) sums.share = ffi_add_doubles(out, 4, t.n_steps);
  if (has_pairs && is_set(want, "pair_mean"))
    sums.pair_mean = ffi_add_doubles(out, 5, n_terms * t.n_steps);
  const int32_t *nodes = ffi_optional_integers(want, "nodes", 2);
  if (nodes) {
    ffi_require_within(nodes, 2, 0, t.n_nodes);
    sums.first = nodes[0];
    sums.last = nodes[1];
    sums.gainer = ffi_integers(ffi_field(want, "gainer"), ANY_LENGTH);
    sums.residual = ffi_add_doubles(out, 6, p * (sums.last - sums.first));
  }
  ffi_require(t.node || !(nodes || has_pairs || t.fitness), "nodes");
  ffi_check(sweep(&t, &d, has_pairs ? &terms : NULL, ffi_count(want, "threads"),
                  &sums));
  *ffi_add_doubles(out, 0, 1) = sums.log_total;
  UNPROTECT(1);
  return out;
}

static SEXP ffi_lives(SEXP spells) {
  const timeline t = unpack_timeline(spells);
  ffi_require(t.node && t.joined, "nodes");
  const char *names[] = {"node_end", "row", "from", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  int32_t *node_end = ffi_add_integers(out, 0, t.n_nodes);
  int32_t *row = ffi_add_integers(out, 1, t.change_end[t.n_steps - 1]);
  int32_t *from = ffi_add_integers(out, 2, t.change_end[t.n_steps - 1]);
  fitness_lives(&t, node_end, row, from);
  UNPROTECT(1);
  return out;
}

static SEXP ffi_rates(SEXP spells, SEXP weight, SEXP fitness) {
  timeline t = unpack_timeline(spells);
  ffi_require(t.node && t.joined, "nodes");
  t.fitness = ffi_doubles(fitness, t.n_nodes);
  const char *names[] = {"lambda", "log_total", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  double *lambda = ffi_add_doubles(out, 0, t.n_steps);
  double *log_total = ffi_add_doubles(out, 1, 1);
  *log_total = fitness_rates(&t, ffi_doubles(weight, ANY_LENGTH), lambda);
  UNPROTECT(1);
  return out;
}

static SEXP ffi_frailty(SEXP list, SEXP rows, SEXP want) {
  const design d = unpack_design(rows);
  lives l = {.n_nodes = Rf_length(ffi_field(list, "gains")),
             .n_steps = Rf_length(ffi_field(want, "lambda")),
             .n_blocks = Rf_length(ffi_field(list, "block_end"))};
  l.node_end = ffi_integers(ffi_field(list, "node_end"), l.n_nodes);
  l.row = ffi_integers(ffi_field(list, "row"), l.node_end[l.n_nodes - 1]);
  l.from = ffi_integers(ffi_field(list, "from"), l.node_end[l.n_nodes - 1]);
  l.gains = ffi_integers(ffi_field(list, "gains"), l.n_nodes);
  l.block_end = ffi_integers(ffi_field(list, "block_end"), l.n_blocks);
  ffi_require(l.n_blocks > 0 && l.block_end[l.n_blocks - 1] == l.n_steps,
              "blocks that cover the steps");
  const R_xlen_t n = l.n_blocks + d.n_columns;
  frailty_model model = {ffi_doubles(ffi_field(want, "lambda"), l.n_steps),
                         ffi_doubles(ffi_field(want, "scale"), l.n_blocks),
                         *ffi_doubles(ffi_field(want, "variance"), 1), NULL};

  const char *names[] = {"value",       "exposure", "eta",    "score",
                         "information", "spread",   "second", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  frailty_sums sums = {0};
  sums.exposure = ffi_add_doubles(out, 1, l.n_nodes);
  sums.eta = ffi_add_doubles(out, 2, l.n_nodes);
  if (ffi_optional(want, "vcov") != R_NilValue) {
    model.vcov = ffi_doubles(ffi_field(want, "vcov"), n * n);
    sums.spread = ffi_add_doubles(out, 5, l.n_nodes);
  }
  if (is_set(want, "information")) {
    sums.second = ffi_add_doubles(out, 6, d.n_columns);
    sums.score = ffi_add_doubles(out, 3, n);
    sums.information = ffi_add_doubles(out, 4, n * n);
  }
  ffi_check(fitness_sums(&l, &d, &model, ffi_count(want, "threads"), &sums));
  *ffi_add_doubles(out, 0, 1) = sums.value;
  UNPROTECT(1);
  return out;
}

const R_CallMethodDef sweep_entries[] = {
    FFI_ENTRY(ffi_stack_terms, 2), FFI_ENTRY(ffi_move_design, 2),
    FFI_ENTRY(ffi_rates, 3),       FFI_ENTRY(ffi_row_sums, 2),
    FFI_ENTRY(ffi_sweep, 4),       FFI_ENTRY(ffi_lives, 1),
    FFI_ENTRY(ffi_frailty, 3),     FFI_END};
