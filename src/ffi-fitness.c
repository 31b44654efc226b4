/* Unpacks the arguments of the routines in spells.h and fitness.h. */
#include "ffi.h"
#include "fitness.h"
#include "spells.h"

static const int32_t *integers(SEXP list, const char *name, R_xlen_t length) {
  return ffi_integers(ffi_field(list, name), length);
}

static const double *doubles(SEXP list, const char *name, R_xlen_t length) {
  return ffi_doubles(ffi_field(list, name), length);
}

static int32_t length_of(SEXP list, const char *name) {
  return Rf_length(ffi_field(list, name));
}

static SEXP ffi_fitness_spells(SEXP list) {
  const int32_t n_nodes = length_of(list, "entry");
  const int32_t n_steps = length_of(list, "step_end");
  ffi_require(n_nodes > 0 && n_steps > 0, "nodes and steps");
  const int32_t *step_end = integers(list, "step_end", n_steps);
  const event_list events = {n_nodes,
                             n_steps,
                             integers(list, "node", step_end[n_steps - 1]),
                             step_end,
                             integers(list, "entry", n_nodes),
                             integers(list, "zero", n_steps + 1),
                             integers(list, "main", n_steps + 1)};

  const char *names[] = {"node_end", "degree", "from", "to", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  int32_t *node_end = ffi_add_integers(out, 0, n_nodes);
  ffi_check(cut_spells(&events, node_end, NULL, NULL, NULL));
  int32_t *degree = ffi_add_integers(out, 1, node_end[n_nodes - 1]);
  int32_t *from = ffi_add_integers(out, 2, node_end[n_nodes - 1]);
  int32_t *to = ffi_add_integers(out, 3, node_end[n_nodes - 1]);
  ffi_check(cut_spells(&events, node_end, degree, from, to));
  UNPROTECT(1);
  return out;
}

/* The indices come from cut_spells(), so only lengths are checked. */
static spells unpack_spells(SEXP list) {
  spells s = {.n_nodes = length_of(list, "node_end"),
              .n_steps = length_of(list, "weight"),
              .n_blocks = length_of(list, "block_end")};
  ffi_require(s.n_nodes > 0 && s.n_blocks > 0, "nodes and blocks");
  s.node_end = integers(list, "node_end", s.n_nodes);
  s.gains = integers(list, "gains", s.n_nodes);
  s.trait = doubles(list, "trait", s.n_nodes);
  s.degree = integers(list, "degree", s.node_end[s.n_nodes - 1]);
  s.from = integers(list, "from", s.node_end[s.n_nodes - 1]);
  s.to = integers(list, "to", s.node_end[s.n_nodes - 1]);
  s.weight = integers(list, "weight", s.n_steps);
  s.block_end = integers(list, "block_end", s.n_blocks);
  ffi_require(s.block_end[s.n_blocks - 1] == s.n_steps, "blocks to the end");
  return s;
}

static const double *per_degree(SEXP list, SEXP values) {
  return ffi_doubles(values, length_of(list, "degrees"));
}

static frailty_model unpack_model(SEXP list, const spells *s, SEXP model) {
  const R_xlen_t n_degrees = length_of(list, "degrees");
  return (frailty_model){*integers(model, "n_parameters", 1),
                         doubles(model, "attachment", n_degrees),
                         integers(model, "column", n_degrees),
                         doubles(model, "slopes", 2 * n_degrees),
                         doubles(model, "clock", s->n_steps + 1),
                         *doubles(model, "variance", 1)};
}

static SEXP ffi_fitness_clock(SEXP list, SEXP attachment, SEXP eta) {
  const spells s = unpack_spells(list);
  const char *names[] = {"clock", "log_total", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  double *clock = ffi_add_doubles(out, 0, s.n_steps + 1);
  double *log_total = ffi_add_doubles(out, 1, 1);
  *log_total = fitness_clock(&s, per_degree(list, attachment),
                             ffi_doubles(eta, s.n_nodes), clock);
  UNPROTECT(1);
  return out;
}

/* Each node's L, once the blocks of the clock are multiplied by `scale`. */
static SEXP ffi_fitness_exposure(SEXP list, SEXP attachment, SEXP clock,
                                 SEXP scale) {
  const spells s = unpack_spells(list);
  const double *values = per_degree(list, attachment);
  SEXP out = PROTECT(Rf_allocVector(REALSXP, s.n_nodes));
  ffi_check(fitness_exposures(&s, values, ffi_doubles(clock, s.n_steps + 1),
                              ffi_doubles(scale, s.n_blocks), REAL(out)));
  UNPROTECT(1);
  return out;
}

static SEXP ffi_fitness_derivatives(SEXP list, SEXP model) {
  const spells s = unpack_spells(list);
  const frailty_model m = unpack_model(list, &s, model);
  const R_xlen_t n = m.n_parameters;
  const char *names[] = {"score", "information", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  double *score = ffi_add_doubles(out, 0, n);
  ffi_check(fitness_derivatives(&s, &m, score, ffi_add_doubles(out, 1, n * n)));
  UNPROTECT(1);
  return out;
}

static SEXP ffi_fitness_exposure_variance(SEXP list, SEXP model, SEXP vcov) {
  const spells s = unpack_spells(list);
  const frailty_model m = unpack_model(list, &s, model);
  const R_xlen_t n = m.n_parameters;
  SEXP out = PROTECT(Rf_allocVector(REALSXP, s.n_nodes));
  ffi_check(
      fitness_exposure_variance(&s, &m, ffi_doubles(vcov, n * n), REAL(out)));
  UNPROTECT(1);
  return out;
}

const R_CallMethodDef fitness_entries[] = {
    FFI_ENTRY(ffi_fitness_spells, 1),
    FFI_ENTRY(ffi_fitness_clock, 3),
    FFI_ENTRY(ffi_fitness_exposure, 4),
    FFI_ENTRY(ffi_fitness_derivatives, 2),
    FFI_ENTRY(ffi_fitness_exposure_variance, 3),
    FFI_END};
